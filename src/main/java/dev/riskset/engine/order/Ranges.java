package dev.riskset.engine.order;

import dev.riskset.engine.block.TimeTolerance;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Where the timeline is cut into segments. Small series are packed whole; a large one is cut at quantiles of its sampled
 * times. Segment k + 1 begins at cut k.
 */
record Ranges(int[] series, double[] time) implements Serializable {

    /** Plans segments of about {@code capacity} marks from each series' count of marks and its sampled times. */
    static Ranges plan(double[] marks, IntFunction<double[]> sampled, double capacity, TimeTolerance ties) {
        IntStream.Builder series = IntStream.builder();
        DoubleStream.Builder time = DoubleStream.builder();
        double filled = 0;
        for (int s = 0; s < marks.length; s++) {
            if (filled > 0 && filled + marks[s] > capacity) {
                series.add(s);
                time.add(Double.NEGATIVE_INFINITY);
                filled = 0;
            }
            filled += marks[s];
            if (marks[s] > capacity) {
                for (double cut : ties.cuts(sampled.apply(s), (int) Math.ceil(marks[s] / capacity))) {
                    series.add(s);
                    time.add(cut);
                }
            }
        }
        return new Ranges(series.build().toArray(), time.build().toArray());
    }

    int segments() {
        return series.length + 1;
    }

    /** The series that lie in more than one segment. */
    Set<Integer> splitSeries() {
        return IntStream.range(0, series.length)
                .filter(cut -> Double.isFinite(time[cut]))
                .mapToObj(cut -> series[cut])
                .collect(Collectors.toSet());
    }

    /** Cuts sorted entries into a piece for each segment that gets any. */
    Iterator<Segment> cut(Segment sorted) {
        List<Segment> pieces = new ArrayList<>();
        int from = 0;
        for (int index = 0; index < segments(); index++) {
            int to = from;
            while (to < sorted.size() && isBefore(sorted.series()[to], sorted.time()[to], index)) {
                to++;
            }
            if (to > from) {
                pieces.add(sorted.slice(index, from, to));
            }
            from = to;
        }
        return pieces.iterator();
    }

    private boolean isBefore(int inSeries, double atTime, int cut) {
        return cut == series.length || inSeries < series[cut] || (inSeries == series[cut] && atTime < time[cut]);
    }
}
