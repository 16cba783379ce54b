package dev.riskset.engine.pass;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.SparkErrors;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Supplier;

/** The two steps of a fold, shared by the ways to run one. */
@Internal
public final class Folds {
    private Folds() {}

    /** The state of these chunks. */
    public static <T, S> S add(Iterator<T> chunks, Fn.Zero<S> zero, Fn.Add<S, T> add) {
        S state = zero.get();
        chunks.forEachRemaining(chunk -> add.accept(state, chunk));
        return state;
    }

    /** These states merged from left to right. */
    public static <S extends Mergeable<S>> S merge(Iterator<S> states, Fn.Zero<S> zero) {
        S total = states.hasNext() ? states.next() : zero.get();
        states.forEachRemaining(total::merge);
        return total;
    }

    /** Runs a Spark action, and lets a user's mistake out of the exceptions in which Spark wraps it. */
    public static <R> R unwrapping(Supplier<R> action) {
        try {
            return action.get();
        } catch (Exception failure) {
            Optional<InputException> mistake = SparkErrors.mistakeIn(failure);
            if (mistake.isPresent()) {
                throw mistake.get();
            }

            throw failure;
        }
    }
}
