package dev.riskset.cox;

import static java.util.Objects.requireNonNull;

import dev.riskset.curves.ConfType;
import dev.riskset.curves.HasConfType;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Lazily;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisEstimator;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Tails;
import dev.riskset.regression.Formula;
import dev.riskset.regression.HasPredict;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.Selection;
import dev.riskset.regression.Setting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Cox's proportional hazards regression (Lee &amp; Wang, chapters 12 and 13), by the exact partial likelihood on all rows. Whole
 * weights are repeated rows, also under Efron's method, where R's are not.
 */
public final class Cox extends AnalysisEstimator<Cox, CoxModel>
        implements HasFollowUp<Cox>,
                HasStrata<Cox>,
                HasPredict<Cox>,
                HasTimes<Cox>,
                HasConfType<Cox>,
                HasMaxWork<Cox>,
                HasRows<Cox> {
    /** The estimates of baseline survival. */
    public enum SurvivalMethod {
        BRESLOW,
        KALBFLEISCH_PRENTICE
    }

    public static final Option<TieMethod> TIES =
            Option.choice("ties", TieMethod.EFRON, "the likelihood of tied events; R's exact is discrete");
    public static final Option<Selection.Entry> ENTRY_TEST = Option.of(
                    "entry-test",
                    ValueType.choice(List.of(Selection.Entry.LIKELIHOOD_RATIO, Selection.Entry.SCORE)),
                    "by which selection lets a covariate in")
            .orElse(Selection.Entry.LIKELIHOOD_RATIO);
    public static final Option<SurvivalMethod> SURVIVAL_METHOD =
            Option.choice("survival-method", SurvivalMethod.BRESLOW, "the estimate of baseline survival");
    public static final Option<TimeTransform> TRANSFORM =
            Option.choice("transform", TimeTransform.KM, "the function of time in the table ph_test");
    public static final Option<String> ID =
            Option.column("id", "identifies the rows of the residual tables, which it asks for");
    public static final Option<String> FRAILTY = Option.column("frailty", "groups that share a gamma frailty");

    public Cox() {
        this(Identifiable.randomUID("cox"));
    }

    public Cox(String uid) {
        super(uid);
    }

    public static MLReader<Cox> read() {
        return new DefaultParamsReader<>();
    }

    public Cox setTies(String method) {
        return withText(TIES, method);
    }

    public Cox setEntryTest(String test) {
        return withText(ENTRY_TEST, test);
    }

    public Cox setSurvivalMethod(String method) {
        return withText(SURVIVAL_METHOD, method);
    }

    public Cox setTransform(String function) {
        return withText(TRANSFORM, function);
    }

    public Cox setIdCol(String column) {
        return with(ID, column);
    }

    public Cox setFrailtyCol(String column) {
        return with(FRAILTY, column);
    }

    @Override
    public About about() {
        return new About(
                "cox",
                "proportional hazards regression; _t in a covariate is the event time",
                List.of(
                        "coefficients",
                        "summary",
                        "tests",
                        "covariance",
                        "steps",
                        "subsets",
                        "contrasts",
                        "baseline",
                        "predictions",
                        "residuals",
                        "term_residuals",
                        "ph_test",
                        "frailty",
                        "frailties"));
    }

    @Override
    protected CoxModel train(Dataset<Row> input, Scope scope) {
        TieMethod ties = value(TIES);
        Cohort cohort = new Cohort(this, input, scope);
        FollowUp followUp = FollowUp.of(cohort);
        boolean timed = TimeTerms.prepare(cohort);
        checkOptions(cohort, ties, timed);
        Grouping strata = cohort.factor(STRATA, true);
        CoxPlan plan = new CoxPlan(
                Setting.of(cohort, Formula.of(cohort), value(ENTRY_TEST), cohort.identifier(CLUSTER)),
                new Risks(followUp, Grouping.crossed(strata), false),
                ties,
                Block.ABSENT,
                false,
                cohort.identifier(FRAILTY),
                value(MAX_WORK));
        Grouping named = cohort.layout()
                .factor(
                        Stream.of(ID, FRAILTY)
                                .filter(this::has)
                                .map(cohort::source)
                                .toList(),
                        false);
        int number = has(ID) && followUp.hasEntry() ? cohort.layout().rowNumber() : Block.ABSENT;
        CoxFits fits = timed ? TimeTerms.fit(this, cohort, plan, strata) : plan.fit(cohort);

        boolean plain = !timed && !has(FRAILTY);
        Supplier<Map<Key, Double>> concordance = Lazily.once(() -> timed ? Map.of() : concordance(fits, strata));
        Result result = fits.inference(has(FRAILTY) ? List.of() : InferenceTables.TESTS)
                .withSummary(Shape.EMPTY.numbers("concordance"), key ->
                        new double[] {concordance.get().getOrDefault(key, Double.NaN)})
                .addTo(cohort.result());
        boolean product = value(SURVIVAL_METHOD) == SurvivalMethod.KALBFLEISCH_PRENTICE;
        result.addIf(plain, "baseline", () -> BaselineTable.of(fits, strata, product))
                .addIf(
                        has(PREDICT),
                        "predictions",
                        () -> predictions(fits, product, value(CONF_TYPE), Tails.criticalValue(value(CONF_LEVEL))))
                .addIf(
                        plain && !ties.enumerates() && !value(COVARIATES).isEmpty(),
                        "ph_test",
                        () -> ProportionalityTest.of(fits, value(TRANSFORM)));
        if (has(ID)) {
            CoxResiduals residuals = new CoxResiduals(fits, named, number);
            result.add("residuals", residuals::ofRows)
                    .addIf(!value(COVARIATES).isEmpty(), "term_residuals", residuals::ofTerms);
        }
        if (has(FRAILTY)) {
            FrailtyTables.addTo(result, fits, named);
        }
        return new CoxModel(uid(), Cox.class, result, timed ? null : fits);
    }

    private void checkOptions(Cohort cohort, TieMethod ties, boolean timed) {
        if (ties.enumerates()) {
            refuse("with ties: " + Words.label(ties), CLUSTER, ID, FRAILTY);
            cohort.requireWholeWeights("ties: " + Words.label(ties));
        }
        if (timed) {
            refuse("with covariates in _t", PREDICT, ID, FRAILTY);
        }
        if (has(FRAILTY)) {
            refuse("with frailty", CLUSTER, SELECTION, PREDICT, ID);
        }
        if (!has(PREDICT)) {
            refuse("without predict", TIMES);
        }
    }

    private static Map<Key, Double> concordance(CoxFits fits, Grouping strata) {
        Cohort cohort = fits.cohort();
        int by = cohort.by().slot();
        int frailty = fits.plan().frailty();
        Map<Key, Fn<Block, double[]>> predictors = Lazily.mapValues(fits.models(), model -> model.predictor(frailty));
        Map<Key, Double> shares = new HashMap<>(Concordance.of(
                cohort,
                fits.plan().risks().followUp(),
                Grouping.crossed(cohort.by(), strata),
                rows -> rows.mapGroups(
                        rows.factor(by),
                        (key, own) -> requireNonNull(predictors.get(key)).apply(own))));
        shares.keySet()
                .removeIf(key ->
                        !requireNonNull(fits.models().get(key)).fit().maximum().converged());
        return shares;
    }

    private static Table predictions(CoxFits fits, boolean product, ConfType type, double z) {
        return CoxPredictions.of(
                fits,
                product,
                Shape.EMPTY.numbers(
                        "time",
                        "cumhaz",
                        "survival",
                        "std_error",
                        "conf_low",
                        "conf_high",
                        "linear_predictor",
                        "relative_risk"),
                (time, cumhaz, survival, error, predictor, relative) -> new Object[] {
                    time,
                    cumhaz,
                    survival,
                    survival > 0 ? survival * error : Double.NaN,
                    type.limits(survival, survival * error, z),
                    predictor,
                    relative
                });
    }

    @Override
    protected Shape predictionColumns() {
        return CoxModel.PREDICTIONS;
    }
}
