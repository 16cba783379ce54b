package dev.riskset.curves;

import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.Words;
import dev.riskset.numeric.Vectors;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The upright marks of censorings on a plot's curves. If there are too many to draw, one is drawn at each equal step of
 * their running count, so that marks are dense where censorings are.
 *
 * @param each how many censorings a mark stands for, the same in all curves; empty if every one is drawn
 */
record CensoringMarks(OptionalDouble each) {
    private static final int MOST_OF_A_CURVE = 120;
    private static final int MOST_OF_A_PLOT = 1200;

    /** For a sketch whose last column counts the censorings. */
    static CensoringMarks of(Sketch sketch) {
        int most = Math.min(
                MOST_OF_A_CURVE, MOST_OF_A_PLOT / Math.max(1, sketch.series().size()));
        List<double[]> counts =
                sketch.series().stream().map(series -> series.get(Sketch.TOTAL)).toList();
        double largest = counts.stream().mapToDouble(Vectors::sum).max().orElse(0);
        if (largest <= most
                && counts.stream()
                        .allMatch(own ->
                                Arrays.stream(own).filter(count -> count > 0).count() <= most)) {
            return new CensoringMarks(OptionalDouble.empty());
        }
        double decade = Math.pow(10, Math.floor(Math.log10(largest / most)));
        return new CensoringMarks(DoubleStream.of(1, 2, 5, 10, 20)
                .map(digit -> digit * decade)
                .filter(step -> largest / step <= most)
                .findFirst());
    }

    /** The marks on a curve of these heights. */
    Trace on(Sketch.Series series, double[] heights) {
        double[] counts = series.get(Sketch.TOTAL);
        double step = each.orElse(Double.NaN);
        IntStream.Builder marked = IntStream.builder();
        double seen = 0;
        for (int i = 0; i < counts.length; i++) {
            if (each.isEmpty() ? counts[i] > 0 : Math.round((seen + counts[i]) / step) > Math.round(seen / step)) {
                marked.add(i);
            }
            seen += counts[i];
        }
        int[] places = marked.build().toArray();
        return Trace.of(Trace.Kind.MARKS, Vectors.select(series.get("time"), places), Vectors.select(heights, places));
    }

    String note() {
        if (each.isEmpty()) {
            return "Upright marks: censorings.";
        }
        double step = each.getAsDouble();
        return step > 1
                ? "Upright marks: one for every " + Words.count(Math.round(step), "censoring") + "."
                : "Upright marks: one for every "
                        + BigDecimal.valueOf(step)
                                .round(new MathContext(1))
                                .stripTrailingZeros()
                                .toPlainString() + " of censored weight.";
    }
}
