package dev.riskset.regression;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Vectors;
import dev.riskset.numeric.Wald;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Equation;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.design.Linearized;
import dev.riskset.regression.design.TermRows;
import dev.riskset.regression.design.VaryingEffect;
import dev.riskset.regression.fit.ChosenFit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The table {@code ratio_curve}. Two rows differ only in the column {@code along}. If d is the difference of their terms,
 * the logarithm of their ratio is d′b, with the variance d′Vd. Only the entries that use the column make a difference.
 *
 * <p>With time-varying effects it is the difference of the rows' log hazards at each time, and d is its gradient. The
 * entries that vary then count too, since a hazard is not linear in them.
 */
final class RatioCurve {
    private final Cohort cohort;
    private final Stage<?> stage;
    private final Formula formula;
    private final SortedMap<Key, ChosenFit> fits;
    private final CovariateList listed;
    private final List<Integer> entries;

    /** That of {@code along}, then those that are held at one value. */
    private final List<ColumnValues> columns;

    /** Checks the options, and asks the cohort for the columns that are set: that of {@code along} first. */
    static List<Formula.Input> inputs(Cohort cohort, CovariateList listed) {
        Stage<?> stage = cohort.stage();
        if (!stage.has(HasAlong.ALONG)) {
            stage.refuse("without along", HasAlong.AT);
            if (!stage.has(HasStandardize.STANDARDIZE)) {
                stage.refuse(
                        "without along" + (stage instanceof HasStandardize ? " or standardize" : ""), HasAlong.VALUES);
            }
            return List.of();
        }
        String along = stage.value(HasAlong.ALONG);
        InputException.check(
                !VaryingCovariates.exist(stage) || stage.has(HasTimes.TIMES),
                "along needs times with time-varying, since the ratio then changes with time");
        InputException.check(
                listed.variables().stream().noneMatch(listed::holdsEventTime),
                "along cannot be used with covariates in _t, whose ratios change with time; use contrasts");
        Formula.Input first = ColumnValues.ask(cohort, HasAlong.ALONG.name(), along);
        InputException.check(
                !entriesWith(along, listed, stage).isEmpty(),
                "along: no entry of covariates uses '" + along + "'; name a column that one does");
        Set<String> others = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        others.addAll(stage.find(HasAlong.AT).orElse(Map.of()).keySet());
        InputException.check(
                !others.contains(along),
                "at: '" + along + "' is the column of along; set it with values and reference");
        entries(stage, listed)
                .forEach(entry -> others.addAll(listed.columns(listed.entries().get(entry))));
        others.remove(along);
        return Stream.concat(
                        Stream.of(first),
                        others.stream().map(name -> ColumnValues.ask(cohort, HasAlong.AT.name(), name)))
                .toList();
    }

    /** Those of {@code covariates}, which come first. The entries of a further predictor do not move the ratio. */
    private static List<Integer> entriesWith(String column, CovariateList listed, Stage<?> stage) {
        return IntStream.range(0, stage.value(HasCovariates.COVARIATES).size())
                .filter(entry -> listed.columns(listed.entries().get(entry)).contains(column))
                .boxed()
                .toList();
    }

    /** Those that the ratio depends on, the ones that use the column first. */
    private static List<Integer> entries(Stage<?> stage, CovariateList listed) {
        return Stream.concat(
                        entriesWith(stage.value(HasAlong.ALONG), listed, stage).stream(),
                        VaryingCovariates.read(stage, listed).stream().map(VaryingEffect::entry))
                .distinct()
                .toList();
    }

    RatioCurve(Cohort cohort, Formula formula, SortedMap<Key, ChosenFit> fits) {
        this.cohort = cohort;
        this.stage = cohort.stage();
        this.formula = formula;
        this.fits = fits;
        listed = new CovariateList(stage, cohort.layout());
        entries = entries(stage, listed);
        // The cohort's own blocks are read, since a fit's layout may hold a row twice.
        Groups<Sums> rows = new Groups<>(cohort, () -> Sums.zeros(0), (none, block) -> {});
        columns = formula.inputs().stream()
                .map(input -> new ColumnValues(
                        cohort,
                        rows,
                        fits.keySet(),
                        input,
                        input.equals(formula.inputs().get(0))))
                .toList();
    }

    Table table(Shape keys, Predicate<Coefficient> hasRatio, Optional<LogHazards> hazards, Wald wald) {
        ColumnValues along = columns.get(0);
        Map<Key, List<Key>> settings = new LinkedHashMap<>();
        fits.keySet().forEach(group -> settings.put(group, settings(group)));
        SetRows set = new SetRows(
                cohort,
                formula,
                listed,
                columns,
                settings.values().stream().flatMap(List::stream).distinct().toList());
        boolean meaningful =
                hazards.isPresent() || hasRatio.test(new Coefficient(along.name(), Key.ALL, entries.get(0)));
        double[] times = hazards.isPresent() ? stage.value(HasTimes.TIMES) : new double[] {Double.NaN};
        return Table.of(
                keys.and(along.type(), "value")
                        .numbers("time", "estimate", "std_error", "ratio", "ratio_conf_low", "ratio_conf_high"),
                rows -> settings.forEach((group, own) -> {
                    Equation equation = requireNonNull(fits.get(group)).fit().equation();
                    Design part = equation.design().only(entries);
                    TermRows terms = set.terms(part, own);
                    double[] reference = equation.design().embed(part, terms.get(0));
                    for (int i = 1; i < own.size(); i++) {
                        double[] row = equation.design().embed(part, terms.get(i));
                        for (double time : times) {
                            Linearized log = hazards.map(
                                            of -> of.at(group, row, time).minus(of.at(group, reference, time)))
                                    .orElseGet(() -> predictor(equation, Vectors.minus(row, reference)));
                            double error = Double.isNaN(log.value())
                                    ? Double.NaN
                                    : Math.sqrt(equation.covarianceOf(log.gradient())[0][0]);
                            rows.add(
                                    group,
                                    own.get(i).slice(0, 1),
                                    time,
                                    log.value(),
                                    error,
                                    InferenceTables.ratio(meaningful, wald.plain(log.value(), error)));
                        }
                    }
                }));
    }

    private static Linearized predictor(Equation equation, double[] terms) {
        return new Linearized(equation.predictor(terms, 0), Arrays.copyOf(terms, equation.parameters().length));
    }

    /** The values of all columns in each row that a group compares, the reference first. */
    private List<Key> settings(Key group) {
        ColumnValues along = columns.get(0);
        Key held = columns.stream().skip(1).map(column -> held(column, group)).reduce(Key.ALL, Key::concat);
        return Stream.concat(Stream.of(along.reference(group)), along.values(stage, group).stream())
                .map(value -> value.concat(held))
                .toList();
    }

    private Key held(ColumnValues column, Key group) {
        Optional<String> given = stage.find(HasAlong.AT).orElse(Map.of()).entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(column.name()))
                .map(Map.Entry::getValue)
                .findFirst();
        InputException.check(
                given.isPresent() || column.hasLevels(),
                "at: the ratio along " + columns.get(0).name() + " depends on '" + column.name()
                        + "', which shares an entry of covariates with it"
                        + (VaryingCovariates.exist(stage) ? " or is time-varying" : "") + "; give it a value in at");
        return given.map(text -> column.parse(HasAlong.AT, text)).orElseGet(() -> column.reference(group));
    }
}
