package dev.riskset.regression;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Maps;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasReference;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Revisits;
import dev.riskset.engine.text.Domain;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.design.Quantiles;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** What a column of the input holds in each group, and so what the options that set it to a value mean. */
final class ColumnValues {

    private static final int STEPS = 100;

    /**
     * One group's column.
     *
     * @param levels in order; empty if it is a number with other values than 0 and 1
     * @param quantiles of a number, at 1%, 50% and 99%
     */
    private record Seen(List<Key> levels, double[] quantiles) implements Serializable {}

    private final String name;
    private final Optional<String> reference;
    private final Map<Key, Seen> groups;

    /** Those of all groups; empty if it is a number. */
    private final List<Key> levels;

    /** Asks the cohort for a column, before its first pass. */
    static Formula.Input ask(Cohort cohort, String option, String name) {
        Layout layout = cohort.layout();
        Source source = layout.resolve(option, name);
        InputException.check(
                layout.has(name), option + ": '" + name + "' is not a column of the input; name the column itself");
        boolean categorical = !source.isNumeric()
                || lists(cohort.stage(), "categorical", name)
                || lists(cohort.stage(), "strata", name);
        return new Formula.Input(
                name,
                categorical,
                categorical
                        ? layout.factor(List.of(source), false).slot()
                        : layout.number(source, Domain.FINITE, false));
    }

    /** Whether an option lists a column. It goes by name, since each regression declares its own {@code strata}. */
    private static boolean lists(Stage<?> stage, String option, String column) {
        return stage.options().stream()
                .filter(own -> own.name().equals(option))
                .anyMatch(own -> stage.find(own).orElse(null) instanceof List<?> names
                        && names.stream().map(String::valueOf).anyMatch(column::equalsIgnoreCase));
    }

    /** Looks at a column that was asked for. Its quantiles cost passes, so they are only found if {@code ranged}. */
    ColumnValues(Cohort cohort, Revisits rows, Set<Key> keys, Formula.Input column, boolean ranged) {
        Quantiles quantiles = new Quantiles(cohort.weight(), Block.ABSENT, Weighting.declaresSampling(cohort.stage()));
        name = column.name();
        reference = ((HasReference<?>) cohort.stage()).referenceOf(name);
        groups = rows.revisit(
                keys.stream().collect(Collectors.toMap(key -> key, key -> column)),
                (own, passes) -> new Seen(
                        own.categorical() ? levels(passes, own.slot()) : zeroAndOne(passes, own.slot()),
                        ranged && !own.categorical()
                                ? quantiles.of(passes, own.slot(), 0.01, 0.5, 0.99)
                                : new double[0]));
        levels = column.categorical() || groups.values().stream().noneMatch(seen -> seen.levels.isEmpty())
                ? groups.values().stream()
                        .flatMap(seen -> seen.levels.stream())
                        .distinct()
                        .sorted()
                        .toList()
                : List.of();
    }

    private static List<Key> levels(Passes passes, int slot) {
        return passes
                .<Keyed<Sums>>fold(Keyed::new, (state, rows) -> Sums.addRows(state, rows.factor(slot), 1))
                .states()
                .keySet()
                .stream()
                .filter(level -> level.get(0) != null)
                .sorted()
                .toList();
    }

    private static List<Key> zeroAndOne(Passes passes, int slot) {
        Sums counts = passes.fold(() -> Sums.zeros(3), (sums, rows) -> {
            for (double x : rows.numbers(slot)) {
                sums.add(x == 0 ? 0 : x == 1 ? 1 : 2, Double.isNaN(x) ? 0 : 1);
            }
        });
        return IntStream.of(0, 1)
                .filter(x -> counts.get(x) > 0 && counts.get(2) == 0)
                .mapToObj(x -> new Key((long) x))
                .toList();
    }

    String name() {
        return name;
    }

    boolean hasLevels() {
        return !levels.isEmpty();
    }

    /** Whether a group has a level. Any value of a number counts as occurring. */
    boolean occurs(Key value, Key group) {
        return !hasLevels() || requireNonNull(groups.get(group)).levels.contains(value);
    }

    /** Warns of the groups that lack the level which {@code reference} names. */
    void checkReference(Cohort cohort) {
        reference
                .filter(any -> hasLevels())
                .ifPresent(level -> References.check(cohort, name, level, Maps.mapValues(groups, Seen::levels)));
    }

    /** A type that holds its values. */
    DataType type() {
        if (!hasLevels()) {
            return DataTypes.DoubleType;
        }
        if (levelsAre(Number.class)) {
            return levelsAre(Long.class) ? DataTypes.LongType : DataTypes.DoubleType;
        }
        return levelsAre(Boolean.class) ? DataTypes.BooleanType : DataTypes.StringType;
    }

    private boolean levelsAre(Class<?> type) {
        return levels.stream().allMatch(level -> type.isInstance(level.get(0)));
    }

    /** The value that an option spells. Refuses a level that no group has. */
    Key parse(Option<?> option, String text) {
        if (hasLevels()) {
            return levels.stream()
                    .filter(level -> level.is(text))
                    .findFirst()
                    .orElseThrow(() -> new InputException(option + ": '" + name + "' has no level '" + text + "'; "
                            + Words.suggest(
                                    text, levels.stream().map(Key::toString).toList())));
        }
        double number = ValueType.numbers(option, Map.of(name, text))
                .values()
                .iterator()
                .next();
        InputException.check(Double.isFinite(number), option + ": '" + name + "' needs a finite number, not " + text);
        return new Key(number);
    }

    /** Those of the option {@code values}; else the group's levels, or equal steps across nearly all of its numbers. */
    List<Key> values(Stage<?> stage, Key group) {
        if (stage.has(HasAlong.VALUES)) {
            return stage.value(HasAlong.VALUES).stream()
                    .map(text -> parse(HasAlong.VALUES, text))
                    .distinct()
                    .toList();
        }
        Seen seen = requireNonNull(groups.get(group));
        return hasLevels()
                ? seen.levels
                : IntStream.rangeClosed(0, STEPS)
                        .mapToObj(k -> new Key(seen.quantiles[0] + (seen.quantiles[2] - seen.quantiles[0]) * k / STEPS))
                        .distinct()
                        .toList();
    }

    /** That of the option {@code reference}; else the group's median, or its lowest level, as also where it lacks the one named. */
    Key reference(Key group) {
        Seen seen = requireNonNull(groups.get(group));
        Optional<Key> given = reference.map(text -> parse(HasReference.REFERENCE, text));
        return hasLevels()
                ? given.filter(seen.levels::contains)
                        .or(() -> seen.levels.stream().findFirst())
                        .orElse(levels.get(0))
                : given.orElseGet(() -> new Key(seen.quantiles[1]));
    }
}
