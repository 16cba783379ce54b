package dev.riskset.regression;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.option.HasReference;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Revisits;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.text.Domain;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Wald;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Equation;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.standard.CurveSums;
import dev.riskset.regression.standard.CurveSums.Curve;
import dev.riskset.regression.standard.Measures;
import dev.riskset.regression.standard.Scenarios;
import dev.riskset.regression.standard.Setting;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the options of {@link HasStandardize} before a fit, and has the fitted models average their curves after it. */
@Internal
public final class StandardCurves {
    /** A pass holds bins for each value and term. It serves so many of their pairs, and further values take further passes. */
    private static final int MOST_IN_A_PASS = 4096;

    /** How a kind of model sums its curves over a group's rows. */
    @FunctionalInterface
    public interface Summing<M> extends Serializable {
        CurveSums sums(M model, Scenarios scenarios, Passes passes);
    }

    /** How the limits of a survival probability are formed. */
    @FunctionalInterface
    public interface Scale {
        ConfLimits limits(double survival, double error, double z);
    }

    private record Task<M>(M model, Equation equation, List<Scenarios> batches) implements Serializable {
        /** The reference's curve, and then the others. */
        ArrayList<Curve> run(Summing<M> summing, Passes passes) {
            ArrayList<Curve> curves = new ArrayList<>();
            for (Scenarios batch : batches) {
                CurveSums sums = summing.sums(model, batch, passes);
                IntStream.range(curves.isEmpty() ? 0 : 1, batch.values())
                        .forEach(value -> curves.add(sums.curve(value, equation)));
            }
            return curves;
        }
    }

    private final Cohort cohort;
    private final Stage<?> stage;
    private final Measures measures;
    private final int condition;
    private final int strata;
    private final boolean movesStrata;
    private final ColumnValues column;

    /** How many rows each group averages. */
    private final SortedMap<Key, Sums> chosen;

    private final BiFunction<Design, Key, Setting> settings;

    /** Refuses the options that need {@code standardize} if that is not given, and else those that do not go with it. */
    public static void check(Stage<?> stage) {
        if (!stage.has(HasStandardize.STANDARDIZE)) {
            stage.refuse("without standardize", HasStandardize.STANDARDIZE_WHERE, HasStandardize.RMST_HORIZON);
            return;
        }
        InputException.check(
                HasTimes.increasing(stage).length > 0 || stage.has(HasStandardize.RMST_HORIZON),
                "standardize needs times, rmst-horizon or both, which say where to report the curves");
        String name = stage.value(HasStandardize.STANDARDIZE);
        InputException.check(
                !stage.has(HasAlong.VALUES)
                        || stage.find(HasAlong.ALONG).orElse(name).equalsIgnoreCase(name),
                "values cannot serve both along and standardize, which name different columns; run them apart");
    }

    /**
     * Empty without {@code standardize}. It makes the cohort's first pass, so all other columns must have been asked for.
     *
     * @param slot that of the model's option {@code strata}
     */
    public static Optional<StandardCurves> of(Cohort cohort, Formula formula, Option<List<String>> strata, int slot) {
        return cohort.stage().has(HasStandardize.STANDARDIZE)
                ? Optional.of(new StandardCurves(cohort, formula, strata, slot))
                : Optional.empty();
    }

    private StandardCurves(Cohort cohort, Formula formula, Option<List<String>> strataOption, int strata) {
        this.cohort = cohort;
        this.strata = strata;
        stage = cohort.stage();
        measures = new Measures(
                HasTimes.increasing(stage),
                stage.find(HasStandardize.RMST_HORIZON).orElse(Double.NaN));
        String name = stage.value(HasStandardize.STANDARDIZE);
        Formula.Input input = ColumnValues.ask(cohort, HasStandardize.STANDARDIZE.name(), name);
        Dependents dependents = new Dependents(cohort, formula, strataOption, strata);
        movesStrata = dependents.movesStrata();
        condition = stage.find(HasStandardize.STANDARDIZE_WHERE)
                .map(text -> askCondition(cohort.layout(), text))
                .orElse(Block.ABSENT);
        Groups<Sums> groups = new Groups<>(cohort, () -> Sums.zeros(1), counting(condition));
        chosen = groups.fit((count, passes) -> count);
        InputException.check(
                chosen.keySet().stream().anyMatch(this::hasRows),
                "standardize-where holds for none of the fitted rows, so there are none to average");
        boolean needsMedian = stage.has(HasAlong.VALUES)
                && ((HasReference<?>) stage).referenceOf(name).isEmpty();
        column = new ColumnValues(cohort, groups, chosen.keySet(), input, needsMedian);
        InputException.check(
                column.hasLevels() || stage.has(HasAlong.VALUES),
                "standardize: '" + name + "' is a number, so it needs values; list them, or list it in categorical");
        column.checkReference(cohort);
        settings = dependents.settings(
                column,
                chosen.keySet().stream()
                        .flatMap(group -> values(group).stream())
                        .distinct()
                        .toList());
    }

