package dev.riskset.histories;

import dev.riskset.Internal;
import dev.riskset.chart.Forest;
import dev.riskset.cox.HasStrata;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Maps;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.HasReference;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.HasWeightType;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.histories.additive.ScaledTerms;
import dev.riskset.histories.additive.TermMarks;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.DesignTables;
import dev.riskset.regression.HasCovariates;
import dev.riskset.regression.HasInference;
import dev.riskset.regression.SampleSize;
import dev.riskset.regression.SpecReader;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.ModelSpec;
import java.util.List;
import java.util.SortedMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Additive hazards regression, whose coefficients are differences in events per unit of time: Aalen's, which vary with time, or
 * Lin and Ying's, which are constant.
 */
public final class AdditiveHazards extends AnalysisTransformer<AdditiveHazards>
        implements HasFollowUp<AdditiveHazards>,
                HasReference<AdditiveHazards>,
                HasTimes<AdditiveHazards>,
                HasWeightType<AdditiveHazards>,
                HasRows<AdditiveHazards>,
                HasPlots<AdditiveHazards> {
    /** The two models. */
    public enum Effects {
        TIME_VARYING,
        CONSTANT
    }

    public static final Option<List<String>> COVARIATES = HasCovariates.COVARIATES;
    public static final Option<List<String>> CATEGORICAL = HasCovariates.CATEGORICAL;
    public static final Option<Effects> EFFECTS = Option.choice(
            "effects",
            Effects.TIME_VARYING,
            "whether they vary as in Aalen's model, or are constant as in Lin and Ying's");
    public static final Option<Double> MIN_RISK = Option.of(
                    "min-risk",
                    ValueType.NUMBER,
                    "skip event times with fewer at risk; by default 3 for each estimated slope")
            .mustBe(least -> least >= 0 && Double.isFinite(least), "0 or more");
    public static final Option<List<String>> STRATA = HasStrata.STRATA;
    public static final Option<String> CLUSTER = HasInference.CLUSTER;

    public AdditiveHazards() {
        this(Identifiable.randomUID("additiveHazards"));
    }

    public AdditiveHazards(String uid) {
        super(uid);
    }

    public static MLReader<AdditiveHazards> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #COVARIATES}: columns, expressions or interactions a:b; text and booleans are categorical. */
    public AdditiveHazards setCovariates(String... covariates) {
        return with(COVARIATES, List.of(covariates));
    }

    /** Sets {@link #CATEGORICAL}: numeric covariates to treat as categorical. */
    public AdditiveHazards setCategoricalCols(String... columns) {
        return with(CATEGORICAL, List.of(columns));
    }

    /**
     * Sets {@link #EFFECTS}: whether they vary as in Aalen's model, or are constant as in Lin and Ying's. One of
     * time-varying, constant. The default is time-varying.
     */
    public AdditiveHazards setEffects(String effects) {
        return withText(EFFECTS, effects);
    }

    /**
     * Sets {@link #EFFECTS}: whether they vary as in Aalen's model, or are constant as in Lin and Ying's. The default
     * is time-varying.
     */
    public AdditiveHazards setEffects(Effects effects) {
        return with(EFFECTS, effects);
    }

    /** Sets {@link #MIN_RISK}: skip event times with fewer at risk; by default 3 for each estimated slope. */
    public AdditiveHazards setMinRisk(double least) {
        return with(MIN_RISK, least);
    }

    /** Sets {@link #STRATA}: a baseline hazard for each combination of these columns. */
    public AdditiveHazards setStrataCols(String... columns) {
        return with(STRATA, List.of(columns));
    }

    /** Sets {@link #CLUSTER}: sandwich errors over these units. */
    public AdditiveHazards setClusterCol(String column) {
        return with(CLUSTER, column);
    }

    @Override
    public About about() {
        // The first table is the one that transform gives.
        return new About(
                "additive-hazards",
                "differences in hazard, which vary with time or are constant",
                isConstant()
                        ? List.of(
                                "coefficients",
                                "covariance",
                                "tests",
                                "summary",
                                "spline_knots",
                                "cumulative",
                                "at",
                                "term_tests")
                        : List.of(
                                "cumulative",
                                "at",
                                "term_tests",
                                "summary",
                                "spline_knots",
                                "coefficients",
                                "covariance",
                                "tests"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation()
                .drawingOne("cumulative", AdditiveCurves::plot)
                .drawing("coefficients", result -> Forest.ofDifferences(result, "Hazard difference"))
                .unlisted("cumulative", "covariance");
    }

    @Override
    protected Shape mainColumns() {
        return isConstant()
                ? AdditiveCoefficients.columns(has(CLUSTER) || Weighting.declaresSampling(this))
                : AdditiveCurves.CUMULATIVE;
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        if (isConstant()) {
            refuse("with effects: constant", TIMES, MIN_RISK);
        } else {
            refuse("without effects: constant", STRATA, CLUSTER);
            Weighting.refuseSampling(this, "effects: time-varying", "use effects: constant");
        }
        Cohort cohort = new Cohort(this, input, scope);
        FollowUp followUp = FollowUp.of(cohort);
        Grouping strata = cohort.factor(STRATA, true);
        ModelSpec spec = SpecReader.read(cohort);
        SortedMap<Key, ScaledTerms> groups = terms(cohort, followUp, spec);
        Shape keys = cohort.by().shape(groups.keySet());
        Result result = cohort.result();
        new DesignTables(cohort, spec.formula(), keys, Maps.mapValues(groups, ScaledTerms::design))
                .checkReferences()
                .addKnots(result);

        TermMarks marks = new TermMarks(
                followUp, cohort.by().slot(), Grouping.crossed(cohort.by(), strata), spec.cluster(), groups);
        Timeline timeline = Timeline.summing(cohort, cohort.by().size() + strata.size(), marks, marks.crowds());
        if (isConstant()) {
            new AdditiveCoefficients(cohort, keys, timeline, marks).addTo(result, spec);
        } else {
            new AdditiveCurves(cohort, keys, timeline, marks).addTo(result, spec.formula());
        }
        return result.introduced(opening -> opening.method(method())
                .size(() -> SampleSize.of(this, groups.values(), ScaledTerms::weight, ScaledTerms::events)));
    }

    private static SortedMap<Key, ScaledTerms> terms(Cohort cohort, FollowUp followUp, ModelSpec spec) {
        SortedMap<Key, ScaledTerms> groups = spec.survey(cohort, 2, rows -> {
                    double[] weight = followUp.weights(rows);
                    return new double[] {Vectors.sum(weight), Vectors.dot(weight, followUp.events(rows))};
                })
                .fit((survey, passes) -> ScaledTerms.of(spec, survey, passes));
        InputException.check(
                groups.values().stream().anyMatch(terms -> terms.events() > 0),
                Attempt.NO_EVENTS + "; check time, event and where");
        groups.forEach((key, terms) -> {
            if (terms.events() == 0) {
                cohort.warn(key, Attempt.NO_EVENTS);
            }
        });
        return groups;
    }

    private boolean isConstant() {
        return value(EFFECTS) == Effects.CONSTANT;
    }

    private String method() {
        if (!isConstant()) {
            return "Aalen's additive hazards regression. A term's cumulative coefficient is the extra events per person at risk"
                    + " up to that time, so its slope is the difference in hazard.";
        }
        return "Constant differences in hazard, in events per unit of " + value(TIME)
                + ", by Lin and Ying's additive model."
                + (has(STRATA) ? " The baseline hazard is stratified by " + String.join(", ", value(STRATA)) + "." : "")
                + (has(CLUSTER) ? " Errors are robust over " + value(CLUSTER) + "." : "")
                + (Weighting.declaresSampling(this) && !has(CLUSTER)
                        ? " Errors are robust, for sampling weights."
                        : "");
    }
}
