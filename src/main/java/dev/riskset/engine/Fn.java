package dev.riskset.engine;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** A function that can be sent to executors. */
@FunctionalInterface
@Internal
public interface Fn<A, R> extends Function<A, R>, Serializable {
    /** The same with two arguments. */
    @FunctionalInterface
    interface Two<A, B, R> extends BiFunction<A, B, R>, Serializable {}

    /** Makes an empty state. */
    @FunctionalInterface
    interface Zero<S> extends Supplier<S>, Serializable {}

    /** Adds an item to a state. */
    @FunctionalInterface
    interface Add<S, T> extends BiConsumer<S, T>, Serializable {}
}
