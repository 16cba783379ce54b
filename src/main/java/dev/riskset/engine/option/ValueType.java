package dev.riskset.engine.option;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Maps;
import dev.riskset.engine.Words;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** How values of one type are typed by users, kept in a Spark ML Param, and shown again. */
@Internal
public final class ValueType<T> {
    public static final ValueType<String> TEXT = text("TEXT");
    static final ValueType<String> COLUMN = text("COLUMN");

    public static final ValueType<Double> NUMBER =
            plain("NUMBER", Double.class, typed -> Sequences.number(typed.single()), DoubleParam::new);
    public static final ValueType<Long> WHOLE = plain("N", Long.class, typed -> whole(typed.single()), LongParam::new);
    public static final ValueType<Boolean> BOOLEAN =
            plain("true|false", Boolean.class, typed -> truth(typed.single()), BooleanParam::new);

    /** Numbers, which may be typed as ranges: {@code 0, 1, 5 to 85 by 5}. */
    public static final ValueType<double[]> NUMBERS = new ValueType<>(
            "NUMBERS",
            typed -> Sequences.parse(typed.items()),
            double[]::clone,
            stored -> ((double[]) stored).clone(),
            DoubleArrayParam::new);

    public static final ValueType<List<String>> LIST = new ValueType<>(
            "LIST",
            OptionText::items,
            list -> list.toArray(String[]::new),
            stored -> List.of((String[]) stored),
            StringArrayParam::new);

    /** Pairs typed as {@code key=value}. */
    public static final ValueType<Map<String, String>> MAP = new ValueType<>(
            "KEY=VALUE,...",
            typed -> pairs(typed.items()),
            map -> map.entrySet().stream()
                    .map(pair -> pair.getKey() + "=" + pair.getValue())
                    .toArray(String[]::new),
            stored -> pairs(List.of((String[]) stored)),
            StringArrayParam::new);

    /** A second input. Jobs name it as they name the first, and read it before they set it. */
    public static final ValueType<Dataset<Row>> INPUT = new ValueType<>(
            "INPUT",
            typed -> {
                throw new InputException("give a DataFrame, not a text");
            },
            frame -> frame,
            ValueType::frame,
            ValueType::objectParam,
            location -> true);

    private interface ParamMaker {
        Param<?> make(Params owner, String name, String doc);
    }

    private final String placeholder;
    private final Function<OptionText, T> parser;
    private final Function<T, Object> storer;
    private final Function<Object, T> loader;
    private final ParamMaker maker;
    private final Predicate<String> isLocation;

    private ValueType(
            String placeholder,
            Function<OptionText, T> parser,
            Function<T, Object> storer,
            Function<Object, T> loader,
            ParamMaker maker) {
        this(placeholder, parser, storer, loader, maker, text -> false);
    }

    private ValueType(
            String placeholder,
            Function<OptionText, T> parser,
            Function<T, Object> storer,
            Function<Object, T> loader,
            ParamMaker maker,
            Predicate<String> isLocation) {
        this.isLocation = isLocation;
        this.placeholder = placeholder;
        this.parser = parser;
        this.storer = storer;
        this.loader = loader;
        this.maker = maker;
    }

    /** An enum's constants, typed as their {@link Words#label}. */
    public static <E extends Enum<E>> ValueType<E> choice(Class<E> type) {
        return choice(List.of(type.getEnumConstants()));
    }

    /** Some of an enum's constants. */
    public static <E extends Enum<E>> ValueType<E> choice(List<E> allowed) {
        Map<String, E> constants = new LinkedHashMap<>();
        allowed.forEach(constant -> constants.put(Words.label(constant), constant));
        Function<String, E> lookUp = text -> Optional.ofNullable(constants.get(text.toLowerCase(Locale.ROOT)))
                .orElseThrow(() -> new InputException(
                        "'" + text + "' is not known; choose from " + String.join(", ", constants.keySet())));
        return new ValueType<>(
                String.join("|", constants.keySet()),
                typed -> lookUp.apply(typed.single()),
                Words::label,
                stored -> lookUp.apply((String) stored),
                ValueType::objectParam);
    }