    private static int askCondition(Layout layout, String text) {
        return layout.number(layout.condition(HasStandardize.STANDARDIZE_WHERE.name(), text), Domain.FLAG, false);
    }

    private static Fn.Add<Sums, Block> counting(int condition) {
        return (count, rows) -> count.add(
                0,
                condition == Block.ABSENT
                        ? rows.size()
                        : (double) Arrays.stream(rows.numbers(condition))
                                .filter(x -> x == 1)
                                .count());
    }

    private boolean hasRows(Key group) {
        return requireNonNull(chosen.get(group)).get(0) > 0;
    }

    /** Those that a group's rows are set to, the reference first. */
    private List<Key> values(Key group) {
        return Stream.concat(Stream.of(column.reference(group)), column.values(stage, group).stream())
                .filter(value -> column.occurs(value, group))
                .distinct()
                .toList();
    }

    /** Averages each group's curves while its rows are cached, and offers the tables. */
    public <M extends Serializable> void addTo(
            Result result,
            Revisits rows,
            SortedMap<Key, M> models,
            Function<M, ChosenFit> fit,
            Summing<M> summing,
            Scale scale) {
        Map<Key, Task<M>> tasks = new TreeMap<>();
        models.forEach((group, model) -> {
            ChosenFit own = fit.apply(model);
            if (!hasRows(group)) {
                cohort.warn(group, "standardize-where holds for no row, so the standardised curves are empty");
            } else if (own.events() > 0
                    && own.fit().maximum().converged()
                    && column.occurs(column.reference(group), group)) {
                tasks.put(
                        group,
                        new Task<>(
                                model,
                                own.fit().equation(),
                                batches(group, own.fit().design())));
            }
        });
        Map<Key, ArrayList<Curve>> curves = rows.revisit(tasks, (task, passes) -> task.run(summing, passes));
        SortedMap<Key, List<StandardTables.Line>> lines = new TreeMap<>();
        models.keySet().forEach(group -> lines.put(group, lines(group, curves.get(group))));
        new StandardTables(cohort.by().shape(models.keySet()), column.type(), measures, lines)
                .addTo(result, scale, Wald.at(stage.value(HasRows.CONF_LEVEL)));
    }

    private List<Scenarios> batches(Key group, Design design) {
        List<Setting> all = values(group).stream()
                .map(value -> settings.apply(design, value))
                .toList();
        int size = Math.max(1, MOST_IN_A_PASS / design.size());
        List<Scenarios> batches = new ArrayList<>();
        for (int from = 1; from == 1 || from < all.size(); from += size) {
            List<Setting> own = Stream.concat(
                            Stream.of(all.get(0)), all.stream().skip(from).limit(size))
                    .toList();
            batches.add(new Scenarios(measures, cohort.weight(), condition, strata, movesStrata, own));
        }
        return batches;
    }

    /** {@code curves} are those of {@link #values}, or null if the group has none. */
    private List<StandardTables.Line> lines(Key group, @Nullable List<Curve> curves) {
        List<Key> values = values(group);
        Function<Key, Curve> curveOf = value -> curves != null && values.contains(value)
                ? curves.get(values.indexOf(value))
                : Curve.empty(measures, curves == null);
        Key reference = column.reference(group);
        Stream.concat(Stream.of(reference), column.values(stage, group).stream())
                .filter(value -> !curveOf.apply(value).scored())
                .forEach(value -> cohort.warn(
                        group,
                        "standardize: the results for " + column.name() + "=" + value
                                + " are empty, since it gives some row a level or stratum that the fit has not seen,"
                                + " or an expression without a value"));
        return column.values(stage, group).stream()
                .map(value -> new StandardTables.Line(value, reference, curveOf.apply(value)))
                .toList();
    }
}
