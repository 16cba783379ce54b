package dev.riskset.curves.turnbull;

import dev.riskset.Internal;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The stretches on which Turnbull's estimate can put probability: each runs from a lower end to an upper end with no other
 * end between.
 *
 * @param first for each observed interval, the first innermost one that it holds
 * @param end for each observed interval, one past the last
 */
@Internal
public record InnermostIntervals(double[] lower, double[] upper, int[] first, int[] end) {
    /** The time axis is cut into places: 2k is the kth distinct end, and 2k + 1 the gap after it. */
    public static InnermostIntervals of(CensoringIntervals observed) {
        double[] times = distinctEnds(observed);
        int[] from = new int[observed.size()];
        int[] to = new int[observed.size()];
        BitSet opens = new BitSet();
        BitSet closes = new BitSet();
        for (int i = 0; i < from.length; i++) {
            to[i] = 2 * rank(times, observed.upper(i));
            from[i] = Math.min(to[i], 2 * rank(times, observed.lower(i)) + 1);
            opens.set(from[i]);
            closes.set(to[i]);
        }
        DoubleStream.Builder lower = DoubleStream.builder();
        DoubleStream.Builder upper = DoubleStream.builder();
        int[] closedBefore = new int[2 * times.length];
        int opened = -1;
        for (int place = 0; place < closedBefore.length - 1; place++) {
            opened = opens.get(place) ? place : opened;
            closedBefore[place + 1] = closedBefore[place];
            if (opened >= 0 && closes.get(place)) {
                lower.add(times[opened / 2]);
                upper.add(times[place / 2]);
                closedBefore[place + 1]++;
                opened = -1;
            }
        }
        return new InnermostIntervals(
                lower.build().toArray(),
                upper.build().toArray(),
                Arrays.stream(from).map(place -> closedBefore[place]).toArray(),
                Arrays.stream(to).map(place -> closedBefore[place + 1]).toArray());
    }

    public int size() {
        return lower.length;
    }

    private static double[] distinctEnds(CensoringIntervals observed) {
        double[] all = IntStream.range(0, observed.size())
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(observed.lower(i), observed.upper(i)))
                .sorted()
                .toArray();
        TimeTolerance tolerance = new TimeTolerance(
                Arrays.stream(all).filter(Double::isFinite).max().orElse(0));
        return IntStream.range(0, all.length)
                .filter(i -> i == 0 || tolerance.before(all[i - 1], all[i]))
                .mapToDouble(i -> all[i])
                .toArray();
    }

    /** The index of the last distinct end that is at most this time. */
    private static int rank(double[] times, double time) {
        return Vectors.countUpTo(times, time) - 1;
    }
}
