package dev.riskset.registry.joinpoint;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * How well the best model with k joinpoints fits n points. The criteria of an exact model are NaN.
 *
 * @param sse its weighted squared error
 * @param bicWeight R, the largest partial R² of its joinpoints; 0 without any
 */
@Internal
public record JoinpointModel(int joinpoints, int points, double sse, boolean exact, double bicWeight)
        implements Serializable {

    static JoinpointModel of(Series series, Chain chain) {
        int[] corners = chain.corners();
        boolean exact =
                Series.isExact(chain.sse(), series.line(0, series.size() - 1).weight());
        double largest = IntStream.range(1, corners.length - 1)
                .mapToDouble(j -> partialR2(series, j == 1 ? 0 : corners[j - 1] + 1, corners[j], corners[j + 1]))
                .reduce(0, Math::max);
        return new JoinpointModel(corners.length - 2, series.size(), chain.sse(), exact, exact ? Double.NaN : largest);
    }

    /** The share of one line's squared error on the points from first to last that a joinpoint removes. */
    private static double partialR2(Series series, int first, int joinpoint, int last) {
        Line straight = series.line(first, last);
        Chain bent = Chain.of(series, first, joinpoint, series.line(first, joinpoint))
                .then(series, last, series.line(joinpoint + 1, last));
        return Series.isExact(straight.sse(), straight.weight()) ? 0 : 1 - bent.sse() / straight.sse();
    }

    /** BIC = log(sse/n) + (2k + 2)·log(n)/n. */
    public double bic() {
        return penalised(2 * joinpoints + 2);
    }

    /** The same with 3k + 2, which asks more of each joinpoint. */
    public double bic3() {
        return penalised(3 * joinpoints + 2);
    }

    /** The weighted BIC: (1 − R)·BIC + R·BIC3. */
    public double weightedBic() {
        return (1 - bicWeight) * bic() + bicWeight * bic3();
    }

    private double penalised(int parameters) {
        return exact ? Double.NaN : Math.log(sse / points) + parameters * Math.log(points) / points;
    }
}
