package dev.riskset.parametric;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.OptionText;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Vectors;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.ChosenFit;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Fits several families to the same rows, in shared passes, and ranks them (Lee &amp; Wang, 9.2 and 9.3). */
public final class ChooseDistribution extends AnalysisTransformer<ChooseDistribution>
        implements HasModelOptions<ChooseDistribution>, HasRows<ChooseDistribution> {
    public static final Option<List<String>> DISTRIBUTIONS = Option.of(
                    "distributions", ValueType.LIST, "the families to try")
            .orElse(EnumSet.range(Distribution.EXPONENTIAL, Distribution.GENERALIZED_GAMMA).stream()
                    .map(Words::label)
                    .toList())
            .mustBe(names -> !names.isEmpty(), "one or more families");

    /** A group's models in the order of the families, and the sum of its log event times. */
    private record Contest(List<Attempt<GroupModel>> models, double logTimes) implements Serializable {
        Optional<ChosenFit> fitted(int family) {
            return Optional.ofNullable(models.get(family).result()).map(GroupModel::fitted);
        }

        /** How many a fitted family has, but for those of which the data say nothing. */
        int coefficients(int family) {
            GroupModel model = requireNonNull(models.get(family).result());
            // A family without an intercept has a hidden one in its place.
            return model.fit().estimates().coefficients().size()
                    - (model.family().hasIntercept() ? 0 : 1)
                    - model.likelihood().unknowable().size();
        }
    }

    public ChooseDistribution() {
        this(Identifiable.randomUID("chooseDistribution"));
    }

    public ChooseDistribution(String uid) {
        super(uid);
    }

    public static MLReader<ChooseDistribution> read() {
        return new DefaultParamsReader<>();
    }

    /**
     * Sets {@link #DISTRIBUTIONS}: the families to try. The default is exponential, weibull, lognormal, loglogistic,
     * gamma, generalized-gamma.
     */
    public ChooseDistribution setDistributions(String... families) {
        return with(DISTRIBUTIONS, List.of(families));
    }

    /**
     * Sets {@link #DISTRIBUTIONS}: the families to try. The default is exponential, weibull, lognormal, loglogistic,
     * gamma, generalized-gamma.
     */
    public ChooseDistribution setDistributions(Distribution first, Distribution... more) {
        return setDistributions(Stream.concat(Stream.of(first), Stream.of(more))
                .map(Words::label)
                .toArray(String[]::new));
    }

    @Override
    public About about() {
        return new About(
                "choose-distribution",
                "ranks parametric families by likelihood, AIC and BIC",
                List.of("ranking", "tests"));
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        Option<Distribution> one = Option.of(DISTRIBUTIONS.name(), HasDistribution.DISTRIBUTION.type(), "");
        List<Distribution> families = value(DISTRIBUTIONS).stream()
                .map(name -> one.parse(OptionText.of(name)))
                .distinct()
                .toList();
        Weighting.refuseSampling(
                this, "choose-distribution", "fit each family with parametric, and compare its fitted_curve");
        Cohort cohort = new Cohort(this, input, scope);
        ModelPlan plan = ModelPlan.of(
                cohort, families, ValueType.numbers(FIXED, find(FIXED).orElse(Map.of())));
        SortedMap<Key, Attempt<Contest>> attempts = plan.survey(cohort)
                .fit((survey, passes) -> FollowUpTotals.of(survey.totals()).events() == 0
                        ? Attempt.<Contest>failed(Attempt.NO_EVENTS)
                        : Attempt.of(new Contest(
                                passes.together(families.stream()
                                        .<Supplier<Attempt<GroupModel>>>map(
                                                family -> () -> plan.fit(family, survey, passes))
                                        .toList()),
                                logTimes(plan.followUp(), passes))));
        SortedMap<Key, Contest> contests = Attempt.results(cohort, attempts);
        contests.forEach((key, contest) -> IntStream.range(0, families.size())
                .forEach(f -> contest.fitted(f)
                        .map(fitted -> fitted.fit().warnings(Words.label(families.get(f))))
                        .orElse(List.of(contest.models.get(f).reason()))
                        .forEach(text -> cohort.warn(key, Words.label(families.get(f)) + ": " + text))));
        Weighting.warnIfSampling(cohort, plan.setting().cluster(), "the ranking and the tests");
        Shape keys = cohort.by().shape(contests.keySet());
        return cohort.result()
                .add(
                        "ranking",
                        () -> Table.of(
                                keys.and(mainColumns()),
                                contests,
                                (contest, rows) -> addRanking(families, contest, rows)))
                .addIf(
                        !has(SELECTION),
                        "tests",
                        () -> Table.of(
                                keys.texts("distribution", "within").and(InferenceTables.TEST),
                                contests,
                                (contest, rows) -> addTests(families, contest, rows)))
                .headline("ranking");
    }

    private static double logTimes(FollowUp followUp, Passes passes) {
        return passes.fold(() -> Sums.zeros(1), (sum, rows) -> {
                    double[] time = rows.numbers(followUp.time());
                    double[] weight = Vectors.times(followUp.weights(rows), followUp.events(rows));
                    double[] upper = followUp.hasIntervals() ? rows.numbers(followUp.upper()) : time;
                    IntStream.range(0, time.length)
                            .filter(i -> weight[i] > 0 && upper[i] == time[i])
                            .forEach(i -> sum.add(0, weight[i] * Math.log(time[i])));
                })
                .get(0);
    }

    private static void addRanking(List<Distribution> families, Contest contest, Table.Rows rows) {
        double[][] criteria = new double[2][families.size()];
        Arrays.setAll(
                criteria[0],
                f -> contest.fitted(f).map(fitted -> fitted.fit().criterion(2)).orElse(Double.NaN));
        Arrays.setAll(
                criteria[1],
                f -> contest.fitted(f)
                        .map(fitted -> fitted.fit().criterion(Math.log(fitted.size())))
                        .orElse(Double.NaN));
        IntStream.range(0, families.size())
                .forEach(f -> contest.fitted(f)
                        .map(ChosenFit::fit)
                        .ifPresent(fit -> rows.add(
                                Words.label(families.get(f)),
                                fit.parameters(),
                                fit.reached(),
                                fit.reached() + contest.logTimes,
                                criteria[0][f],
                                criteria[1][f],
                                rank(criteria[0], f),
                                rank(criteria[1], f),
                                fit.design().entries().isEmpty()
                                        ? null
                                        : fit.design().describe())));
    }

    private static double rank(double[] criteria, int own) {
        return Double.isNaN(criteria[own])
                ? Double.NaN
                : 1.0
                        + (double) Arrays.stream(criteria)
                                .filter(other -> other < criteria[own])
                                .count();
    }

    private static void addTests(List<Distribution> families, Contest contest, Table.Rows rows) {
        for (int small = 0; small < families.size(); small++) {
            for (int large = 0; large < families.size(); large++) {
                Optional<ChosenFit> simpler = contest.fitted(small);
                Optional<ChosenFit> wider = contest.fitted(large);
                if (families.get(small).isWithin(families.get(large)) && simpler.isPresent() && wider.isPresent()) {
                    // Makeham's constant is 0 on a boundary, where the wider fit may be the simpler one.
                    boolean boundary = families.get(large) == Distribution.GOMPERTZ_MAKEHAM;
                    int df = contest.coefficients(large) - contest.coefficients(small);
                    ChiSquare test = new ChiSquare(
                            Math.max(
                                    0,
                                    2
                                            * (wider.get().fit().reached()
                                                    - simpler.get().fit().reached())),
                            df);
                    rows.add(
                            Words.label(families.get(small)),
                            Words.label(families.get(large)),
                            test.statistic(),
                            df,
                            test.pValue() / (boundary ? 2 : 1));
                }
            }
        }
    }

    @Override
    protected Shape mainColumns() {
        return Shape.EMPTY
                .texts("distribution")
                .wholes("parameters")
                .numbers("log_likelihood", "log_likelihood_log_time", "aic", "bic")
                .wholes("aic_rank", "bic_rank")
                .texts("covariates");
    }
}
