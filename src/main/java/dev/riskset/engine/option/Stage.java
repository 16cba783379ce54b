package dev.riskset.engine.option;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.Dataset;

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
        return with(option, option.parse(OptionText.of(text)));
    }

    /** Adds an entry to an option that is a map. */
    @Internal
    default S withEntry(Option<Map<String, String>> option, String key, String value) {
        Map<String, String> entries = new LinkedHashMap<>(find(option).orElse(Map.of()));
        entries.put(key, value);
        return with(option, entries);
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

    /** The options that the user has set, as they would be typed. */
    @Internal
    default Map<String, String> givenOptions() {
        Map<String, String> given = new LinkedHashMap<>();
        options().stream().filter(this::has).forEach(option -> given.put(option.name(), shown(option)));
        return given;
    }

    private <T> String shown(Option<T> option) {
        T value = value(option);
        return value instanceof Dataset ? "(rows)" : option.type().show(value);
    }

    /** Those of these options that the user has set. */
    @Internal
    default List<Option<?>> given(Option<?>... options) {
        return Stream.of(options).filter(this::has).toList();
    }

    /** Refuses to go on if any of these options is set, since it would be ignored in this context. */
    @Internal
    default void refuse(String context, Option<?>... options) {
        List<Option<?>> given = given(options);
        InputException.check(
                given.isEmpty(),
                Words.some(given) + " cannot be used " + context + "; leave " + (given.size() == 1 ? "it" : "them")
                        + " out");
    }
}
