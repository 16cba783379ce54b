package dev.riskset.engine.block;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.Words;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A mergeable state for each key. */
@Internal
public final class Keyed<S extends Mergeable<S>> implements Mergeable<Keyed<S>> {
    /** Keys reach the driver, so their number is bounded. */
    public static final int LIMIT = 5_000_000;

    private final Map<Key, S> states = new HashMap<>();

    /** The key's state, which {@code zero} makes if it is new. */
    public S of(Key key, Supplier<S> zero) {
        S state = states.get(key);
        if (state == null) {
            state = zero.get();
            put(key, state);
        }
        return state;
    }

    /** The state of each level of a factor, to be indexed by code. */
    public List<S> of(Factor factor, Supplier<S> zero) {
        return Stream.of(factor.levels()).map(key -> of(key, zero)).toList();
    }

    /** Merges a later state into the key's. */
    public void put(Key key, S state) {
        S earlier = states.putIfAbsent(key, state);
        if (earlier != null) {
            earlier.merge(state);
        } else if (states.size() > LIMIT) {
            throw new InputException("there are over " + Words.count(LIMIT, "group")
                    + "; group by fewer or coarser columns, and not by an id");
        }
    }

    @Override
    public void merge(Keyed<S> later) {
        later.states.forEach(this::put);
    }

    /** The states in no order. */
    public Map<Key, S> states() {
        return Collections.unmodifiableMap(states);
    }

    /** The states in the order of their keys. */
    public SortedMap<Key, S> sorted() {
        return new TreeMap<>(states);
    }
}
