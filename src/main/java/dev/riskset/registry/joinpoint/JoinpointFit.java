package dev.riskset.registry.joinpoint;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The models tried for one series, and the segments of the one selected.
 *
 * @param fitted the selected model's rate at each point
 */
@Internal
public record JoinpointFit(
        Series series,
        List<JoinpointModel> models,
        JoinpointModel selected,
        List<PercentChange> segments,
        double[] fitted)
        implements Serializable {

    /** A line through fewer points leaves no error. */
    public static final int FEWEST_POINTS = 3;

    /** The most joinpoints tried unless the user says: ⌊(n − 2)/5⌋ for n points, and at most 5. */
    public static int usualMost(int points) {
        return Math.min(5, (points - 2) / 5);
    }

    /**
     * Tries from fewest to most joinpoints, as far as the series has room for them, and stops at an exact model. That one is
     * selected, or else the one with the lowest criterion; on a tie, the one with the fewest joinpoints.
     */
    public static JoinpointFit of(Series series, long fewest, long most, ToDoubleFunction<JoinpointModel> criterion) {
        int room = JoinpointSearch.room(series.size());
        List<Chain> chains = JoinpointSearch.best(series, (int) Math.min(most, room));
        List<JoinpointModel> models = new ArrayList<>();
        int best = 0;
        for (Chain chain : chains.subList((int) Math.min(fewest, room), chains.size())) {
            JoinpointModel model = JoinpointModel.of(series, chain);
            models.add(model);
            if (model.exact() || criterion.applyAsDouble(model) < criterion.applyAsDouble(models.get(best))) {
                best = models.size() - 1;
            }
            if (model.exact()) {
                break;
            }
        }
        Chain chosen = chains.get(models.get(best).joinpoints());
        return new JoinpointFit(
                series,
                List.copyOf(models),
                models.get(best),
                segments(series, chosen, models.get(best).exact()),
                fitted(series, chosen));
    }

    /**
     * The slopes are those of the joined model. For their errors, the points on joinpoints are dropped and each segment gets
     * a line of its own. With s² the lines' total squared error over df = n − 3k − 2, a slope's variance is s²/Σw(x − x̄)².
     */
    private static List<PercentChange> segments(Series series, Chain chain, boolean exact) {
        int[] corners = chain.corners();
        double[] heights = chain.heights();
        int k = corners.length - 2;
        List<Line> own = IntStream.rangeClosed(0, k)
                .mapToObj(j -> series.line(corners[j] + (j > 0 ? 1 : 0), corners[j + 1] - (j < k ? 1 : 0)))
                .toList();
        int df = series.size() - 3 * k - 2;
        double variance = exact || df == 0
                ? Double.NaN
                : own.stream().mapToDouble(Line::sse).sum() / df;
        return IntStream.rangeClosed(0, k)
                .mapToObj(j -> new PercentChange(
                        series.period(corners[j]),
                        series.period(corners[j + 1]),
                        slope(series, corners, heights, j),
                        Math.sqrt(variance / own.get(j).spread()),
                        df))
                .toList();
    }

    private static double slope(Series series, int[] corners, double[] heights, int segment) {
        return (heights[segment + 1] - heights[segment])
                / (series.x(corners[segment + 1]) - series.x(corners[segment]));
    }

    private static double[] fitted(Series series, Chain chain) {
        int[] corners = chain.corners();
        double[] heights = chain.heights();
        double[] rates = new double[series.size()];
        for (int j = 0; j < corners.length - 1; j++) {
            double slope = slope(series, corners, heights, j);
            for (int i = corners[j]; i <= corners[j + 1]; i++) {
                rates[i] = series.rateAt(heights[j] + slope * (series.x(i) - series.x(corners[j])));
            }
        }
        return rates;
    }

    /**
     * The average change over the last so many points (Clegg and others, 2009): the slope Σub, where u is the share of that
     * time which a segment covers. It has variance Σu²se² and normal limits, but within one segment it is that segment's.
     */
    public PercentChange average(int points) {
        double start = series.period(series.size() - points);
        PercentChange last = segments.get(segments.size() - 1);
        if (start >= last.start()) {
            return new PercentChange(start, last.end(), last.slope(), last.error(), last.df());
        }
        double slope = 0;
        double variance = 0;
        for (PercentChange segment : segments) {
            double share = Math.max(0, segment.end() - Math.max(start, segment.start())) / (last.end() - start);
            slope += share * segment.slope();
            variance += Math.pow(share * segment.error(), 2);
        }
        return new PercentChange(start, last.end(), slope, Math.sqrt(variance), Double.POSITIVE_INFINITY);
    }
}
