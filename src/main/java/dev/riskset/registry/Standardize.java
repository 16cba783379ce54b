package dev.riskset.registry;

import dev.riskset.Internal;
import dev.riskset.chart.Forest;
import dev.riskset.engine.InputException;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.HasGroup;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Directly standardised rates, and indirectly standardised ones with their SMR or SIR (Lee &amp; Wang §4.4). */
public final class Standardize extends AnalysisTransformer<Standardize>
        implements HasEventCounts<Standardize>,
                HasStandard<Standardize>,
                HasGroup<Standardize>,
                HasMinCount<Standardize>,
                HasPlots<Standardize> {
    /** What the standard supplies: weights, or rates. */
    public enum Method {
        DIRECT,
        INDIRECT
    }

    public static final Option<Method> METHOD =
            Option.choice("method", Method.DIRECT, "weight the data's rates, or apply the standard's");
    public static final Option<String> AGE =
            Option.column("age", "age, or a label such as 1-4; a row joins the standard's band that holds it");
    public static final Option<String> RATE =
            Option.column("rate", "direct: each stratum's rate, in place of events and exposure");
    public static final Option<String> STANDARD_RATE = Option.column(
                    "standard-rate", "indirect: the standard's column of rates")
            .orElse("rate");
    public static final Option<String> TOTAL_EVENTS =
            Option.column("total-events", "indirect: the group's total in every row, in place of events");
    public static final Option<String> EXPECTED =
            Option.column("expected", "indirect: expected events, in place of standard");
    public static final Option<Double> STANDARD_CRUDE_RATE = Option.of(
                    "standard-crude-rate",
                    ValueType.NUMBER,
                    "indirect: default the standard's population-weighted rate")
            .mustBe(rate -> rate >= 0, "0 or more");

    public static final Option<Double> CUMULATE_TO = Option.of(
            "cumulate-to", ValueType.NUMBER, "direct: the age up to which the cumulative rate and risk are taken");
    public static final Option<String> YEARS_LOST = Option.of(
            "years-lost",
            ValueType.TEXT,
            "direct: the age before which years of life are lost, or a column of the years that each event loses");

    public Standardize() {
        this(Identifiable.randomUID("standardize"));
    }

    public Standardize(String uid) {
        super(uid);
    }

    public static MLReader<Standardize> read() {
        return new DefaultParamsReader<>();
    }

    /**
     * Sets {@link #METHOD}: weight the data's rates, or apply the standard's. One of direct, indirect. The default is
     * direct.
     */
    public Standardize setMethod(String method) {
        return withText(METHOD, method);
    }

    /** Sets {@link #METHOD}: weight the data's rates, or apply the standard's. The default is direct. */
    public Standardize setMethod(Method method) {
        return with(METHOD, method);
    }

    /** Sets {@link #AGE}: age, or a label such as 1-4; a row joins the standard's band that holds it. */
    public Standardize setAgeCol(String column) {
        return with(AGE, column);
    }

    /** Sets {@link #RATE}: direct: each stratum's rate, in place of events and exposure. */
    public Standardize setRateCol(String column) {
        return with(RATE, column);
    }

    /** Sets {@link #STANDARD_RATE}: indirect: the standard's column of rates. The default is rate. */
    public Standardize setStandardRateCol(String column) {
        return with(STANDARD_RATE, column);
    }

    /** Sets {@link #TOTAL_EVENTS}: indirect: the group's total in every row, in place of events. */
    public Standardize setTotalEventsCol(String column) {
        return with(TOTAL_EVENTS, column);
    }

    /** Sets {@link #EXPECTED}: indirect: expected events, in place of standard. */
    public Standardize setExpectedCol(String column) {
        return with(EXPECTED, column);
    }

    /** Sets {@link #STANDARD_CRUDE_RATE}: indirect: default the standard's population-weighted rate. */
    public Standardize setStandardCrudeRate(double rate) {
        return with(STANDARD_CRUDE_RATE, rate);
    }

    /** Sets {@link #CUMULATE_TO}: direct: the age up to which the cumulative rate and risk are taken. */
    public Standardize setCumulateTo(double age) {
        return with(CUMULATE_TO, age);
    }

    /**
     * Sets {@link #YEARS_LOST}: direct: the age before which years of life are lost, or a column of the years that
     * each event loses.
     */
    public Standardize setYearsLost(String ageOrColumn) {
        return with(YEARS_LOST, ageOrColumn);
    }

    @Override
    public About about() {
        return new About(
                "standardize",
                "standardised rates, SMR and SIR",
                List.of("standardized", "comparisons", "cumulative", "years_lost"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation()
                .drawing("comparisons", result -> Forest.ofRatios(result, "comparisons", "ratio", "Rate ratio"))
                .drawing(
                        "standardized",
                        result -> Forest.ofRatios(result, "standardized", "events", "Standardised ratio"));
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        boolean direct = value(METHOD) == Method.DIRECT;
        checkOptions(direct);
        Cohort cohort = new Cohort(this, input, scope);
        boolean fromData = has(EXPECTED) || (direct && value(STANDARD).equals(BuiltInStandard.AVERAGE));
        Standardization work = new Standardization(
                cohort,
                fromData
                        ? Optional.empty()
                        : Optional.of(StandardReader.read(
                                cohort,
                                has(AGE),
                                value(STRATA),
                                direct ? Optional.empty() : Optional.of(STANDARD_RATE))));
        return direct ? work.direct() : work.indirect();
    }

    private void checkOptions(boolean direct) {
        for (Option<?> option : given(CUMULATE_TO, YEARS_LOST)) {
            InputException.check(
                    direct && has(AGE) && has(EVENTS) && has(EXPOSURE),
                    option + " needs the direct method with age, events and exposure");
        }
        if (!value(STRATA).isEmpty()) {
            refuse("with strata", CUMULATE_TO);
        }
        if (direct) {
            refuse("with the direct method", STANDARD_RATE, TOTAL_EVENTS, EXPECTED, STANDARD_CRUDE_RATE);
        } else {
            refuse("with the indirect method", RATE, AGE_BREAKS, AGE_LIMIT);
        }
        InputException.check(
                given(EVENTS, RATE, TOTAL_EVENTS).size() == 1,
                "give either events or " + (direct ? RATE : TOTAL_EVENTS));
        if (has(RATE)) {
            refuse("with rate", EXPOSURE, MIN_COUNT);
            InputException.check(
                    !value(STANDARD).equals(BuiltInStandard.AVERAGE),
                    "standard: average needs events and exposure, not rate");
        }
        if (has(EXPECTED)) {
            refuse("with expected", STANDARD, STANDARD_POPULATION, STANDARD_RATE);
            return;
        }
        InputException.check(has(RATE) || has(EXPOSURE), "the option exposure is required: " + EXPOSURE.doc());
        InputException.check(
                has(AGE) || !value(STRATA).isEmpty(), "give age or strata, to say what is standardised for");
        if (!has(AGE)) {
            refuse("without age", AGE_BREAKS, AGE_LIMIT);
        }
    }

    @Override
    protected Shape mainColumns() {
        return Standardization.columns(this);
    }
}