    /** A second input as a DataFrame, or one of some built-in names as a String. */
    public static ValueType<Object> inputOr(List<String> names) {
        return new ValueType<>(
                "INPUT|" + String.join("|", names),
                typed -> {
                    InputException.check(
                            names.contains(typed.single()),
                            "'" + typed.single() + "' is not built in; choose from " + String.join(", ", names));
                    return typed.single();
                },
                value -> value,
                stored -> stored,
                ValueType::objectParam,
                text -> !names.contains(text));
    }

    /** Whether what a job gives is the location of an input, to be read rather than parsed. */
    public boolean isLocation(OptionText typed) {
        return !typed.isList() && isLocation.test(typed.single());
    }

    /** The values of a map option as numbers. */
    public static Map<String, Double> numbers(Option<?> option, Map<String, String> pairs) {
        return Maps.mapValues(
                pairs, text -> Option.of(option.name(), NUMBER, "").parse(OptionText.of(text)));
    }

    /** Numbers as the values of a map option. */
    public static Map<String, String> spelt(Map<String, Double> numbers) {
        return Maps.mapValues(numbers, Words::number);
    }

    /** What stands for a value in the help. */
    public String placeholder() {
        return placeholder;
    }

    /** A value as users would type it. */
    public String show(T value) {
        Object stored = store(value);
        if (stored instanceof double[] numbers) {
            return Sequences.show(numbers);
        }
        if (stored instanceof String[] texts) {
            return String.join(", ", texts);
        }
        return Words.value(stored);
    }

    /** A value as its Param holds it. */
    public Object store(T value) {
        return storer.apply(value);
    }

    T load(Object stored) {
        return loader.apply(stored);
    }

    T parse(OptionText typed) {
        return parser.apply(typed);
    }

    @SuppressWarnings("unchecked") // store and load keep the types straight
    Param<Object> param(Params owner, String name, String doc) {
        return (Param<Object>) maker.make(owner, name, doc);
    }

    private static ValueType<String> text(String placeholder) {
        return plain(placeholder, String.class, OptionText::single, ValueType::objectParam);
    }

    private static <T> ValueType<T> plain(
            String placeholder, Class<T> type, Function<OptionText, T> parser, ParamMaker maker) {
        return new ValueType<>(placeholder, parser, value -> value, type::cast, maker);
    }

    private static Param<?> objectParam(Params owner, String name, String doc) {
        try {
            return new Param<Object>(owner, name, doc);
        } catch (NoSuchMethodError onSpark400) {
            // That one release gave the constructor a ClassTag.
            try {
                return Param.class
                        .getConstructor(String.class, String.class, String.class, scala.reflect.ClassTag.class)
                        .newInstance(owner.uid(), name, doc, scala.reflect.ClassTag.apply(Object.class));
            } catch (ReflectiveOperationException failure) {
                throw new LinkageError("this Spark has no known constructor of Param", failure);
            }
        }
    }

    private static Dataset<Row> frame(Object stored) {
        return ((Dataset<?>) stored).toDF();
    }

    private static long whole(String text) {
        try {
            return new BigDecimal(text.strip().replace("_", "")).longValueExact();
        } catch (NumberFormatException | ArithmeticException notWhole) {
            throw new InputException("'" + text + "' is not a whole number", notWhole);
        }
    }

    private static boolean truth(String text) {
        InputException.check(text.matches("(?i)true|false"), "write true or false, not '" + text + "'");
        return Boolean.parseBoolean(text);
    }

    private static Map<String, String> pairs(List<String> items) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String item : items) {
            // A key may hold a level such as <=20.
            int sign = item.replaceAll("(?<=[<>])=(?=.*=)", " ").indexOf('=');
            InputException.check(sign > 0, "write '" + item + "' as key=value");
            pairs.put(item.substring(0, sign).strip(), item.substring(sign + 1).strip());
        }
        return pairs;
    }
}
