package dev.riskset.curves.productlimit;

import dev.riskset.Internal;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import java.io.Serializable;
import java.util.Iterator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The risk sets along one run, at each of its times, also those at which rows only enter. A row is at risk on (entry,
 * exit], so the weight at risk at t is that of the exits at t or later, less that of the entries at t or later.
 *
 * <p>They are summed from the last time backward, so that the small sets at the end carry no round-off from the large
 * ones.
 *
 * @param first the arrays are filled from this index on
 * @param robust empty, or two arrays: what each time adds to the variance of log S, and to that of the cumulative
 *     hazard
 */
@Internal
public record AtRisk(
        int first, double[] time, double[] atRisk, double[] events, double[] censored, double[]... robust) {
    /** A difference of sums below this share of them is round-off in fractional weights. */
    private static final double NOBODY = 1e-12;

    /** The weight that exits and that enters in a stretch of time. */
    public record Flow(double exits, double entries) implements Serializable {
        public static final Flow NONE = new Flow(0, 0);

        public static Flow of(Run run) {
            double exits = 0;
            double entries = 0;
            for (int i = 0; i < run.size(); i++) {
                entries += run.kind(i) == Marks.ENTRY ? run.weight(i) : 0;
                exits += run.kind(i) == Marks.ENTRY ? 0 : run.weight(i);
            }
            return new Flow(exits, entries);
        }

        public Flow plus(Flow other) {
            return new Flow(exits + other.exits, entries + other.entries);
        }
    }

    /** The risk sets of a run, given the flow in the later runs of its series. */
    public static AtRisk of(Run run, Flow later) {
        double[] time = new double[run.size()];
        double[] atRisk = new double[run.size()];
        double[] events = new double[run.size()];
        double[] censored = new double[run.size()];
        double exits = later.exits;
        double entries = later.entries;
        int at = run.size();
        for (int i = run.size() - 1; i >= 0; ) {
            time[--at] = run.time(i);
            for (; i >= 0 && run.time(i) == time[at]; i--) {
                switch (run.kind(i)) {
                    case Marks.EVENT -> events[at] += run.weight(i);
                    case Marks.CENSORING -> censored[at] += run.weight(i);
                    default -> entries += run.weight(i);
                }
            }
            atRisk[at] = staying(exits, entries) + censored[at] + events[at];
            exits += censored[at] + events[at];
        }
        return new AtRisk(at, time, atRisk, events, censored);
    }

    /** Those who exit later and have entered already. */
    public static double staying(double laterExits, double laterEntries) {
        double staying = laterExits - laterEntries;
        return staying > NOBODY * laterEntries ? staying : 0;
    }

    /** The curve after the ith time. */
    public ProductLimit advance(ProductLimit before, int i) {
        return robust.length == 0
                ? before.step(time[i], atRisk[i], events[i])
                : before.step(time[i], atRisk[i], events[i], robust[0][i], robust[1][i]);
    }

    /** The same sets with censorings as the events, for the reverse Kaplan-Meier estimate of follow-up. */
    public AtRisk reversed() {
        return new AtRisk(first, time, atRisk, censored, events);
    }

    /** For each mark of the run, the index of its time. */
    public int[] indices(Run run) {
        int[] indices = new int[run.size()];
        for (int entry = 0, i = first; entry < indices.length; entry++) {
            i += run.time(entry) == time[i] ? 0 : 1;
            indices[entry] = i;
        }
        return indices;
    }

    /** One past the last index. */
    public int end() {
        return time.length;
    }

    boolean isExit(int i) {
        return events[i] + censored[i] > 0;
    }

    /** An item for each time at which rows exit. */
    public <T> Iterator<T> atExits(IntFunction<T> item) {
        return Iterators.map(IntStream.range(first, end()).filter(this::isExit).iterator(), item::apply);
    }
}
