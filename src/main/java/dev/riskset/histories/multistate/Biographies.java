package dev.riskset.histories.multistate;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.numeric.RadixSort;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a block that holds whole people: puts each person's rows in order, fills in their entries and states, and
 * compares each row with the end of the one before, as R's {@code survcheck} does. A person's rows in another group are
 * another history.
 */
@Internal
public final class Biographies {
    /** The state of a person's first row, unless states are given. */
    private static final Key START = new Key("(start)");

    private static final int CENSORED = -1;

    /**
     * How rows are read.
     *
     * @param givenEntry whether entries were given; if not, each is the person's next smaller time
     */
    public record Rules(StateColumns columns, boolean givenEntry, String censored, TimeTolerance tolerance)
            implements Serializable {
        public Checked read(Block rows) {
            return new Biographies(this, rows).read();
        }
    }

    /** The rows that have some length, of the people whose histories are complete and possible; and each group's faults. */
    public record Checked(Block rows, Keyed<Faults> faults) implements Serializable {}

    private final Rules rules;
    private final StateColumns columns;
    private final TimeTolerance tolerance;
    private final Block block;
    private final List<Key> states;
    private final int start;
    private final int[] group;
    private final int[] from;
    private final int[] to;
    private final double[] entry;
    private final double[] time;
    private final double[] weight;
    private final double[] rejected;
    private final double[] last;
    private final int[] order;
    private final int[] kept;
    private int keptRows;
    private final Map<Faults.Check, Integer> found = new EnumMap<>(Faults.Check.class);

    private Biographies(Rules rules, Block block) {
        this.rules = rules;
        this.block = block;
        columns = rules.columns;
        tolerance = rules.tolerance;
        Factor left =
                columns.from() == Block.ABSENT ? Factor.constant(START, block.size()) : block.factor(columns.from());
        Factor entered = block.factor(columns.to());
        states = Stream.concat(Stream.of(left.levels()), Stream.of(entered.levels()))
                .map(StateColumns::state)
                .distinct()
                .sorted()
                .toList();
        start = states.indexOf(START);
        from = codes(left);
        to = codes(entered);
        group = block.factor(columns.by()).codes();
        entry = block.numbers(columns.followUp().entry()).clone();
        time = block.numbers(columns.followUp().time());
        weight = columns.followUp().weights(block);
        rejected = block.numbers(columns.rejected());
        last = new double[block.size()];
        order = RadixSort.identity(block.size());
        kept = new int[block.size()];
    }

    private int[] codes(Factor levels) {
        return Vectors.select(
                levels.lookUp(level -> StateColumns.isCensored(level, rules.censored)
                        ? CENSORED
                        : Collections.binarySearch(states, StateColumns.state(level))),
                levels.codes());
    }

    private Checked read() {
        Keyed<Faults> faults = new Keyed<>();
        List<Faults> byGroup = faults.of(block.factor(columns.by()), Faults::new);
        double[] ids = block.numbersOr(columns.id(), Double.NaN);
        for (int first = 0, end; first < order.length; first = end) {
            end = first + 1;
            while (end < order.length && ids[end] == ids[first]) {
                end++;
            }
            sort(first, end);
            for (int own = first, next = first + 1; next <= end; next++) {
                if (next == end || group[order[next]] != group[order[own]]) {
                    readPerson(own, next, byGroup.get(group[order[own]]));
                    own = next;
                }
            }
        }
        return new Checked(keptRows(), faults);
    }

    private void sort(int first, int end) {
        for (int at = first + 1; at < end; at++) {
            if (compare(at - 1, at) > 0) {
                int[] sorted = IntStream.range(first, end)
                        .boxed()
                        .sorted(this::compare)
                        .mapToInt(i -> i)
                        .toArray();
                System.arraycopy(sorted, 0, order, first, sorted.length);
                return;
            }
        }
    }

