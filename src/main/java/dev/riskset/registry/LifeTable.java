package dev.riskset.registry;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.text.Domain;
import dev.riskset.engine.text.TextStyle;
import dev.riskset.registry.lifetable.SmoothingAge;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Period, cohort and cause-deleted life tables (Lee &amp; Wang §4.2.1), with Chiang's errors and Kannisto's smoothing of old
 * ages. The input is person records, deaths and exposure by age, or one of the columns {@code mx}, {@code qx}, {@code lx}.
 */
public final class LifeTable extends AnalysisTransformer<LifeTable>
        implements HasRecords<LifeTable>,
                HasCounts<LifeTable>,
                HasAgeBreaks<LifeTable>,
                HasCalendarBreaks<LifeTable>,
                HasSmoothing<LifeTable>,
                HasHealth<LifeTable>,
                HasMinCount<LifeTable>,
                HasPlots<LifeTable> {

    public static final Option<String> AGE =
            Option.column("age", "in place of records: age, or a label such as 1-4 or 110+");
    public static final Option<String> DEATHS = Option.column("deaths", "deaths at that age");
    public static final Option<String> EXPOSURE = Option.column("exposure", "person-years at that age");
    public static final Option<String> MX = Option.column("mx", "in place of counts: the death rate");
    public static final Option<String> QX = Option.column("qx", "in place of counts: the probability of dying");
    public static final Option<String> LX = Option.column("lx", "in place of counts: the survivors");
    public static final Option<String> LAST_EX = Option.of(
            "last-ex", ValueType.TEXT, "with qx or lx: life expectancy at the last age, as a number or column");
    public static final Option<Double> RADIX = Option.of(
                    "radix", ValueType.NUMBER, "survivors at the first age; default 100000, or the first lx")
            .mustBe(radix -> radix > 0 && Double.isFinite(radix), "above 0");
    public static final Option<String> AX = Option.of(
                    "ax",
                    ValueType.TEXT,
                    "years lived in an interval by those dying in it: midpoint, constant, andreev-kingkade, coale-demeny, observed, or a column")
            .orElse("midpoint");
    public static final Option<String> MALE =
            Option.column("male", "condition for the infant rules; without it the sexes' values are averaged");
    public static final Option<String> SMOOTH_FROM = Option.of(
                    "smooth-from",
                    ValueType.TEXT,
                    "replace the rates from this age by a Kannisto curve; auto takes the Human Mortality Database's rule")
            .mustBe(
                    age -> age.equals(SmoothingAge.AUTO) || TextStyle.PLAIN.parse(age, Domain.FINITE) >= 0,
                    "an age or auto");
    public static final Option<Double> FIT_FROM = Option.of(
                    "fit-from", ValueType.NUMBER, "fit that curve from this age")
            .orElse(80.0);
    public static final Option<String> CAUSE_DEATHS =
            Option.column("cause-deaths", "a condition (records) or count of deaths from one cause; writes deleted");

    public static final Option<Long> WINDOW = Option.of(
                    "window", ValueType.WHOLE, "each table sums so many consecutive periods")
            .mustBe(periods -> periods >= 1, "1 or more");

    public LifeTable() {
        this(Identifiable.randomUID("lifeTable"));
    }

    public LifeTable(String uid) {
        super(uid);
    }

    public static MLReader<LifeTable> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #AGE}: in place of records: age, or a label such as 1-4 or 110+. */
    public LifeTable setAgeCol(String column) {
        return with(AGE, column);
    }

    /** Sets {@link #DEATHS}: deaths at that age. */
    public LifeTable setDeathsCol(String column) {
        return with(DEATHS, column);
    }

    /** Sets {@link #EXPOSURE}: person-years at that age. */
    public LifeTable setExposureCol(String column) {
        return with(EXPOSURE, column);
    }

    /** Sets {@link #MX}: in place of counts: the death rate. */
    public LifeTable setMxCol(String column) {
        return with(MX, column);
    }

    /** Sets {@link #QX}: in place of counts: the probability of dying. */
    public LifeTable setQxCol(String column) {
        return with(QX, column);
    }

    /** Sets {@link #LX}: in place of counts: the survivors. */
    public LifeTable setLxCol(String column) {
        return with(LX, column);
    }

    /** Sets {@link #LAST_EX}: with qx or lx: life expectancy at the last age, as a number or column. */
    public LifeTable setLastEx(String numberOrColumn) {
        return with(LAST_EX, numberOrColumn);
    }

    /** Sets {@link #RADIX}: survivors at the first age; default 100000, or the first lx. */
    public LifeTable setRadix(double radix) {
        return with(RADIX, radix);
    }

    /**
     * Sets {@link #AX}: years lived in an interval by those dying in it: midpoint, constant, andreev-kingkade,
     * coale-demeny, observed, or a column. The default is midpoint.
     */
    public LifeTable setAx(String ruleOrColumn) {
        return with(AX, ruleOrColumn);
    }

    /** Sets {@link #MALE}: condition for the infant rules; without it the sexes' values are averaged. */
    public LifeTable setMaleCol(String condition) {
        return with(MALE, condition);
    }

    /**
     * Sets {@link #SMOOTH_FROM}: replace the rates from this age by a Kannisto curve; auto takes the Human Mortality
     * Database's rule.
     */
    public LifeTable setSmoothFrom(double age) {
        return with(SMOOTH_FROM, Words.number(age));
    }

    /**
     * Sets {@link #SMOOTH_FROM}: replace the rates from this age by a Kannisto curve; auto takes the Human Mortality
     * Database's rule.
     */
    public LifeTable setSmoothFrom(String ageOrAuto) {
        return with(SMOOTH_FROM, ageOrAuto);
    }

    /** Sets {@link #FIT_FROM}: fit that curve from this age. The default is 80. */
    public LifeTable setFitFrom(double age) {
        return with(FIT_FROM, age);
    }

    /** Sets {@link #CAUSE_DEATHS}: a condition (records) or count of deaths from one cause; writes deleted. */
    public LifeTable setCauseDeathsCol(String column) {
        return with(CAUSE_DEATHS, column);
    }

    /** Sets {@link #WINDOW}: each table sums so many consecutive periods. */
    public LifeTable setWindow(long periods) {
        return with(WINDOW, periods);
    }

    @Override
    public About about() {
        return new About(
                "life-table",
                "life tables and life expectancy, from records, counts or rates",
                List.of("table", "deleted", "kannisto", "lifespan", "topals"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation()
                .drawing(
                        "table",
                        result -> Stream.concat(AgePlots.of(result).stream(), ExpectancyPlots.of(result).stream())
                                .toList());
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        Option<?> form = form();
        Cohort cohort = new Cohort(this, input, scope);
        LifeTableInput reader = new LifeTableInput(cohort);
        LifeTables tables = new LifeTables(cohort);
        if (form.equals(EXIT) || form.equals(DEATHS)) {
            tables.addCounted(form.equals(EXIT) ? reader.records() : reader.counts());
        } else {
            Option<String> column =
                    Stream.of(MX, QX, LX).filter(form::equals).findFirst().orElseThrow();
            reader.listed(column).forEach(part -> tables.addListed(column, part));
        }
        return tables.result();
    }

    /** The option that tells the input's form, once those of the other forms are ruled out. */
    private Option<?> form() {
        List<Option<?>> forms = given(EXIT, DEATHS, MX, QX, LX);
        InputException.check(
                !forms.isEmpty(),
                "give records (birth and exit), counts (age, deaths and exposure), or age with one of mx, qx and lx");
        InputException.check(
                forms.size() == 1, Words.some(forms) + " belong to different forms of input; give only one of them");
        Option<?> form = forms.get(0);
        String context = "with " + form;
        if (has(WINDOW)) {
            refuse("with window", COHORT_BREAKS);
            InputException.check(
                    has(form.equals(EXIT) ? PERIOD_BREAKS : PERIOD),
                    "window needs counts with period, or records with period-breaks");
        }
        if (form.equals(EXIT)) {
            refuse(context, AGE, EXPOSURE, LAST_EX, PERIOD, EXPOSURES, EXPOSURE_TYPE, UNKNOWN_AGE);
        } else {
            refuse(context, BIRTH, ORIGIN, ENTRY, EVENT, START, END, PARTIAL_DATES, COHORT_BREAKS);
            if (!form.equals(DEATHS)) {
                refuse(context, EXPOSURE, SMOOTH_FROM, CAUSE_DEATHS, PERIOD_BREAKS);
                refuse(context, EXPOSURES, EXPOSURE_TYPE, UNKNOWN_AGE, WINDOW);
                InputException.check(
                        !has(PERIOD),
                        "period cannot be used " + context + "; for a table per year, add that column to by");
            }
            if (form.equals(DEATHS) || form.equals(MX)) {
                refuse(context, LAST_EX);
            }
        }
        if (!has(SMOOTH_FROM)) {
            refuse("without smooth-from", FIT_FROM);
        }
        return form;
    }

    @Override
    protected Shape mainColumns() {
        return LifeTables.columns(this, has(CAUSE_DEATHS) ? List.of("cause_probability") : List.of());
    }
}
