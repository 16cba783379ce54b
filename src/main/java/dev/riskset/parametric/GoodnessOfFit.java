package dev.riskset.parametric;

import static java.util.Objects.requireNonNull;

import dev.riskset.curves.Curves;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasWeightType;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Alternative;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.family.Parameters;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.parametric.sample.GivenParameterTests;
import dev.riskset.parametric.sample.HollanderProschan;
import dev.riskset.parametric.sample.SampleLikelihood;
import dev.riskset.regression.SampleSize;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Fit;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Tests whether a sample fits a family with some or all of its parameters given (Lee &amp; Wang §9.1, §9.4 and §9.5).
 */
public final class GoodnessOfFit extends AnalysisTransformer<GoodnessOfFit>
        implements HasParameters<GoodnessOfFit>,
                HasFamilyOptions<GoodnessOfFit>,
                HasRows<GoodnessOfFit>,
                HasWeightType<GoodnessOfFit> {
    public static final Option<Alternative> ALTERNATIVE = Option.choice(
            "alternative",
            Alternative.TWO_SIDED,
            "for hollander-proschan and exact; greater: survival is longer than stated");

    private record Outcome(ChosenFit free, Fit restricted, FollowUpTotals totals, Map<String, ChiSquare> tests)
            implements Serializable {}

    public GoodnessOfFit() {
        this(Identifiable.randomUID("goodnessOfFit"));
    }

    public GoodnessOfFit(String uid) {
        super(uid);
    }

    public static MLReader<GoodnessOfFit> read() {
        return new DefaultParamsReader<>();
    }

    /**
     * Sets {@link #ALTERNATIVE}: for hollander-proschan and exact; greater: survival is longer than stated. One of
     * two-sided, greater, less. The default is two-sided.
     */
    public GoodnessOfFit setAlternative(String side) {
        return withText(ALTERNATIVE, side);
    }

    /**
     * Sets {@link #ALTERNATIVE}: for hollander-proschan and exact; greater: survival is longer than stated. The
     * default is two-sided.
     */
    public GoodnessOfFit setAlternative(Alternative side) {
        return with(ALTERNATIVE, side);
    }

    @Override
    public About about() {
        return new About("goodness-of-fit", "tests given values of a family's parameters", List.of("tests", "summary"));
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        Distribution distribution = value(DISTRIBUTION);
        Map<String, Double> given = ValueType.numbers(PARAMETERS, value(PARAMETERS));
        InputException.check(!given.isEmpty(), "parameters must give the values to be tested");
        Weighting.refuseSampling(this, "goodness-of-fit", "read the limits in the table parameters of parametric");
        Cohort cohort = new Cohort(this, input, scope);
        ModelPlan plan = ModelPlan.of(cohort, List.of(distribution), Map.of());
        Family family = plan.family(distribution, new double[] {1, 2});
        double[] c = Parameters.fixedCoefficients(family, given, PARAMETERS.name());
        double[] stated = Parameters.ordered(family, given, PARAMETERS.name());
        SortedMap<Key, Outcome> outcomes = Attempt.results(
                cohort,
                plan.survey(cohort)
                        .fit((survey, passes) -> plan.fit(distribution, survey, passes)
                                .map(free -> {
                                    GroupModel restricted = requireNonNull(plan.fixing(given)
                                            .fit(distribution, survey, passes)
                                            .result());
                                    long rows = survey.sample().seen();
                                    return new Outcome(
                                            free.chosen(),
                                            restricted.fit(),
                                            free.likelihood().totals(),
                                            GivenParameterTests.byLikelihood(
                                                    new SampleLikelihood(free, plan.spec(), rows),
                                                    new SampleLikelihood(restricted, plan.spec(), rows),
                                                    stated,
                                                    passes));
                                })));
        outcomes.forEach((key, outcome) -> Stream.of(outcome.free.fit(), outcome.restricted)
                .flatMap(fit -> fit.warnings(Words.label(distribution)).stream())
                .forEach(text -> cohort.warn(key, text)));
        boolean allGivenAndRightCensored = given.size() == stated.length
                && !plan.followUp().hasEntry()
                && !plan.followUp().hasIntervals();
        Alternative side = value(ALTERNATIVE);
        Shape keys = cohort.by().shape(outcomes.keySet());
        return cohort.result()
                .add("tests", () -> {
                    Map<Key, HollanderProschan> proschan = allGivenAndRightCensored
                            ? Curves.of(cohort, plan.followUp())
                                    .summarize(sets -> HollanderProschan.of(sets, family, c))
                            : Map.of();
                    return Table.of(
                            keys.and(mainColumns()),
                            rows -> outcomes.forEach((key, outcome) -> {
                                outcome.tests.forEach((name, test) -> rows.add(key, name, test));
                                Optional.ofNullable(proschan.get(key))
                                        .ifPresent(test -> rows.add(
                                                key, "hollander-proschan", test.statistic(), null, test.pValue(side)));
                                if (allGivenAndRightCensored && distribution == Distribution.EXPONENTIAL) {
                                    GivenParameterTests.Exact exact =
                                            GivenParameterTests.exponential(stated[0], outcome.totals, side);
                                    rows.add(key, "exact", exact.statistic(), exact.df(), exact.pValue());
                                }
                            }));
                })
                .add(
                        "summary",
                        () -> Table.of(
                                keys.numbers("n", "events", "log_likelihood", "null_log_likelihood"),
                                outcomes,
                                (outcome, rows) -> rows.add(
                                        outcome.free.size(),
                                        outcome.free.events(),
                                        outcome.free.fit().reached(),
                                        outcome.restricted.reached())))
                .introduced(opening -> opening.method(
                                "Tests of the given parameters of the " + Families.spelt(distribution)
                                        + " distribution against their maximum likelihood estimates.")
                        .size(() -> SampleSize.of(
                                this, outcomes.values(), own -> own.free.size(), own -> own.free.events())))
                .headline("tests");
    }

    @Override
    protected Shape mainColumns() {
        return Shape.EMPTY.texts("test").numbers("statistic", "df", "p_value");
    }
}