    /** Rejected rows may have no times. The states break ties, so that the order of the input plays no part. */
    private int compare(int a, int b) {
        if (group[a] != group[b] || rejected[a] + rejected[b] > 0) {
            return group[a] != group[b] ? group[a] - group[b] : Double.compare(rejected[a], rejected[b]);
        }
        int byEntry = compareTimes(entry[a], entry[b]);
        int byTime = byEntry != 0 ? byEntry : compareTimes(time[a], time[b]);
        return byTime != 0 ? byTime : from[a] != from[b] ? from[a] - from[b] : to[a] - to[b];
    }

    private int compareTimes(double a, double b) {
        return tolerance.before(a, b) ? -1 : tolerance.before(b, a) ? 1 : 0;
    }

    private void readPerson(int first, int end, Faults faults) {
        int readable = first;
        while (readable < end && rejected[order[readable]] == 0) {
            readable++;
        }
        for (int at = readable; at < end; at++) {
            // A row of weight 0 is no row, and so takes no others with it.
            if (weight[order[at]] != 0) {
                faults.lose(Faults.Loss.INCOMPLETE, readable - first);
                return;
            }
        }
        if (!rules.givenEntry) {
            fillEntries(first, readable);
        }
        int before = keptRows;
        follow(first, readable);
        faults.lose(Faults.Loss.EMPTY, readable - first - (keptRows - before));
        if (!found.isEmpty()) {
            found.forEach((check, rows) -> faults.add(check, rows, idOf(order[first])));
            if (found.keySet().stream().anyMatch(Faults.Check::isImpossible)) {
                faults.lose(Faults.Loss.IMPOSSIBLE, keptRows - before);
                keptRows = before;
            }
            found.clear();
        }
        if (keptRows > before) {
            last[kept[keptRows - 1]] = 1;
        }
    }

    private void fillEntries(int first, int end) {
        double smaller = 0;
        double latest = 0;
        for (int at = first; at < end; at++) {
            int i = order[at];
            if (tolerance.before(latest, time[i])) {
                smaller = latest;
                latest = time[i];
            }
            entry[i] = smaller;
        }
    }

    /** Keeps a person's rows that have a length or a transition, and notes their faults. */
    private void follow(int first, int end) {
        int previous = -1;
        for (int at = first; at < end; at++) {
            int i = order[at];
            if (columns.from() == Block.ABSENT) {
                from[i] = previous < 0 ? start : to[previous];
            }
            to[i] = to[i] == CENSORED ? from[i] : to[i];
            if (!tolerance.before(entry[i], time[i])) {
                if (to[i] == from[i]) {
                    continue;
                }
                note(Faults.Check.INSTANT);
            }
            if (previous >= 0) {
                checkJoin(previous, i);
            }
            kept[keptRows++] = i;
            previous = i;
        }
    }

    private void checkJoin(int previous, int row) {
        int delay = compareTimes(entry[row], time[previous]);
        boolean sameState = from[row] == to[previous];
        if (delay < 0) {
            note(Faults.Check.OVERLAP);
        } else if (delay > 0) {
            note(sameState ? Faults.Check.GAP : Faults.Check.JUMP);
        } else if (!sameState) {
            note(Faults.Check.TELEPORT);
        }
    }

    private void note(Faults.Check check) {
        found.merge(check, 1, Integer::sum);
    }

    /** A whole id is its own fingerprint. Any other is known only by its name. */
    private Key idOf(int row) {
        if (columns.name() != Block.ABSENT) {
            return block.factor(columns.name()).at(row);
        }
        double id = columns.id() == Block.ABSENT ? -1 : block.numbers(columns.id())[row];
        return id < 0 ? Key.ALL : new Key((long) id);
    }

    private Block keptRows() {
        Block rows = block.select(Arrays.copyOf(kept, keptRows));
        long[] pairs = new long[keptRows];
        for (int at = 0; at < keptRows; at++) {
            int i = kept[at];
            rows.numbers(columns.followUp().entry())[at] = entry[i];
            rows.numbers(columns.followUp().event())[at] = from[i] == to[i] ? 0 : 1;
            rows.numbers(columns.last())[at] = last[i];
            pairs[at] = (long) from[i] << 32 | to[i];
        }
        return rows.with(Factor.of(pairs, pair -> states.get((int) (pair >> 32)).concat(states.get((int) pair))));
    }
}
