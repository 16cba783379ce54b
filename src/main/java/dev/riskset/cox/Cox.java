package dev.riskset.cox;

import dev.riskset.Internal;
import dev.riskset.cox.fit.CoxGroup;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.cox.standard.CoxCurveSums;
import dev.riskset.curves.CurveStarts;
import dev.riskset.curves.HasConfType;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.Predictor;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.regression.FewEvents;
import dev.riskset.regression.FormulaReader;
import dev.riskset.regression.HasFirth;
import dev.riskset.regression.HasHorizon;
import dev.riskset.regression.HasPenalty;
import dev.riskset.regression.HasPredict;
import dev.riskset.regression.HasStandardize;
import dev.riskset.regression.HasTermTests;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.PathPlots;
import dev.riskset.regression.PathTables;
import dev.riskset.regression.PenaltyReader;
import dev.riskset.regression.RegressionPresentation;
import dev.riskset.regression.SpecReader;
import dev.riskset.regression.StandardCurves;
import dev.riskset.regression.StandardPlots;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.fit.Selection;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Cox's proportional hazards regression (Lee &amp; Wang, chapters 12 and 13), by the partial likelihood of all rows. Whole
 * frequency weights are repeated rows, also under Efron's method; sampling weights are those of R's {@code coxph}.
 */
