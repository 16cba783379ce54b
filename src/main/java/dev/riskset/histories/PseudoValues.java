package dev.riskset.histories;

import dev.riskset.Internal;
import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.cox.Causes;
import dev.riskset.cox.FineGray;
import dev.riskset.cox.HasCauses;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.histories.pseudo.Horizons;
import dev.riskset.histories.pseudo.Jackknife;
import dev.riskset.regression.SampleSize;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * Each person's pseudo-values of survival, the cumulative incidence and their areas. {@code Linear} regresses them, which gives
 * differences in risk or in years lived without assuming proportional hazards.
 */
public final class PseudoValues extends AnalysisTransformer<PseudoValues>
        implements HasFollowUp<PseudoValues>, HasTimes<PseudoValues>, HasRows<PseudoValues>, HasPlots<PseudoValues> {
    public static final Option<String> CAUSE = HasCauses.CAUSE;
    public static final Option<String> CENSORED = HasCauses.CENSORED;
    public static final Option<String> CAUSE_OF_INTEREST = FineGray.CAUSE_OF_INTEREST;

    public PseudoValues() {
        this(Identifiable.randomUID("pseudoValues"));
    }

    public PseudoValues(String uid) {
        super(uid);
    }

    public static MLReader<PseudoValues> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #CAUSE}: how follow-up ended. */
    public PseudoValues setCauseCol(String column) {
        return with(CAUSE, column);
    }

    /** Sets {@link #CENSORED}: the value of cause for a censoring. The default is 0. */
    public PseudoValues setCensored(String value) {
        return with(CENSORED, value);
    }

    /** Sets {@link #CAUSE_OF_INTEREST}: the value of cause that is modelled. */
    public PseudoValues setCauseOfInterest(String value) {
        return with(CAUSE_OF_INTEREST, value);
    }

    @Override
    public About about() {
        return new About(
                "pseudo-values",
                "each person's pseudo-values, to regress risks and restricted means",
                List.of("pseudo_values", "summary"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation().drawingOne("summary", PseudoValues::means).unlisted("pseudo_values");
    }

    private static Figure means(Result result) {
        boolean competing = result.options().has(CAUSE);
        String estimate = competing ? "incidence" : "survival";
        return new Chart(
                        "The mean of the pseudo-values",
                        Sketch.of(result, "summary", "horizon", "horizon", estimate),
                        Axis.fromZero(Axis.timeLabel(result)),
                        Axis.probability(competing ? "Cumulative incidence" : "Survival probability"),
                        series -> List.of(Trace.of(Trace.Kind.POINTS, series.get("horizon"), series.get(estimate))))
                .figure("means");
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        InputException.check(
                !has(ENTRY),
                "entry cannot be used with pseudo-values, which do not allow for left truncation; start time at the entry, or use cox");
        double[] horizons = HasTimes.increasing(this);
        InputException.check(horizons.length > 0, "the option times is required: the horizons of the pseudo-values");
        Cohort cohort = new Cohort(this, input, scope);
        for (String name : mainColumns().names()) {
            InputException.check(
                    !cohort.layout().has(name),
                    "the input has a column '" + name
                            + "', as the table pseudo_values must have; rename it in the input");
        }
        Optional<Causes> causes = Causes.ofInterestIfGiven(cohort);
        FollowUp followUp = causes.map(Causes::followUp).orElseGet(() -> FollowUp.of(cohort));
        scope.cache(cohort.blocks());
        causes.ifPresent(own -> own.checkInterest(cohort));

        Jackknife jackknife = new Jackknife(cohort, followUp, horizons);
        jackknife
                .groups()
                .forEach((group, own) -> IntStream.range(0, horizons.length)
                        .filter(h -> !own.isKnown(h))
                        .findFirst()
                        .ifPresent(h -> cohort.warn(
                                group,
                                "the pseudo-values are empty from time " + Words.number(horizons[h])
                                        + " on, which is beyond the last exit")));
        PseudoValueTables tables = new PseudoValueTables(cohort, followUp, horizons, has(CAUSE), jackknife);
        return cohort.result()
                .add("pseudo_values", tables::pseudoValues)
                .add("summary", tables::summary)
                .introduced(opening -> opening.method(
                                "Pseudo-values by the infinitesimal jackknife of the Kaplan-Meier estimate"
                                        + (has(CAUSE)
                                                ? ", and of the Aalen-Johansen incidence of the cause '"
                                                        + value(CAUSE_OF_INTEREST) + "'."
                                                : "."))
                        .size(() -> SampleSize.of(this, jackknife.groups().values(), Horizons::size, Horizons::events)))
                .headline("summary");
    }

    @Override
    protected Shape mainColumns() {
        return PseudoValueTables.added(has(CAUSE));
    }

    @Override
    public StructType transformSchema(StructType schema) {
        return mainColumns().appendTo(schema);
    }
}
