package dev.riskset.engine.option;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/**
 * A Spark ML stage whose Params are its {@link Option}s.
 *
 * @param <S> the stage's own type, which its setters return
 */
public interface Stage<S> extends Params {
    /** All its options, in the order of the help. */
    default List<Option<?>> options() {
        return Declarations.of(getClass());
    }

    /** The Param of an option, as a parameter grid needs it. */
    default Param<Object> param(Option<?> option) {
        return option.param(this);
    }

    /** Sets an option. */
    @SuppressWarnings("unchecked") // S is the implementing class
    default <T> S with(Option<T> option, T value) {
        set(param(option), option.type().store(option.checked(value)));
        return (S) this;
    }

    /** Sets an option to a value written as after its flag. */
    default <T> S withText(Option<T> option, String text) {
        return with(option, option.parse(Typed.of(text)));
    }

    /** An option's value or default, if it has either. */
    default <T> Optional<T> find(Option<T> option) {
        return has(option)
                ? Optional.of(option.checked(option.type().load(getOrDefault(param(option)))))
                : option.fallback();
    }

    /** An option's value or default; refuses to go on without. */
    default <T> T value(Option<T> option) {
        return find(option)
                .orElseThrow(() -> new InputException("the option " + option + " is required: " + option.doc()));
    }

    /** Whether the user has set an option. */
    default boolean has(Option<?> option) {
        return options().contains(option) && isSet(param(option));
    }

    /** Those of these options that the user has set. */
    default List<Option<?>> given(Option<?>... options) {
        return Stream.of(options).filter(this::has).toList();
    }

    /** Refuses to go on if any of these options is set, since it would be ignored in this context. */
    default void refuse(String context, Option<?>... options) {
        List<Option<?>> given = given(options);
        InputException.check(
                given.isEmpty(),
                Words.some(given) + " cannot be used " + context + "; leave " + (given.size() == 1 ? "it" : "them")
                        + " out");
    }
}