public final class Cox extends CoxRegression<Cox>
        implements HasFollowUp<Cox>,
                HasStrata<Cox>,
                HasPredict<Cox>,
                HasHorizon<Cox>,
                HasTimes<Cox>,
                HasConfType<Cox>,
                HasMaxWork<Cox>,
                HasTermTests<Cox>,
                HasPenalty<Cox>,
                HasStandardize<Cox>,
                HasFirth<Cox>,
                HasRows<Cox> {
    /** The estimates of baseline survival. */
    public enum SurvivalMethod {
        BRESLOW,
        KALBFLEISCH_PRENTICE
    }

    /** The tests by which a covariate can enter. */
    public enum EntryTest {
        LIKELIHOOD_RATIO,
        SCORE
    }

    public static final Option<TieMethod> TIES =
            Option.choice("ties", TieMethod.EFRON, "the likelihood of tied events; R's exact is discrete");
    public static final Option<EntryTest> ENTRY_TEST =
            Option.choice("entry-test", EntryTest.LIKELIHOOD_RATIO, "by which selection lets a covariate in");
    public static final Option<SurvivalMethod> SURVIVAL_METHOD =
            Option.choice("survival-method", SurvivalMethod.BRESLOW, "the estimate of baseline survival");
    public static final Option<TimeTransform> TRANSFORM =
            Option.choice("transform", TimeTransform.KM, "the function of time in the tables ph_test and ph_curve");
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

    /**
     * Sets {@link #TIES}: the likelihood of tied events; R's exact is discrete. One of efron, breslow, discrete,
     * exact. The default is efron.
     */
    public Cox setTies(String method) {
        return withText(TIES, method);
    }

    /** Sets {@link #TIES}: the likelihood of tied events; R's exact is discrete. The default is efron. */
    public Cox setTies(TieMethod method) {
        return with(TIES, method);
    }

    /**
     * Sets {@link #ENTRY_TEST}: by which selection lets a covariate in. One of likelihood-ratio, score. The default is
     * likelihood-ratio.
     */
    public Cox setEntryTest(String test) {
        return withText(ENTRY_TEST, test);
    }

    /** Sets {@link #ENTRY_TEST}: by which selection lets a covariate in. The default is likelihood-ratio. */
    public Cox setEntryTest(EntryTest test) {
        return with(ENTRY_TEST, test);
    }

    /**
     * Sets {@link #SURVIVAL_METHOD}: the estimate of baseline survival. One of breslow, kalbfleisch-prentice. The
     * default is breslow.
     */
    public Cox setSurvivalMethod(String method) {
        return withText(SURVIVAL_METHOD, method);
    }

    /** Sets {@link #SURVIVAL_METHOD}: the estimate of baseline survival. The default is breslow. */
    public Cox setSurvivalMethod(SurvivalMethod method) {
        return with(SURVIVAL_METHOD, method);
    }

    /**
     * Sets {@link #TRANSFORM}: the function of time in the tables ph_test and ph_curve. One of km, rank, identity,
     * log. The default is km.
     */
    public Cox setTransform(String function) {
        return withText(TRANSFORM, function);
    }

    /** Sets {@link #TRANSFORM}: the function of time in the tables ph_test and ph_curve. The default is km. */
    public Cox setTransform(TimeTransform function) {
        return with(TRANSFORM, function);
    }

    /** Sets {@link #ID}: identifies the rows of the residual tables, which it asks for. */
    public Cox setIdCol(String column) {
        return with(ID, column);
    }

    /** Sets {@link #FRAILTY}: groups that share a gamma frailty. */
    public Cox setFrailtyCol(String column) {
        return with(FRAILTY, column);
    }

    @Override
    public About about() {
        return new About(
                "cox",
                "proportional hazards regression; _t in a covariate is the event time",
                InferenceTables.namesAnd(
                        "term_tests",
                        "baseline",
                        "predictions",
                        "residuals",
                        "term_residuals",
                        "ph_test",
                        "ph_curve",
                        "frailty",
                        "frailties",
                        "path",
                        "path_coefficients",
                        "standardized",
                        "standardized_rmst",
                        "standardized_differences"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return StandardPlots.addTo(PathPlots.addTo(RegressionPresentation.of("Hazard ratio")))
                .drawing("baseline", CoxPlots::baseline)
                .drawing("ph_curve", SchoenfeldPlot::ofCurves)
                .drawing("term_residuals", SchoenfeldPlot::withResiduals)
                .unlisted("ph_curve", "residuals", "term_residuals", "frailties");
    }

    @Override
    protected CoxModel train(Dataset<Row> input, Scope scope) {
        TieMethod ties = value(TIES);
        Cohort cohort = new Cohort(this, input, scope);
        FollowUp followUp = FollowUp.of(cohort);
        boolean timed = TimeTerms.prepare(cohort);
        checkOptions(cohort, ties, timed);
        Grouping strata = cohort.factor(STRATA, true);
        Formula formula = FormulaReader.read(cohort);
        Weighting weighting = Weighting.of(cohort, cohort.identifier(CLUSTER));
        CoxPlan plan = new CoxPlan(
                SpecReader.read(
                        cohort,
                        formula,
                        Selection.Entry.valueOf(value(ENTRY_TEST).name()),
                        weighting.cluster()),
                weighting,
                new RiskSetColumns(followUp, Grouping.crossed(strata), false),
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
        Optional<StandardCurves> standardized = StandardCurves.of(cohort, formula, STRATA, strata.slot());
        CoxFits fits = timed
                ? TimeTerms.fit(this, cohort, plan, strata)
                : plan.fit(cohort, Block.ABSENT, PenaltyReader.read(cohort, plan.spec()));
        PathTables paths = PathTables.of(fits.models(), model -> Optional.ofNullable(model.path()));

        boolean plain = !timed && !has(FRAILTY);
        Supplier<Map<Key, Double>> concordance = Lazy.once(() -> timed ? Map.of() : fits.concordance(strata));
        Result result = fits.addInference(
                cohort.result(),
                tables -> paths.withSummary(
                        tables, "concordance", key -> concordance.get().getOrDefault(key, Double.NaN)));
        boolean product = value(SURVIVAL_METHOD) == SurvivalMethod.KALBFLEISCH_PRENTICE;
        boolean hasTerms = !plan.spec().formula().entries().isEmpty();
        Predictor predictor = CoxPredictor.of(
                timed ? null : fits,
                has(FRAILTY)
                        ? CoxPredictor.Form.RISK_ONLY
                        : product ? CoxPredictor.Form.KALBFLEISCH_PRENTICE : CoxPredictor.Form.BRESLOW);
        result.addIf(plain, "baseline", () -> BaselineTable.of(fits, strata, product));
        addPredictions(result, predictor);
        standardized.ifPresent(own -> own.addTo(
                result, fits.blocks(), fits.models(), CoxGroup::chosen, CoxCurveSums::of, value(CONF_TYPE)::limits));
        CurveStarts.offer(result, cohort, followUp, cohort.by(), strata);
        if (plain && !ties.enumerates() && !value(FIRTH) && hasTerms) {
            new ProportionalityTest(fits, value(TRANSFORM)).addTo(result);
        }
        if (has(ID)) {
            CoxResiduals residuals = new CoxResiduals(fits, named, number);
            result.add("residuals", residuals::ofRows).addIf(hasTerms, "term_residuals", residuals::ofTerms);
        }
        if (has(FRAILTY)) {
            FrailtyTables.addTo(result, fits, named);
        }
        return model(paths.addTo(result, fits.keys()), predictor);
    }

    @Override
    String method() {
        return "Hazard ratios by Cox's proportional hazards regression, with "
                + value(TIES).described()
                + (has(FRAILTY) ? " and a gamma frailty shared within " + value(FRAILTY) : "") + "."
                + baselinesAndErrors() + FewEvents.method(this) + PathTables.method(this);
    }

    private void checkOptions(Cohort cohort, TieMethod ties, boolean timed) {
        PenaltyReader.check(this, FRAILTY, ID, STANDARDIZE);
        StandardCurves.check(this);
        PenaltyReader.refuseIf(this, value(TERM_TESTS), "term-tests");
        PenaltyReader.refuseIf(this, timed, "covariates in _t");
        PenaltyReader.refuseIf(this, ties.enumerates(), "ties: " + Words.label(ties));
        FewEvents.refuseFirthIf(this, ties.enumerates(), "ties: " + Words.label(ties));
        FewEvents.refuseBothIf(this, has(FRAILTY), "frailty");
        if (Weighting.declaresSampling(this)) {
            refuse("with weight-type: sampling", FRAILTY);
            InputException.check(
                    !ties.enumerates(),
                    "ties: " + Words.label(ties) + " cannot be used with weight-type: sampling; use efron or breslow");
        }
        if (ties.enumerates()) {
            refuse("with ties: " + Words.label(ties), CLUSTER, ID, FRAILTY);
            cohort.requireWholeWeights("ties: " + Words.label(ties));
        }
        if (timed) {
            refuse("with covariates in _t", PREDICT, HORIZON, ID, FRAILTY, STANDARDIZE);
        }
        if (has(FRAILTY)) {
            refuse("with frailty", CLUSTER, SELECTION, PREDICT, HORIZON, ID, STANDARDIZE);
            InputException.check(
                    !value(TERM_TESTS), "term-tests cannot be used with frailty; read joint_tests instead");
        }
    }
}
