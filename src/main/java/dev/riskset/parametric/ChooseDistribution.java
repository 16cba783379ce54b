package dev.riskset.parametric;

import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.OptionText;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.fit.FamilyRanking;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.SampleSize;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.ChosenFit;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Fits several families to the same rows, in shared passes, and ranks them (Lee &amp; Wang §9.2 and §9.3). */
public final class ChooseDistribution extends AnalysisTransformer<ChooseDistribution>
        implements HasModelOptions<ChooseDistribution>, HasRows<ChooseDistribution> {
    public static final Option<List<String>> DISTRIBUTIONS = Option.of(
                    "distributions", ValueType.LIST, "the families to try")
            .orElse(Families.ACCELERATED.stream().map(Words::label).toList())
            .mustBe(names -> !names.isEmpty(), "one or more families");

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
        SortedMap<Key, Attempt<FamilyRanking>> attempts = plan.survey(cohort)
                .fit((survey, passes) -> FollowUpTotals.of(survey.totals()).events() == 0
                        ? Attempt.<FamilyRanking>failed(Attempt.NO_EVENTS)
                        : Attempt.of(new FamilyRanking(
                                passes.together(families.stream()
                                        .<Supplier<Attempt<GroupModel>>>map(
                                                family -> () -> plan.fit(family, survey, passes))
                                        .toList()),
                                FamilyRanking.sumLogTimes(plan.followUp(), passes))));
        SortedMap<Key, FamilyRanking> rankings = Attempt.results(cohort, attempts);
        rankings.forEach((key, ranking) -> IntStream.range(0, families.size())
                .forEach(f -> ranking.chosen(f)
                        .map(chosen -> chosen.fit().warnings(Words.label(families.get(f))))
                        .orElse(List.of(ranking.models().get(f).reason()))
                        .forEach(text -> cohort.warn(key, Words.label(families.get(f)) + ": " + text))));
        Weighting.warnIfSampling(cohort, plan.spec().cluster(), "the ranking and the tests");
        Shape keys = cohort.by().shape(rankings.keySet());
        return cohort.result()
                .add(
                        "ranking",
                        () -> Table.of(
                                keys.and(mainColumns()),
                                rankings,
                                (ranking, rows) -> addRanking(families, ranking, rows)))
                .addIf(
                        !has(SELECTION),
                        "tests",
                        () -> Table.of(
                                keys.texts("distribution", "within").and(InferenceTables.TEST),
                                rankings,
                                ChooseDistribution::addTests))
                .introduced(opening -> opening.method(
                                "Families of survival times, each fitted by maximum likelihood and ranked by AIC and BIC: "
                                        + families.stream().map(Families::spelt).collect(Collectors.joining(", "))
                                        + ".")
                        .size(() -> SampleSize.of(
                                this,
                                rankings.values().stream()
                                        .flatMap(ranking -> IntStream.range(0, families.size())
                                                .boxed()
                                                .flatMap(f -> ranking.chosen(f).stream())
                                                .limit(1))
                                        .toList(),
                                ChosenFit::size,
                                ChosenFit::events)))
                .headline("ranking");
    }

    private static void addRanking(List<Distribution> families, FamilyRanking ranking, Table.Rows rows) {
        IntStream.range(0, families.size())
                .forEach(f -> ranking.chosen(f)
                        .map(ChosenFit::fit)
                        .ifPresent(fit -> rows.add(
                                Words.label(families.get(f)),
                                fit.parameters(),
                                fit.reached(),
                                ranking.logLikelihoodOfLogTime(fit),
                                ranking.aic(f),
                                ranking.bic(f),
                                ranking.aicRank(f),
                                ranking.bicRank(f),
                                fit.design().entries().isEmpty()
                                        ? null
                                        : fit.design().describe())));
    }

    private static void addTests(FamilyRanking ranking, Table.Rows rows) {
        // The statistic is listed even where df is not above 0, so the test does not fill its own columns.
        ranking.nestedTests()
                .forEach(nested -> rows.add(
                        Words.label(nested.simpler()),
                        Words.label(nested.wider()),
                        nested.test().statistic(),
                        nested.test().df(),
                        nested.pValue()));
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
