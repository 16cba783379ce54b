package dev.riskset.cox.hazard;

import dev.riskset.Internal;
import dev.riskset.cox.Recurrent;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.numeric.RadixSort;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Turns each subject's intervals into the rows of a model for recurrent events, Lee &amp; Wang §13.4. An interval's
 * number k is 1 plus the subject's earlier events. Each model is Cox's, with these risk sets:
 *
 * <ul>
 * <li>Andersen and Gill (1982): every interval (entry, exit], whatever its k.
 * <li>Prentice, Williams and Peterson (1981), in total time: the same, with a stratum for each k.
 * <li>The same in gap time: (entry − s, exit − s], where s is the time of the subject's previous event, or 0.
 * <li>Wei, Lin and Weissfeld (1989): stratum k has all intervals numbered up to k, and only the kth event counts.
 * </ul>
 *
 * <p>R's {@code coxph} checks them on such rows. Blocks must hold whole subjects. The rows made have k as a further
 * factor.
 *
 * @param id the slot of the subjects
 * @param first a slot that marks the rows left out on the way in, and each subject's first row on the way out
 * @param givenEntry whether entries were given; if not, each is the subject's previous time
 */
@Internal
public record Histories(int id, int first, FollowUp followUp, boolean givenEntry, TimeTolerance tolerance)
        implements Serializable {
    /**
     * How an interval becomes a row of the stratum {@code number}.
     *
     * @param own whether that is the interval's own number, so that its event counts
     * @param origin the time from which its ends are measured
     */
    private record Change(int number, boolean own, double origin) {}

    /**
     * The intervals of some length, by subject and time, with their entries filled in. A subject with a row left out
     * has none.
     */
    public Block intervals(Block block) {
        double[] ids = block.numbers(id);
        Block rows = block.select(RadixSort.by(
                ids,
                RadixSort.by(
                        Arrays.stream(block.numbers(followUp.time()))
                                .map(t -> Double.isNaN(t) ? 0 : t)
                                .toArray(),
                        RadixSort.identity(ids.length))));
        double[] time = rows.numbers(followUp.time());
        double[] entry = rows.numbers(followUp.entry());
        double[] weight = followUp.weights(rows);
        double[] marks = rows.numbers(first);
        IntStream.Builder kept = IntStream.builder();
        forEachSubject(rows, (from, to) -> {
            boolean whole = IntStream.range(from, to).allMatch(i -> marks[i] == 0);
            double previous = Double.NaN;
            for (int i = from; i < to && whole; i++) {
                entry[i] = givenEntry ? entry[i] : Double.isNaN(previous) ? 0 : previous;
                if (tolerance.before(entry[i], time[i])) {
                    if (tolerance.before(entry[i], previous) || weight[i] != weight[from]) {
                        throw new InputException(
                                weight[i] != weight[from]
                                        ? "weight must be the same in all rows of an id"
                                        : "two intervals of one id overlap: entry " + Words.number(entry[i])
                                                + " is before the time " + Words.number(previous) + "; correct them");
                    }
                    // Round-off would grow in a gap time, which is a difference.
                    entry[i] = Double.isNaN(previous) || tolerance.before(previous, entry[i]) ? entry[i] : previous;
                    marks[i] = Double.isNaN(previous) ? 1 : 0;
                    previous = time[i];
                    kept.add(i);
                }
            }
        });
        return rows.select(kept.build().toArray());
    }

    /** The most events that a subject has. */
    public double mostEvents(Block rows) {
        double[] event = followUp.events(rows);
        double[] most = {0};
        forEachSubject(
                rows,
                (from, to) -> most[0] =
                        Math.max(most[0], Arrays.stream(event, from, to).sum()));
        return most[0];
    }

    /** The model's rows, when follow-up ends at {@code cut} events and nobody then has more than {@code most}. */
    public Block rows(Block intervals, Recurrent.Model model, double cut, int most) {
        double[] event = followUp.events(intervals);
        double[] time = intervals.numbers(followUp.time());
        IntStream.Builder sources = IntStream.builder();
        List<Change> changes = new ArrayList<>();
        forEachSubject(intervals, (from, to) -> {
            double origin = 0;
            for (int i = from, number = 1; i < to && number <= cut; number += (int) event[i++]) {
                for (int k = number; k <= (model == Recurrent.Model.WLW ? most : number); k++) {
                    sources.add(i);
                    changes.add(new Change(k, k == number, model == Recurrent.Model.PWP_GAP ? origin : 0));
                }
                origin = event[i] == 1 ? time[i] : origin;
            }
        });
        Block rows = intervals.select(sources.build().toArray());
        for (int i = 0; i < rows.size(); i++) {
            Change change = changes.get(i);
            rows.numbers(followUp.event())[i] *= change.own ? 1 : 0;
            rows.numbers(first)[i] *= change.own ? 1 : 0;
            rows.numbers(followUp.time())[i] -= change.origin;
            rows.numbers(followUp.entry())[i] = Math.max(0, rows.numbers(followUp.entry())[i] - change.origin);
        }
        return rows.with(
                Factor.ofNumbers(changes.stream().mapToDouble(Change::number).toArray()));
    }

    private void forEachSubject(Block rows, BiConsumer<Integer, Integer> action) {
        double[] ids = rows.numbers(id);
        for (int from = 0, to = 0; from < ids.length; from = to) {
            while (to < ids.length && ids[to] == ids[from]) {
                to++;
            }
            action.accept(from, to);
        }
    }
}
