package dev.riskset.engine.block;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;

/** How many rows were read, how many were left out for each reason, and which values the checks saw. */
@Internal
public final class Tally implements Mergeable<Tally> {
    private static final int EXAMPLES = 5;

    private long read;
    private final Map<Reason, Rejects> rejects = new LinkedHashMap<>(0);

    private final Map<String, Set<Key>> seen = new HashMap<>(0);

    /** The rows left out for one reason. */
    public static final class Rejects implements Serializable {
        private long count;
        private final TreeSet<String> examples = new TreeSet<>();

        public long count() {
            return count;
        }

        /** A few of their values. */
        public List<String> examples() {
            return List.copyOf(examples);
        }

        void add() {
            count++;
        }

        void show(Supplier<String> example) {
            if (examples.size() < EXAMPLES) {
                examples.add(example.get());
            }
        }
    }

    public long read() {
        return read;
    }

    public long used() {
        return read
                - rejects.entrySet().stream()
                        .filter(entry -> entry.getKey().severity().leavesOut())
                        .mapToLong(entry -> entry.getValue().count())
                        .sum();
    }

    /** The reasons that occurred, in an order that does not depend on that of the rows. */
    public Map<Reason, Rejects> rejects() {
        Map<Reason, Rejects> sorted = new TreeMap<>(Comparator.comparing(Reason::text));
        sorted.putAll(rejects);
        return sorted;
    }

    /** By reason, the rows that were amended, or else those left out. */
    public Map<String, Long> counts(boolean amended) {
        Map<String, Long> counts = new TreeMap<>();
        rejects.forEach((reason, own) -> {
            if (amended
                    ? reason.severity() == Reason.Severity.AMENDED
                    : reason.severity().leavesOut()) {
                counts.merge(reason.text(), own.count, Long::sum);
            }
        });
        return counts;
    }

    /** Counts further rows as left out. */
    public void leaveOut(Reason reason, long rows) {
        of(reason).count += rows;
    }

    /** Counts further rows as read. */
    public void addRead(long rows) {
        read += rows;
    }

    /** The values that {@link Rejections#saw} recorded under a topic. */
    public Set<Key> seen(String topic) {
        return seen.getOrDefault(topic, Set.of());
    }

    void saw(String topic, Key value) {
        seen.computeIfAbsent(topic, first -> new HashSet<>()).add(value);
    }

    Rejects of(Reason reason) {
        return rejects.computeIfAbsent(reason, first -> new Rejects());
    }

    @Override
    public void merge(Tally later) {
        read += later.read;
        later.seen.forEach((topic, values) -> values.forEach(value -> saw(topic, value)));
        later.rejects.forEach((reason, theirs) -> {
            Rejects ours = of(reason);
            ours.count += theirs.count;
            theirs.examples.forEach(example -> ours.show(() -> example));
        });
    }
}
