package dev.riskset.parametric;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasIntervals;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasWeightType;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.OptionText;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Alternative;
import dev.riskset.parametric.ParameterComparison.Outcome;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.family.Parameters;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.parametric.sample.TwoSampleTests;
import dev.riskset.regression.SampleSize;
import dev.riskset.regression.fit.Attempt;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;

/** Tests whether groups share the parameters of a family (Lee &amp; Wang, chapter 10). */
public final class CompareParametric extends AnalysisTransformer<CompareParametric>
        implements HasDistribution<CompareParametric>,
                HasFollowUp<CompareParametric>,
                HasIntervals<CompareParametric>,
                HasRows<CompareParametric>,
                HasWeightType<CompareParametric> {

    public static final Option<String> GROUP = Option.column("group", "the groups to compare; the lowest is group 1");
    public static final Option<Map<String, String>> FIXED = Option.of(
            "fixed", ValueType.MAP, "known parameters: a value, or a list with one per group, as gamma=[1,0.8]");
    public static final Option<List<String>> COMMON = Option.of(
                    "common", ValueType.LIST, "parameters that are unknown but equal in all groups")
            .orElse(List.of());
    public static final Option<Double> NULL_RATIO = Option.of(
                    "null-ratio",
                    ValueType.NUMBER,
                    "for f and thoman-bain: group 1's parameter over group 2's under the hypothesis")
            .orElse(1.0)
            .mustBe(ratio -> ratio > 0 && Double.isFinite(ratio), "above 0");
    public static final Option<Alternative> ALTERNATIVE = Option.choice(
            "alternative",
            Alternative.TWO_SIDED,
            "for f, thoman-bain and t; greater: group 1 survives longer, or has the larger shape");

    public CompareParametric() {
        this(Identifiable.randomUID("compareParametric"));
    }

    public CompareParametric(String uid) {
        super(uid);
    }

    public static MLReader<CompareParametric> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #GROUP}: the groups to compare; the lowest is group 1. */
    public CompareParametric setGroupCol(String column) {
        return with(GROUP, column);
    }

    /** Each value is a number, or a list such as {@code [1, 0.8]}. */
    public CompareParametric setFixed(Map<String, String> parameters) {
        return with(FIXED, parameters);
    }

    /** Sets {@link #COMMON}: parameters that are unknown but equal in all groups. */
    public CompareParametric setCommon(String... parameters) {
        return with(COMMON, List.of(parameters));
    }

    /**
     * Sets {@link #NULL_RATIO}: for f and thoman-bain: group 1's parameter over group 2's under the hypothesis. The
     * default is 1.
     */
    public CompareParametric setNullRatio(double ratio) {
        return with(NULL_RATIO, ratio);
    }

    /**
     * Sets {@link #ALTERNATIVE}: for f, thoman-bain and t; greater: group 1 survives longer, or has the larger shape.
     * One of two-sided, greater, less. The default is two-sided.
     */
    public CompareParametric setAlternative(String side) {
        return withText(ALTERNATIVE, side);
    }

    /**
     * Sets {@link #ALTERNATIVE}: for f, thoman-bain and t; greater: group 1 survives longer, or has the larger shape.
     * The default is two-sided.
     */
    public CompareParametric setAlternative(Alternative side) {
        return with(ALTERNATIVE, side);
    }

    @Override
    public About about() {
        return new About(
                "compare-parametric",
                "tests whether groups share a family's parameters",
                List.of("tests", "parameters"));
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        Distribution distribution = value(DISTRIBUTION);
        InputException.check(
                Families.COMPARABLE.contains(distribution),
                "distribution: groups are compared in the accelerated failure time families and gompertz, not "
                        + Words.label(distribution));
        Map<String, double[]> fixed = new HashMap<>();
        find(FIXED)
                .orElse(Map.of())
                .forEach((name, text) -> fixed.put(
                        name,
                        Option.of(FIXED.name(), ValueType.NUMBERS, "")
                                .parse(OptionText.of(text.replaceAll("^\\[|]$", "")))));
        fixed.keySet().forEach(name -> Parameters.indexOf(distribution.family(), name, FIXED.name()));
        value(COMMON).forEach(name -> Parameters.indexOf(distribution.family(), name, COMMON.name()));
        Weighting.refuseSampling(this, "compare-parametric", "fit parametric with the group as a covariate");
        Cohort cohort = new Cohort(this, input, scope);
        Grouping group = cohort.requiredLevels(GROUP);
        ParameterComparison plan = new ParameterComparison(
                ModelPlan.of(cohort, List.of(distribution), Map.of()),
                distribution,
                group.slot(),
                group.sources().get(0).describe(),
                fixed,
                value(COMMON));
        SortedMap<Key, Outcome> outcomes =
                Attempt.results(cohort, plan.model().survey(cohort).fit(plan::fit));
        outcomes.forEach((key, outcome) -> {
            if (!outcome.fit().maximum().isRegular()
                    || outcome.tests().values().stream().anyMatch(test -> Double.isNaN(test.statistic()))) {
                cohort.warn(
                        key,
                        "a fit did not converge or is infinite, so some results are empty; a group may have too few distinct event times for this family");
            }
        });
        Shape keys = cohort.by().shape(outcomes.keySet());
        DataType level = group.type(
                0,
                outcomes.values().stream()
                        .flatMap(outcome -> outcome.levels().stream())
                        .toList());
        Function<Outcome, TwoSampleTests> twoSamples =
                twoSamples(value(NULL_RATIO), value(ALTERNATIVE), value(CONF_LEVEL));
        return cohort.result()
                .add(
                        "tests",
                        () -> Table.of(keys.and(mainColumns()), outcomes, (outcome, rows) -> {
                            outcome.tests()
                                    .forEach((name, test) -> rows.add(
                                            "likelihood-ratio",
                                            name,
                                            test.statistic(),
                                            test.df(),
                                            null,
                                            test.pValue(),
                                            null,
                                            null,
                                            null));
                            if (outcome.levels().size() == 2 && plan.common().isEmpty()) {
                                suitableTests(plan, outcome, twoSamples.apply(outcome))
                                        .forEach(test -> rows.add(
                                                test.name(),
                                                test.parameter(),
                                                test.statistic(),
                                                test.df(),
                                                test.df2(),
                                                test.pValue(),
                                                test.ratio()));
                            }
                        }))
                .add(
                        "parameters",
                        () -> Table.of(
                                keys.and(level, "group").texts("parameter").numbers("estimate", "std_error"),
                                outcomes,
                                CompareParametric::addParameters))
                .introduced(opening -> opening.method(
                                "Likelihood-ratio tests of whether the groups share the parameters of the "
                                        + Families.spelt(distribution) + " distribution, fitted by maximum likelihood.")
                        .size(() -> SampleSize.of(
                                this,
                                outcomes.values(),
                                own -> own.samples().stream()
                                        .mapToDouble(FollowUpTotals::size)
                                        .sum(),
                                own -> own.samples().stream()
                                        .mapToDouble(FollowUpTotals::events)
                                        .sum())))
                .headline("tests");
    }

    private static Function<Outcome, TwoSampleTests> twoSamples(double nullRatio, Alternative side, double level) {
        return outcome -> new TwoSampleTests(outcome.fit(), outcome.samples(), nullRatio, side, level);
    }

    /** The two-sample tests that hold for this family, these known parameters and this kind of censoring. */
    private static List<TwoSampleTests.Test> suitableTests(
            ParameterComparison plan, Outcome outcome, TwoSampleTests tests) {
        FollowUp followUp = plan.model().followUp();
        boolean complete = !followUp.hasIntervals()
                && !followUp.hasEntry()
                && outcome.samples().stream().allMatch(FollowUpTotals::isUncensored);
        boolean shapeKnown = plan.fixed().keySet().equals(Set.of("gamma"));
        double[] events =
                outcome.samples().stream().mapToDouble(FollowUpTotals::events).toArray();
        if (plan.distribution() == Distribution.EXPONENTIAL && plan.fixed().isEmpty() && !followUp.hasIntervals()) {
            return List.of(tests.f(1, events[0], events[1]));
        } else if (plan.distribution() == Distribution.WEIBULL
                && shapeKnown
                && outcome.shape(0) == outcome.shape(1)
                && !followUp.hasIntervals()) {
            return List.of(tests.f(outcome.shape(0), events[0], events[1]));
        } else if (plan.distribution() == Distribution.WEIBULL && plan.fixed().isEmpty()) {
            return tests.thomanBain();
        } else if (plan.distribution() == Distribution.GAMMA && shapeKnown && complete) {
            return List.of(tests.f(1, events[0] * outcome.shape(0), events[1] * outcome.shape(1)));
        } else if (plan.distribution() == Distribution.LOGNORMAL && plan.fixed().isEmpty() && complete) {
            return List.of(tests.t());
        }
        return List.of();
    }

    private static void addParameters(Outcome outcome, Table.Rows rows) {
        List<Family.Parameter> parameters = outcome.fit().family().parameters();
        for (int g = 0; g < outcome.levels().size(); g++) {
            for (int j = 0; j < parameters.size(); j++) {
                rows.add(
                        outcome.levels().get(g),
                        parameters.get(j).name(),
                        outcome.fit().estimate(g, j),
                        outcome.fit().error(g, j));
            }
        }
    }

    @Override
    protected Shape mainColumns() {
        return Shape.EMPTY
                .texts("test", "parameter")
                .numbers("statistic", "df", "df2", "p_value", "ratio", "ratio_conf_low", "ratio_conf_high");
    }
}
