package dev.riskset.registry;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Tag;
import dev.riskset.chart.Trace;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Vectors;
import dev.riskset.registry.decomposition.Arriaga;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** The plot of {@link Decompose}: for each comparison, a bar for each age with the causes stacked in it. */
final class DecompositionPlot {
    static final String TABLE = "plotted_contributions";

    /** Starts the name of each cause's column, so that it cannot be that of a key. */
    private static final String CAUSE = "(cause) ";

    /** More colours than these and grey are hard to tell apart, so the smaller causes join the rest. */
    private static final int MOST_CAUSES = 7;

    /** As many as keep a picture under 100 KB. */
    private static final int MOST_BOXES = 2800;

    private DecompositionPlot() {}

    static Table table(Shape keys, Map<Key, Arriaga> splits, List<String> causes) {
        double[] sizes = new double[causes.size() - 1];
        Arrays.setAll(
                sizes,
                cause -> splits.values().stream()
                        .flatMap(split -> Arrays.stream(split.byCause()))
                        .mapToDouble(parts -> Math.abs(parts[cause]))
                        .sum());
        int[] shown = IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(cause -> -sizes[cause]))
                .limit(MOST_CAUSES)
                .mapToInt(cause -> cause)
                .sorted()
                .toArray();
        String rest = shown.length < sizes.length ? "(other and smaller causes)" : DecompositionInput.OTHER;
        Shape shape = keys.numbers("age")
                .numbers(Stream.concat(Arrays.stream(shown).mapToObj(causes::get), Stream.of(rest))
                        .map(name -> CAUSE + name)
                        .toArray(String[]::new));
        return Table.of(shape, splits, (split, rows) -> {
            for (int i = 0; i < split.ages().length; i++) {
                double[] parts = Vectors.select(split.byCause()[i], shown);
                rows.add(split.ages()[i], parts, split.contribution(i) - Vectors.sum(parts));
            }
        });
    }

    static List<Figure> of(Result result) {
        Table table = result.forPlots(TABLE).orElseThrow();
        List<String> columns = table.columns();
        int age = columns.indexOf("age");
        List<String> layers = columns.subList(age + 1, columns.size());
        Sketch all = Sketch.of(table, result, columns.subList(0, age), columns.subList(age, columns.size()));
        if (all.series().isEmpty()) {
            return List.of();
        }
        int boxes = layers.size()
                * all.series().stream()
                        .mapToInt(series -> series.get("age").length)
                        .max()
                        .orElseThrow();
        int panels = Math.min(all.series().size(), Math.max(1, MOST_BOXES / boxes));
        Sketch sketch = new Sketch(
                all.keys(),
                all.series().subList(0, panels),
                all.cut() || panels < all.series().size());
        return List.of(new Chart(
                        "Gap in life expectancy to the reference, by age" + (layers.size() > 1 ? " and cause" : ""),
                        sketch,
                        Axis.free("Age"),
                        Axis.fromZero("Contribution, years"),
                        series -> Trace.stacked(
                                edges(series.get("age")),
                                layers.stream().map(series::get).toList()))
                .layered(
                        "cause",
                        layers.stream()
                                .map(name -> name.substring(CAUSE.length()))
                                .toList())
                .afterTitles(series -> ": "
                        + Tag.signed(
                                layers.stream()
                                        .map(series::get)
                                        .mapToDouble(Vectors::sum)
                                        .sum(),
                                2) + " years")
                .guide(Chart.Guide.ZERO)
                .note("A bar's height is the contribution of its whole age interval. The last interval is open.")
                .figure("decomposition"));
    }

    /** The open interval is drawn as wide as the one before it. */
    private static double[] edges(double[] ages) {
        int last = ages.length - 1;
        return ArrayUtils.add(ages, ages[last] + (last == 0 ? 1 : ages[last] - ages[last - 1]));
    }
}
