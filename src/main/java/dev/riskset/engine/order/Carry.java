package dev.riskset.engine.order;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;

/** For each run, a total over the earlier runs of its series and one over the later: the offsets of a running sum. */
@Internal
public final class Carry<S> implements Serializable {
    private final S none;
    private final Map<Long, S> before = new HashMap<>();
    private final Map<Long, S> after = new HashMap<>();

    /** {@code totals} holds, by their place, the runs of each series that has several. */
    Carry(SortedMap<Long, S> totals, S none, BinaryOperator<S> then) {
        this.none = none;
        List<Long> places = List.copyOf(totals.keySet());
        List<S> values = List.copyOf(totals.values());
        IntPredicate continues = i -> places.get(i) >> 32 == places.get(i - 1) >> 32;
        for (int i = 1; i < places.size(); i++) {
            if (continues.test(i)) {
                before.put(places.get(i), then.apply(before.getOrDefault(places.get(i - 1), none), values.get(i - 1)));
            }
        }
        for (int i = places.size() - 1; i > 0; i--) {
            if (continues.test(i)) {
                after.put(places.get(i - 1), then.apply(values.get(i), after.getOrDefault(places.get(i), none)));
            }
        }
    }

    /** The same offset for every run. */
    public static <S> Carry<S> none(S offset) {
        return new Carry<>(new TreeMap<>(), offset, (earlier, later) -> offset);
    }

    public S before(Run run) {
        return before.getOrDefault(run.place(), none);
    }

    public S after(Run run) {
        return after.getOrDefault(run.place(), none);
    }
}
