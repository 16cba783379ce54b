package dev.riskset.parametric;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.curves.ConfType;
import dev.riskset.engine.Maps;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimePoints;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisEstimator;
import dev.riskset.engine.stage.Predictor;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.stage.StoredFit;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.text.Domain;
import dev.riskset.parametric.family.Cure;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.fit.FamilyCurveSums;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.regression.Equations;
import dev.riskset.regression.FurtherCovariates;
import dev.riskset.regression.HasConfMethod;
import dev.riskset.regression.HasContrasts;
import dev.riskset.regression.HasHorizon;
import dev.riskset.regression.HasPredict;
import dev.riskset.regression.HasStandardize;
import dev.riskset.regression.HasTermTests;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.RegressionPresentation;
import dev.riskset.regression.StandardCurves;
import dev.riskset.regression.StandardPlots;
import dev.riskset.regression.VaryingCovariates;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.fit.Attempt;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Predicate;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Parametric survival regression by maximum likelihood (Lee &amp; Wang, chapters 7, 8 and 11), with right, left and interval
 * censoring, delayed entry and excess hazards. In the accelerated failure time families coefficients act on log time, as in
 * R's {@code survreg}.
 */
public final class Parametric extends AnalysisEstimator<Parametric, ParametricModel>
        implements HasDistribution<Parametric>,
                HasModelOptions<Parametric>,
                HasConfMethod<Parametric>,
                HasContrasts<Parametric>,
                HasTermTests<Parametric>,
                HasPredict<Parametric>,
                HasHorizon<Parametric>,
                HasStandardize<Parametric>,
                HasTimePoints<Parametric>,
                HasRows<Parametric> {
    /** The scale of a positive parameter's limits. */
    public enum Scale {
        LOG,
        PLAIN
    }

    /** Where the ith of n times is plotted: (i − ½)/n, or i/(n + 1). */
    public enum Position {
        MIDPOINT,
        MEAN_RANK
    }

    public static final Option<Scale> CONF_TYPE =
            Option.choice("conf-type", Scale.LOG, "scale of the limits in the table parameters");
    public static final Option<String> ID =
            Option.column("id", "identifies the rows of the table residuals, which it asks for");
    public static final Option<Boolean> PLOTS =
            Option.flag("plots", "write the coordinates of probability, hazard and Cox-Snell plots");
    public static final Option<Position> PLOTTING_POSITION =
            Option.choice("plotting-position", Position.MIDPOINT, "(i - 0.5)/n or i/(n + 1)");
    public static final Option<String> POTENTIAL_TIME = Option.column(
            "potential-time", "exponential: how long each row could have been followed, for Bartholomew's errors");
    public static final Option<Cure> CURE = Option.of(
            "cure", ValueType.choice(Cure.class), "fit a cure model, in which survival levels off at a cured share");
    public static final Option<List<String>> CURE_COVARIATES = FurtherCovariates.OF_CURE;

    public static final Option<Map<String, String>> TIME_VARYING = VaryingCovariates.TIME_VARYING;

    public Parametric() {
        this(Identifiable.randomUID("parametric"));
    }

    public Parametric(String uid) {
        super(uid);
    }

    public static MLReader<Parametric> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #CONF_TYPE}: scale of the limits in the table parameters. One of log, plain. The default is log. */
    public Parametric setConfType(String scale) {
        return withText(CONF_TYPE, scale);
    }

    /** Sets {@link #CONF_TYPE}: scale of the limits in the table parameters. The default is log. */
    public Parametric setConfType(Scale scale) {
        return with(CONF_TYPE, scale);
    }

    /** Sets {@link #ID}: identifies the rows of the table residuals, which it asks for. */
    public Parametric setIdCol(String column) {
        return with(ID, column);
    }

    /** Sets {@link #PLOTS}: write the coordinates of probability, hazard and Cox-Snell plots. The default is false. */
    public Parametric setPlots(boolean plots) {
        return with(PLOTS, plots);
    }

    /**
     * Sets {@link #PLOTTING_POSITION}: (i - 0.5)/n or i/(n + 1). One of midpoint, mean-rank. The default is midpoint.
     */
    public Parametric setPlottingPosition(String position) {
        return withText(PLOTTING_POSITION, position);
    }

    /** Sets {@link #PLOTTING_POSITION}: (i - 0.5)/n or i/(n + 1). The default is midpoint. */
    public Parametric setPlottingPosition(Position position) {
        return with(PLOTTING_POSITION, position);
    }

    /**
     * Sets {@link #POTENTIAL_TIME}: exponential: how long each row could have been followed, for Bartholomew's errors.
     */
    public Parametric setPotentialTimeCol(String column) {
        return with(POTENTIAL_TIME, column);
    }

    /**
     * Sets {@link #CURE}: fit a cure model, in which survival levels off at a cured share. One of mixture,
     * non-mixture.
     */
    public Parametric setCure(String kind) {
        return withText(CURE, kind);
    }

    /** Sets {@link #CURE}: fit a cure model, in which survival levels off at a cured share. */
    public Parametric setCure(Cure kind) {
        return with(CURE, kind);
    }

    /**
     * Sets {@link #CURE_COVARIATES}: with cure: columns, expressions or interactions a:b that act on the log odds of
     * cure.
     */
    public Parametric setCureCovariates(String... covariates) {
        return with(CURE_COVARIATES, List.of(covariates));
    }

    /** Lets the effect of one more covariate change with time, as a spline with so many degrees of freedom. */
    public Parametric setTimeVarying(String covariate, int df) {
        return withEntry(TIME_VARYING, covariate, Integer.toString(df));
    }

    /**
     * Sets {@link #TIME_VARYING}: royston-parmar: covariates whose effects change with time, each with its degrees of
     * freedom, such as stage=2.
     */
    public Parametric setTimeVarying(Map<String, Integer> df) {
        return with(TIME_VARYING, Maps.mapValues(df, String::valueOf));
    }

    @Override
    public About about() {
        return new About(
                "parametric",
                "parametric survival regression",
                InferenceTables.namesAnd(
                        "term_tests",
                        "parameters",
                        "ratios",
                        "knots",
                        "cure",
                        "predictions",
                        "quantiles",
                        "fitted_curve",
                        "residuals",
                        "estimates",
                        "probability_plot",
                        "hazard_plot",
                        "plot_estimates",
                        "cox_snell_plot",
                        "standardized",
                        "standardized_rmst",
                        "standardized_differences"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        boolean ofHazards = value(DISTRIBUTION).family().ratio() == Family.Ratio.HAZARD;
        String ofTimes = value(CURE_COVARIATES).isEmpty() ? "Time ratio" : "Time ratio or odds ratio of cure";
        Presentation presentation = StandardPlots.addTo(RegressionPresentation.of(ofHazards ? "Hazard ratio" : ofTimes))
                .drawingOne("fitted_curve", ParametricPlots::fitted)
                .drawingOne("probability_plot", result -> ParametricPlots.paper(result, "probability"))
                .drawingOne("hazard_plot", result -> ParametricPlots.paper(result, "hazard"))
                .drawingOne("cure", ParametricPlots::cure)
                .drawingOne("cox_snell_plot", ParametricPlots::coxSnell)
                .unlisted("residuals", "fitted_curve", "probability_plot", "hazard_plot", "cox_snell_plot");
        // With predict, the quantiles are those of single people.
        return has(PREDICT) ? presentation.unlisted("quantiles", "cure") : presentation;
    }

    @Override
    protected ParametricModel train(Dataset<Row> input, Scope scope) {
        Cohort cohort = new Cohort(this, input, scope);
        Distribution distribution = value(DISTRIBUTION);
        VaryingPlan.check(this);
        CurePlan.check(this);
        StandardCurves.check(this);
        if (distribution == Distribution.TWO_PARAMETER_EXPONENTIAL) {
            return model(
                    GuaranteeTables.of(cohort),
                    new Predictor.None(
                            "two-parameter-exponential has no covariates to predict from; read its table quantiles"));
        }
        boolean simple = SimpleSample.holds(this);
        if (!simple || distribution != Distribution.EXPONENTIAL) {
            refuse("unless an exponential is fitted to a simple sample", POTENTIAL_TIME);
        }
        ModelPlan plan = ModelPlan.of(
                cohort,
                List.of(distribution),
                ValueType.numbers(FIXED, find(FIXED).orElse(Map.of())));
        if (plan.followUp().hasIntervals()) {
            refuse("with lower and upper, since residuals need right-censored times", ID, PLOTS);
        }
        Grouping id = cohort.levels(ID, false);
        int potential = cohort.number(POTENTIAL_TIME, Domain.NON_NEGATIVE);
        CurePlan cure = CurePlan.of(this, plan.spec().formula()).orElse(null);
        VaryingPlan varying = new VaryingPlan(plan, VaryingCovariates.read(cohort));
        Optional<StandardCurves> standardized =
                StandardCurves.of(cohort, plan.spec().formula(), STRATA, plan.strata());
        Groups<Survey> groups = plan.survey(cohort);
        SortedMap<Key, GroupModel> models = Attempt.results(
                cohort,
                groups.fit((survey, passes) -> cure != null
                        ? cure.fit(plan, distribution, survey, passes)
                        : varying.isEmpty() ? plan.fit(distribution, survey, passes) : varying.fit(survey, passes)));
        boolean hasRatios = models.values().iterator().next().family().ratio() != Family.Ratio.NONE;
        Predicate<Coefficient> hasRatio =
                coefficient -> hasRatios && coefficient.isCovariate() && varying.isConstant(coefficient);
        InferenceTables inference = new InferenceTables(
                cohort,
                plan.spec(),
                groups,
                Maps.mapValues(models, GroupModel::chosen),
                InferenceTables.Style.of(hasRatio));
        if (!varying.isEmpty()) {
            varying.warnOfFallingHazards(cohort, groups, models);
            inference.varying(
                    (group, terms, time) -> requireNonNull(models.get(group)).logHazard(terms, time));
        }
        Shape keys = inference.keys();
        Result result = inference
                .counting(Block.ABSENT, plan.followUp()::events)
                .addTo(cohort.result())
                .introduced(opening -> opening.method(ParametricOpening.method(this, plan)));
        new ModelTables(this, plan, keys, models).addTo(result, hasRatio);
        standardized.ifPresent(own ->
                own.addTo(result, groups, models, GroupModel::chosen, FamilyCurveSums::of, ConfType.LOG_LOG::limits));
        Predictor predictor = new ParametricPredictor(
                Equations.of(plan.spec().formula(), models, GroupModel::fit, GroupModel::fittedFamily));
        find(PREDICT).ifPresent(rows -> predictor.addTables(result, this, rows));
        result.addIf(
                plan.isComparableWithKaplanMeier() && models.size() <= FittedCurve.MOST_GROUPS,
                "fitted_curve",
                () -> FittedCurve.of(cohort, plan.followUp(), groups, keys, models));
        ResidualTables residuals = new ResidualTables(cohort, plan.followUp(), keys, models);
        result.addIf(has(ID), "residuals", () -> residuals.residuals(id))
                .addIf(
                        simple && Families.WITH_OTHER_ESTIMATORS.contains(distribution),
                        "estimates",
                        () -> SimpleSample.estimates(distribution, potential, groups, keys, models))
                .addIf(value(PLOTS), "cox_snell_plot", residuals::coxSnellPlot);
        if (value(PLOTS) && simple && Families.PLOTTED.contains(distribution)) {
            new PlotTables(cohort, plan.followUp(), keys, models).addTo(result);
        }
        return model(result, predictor);
    }

    @Override
    protected Shape predictionColumns() {
        return ParametricPredictor.columns(this);
    }

    @Override
    protected ParametricModel model(Result result, Predictor predictor) {
        return new ParametricModel(this, result, predictor);
    }

    @Override
    protected Predictor restore(StoredFit stored) {
        return new ParametricPredictor(
                stored.as(ParametricPredictor.Stored.class).equations().restore());
    }
}
