package dev.riskset.curves;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Rule;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasIntervals;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimePoints;
import dev.riskset.engine.option.HasWeightType;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Sequences;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisEstimator;
import dev.riskset.engine.stage.Predictor;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.stage.StoredFit;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The Kaplan-Meier estimate of survival with Greenwood's error, the Nelson-Aalen cumulative hazard, quantiles and the
 * restricted mean (Lee &amp; Wang §4.1). For interval-censored times it is Turnbull's estimate.
 *
 * <pre>{@code
 * new KaplanMeier().setTimeCol("time").setEventCol("status = 2").setByCols("sex").fit(lung).curve()
 * }</pre>
 */
public final class KaplanMeier extends AnalysisEstimator<KaplanMeier, KaplanMeierModel>
        implements HasFollowUp<KaplanMeier>,
                HasIntervals<KaplanMeier>,
                HasTimePoints<KaplanMeier>,
                HasConfType<KaplanMeier>,
                HasPlotIncidence<KaplanMeier>,
                HasRows<KaplanMeier>,
                HasWeightType<KaplanMeier>,
                HasPlots<KaplanMeier> {
    public static final Option<Double> RMST_HORIZON = Option.of(
                    "rmst-horizon", ValueType.NUMBER, "end of the restricted mean; default each curve's last exit")
            .mustBe(tau -> tau > 0 && Double.isFinite(tau), "above 0");

    public static final Option<Double> LANDMARK = Option.of(
                    "landmark", ValueType.NUMBER, "estimate survival among those still followed after this time")
            .mustBe(time -> time >= 0 && Double.isFinite(time), "0 or more");
    public static final Option<Band> BAND =
            Option.of("band", ValueType.choice(Band.class), "add a confidence band that holds at all times at once");
    public static final Option<double[]> BAND_RANGE = Option.of(
                    "band-range",
                    ValueType.NUMBERS,
                    "the times between which the band holds; default the first and last event")
            .mustBe(range -> range.length == 2 && Sequences.increase(range) && range[0] >= 0, "two increasing times");
    public static final Option<String> CLUSTER = Option.column(
            "cluster", "robust errors over these units; for inverse-probability weights, the person's id");

    public KaplanMeier() {
        this(Identifiable.randomUID("kaplanMeier"));
    }

    public KaplanMeier(String uid) {
        super(uid);
    }

    public static MLReader<KaplanMeier> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #RMST_HORIZON}: end of the restricted mean; default each curve's last exit. */
    public KaplanMeier setRmstHorizon(double horizon) {
        return with(RMST_HORIZON, horizon);
    }

    /** Sets {@link #LANDMARK}: estimate survival among those still followed after this time. */
    public KaplanMeier setLandmark(double time) {
        return with(LANDMARK, time);
    }

    /**
     * Sets {@link #BAND}: add a confidence band that holds at all times at once. One of hall-wellner, equal-precision.
     */
    public KaplanMeier setBand(String kind) {
        return withText(BAND, kind);
    }

    /** Sets {@link #BAND}: add a confidence band that holds at all times at once. */
    public KaplanMeier setBand(Band kind) {
        return with(BAND, kind);
    }

    /** Sets {@link #BAND_RANGE}: the times between which the band holds; default the first and last event. */
    public KaplanMeier setBandRange(double from, double to) {
        return with(BAND_RANGE, new double[] {from, to});
    }

    /** Sets {@link #CLUSTER}: robust errors over these units; for inverse-probability weights, the person's id. */
    public KaplanMeier setClusterCol(String column) {
        return with(CLUSTER, column);
    }

    @Override
    public About about() {
        return new About(
                "kaplan-meier",
                "survival curves, quantiles and restricted means",
                List.of("curve", "at", "quantiles", "summary", "follow_up", "intervals"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation()
                .drawing("curve", CurvePlots::kaplanMeier)
                .drawingOne("intervals", CurvePlots::turnbull)
                .printing("summary", "rmst_std_error_corrected", "lifetime_variance", "iterations");
    }

    @Override
    protected KaplanMeierModel train(Dataset<Row> input, Scope scope) {
        Cohort cohort = new Cohort(this, input, scope);
        FollowUp followUp = FollowUp.of(cohort);
        if (followUp.hasIntervals()) {
            refuse("with lower and upper", ENTRY, TIMES, QUANTILES, RMST_HORIZON, LANDMARK, BAND, BAND_RANGE, CLUSTER);
            return model(
                    TurnbullTables.of(cohort, followUp),
                    new Predictor.None(
                            "an estimate from interval-censored times has no median to predict; read its intervals table"));
        }
        if (!has(BAND)) {
            refuse("without band", BAND_RANGE);
        }
        find(LANDMARK).ifPresent(landmark -> startAt(landmark, cohort, followUp));
        Weighting weighting = Weighting.of(cohort, cohort.identifier(CLUSTER));
        if (weighting.isRobust()) {
            refuse(has(CLUSTER) ? "with cluster" : "with weight-type: sampling", BAND);
        }
        CurveTables tables = CurveTables.of(cohort, followUp, weighting);
        Result result = tables.describe(cohort.result(), this)
                .add("curve", tables::curve)
                .addIf(has(TIMES), "at", tables::at)
                .add("quantiles", tables::quantiles)
                .add("summary", tables::summary)
                .add("follow_up", tables::followUp)
                .headline("summary");
        return model(result, Medians.of(tables.medians()));
    }

    private void startAt(double landmark, Cohort cohort, FollowUp followUp) {
        InputException.check(
                find(TIMES).stream().flatMapToDouble(Arrays::stream).allMatch(time -> time >= landmark)
                        && find(RMST_HORIZON).orElse(Double.POSITIVE_INFINITY) > landmark,
                "times and rmst-horizon count from 0, so must not lie before landmark");
        TimeTolerance tolerance = new TimeTolerance(landmark);
        cohort.layout()
                .add(Rule.reject(
                        followUp.time(),
                        followUp.time(),
                        (time, same) -> !tolerance.before(landmark, time),
                        Reason.expected("an exit up to the landmark")));
    }

    @Override
    protected Shape predictionColumns() {
        return Medians.COLUMNS;
    }

    @Override
    protected KaplanMeierModel model(Result result, Predictor predictor) {
        result.introduced(opening -> opening.method(CurveOpenings.kaplanMeier(this)));
        return new KaplanMeierModel(this, result, predictor);
    }

    @Override
    protected Predictor restore(StoredFit stored) {
        return stored.as(Medians.class);
    }
}
