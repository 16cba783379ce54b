package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import java.io.Serializable;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What came of one group: a result, or the reason why it has none. */
@Internal
public record Attempt<R>(@Nullable R result, String reason) implements Serializable {
    /** The reason that most groups without a result have. */
    public static final String NO_EVENTS = "there are no events, so no model can be fitted";

    public static <R> Attempt<R> of(R result) {
        return new Attempt<>(result, "");
    }

    public static <R> Attempt<R> failed(String reason) {
        return new Attempt<>(null, reason);
    }

    /** Goes on from the result, if there is one. */
    public <T> Attempt<T> map(Function<R, T> next) {
        return result == null ? failed(reason) : of(next.apply(result));
    }

    /** The results. The other groups get a warning, and if no group has a result the job is refused. */
    public static <R> SortedMap<Key, R> results(Cohort cohort, SortedMap<Key, Attempt<R>> attempts) {
        SortedMap<Key, R> results = new TreeMap<>();
        attempts.forEach((key, attempt) -> {
            if (attempt.result == null) {
                cohort.warn(key, attempt.reason);
            } else {
                results.put(key, attempt.result);
            }
        });
        InputException.check(
                !results.isEmpty(),
                attempts.values().iterator().next().reason + "; check the data and the options that describe them");
        return results;
    }
}
