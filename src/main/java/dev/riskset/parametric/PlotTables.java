package dev.riskset.parametric;

import dev.riskset.curves.Curves;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Jet;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.parametric.sample.PlottingPaper;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Fills the tables of the probability and hazard plots, and of their lines' estimates, from a {@link PlottingPaper} for
 * each.
 */
final class PlotTables {
    /** The running sum from which a hazard plot reads H. */
    private static final Curves.EventSum HARMONIC =
            (sums, n, d) -> new double[] {sums[0] + PlottingPaper.hazardStep(n, d)};

    private final Shape keys;
    private final Family family;
    private final Supplier<Curves> curves;
    private final Map<String, PlottingPaper> papers = new LinkedHashMap<>();

    PlotTables(Cohort cohort, FollowUp followUp, Shape keys, SortedMap<Key, GroupModel> models) {
        this.keys = keys;
        family = models.values().iterator().next().family();
        curves = Lazy.once(() -> Curves.of(cohort, followUp));
        boolean meanRank = cohort.stage().value(Parametric.PLOTTING_POSITION) == Parametric.Position.MEAN_RANK;
        for (String method : List.of("probability", "hazard")) {
            boolean byProbability = method.equals("probability");
            Map<Key, Double> sizes = models.entrySet().stream()
                    .filter(group -> !byProbability
                            || group.getValue().likelihood().totals().isUncensored())
                    .collect(Collectors.toMap(
                            Map.Entry::getKey,
                            group -> group.getValue().chosen().size()));
            if (!sizes.isEmpty()) {
                papers.put(method, new PlottingPaper(family, byProbability, meanRank, sizes));
            }
        }
    }

    void addTo(Result result) {
        papers.forEach((method, paper) -> result.add(method + "_plot", () -> {
            Shape shape = keys.numbers("time", paper.byProbability() ? "probability" : "cumhaz", "x", "y");
            return curves.get()
                    .eventTable(
                            shape,
                            new double[1],
                            HARMONIC,
                            (key, time, n, d, sums) -> paper.point(key, time, n, d, sums[0])
                                    .map(point -> shape.row(key, time, point.level(), point.x(), point.y())));
        }));
        result.add("plot_estimates", this::estimates);
    }

    private Table estimates() {
        SortedMap<Key, Map<String, double[]>> lines = new TreeMap<>();
        papers.forEach((method, paper) -> curves.get()
                .sumOverEvents(
                        PlottingPaper.SUMS,
                        new double[1],
                        HARMONIC,
                        (key, time, n, d, sums) ->
                                paper.point(key, time, n, d, sums[0]).map(PlottingPaper.Point::terms))
                .forEach((key, sums) -> {
                    if (sums.get(0) > 0) {
                        lines.computeIfAbsent(key, first -> new LinkedHashMap<>())
                                .put(method, paper.leastSquares(sums));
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
}
