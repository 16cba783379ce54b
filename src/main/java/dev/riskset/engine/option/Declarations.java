package dev.riskset.engine.option;

import dev.riskset.Internal;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;

/** Finds the options that a class and its interfaces declare, and makes them a stage's Params. */
@Internal
public final class Declarations {
    private static final ClassValue<List<Option<?>>> OPTIONS = new ClassValue<>() {
        @Override
        protected List<Option<?>> computeValue(Class<?> type) {
            Set<Option<?>> options = new LinkedHashSet<>();
            Stream.of(type.getInterfaces()).forEach(shared -> options.addAll(get(shared)));
            Stream.of(type.getDeclaredFields())
                    .filter(field -> field.getType() == Option.class && Modifier.isPublic(field.getModifiers()))
                    .forEach(field -> options.add(constant(field)));
            Optional.ofNullable(type.getSuperclass()).ifPresent(parent -> options.addAll(get(parent)));
            return List.copyOf(options);
        }
    };

    private Declarations() {}

    /** The options of a class: its interfaces', its own, then its parent's. */
    public static List<Option<?>> of(Class<?> type) {
        return OPTIONS.get(type);
    }

    /** A stage's Params. */
    public static Param<?>[] params(Stage<?> stage) {
        return stage.options().stream().map(stage::param).toArray(Param<?>[]::new);
    }

    /** Tells Spark the defaults, for {@code explainParams}. The stage must have its uid already. */
    public static void setDefaults(Stage<?> stage) {
        stage.options().forEach(option -> setDefault(stage, option));
    }

    private static <T> void setDefault(Stage<?> stage, Option<T> option) {
        option.fallback()
                .ifPresent(value ->
                        stage.setDefault(stage.param(option), option.type().store(value)));
    }

    private static Option<?> constant(Field field) {
        try {
            return (Option<?>) field.get(null);
        } catch (IllegalAccessException hidden) {
            throw new LinkageError(field + " must be declared in a public type", hidden);
        }
    }
}
