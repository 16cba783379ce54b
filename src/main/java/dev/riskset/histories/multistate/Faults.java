package dev.riskset.histories.multistate;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Key;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;

/** What the checks of some histories found, and how many rows were left out. Nothing here is weighted. */
@Internal
public final class Faults implements Mergeable<Faults> {
    /** How a row can fail to continue the one before. */
    public enum Check {
        INSTANT("a transition after no time at risk, such as two on one day or one at time 0"),
        OVERLAP("a row that starts before the previous one ends"),
        TELEPORT("a row in another state than the previous one led to"),
        GAP("a row that starts after the previous one ends, in the same state"),
        JUMP("a row that starts after the previous one ends, in another state");

        public final String meaning;

        Check(String meaning) {
            this.meaning = meaning;
        }

        /** The others are only time that was not observed. */
        public boolean isImpossible() {
            return compareTo(GAP) < 0;
        }
    }

    /** Why a row that could be read is left out. */
    public enum Loss {
        INCOMPLETE("an id that has another row left out"),
        EMPTY("no length and no transition"),
        IMPOSSIBLE("an impossible history; see the table checks");

        /** A phrase that follows "rows with". */
        public final String reason;

        Loss(String reason) {
            this.reason = reason;
        }
    }

    private final Map<Check, Long> rows = new EnumMap<>(Check.class);
    private final Map<Check, Long> people = new EnumMap<>(Check.class);
    private final Map<Check, Key> lowestIds = new EnumMap<>(Check.class);
    private final Map<Loss, Long> lost = new EnumMap<>(Loss.class);

    /** Counts a person with so many such rows. The id has no columns if it is not known. */
    void add(Check check, int count, Key id) {
        rows.merge(check, (long) count, Long::sum);
        people.merge(check, 1L, Long::sum);
        offer(check, id);
    }

    private void offer(Check check, Key id) {
        lowestIds.merge(check, id, BinaryOperator.minBy(Comparator.naturalOrder()));
    }

    void lose(Loss loss, int count) {
        if (count > 0) {
            lost.merge(loss, (long) count, Long::sum);
        }
    }

    @Override
    public void merge(Faults later) {
        later.rows.forEach((kind, count) -> rows.merge(kind, count, Long::sum));
        later.people.forEach((kind, count) -> people.merge(kind, count, Long::sum));
        later.lost.forEach((kind, count) -> lost.merge(kind, count, Long::sum));
        later.lowestIds.forEach(this::offer);
    }

    public long rows(Check check) {
        return rows.getOrDefault(check, 0L);
    }

    public long people(Check check) {
        return people.getOrDefault(check, 0L);
    }

    public long lost(Loss loss) {
        return lost.getOrDefault(loss, 0L);
    }

    /** The lowest id with this fault. */
    public Optional<String> example(Check check) {
        return Optional.ofNullable(lowestIds.get(check))
                .filter(id -> id.size() > 0)
                .map(Key::toString);
    }

    /** Whether the id of some person with a fault is not known. Such an id sorts first. */
    public boolean lacksIds() {
        return lowestIds.containsValue(Key.ALL);
    }
}
