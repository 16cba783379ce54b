package dev.riskset.cox.fit;

import dev.riskset.cox.hazard.EventTimes;
import dev.riskset.cox.layout.RiskLayout;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How a group's events are spread over time, with the strata pooled. Of very many event times it holds a sample, but
 * always the first and the last.
 *
 * @param times increasing
 * @param counts the events at each. A row with a sampling weight counts once, so the scale of those does not matter
 */
record EventSpread(double[] times, double[] counts) {
    private static final int MOST_TIMES = 1 << 18;

    /** One pass, unless the layout holds the event times. The group must have an event. */
    static EventSpread of(RiskLayout layout, Passes passes) {
        Found found = layout.foldStretches(passes, Found::new, (state, stretch) -> {
            EventTimes eventTimes = stretch.eventTimes();
            for (int t = eventTimes.from(); t < eventTimes.to(); t++) {
                state.add(eventTimes.time()[t] + 0.0, eventTimes.tied(t));
            }
        });
        double[] all = DoubleStream.concat(
                        DoubleStream.of(found.first, found.last),
                        IntStream.range(0, found.times.size()).mapToDouble(found::time))
                .sorted()
                .toArray();
        double[] times = IntStream.range(0, all.length)
                .filter(k -> k == 0 || layout.tolerance().before(all[k - 1], all[k]))
                .mapToDouble(k -> all[k])
                .toArray();
        double[] counts = new double[times.length];
        for (int number = 0; number < found.times.size(); number++) {
            counts[Vectors.countUpTo(times, found.time(number)) - 1] += found.counts[number];
        }
        return new EventSpread(times, counts);
    }

    /** Distinct times, of which a fixed pseudo-random share is kept once they are too many. */
    private static final class Found implements Mergeable<Found> {
        private LongIndex times = new LongIndex();
        private double[] counts = new double[16];
        private int halvings;
        private double first = Double.POSITIVE_INFINITY;
        private double last = Double.NEGATIVE_INFINITY;

        double time(int number) {
            return Double.longBitsToDouble(times.key(number));
        }

        void add(double time, double count) {
            first = Math.min(first, time);
            last = Math.max(last, time);
            long bits = Double.doubleToRawLongBits(time);
            if (Integer.numberOfLeadingZeros(LongIndex.hash(bits)) >= halvings) {
                int number = times.add(bits);
                counts = number < counts.length ? counts : Arrays.copyOf(counts, 2 * number);
                counts[number] += count;
                if (number >= MOST_TIMES) {
                    thin(halvings + 1);
                }
            }
        }

        private void addAll(LongIndex more, double[] theirCounts) {
            for (int number = 0; number < more.size(); number++) {
                add(Double.longBitsToDouble(more.key(number)), theirCounts[number]);
            }
        }

        private void thin(int level) {
            LongIndex all = times;
            double[] theirCounts = counts;
            times = new LongIndex();
            counts = new double[theirCounts.length];
            halvings = level;
            addAll(all, theirCounts);
        }

        @Override
        public void merge(Found later) {
            if (later.halvings > halvings) {
                thin(later.halvings);
            }
            addAll(later.times, later.counts);
            first = Math.min(first, later.first);
            last = Math.max(last, later.last);
        }
    }
}
