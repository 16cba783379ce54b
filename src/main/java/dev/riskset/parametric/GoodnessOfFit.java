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
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Alternative;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.family.Parameters;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.parametric.sample.HollanderProschan;
import dev.riskset.parametric.sample.SampleLikelihood;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Fit;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Tests whether a sample fits a family with some or all of its parameters given (Lee &amp; Wang, 9.1, 9.4 and 9.5). */
public final class GoodnessOfFit extends AnalysisTransformer<GoodnessOfFit>
        implements HasParameters<GoodnessOfFit>,
                HasFamilyOptions<GoodnessOfFit>,
                HasRows<GoodnessOfFit>,
                HasWeightType<GoodnessOfFit> {
    public static final Option<Alternative> ALTERNATIVE = Option.choice(
            "alternative",
            Alternative.TWO_SIDED,
            "for hollander-proschan and exact; greater: survival is longer than stated");

    private record Outcome(ChosenFit free, Fit restricted, FollowUpTotals exposure, Map<String, double[]> tests)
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
                                            free.fitted(),
                                            restricted.fit(),
                                            free.likelihood().exposure(),
                                            likelihoodTests(
                                                    new SampleLikelihood(free, plan.setting(), rows),
                                                    new SampleLikelihood(restricted, plan.setting(), rows),
                                                    stated,
                                                    passes));
                                })));
        outcomes.forEach((key, outcome) -> Stream.of(outcome.free.fit(), outcome.restricted)
                .flatMap(fit -> fit.warnings(Words.label(distribution)).stream())
                .forEach(text -> cohort.warn(key, text)));
        boolean whole = given.size() == stated.length
                && !plan.followUp().hasEntry()
                && !plan.followUp().hasIntervals();
        Alternative side = value(ALTERNATIVE);
        Shape keys = cohort.by().shape(outcomes.keySet());
        return cohort.result()
                .add("tests", () -> {
                    Map<Key, Double> proschan = whole
                            ? HollanderProschan.statistics(Curves.of(cohort, plan.followUp()), family, c)
                            : Map.of();
                    return Table.of(
                            keys.and(mainColumns()),
                            rows -> outcomes.forEach((key, outcome) -> {
                                outcome.tests.forEach((test, cells) -> rows.add(key, test, cells));
                                Optional.ofNullable(proschan.get(key))
                                        .ifPresent(z -> rows.add(key, "hollander-proschan", z, null, side.normal(-z)));
                                if (whole && distribution == Distribution.EXPONENTIAL) {
                                    double expected = stated[0] * outcome.exposure.timeAtRisk();
                                    double events = outcome.exposure.events();
                                    rows.add(
                                            key,
                                            "exact",
                                            2 * expected,
                                            2 * events,
                                            side.pValue(
                                                    RegularizedGamma.P.value(events, expected),
                                                    RegularizedGamma.Q.value(events, expected)));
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
                .headline("tests");
    }

    private static Map<String, double[]> likelihoodTests(
            SampleLikelihood free, SampleLikelihood restricted, double[] stated, Passes passes) {
        int[] tested = IntStream.range(0, stated.length)
                .filter(j -> !Double.isNaN(stated[j])
                        && !free.model().likelihood().unknowable().containsKey(j + 1))
                .toArray();
        double[] estimates = free.model().parameters();
        double[] gap =
                Arrays.stream(tested).mapToDouble(j -> estimates[j] - stated[j]).toArray();
        Evaluation atBest = free.at(passes, Jet.variables(estimates)).toEvaluation();
        Evaluation atNull =
                free.at(passes, Jet.variables(restricted.model().parameters())).toEvaluation();
        Map<String, Double> statistics = new LinkedHashMap<>();
        statistics.put(
                "likelihood-ratio",
                Math.max(
                        0,
                        2
                                * (free.model().fit().reached()
                                        - restricted.model().fit().reached())));
        statistics.put(
                "wald",
                Matrices.inverse(atBest.information())
                        .map(v -> Matrices.inverseForm(Matrices.select(v, tested), gap))
                        .orElse(Double.NaN));
        statistics.put("score", Matrices.inverseForm(atNull.information(), atNull.score()));
        if (tested.length == stated.length) {
            statistics.put(
                    "wald-null",
                    Matrices.inverse(atNull.information()).isPresent()
                            ? Vectors.dot(gap, Matrices.multiply(atNull.information(), gap))
                            : Double.NaN);
            statistics.put("score-fitted", Matrices.inverseForm(atBest.information(), atNull.score()));
        }
        Map<String, double[]> cells = new LinkedHashMap<>();
        statistics.forEach((test, statistic) -> cells.put(test, new ChiSquare(statistic, tested.length).cells()));
        return cells;
    }

    @Override
    protected Shape mainColumns() {
        return Shape.EMPTY.texts("test").numbers("statistic", "df", "p_value");
    }
}
