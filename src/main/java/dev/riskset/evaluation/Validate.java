package dev.riskset.evaluation;

import dev.riskset.Internal;
import dev.riskset.cox.Causes;
import dev.riskset.cox.FineGray;
import dev.riskset.cox.HasCauses;
import dev.riskset.cox.incidence.AalenJohansen;
import dev.riskset.curves.HasConfType;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.option.HasExit;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.text.Domain;
import dev.riskset.evaluation.accuracy.Accuracy;
import dev.riskset.evaluation.accuracy.Bins;
import dev.riskset.evaluation.accuracy.Incidences;
import dev.riskset.evaluation.accuracy.Predictions;
import dev.riskset.evaluation.accuracy.Validation;
import dev.riskset.numeric.Tails;
import dev.riskset.outcomes.Logistic;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Judges predictions from any source against the follow-up of one row per person: concordance, AUC, Brier score and
 * calibration, also with competing risks. {@code transform} gives the table {@code scores}.
 */
public final class Validate extends AnalysisTransformer<Validate>
        implements HasExit<Validate>, HasTimes<Validate>, HasConfType<Validate>, HasRows<Validate>, HasPlots<Validate> {
    public static final Option<String> CAUSE = HasCauses.CAUSE;
    public static final Option<String> CENSORED = HasCauses.CENSORED;
    public static final Option<String> CAUSE_OF_INTEREST = FineGray.CAUSE_OF_INTEREST;
    public static final Option<List<String>> RISK = Option.columns(
            "risk", "predicted probability of the event by the horizon: one column, or one for each of times");
    public static final Option<String> MARKER =
            Option.column("marker", "instead of risk: any number that rises with risk");
    public static final Option<String> HORIZON =
            Option.column("horizon", "instead of times: a number, or a column with each row's horizon");
    public static final Option<Long> BINS = Logistic.BINS;
    public static final Option<Logistic.Binning> BINNING = Logistic.BINNING;

    public Validate() {
        this(Identifiable.randomUID("validate"));
    }

    public Validate(String uid) {
        super(uid);
    }

    public static MLReader<Validate> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #CAUSE}: how follow-up ended. */
    public Validate setCauseCol(String column) {
        return with(CAUSE, column);
    }

    /** Sets {@link #CENSORED}: the value of cause for a censoring. The default is 0. */
    public Validate setCensored(String value) {
        return with(CENSORED, value);
    }

    /** Sets {@link #CAUSE_OF_INTEREST}: the value of cause that is modelled. */
    public Validate setCauseOfInterest(String value) {
        return with(CAUSE_OF_INTEREST, value);
    }

    /** Sets {@link #RISK}: predicted probability of the event by the horizon: one column, or one for each of times. */
    public Validate setRiskCols(String... columns) {
        return with(RISK, List.of(columns));
    }

    /** Sets {@link #MARKER}: instead of risk: any number that rises with risk. */
    public Validate setMarkerCol(String column) {
        return with(MARKER, column);
    }

    /** Sets {@link #HORIZON}: instead of times: a number, or a column with each row's horizon. */
    public Validate setHorizonCol(String column) {
        return with(HORIZON, column);
    }

    /** Sets {@link #BINS}: the most bins of the table calibration. The default is 10. */
    public Validate setBins(long bins) {
        return with(BINS, bins);
    }

    /**
     * Sets {@link #BINNING}: bins of equal weight, or of equal width. One of quantile, fixed. The default is quantile.
     */
    public Validate setBinning(String binning) {
        return withText(BINNING, binning);
    }

    /** Sets {@link #BINNING}: bins of equal weight, or of equal width. The default is quantile. */
    public Validate setBinning(Logistic.Binning binning) {
        return with(BINNING, binning);
    }

    @Override
    public About about() {
        return new About(
                "validate",
                "how well predictions discriminate and are calibrated",
                List.of("scores", "summary", "calibration"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation()
                .drawingOne("calibration", ValidationPlots::calibration)
                .drawing("scores", ValidationPlots::scores);
    }

    @Override
    protected Shape mainColumns() {
        return ValidationTables.SCORES;
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        checkOptions();
        Cohort cohort = new Cohort(this, input, scope);
        Optional<Causes> causes = Causes.ofInterestIfGiven(cohort);
        FollowUp followUp = causes.map(Causes::followUp).orElseGet(() -> FollowUp.of(cohort));
        Validation validation = new Validation(cohort, predictions(cohort, followUp));
        causes.ifPresent(own -> own.checkInterest(cohort));

        SortedMap<Key, Accuracy> scores = validation.scores(
                hasRisk() ? new Bins(value(BINS).intValue(), value(BINNING) == Logistic.Binning.FIXED) : Bins.ONE);
        double z = Tails.criticalValue(value(CONF_LEVEL));
        AalenJohansen estimator = new AalenJohansen(Incidences.CAUSES, false, value(CONF_TYPE), z);
        ValidationTables tables = new ValidationTables(
                cohort, scores, hasRisk(), Lazy.once(() -> validation.incidences(scores, estimator)), z);
        tables.warn();
        return cohort.result()
                .add("scores", tables::scores)
                .add("summary", tables::summary)
                .addIf(hasRisk(), "calibration", tables::calibration)
                .addForPlots(ValidationPlots.SCORES, tables::plottedScores)
                .introduced(opening -> opening.method(method()).size(tables::size))
                .headline("scores");
    }

    private boolean hasRisk() {
        return !value(RISK).isEmpty();
    }

    private void checkOptions() {
        if (has(HORIZON)) {
            refuse("with horizon", TIMES);
        }
        if (!hasRisk()) {
            InputException.check(has(MARKER), "the option risk or marker is required: the predictions to be judged");
            refuse("with marker, which has no calibration", BINS, BINNING, CONF_TYPE);
            return;
        }
        refuse("with risk", MARKER);
        int times = find(TIMES).map(given -> given.length).orElse(0);
        int risks = value(RISK).size();
        InputException.check(
                times > 0 || has(HORIZON), "risk needs times or horizon: the time by which the event was predicted");
        InputException.check(
                risks == 1 || risks == times, "risk lists " + risks + " columns; give one, or one for each of times");
        InputException.check(
                risks == 1 || HasTimes.increasing(this).length == times,
                "times lists a horizon twice; give each once, with its column of risk");
    }

    private Predictions predictions(Cohort cohort, FollowUp followUp) {
        Layout layout = cohort.layout();
        int[] slots = hasRisk()
                ? layout.resolve(this, RISK).stream()
                        .mapToInt(risk -> layout.number(risk, Domain.PROBABILITY, true))
                        .toArray()
                : new int[] {cohort.requiredNumber(MARKER, Domain.FINITE)};
        double[] times = slots.length > 1 ? value(TIMES) : HasTimes.increasing(this);
        return new Predictions(
                followUp,
                cohort.by().slot(),
                cohort.number(HORIZON, Domain.NON_NEGATIVE),
                times.length == 0 ? new double[] {Double.POSITIVE_INFINITY} : times,
                slots);
    }

    private String method() {
        return (hasRisk()
                        ? "The discrimination and calibration of the risks in " + String.join(", ", value(RISK))
                        : "The discrimination of the marker " + value(MARKER))
                + (has(CAUSE)
                        ? ", for the cause '" + value(CAUSE_OF_INTEREST) + "' with the other causes as competing risks."
                        : ".")
                + " Harrell's concordance counts all pairs alike. The other scores allow for censoring, which is taken to be independent of the predictions.";
    }
}
