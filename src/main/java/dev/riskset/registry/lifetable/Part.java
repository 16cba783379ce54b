package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import dev.riskset.engine.block.Key;

/**
 * The part of the input that makes one life table.
 *
 * @param group its {@code by} key
 * @param calendar its birth cohort and period, where these have breaks
 * @param span the first and last period of its window, if there are windows
 */
@Internal
public record Part<T>(Key group, Key calendar, Key span, AxMethod ax, T data) {
    public Part(Key group, Key calendar, AxMethod ax, T data) {
        this(group, calendar, Key.ALL, ax, data);
    }

    /** The same table's data in another form. */
    public <U> Part<U> with(U other) {
        return new Part<>(group, calendar, span, ax, other);
    }
}
