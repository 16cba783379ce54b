package dev.riskset.parametric;

import dev.riskset.curves.Curves;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Jet;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.family.LocationScale;
import dev.riskset.parametric.fit.GroupModel;
import java.io.Serializable;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Digamma;

/** The coordinates of probability and hazard plots, on which a family is a straight line (Lee &amp; Wang, chapter 8). */
final class PlotTables {
    static final Set<Distribution> FAMILIES = EnumSet.range(Distribution.EXPONENTIAL, Distribution.LOGLOGISTIC);

    /** One way to estimate the cumulative hazard at an event time. */
    private record Paper(Family family, boolean byProbability, boolean meanRank, Map<Key, Double> sizes)
            implements Serializable {
        /** The probability or cumulative hazard, x and y; none for a group that has no such plot. */
        Optional<double[]> point(Key key, double time, double n, double d, double harmonicSum) {
            Double size = sizes.get(key);
            if (size == null) {
                return Optional.empty();
            }
            double rank = size - n + d;
            double probability = meanRank ? rank / (size + 1) : (rank - 0.5) / size;
            double h = byProbability ? -Math.log1p(-probability) : harmonicSum;
            return Optional.of(
                    family instanceof LocationScale aft
                            ? new double[] {
                                byProbability ? probability : h, aft.law().atCumulativeHazard(h), Math.log(time)
                            }
                            : new double[] {byProbability ? probability : h, h, time});
        }
    }

    /** Tied events leave the risk set one by one. */
    private static final Curves.EventSum HARMONIC =
            (sums, n, d) -> new double[] {sums[0] + (d == 1 ? 1 / n : Digamma.value(n + 1) - Digamma.value(n - d + 1))};

    private final Shape keys;
    private final Family family;
    private final Supplier<Curves> curves;
    private final Map<String, Paper> papers = new LinkedHashMap<>();

    PlotTables(Cohort cohort, FollowUp followUp, Shape keys, SortedMap<Key, GroupModel> models) {
        this.keys = keys;
        family = models.values().iterator().next().family();
        curves = Lazy.once(() -> Curves.of(cohort, followUp));
        boolean meanRank = cohort.stage().value(Parametric.PLOTTING_POSITION) == Parametric.Position.MEAN_RANK;
        for (String method : List.of("probability", "hazard")) {
            boolean byProbability = method.equals("probability");
            Map<Key, Double> sizes = models.entrySet().stream()
                    .filter(group -> !byProbability
                            || group.getValue().likelihood().exposure().isUncensored())
                    .collect(Collectors.toMap(
                            Map.Entry::getKey,
                            group -> group.getValue().fitted().size()));
            if (!sizes.isEmpty()) {
                papers.put(method, new Paper(family, byProbability, meanRank, sizes));
            }
        }
    }

    void addTo(Result result) {
        papers.forEach((method, paper) -> result.add(method + "_plot", () -> {
            Shape shape = keys.numbers("time", paper.byProbability ? "probability" : "cumhaz", "x", "y");
            return curves.get()
                    .eventTable(
                            shape,
                            new double[1],
                            HARMONIC,
                            (key, time, n, d, sums) ->
                                    paper.point(key, time, n, d, sums[0]).map(point -> shape.row(key, time, point)));
        }));
        result.add("plot_estimates", this::estimates);
    }

    private Table estimates() {
        SortedMap<Key, Map<String, double[]>> lines = new TreeMap<>();
        papers.forEach((method, paper) -> curves.get()
                .sumOverEvents(
                        5,
                        new double[1],
                        HARMONIC,
                        (key, time, n, d, sums) -> paper.point(key, time, n, d, sums[0])
                                .map(p -> new double[] {1, p[1], p[2], p[1] * p[1], p[1] * p[2]}))
                .forEach((key, sums) -> {
                    if (sums.get(0) > 0) {
                        lines.computeIfAbsent(key, first -> new LinkedHashMap<>())
                                .put(method, leastSquares(sums));
                    }
                }));
        return Table.of(
                keys.texts("method", "parameter").numbers("estimate"),
                lines,
                (methods, rows) -> methods.forEach((method, c) -> {
                    Jet[] values = family.parameters(Jet.constants(c));
                    IntStream.range(0, values.length)
                            .forEach(j ->
                                    rows.add(method, family.parameters().get(j).name(), values[j].value()));
                }));
    }

    /** The family's coefficients, from the sums of 1, x, y, x² and xy. */
    private double[] leastSquares(Sums s) {
        if (!(family instanceof LocationScale)) {
            return new double[] {Math.log(s.get(4) / s.get(3))};
        }
        double slope = s.get(0) > 1
                ? (s.get(4) - s.get(1) * s.get(2) / s.get(0)) / (s.get(3) - s.get(1) * s.get(1) / s.get(0))
                : Double.NaN;
        return new double[] {(s.get(2) - slope * s.get(1)) / s.get(0), Math.log(slope)};
    }
}
