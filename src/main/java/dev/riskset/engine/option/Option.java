package dev.riskset.engine.option;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.jspecify.annotations.Nullable;

/**
 * One setting of an analysis. A {@link Stage} declares its options as public constants, of its class or its interfaces.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
    private final String name;
    private final String paramName;
    private final String doc;
    private final ValueType<T> type;
    private final @Nullable T fallback;
    private final Consumer<T> check;

    private Option(String name, String suffix, String doc, ValueType<T> type) {
        this(name, camelCase(name) + suffix, doc, type, null, value -> {});
    }

    private Option(
            String name, String paramName, String doc, ValueType<T> type, @Nullable T fallback, Consumer<T> check) {
        this.name = name;
        this.paramName = paramName;
        this.doc = doc;
        this.type = type;
        this.fallback = fallback;
        this.check = check;
    }

    /** An option of any type. */
    @Internal
    public static <T> Option<T> of(String name, ValueType<T> type, String doc) {
        return new Option<>(name, "", doc, type);
    }

    /** A column or SQL expression; its Param's name ends in {@code Col}. */
    @Internal
    public static Option<String> column(String name, String doc) {
        return new Option<>(name, "Col", doc, ValueType.COLUMN);
    }

    /** A list of columns or SQL expressions, by default empty; its Param's name ends in {@code Cols}. */
    @Internal
    public static Option<List<String>> columns(String name, String doc) {
        return new Option<>(name, "Cols", doc, ValueType.LIST).orElse(List.of());
    }

    /** One of an enum's constants, with a default. */
    @Internal
    public static <E extends Enum<E>> Option<E> choice(String name, E fallback, String doc) {
        return of(name, ValueType.choice(fallback.getDeclaringClass()), doc).orElse(fallback);
    }

    /** A switch that is off by default. */
    @Internal
    public static Option<Boolean> flag(String name, String doc) {
        return of(name, ValueType.BOOLEAN, doc).orElse(false);
    }

    /** This option with a default. */
    @Internal
    public Option<T> orElse(T value) {
        return new Option<>(name, paramName, doc, type, value, check);
    }

    /** This option, refusing values that fail the test. The requirement completes "… must be". */
    @Internal
    public Option<T> mustBe(Predicate<T> test, String requirement) {
        return new Option<>(name, paramName, doc, type, fallback, check.andThen(value -> {
            if (!test.test(value)) {
                throw new InputException(name + " must be " + requirement + ", but is " + type.show(value));
            }
        }));
    }

    /** The flag without its dashes, which is also the key in a job file. */
    public String name() {
        return name;
    }

    /** What it means, in a phrase. */
    public String doc() {
        return doc;
    }

    /** The same, with its default. */
    @Internal
    public String meaning() {
        return doc
                + fallback()
                        .map(type::show)
                        .filter(shown -> !shown.isEmpty())
                        .map(shown -> " (default " + shown + ")")
                        .orElse("");
    }

    /** How its values are typed and stored. */
    @Internal
    public ValueType<T> type() {
        return type;
    }

    /** Its default, if it has one. */
    public Optional<T> fallback() {
        return Optional.ofNullable(fallback);
    }

    /** Reads a value as a user typed it. */
    @Internal
    public T parse(OptionText typed) {
        T value;
        try {
            value = type.parse(typed);
        } catch (InputException unreadable) {
            throw new InputException(name + ": " + unreadable.getMessage(), unreadable);
        }
        return checked(value);
    }

    T checked(T value) {
        check.accept(value);
        return value;
    }

    Param<Object> param(Params owner) {
        return type.param(owner, paramName, doc);
    }

    @Override
    public String toString() {
        return name;
    }

    private static String camelCase(String name) {
        return Pattern.compile("-(.)")
                .matcher(name)
                .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
    }
}
