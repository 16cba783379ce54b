package dev.riskset.histories;

import dev.riskset.Internal;
import dev.riskset.cox.HasCauses;
import dev.riskset.curves.HasLifeTableIntervals;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Register;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.histories.episode.Census;
import dev.riskset.histories.episode.TimeScale;
import dev.riskset.histories.episode.Variable;
import dev.riskset.registry.HasCalendarBreaks;
import dev.riskset.registry.HasRecords;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * Cuts follow-up into (entry, time] rows with constant covariates, which it makes from a second input of dated records, as
 * R's {@code tmerge} and {@code survSplit} do. Table {@code episodes} feeds {@code cox} and the other analyses that take
 * {@code entry}; {@code records} says what became of each record.
 */
public final class Episodes extends AnalysisTransformer<Episodes> implements HasFollowUp<Episodes> {
    public static final Option<String> ID = Option.column("id", "the person, who may have several rows");
    public static final Option<String> EXIT = HasRecords.EXIT;
    public static final Option<String> ORIGIN = Option.column(
            "origin",
            "the date or year from which times count in years; with exit, default the person's earliest entry");
    public static final Option<String> START = HasRecords.START;
    public static final Option<String> END = HasRecords.END;
    public static final Option<String> CAUSE = HasCauses.CAUSE;
    public static final Option<String> CENSORED = HasCauses.CENSORED;
    public static final Option<Dataset<Row>> RECORDS =
            Option.of("records", ValueType.INPUT, "dated records of these people, such as prescriptions");
    public static final Option<String> RECORD_ID = Option.column("record-id", "the person in records; default as id");
    public static final Option<String> RECORD_TIME =
            Option.column("record-time", "a record's time: a date or year like origin or exit, else like time");
    public static final Option<List<String>> EVER =
            Option.columns("ever", "variables that are 1 while a record is in force");
    public static final Option<List<String>> COUNT =
            Option.columns("count", "variables that count the records in force, or add up their numbers");
    public static final Option<List<String>> LATEST =
            Option.columns("latest", "variables with the last value in force, else the input's column of that name");
    public static final Option<List<String>> RECORD_EVENTS =
            Option.columns("record-events", "outcomes that are 1 in a row which ends at a record");
    public static final Option<Map<String, String>> LAG = Option.of(
            "lag", ValueType.MAP, "for a variable, how long its records take to come into force; days with dates");
    public static final Option<Map<String, String>> DURATION = Option.of(
            "duration", ValueType.MAP, "for a variable, how long its records stay in force; default for ever");
    public static final Option<double[]> BREAKS = HasLifeTableIntervals.BREAKS;
    public static final Option<double[]> PERIOD_BREAKS = HasCalendarBreaks.PERIOD_BREAKS;
    public static final Option<HasRecords.Incomplete> PARTIAL_DATES = HasRecords.PARTIAL_DATES;
    public static final Option<String> WHERE = HasRows.WHERE;
    public static final Option<HasRows.OnInvalid> ON_INVALID = HasRows.ON_INVALID;
    public static final Option<String> TIME_ZONE = HasRows.TIME_ZONE;

    public Episodes() {
        this(Identifiable.randomUID("episodes"));
    }

    public Episodes(String uid) {
        super(uid);
    }

    public static MLReader<Episodes> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #ID}: the person, who may have several rows. */
    public Episodes setIdCol(String column) {
        return with(ID, column);
    }

    /** Sets {@link #EXIT}: when observation ends; with end, empty means alive then. */
    public Episodes setExitCol(String column) {
        return with(EXIT, column);
    }

    /**
     * Sets {@link #ORIGIN}: the date or year from which times count in years; with exit, default the person's earliest
     * entry.
     */
    public Episodes setOriginCol(String column) {
        return with(ORIGIN, column);
    }

    /** Sets {@link #START}: date or year; earlier time is not observed. */
    public Episodes setStart(String dateOrYear) {
        return with(START, dateOrYear);
    }

    /** Sets {@link #END}: date or year; time from then on is not observed. */
    public Episodes setEnd(String dateOrYear) {
        return with(END, dateOrYear);
    }

    /** Sets {@link #CAUSE}: how follow-up ended. */
    public Episodes setCauseCol(String column) {
        return with(CAUSE, column);
    }

    /** Sets {@link #CENSORED}: the value of cause for a censoring. The default is 0. */
    public Episodes setCensored(String value) {
        return with(CENSORED, value);
    }

    /** Sets {@link #RECORDS}: dated records of these people, such as prescriptions. */
    public Episodes setRecords(Dataset<?> records) {
        return with(RECORDS, records.toDF());
    }

    /** Sets {@link #RECORD_ID}: the person in records; default as id. */
    public Episodes setRecordIdCol(String column) {
        return with(RECORD_ID, column);
    }

    /** Sets {@link #RECORD_TIME}: a record's time: a date or year like origin or exit, else like time. */
    public Episodes setRecordTimeCol(String column) {
        return with(RECORD_TIME, column);
    }

    /** Sets {@link #EVER}: variables that are 1 while a record is in force. */
    public Episodes setEverCols(String... columns) {
        return with(EVER, List.of(columns));
    }

    /** Sets {@link #COUNT}: variables that count the records in force, or add up their numbers. */
    public Episodes setCountCols(String... columns) {
        return with(COUNT, List.of(columns));
    }

    /** Sets {@link #LATEST}: variables with the last value in force, else the input's column of that name. */
    public Episodes setLatestCols(String... columns) {
        return with(LATEST, List.of(columns));
    }

    /** Sets {@link #RECORD_EVENTS}: outcomes that are 1 in a row which ends at a record. */
    public Episodes setRecordEventsCols(String... columns) {
        return with(RECORD_EVENTS, List.of(columns));
    }

    /** Adds the lag of one variable: a number, or a column or expression of the records. */
    public Episodes setLag(String variable, String lag) {
        return withEntry(LAG, variable, lag);
    }

    /** Adds the duration of one variable: a number, or a column or expression of the records. */
    public Episodes setDuration(String variable, String duration) {
        return withEntry(DURATION, variable, duration);
    }

    /** Sets {@link #BREAKS}: starts of the intervals; 0 is implied, and the last is open. */
    public Episodes setBreaks(double... times) {
        return with(BREAKS, times);
    }

    /**
     * Sets {@link #BREAKS}: starts of the intervals; 0 is implied, and the last is open. A list such as "0, 1, 5 to 85
     * by 5".
     */
    public Episodes setBreaks(String times) {
        return withText(BREAKS, times);
    }

    /** Sets {@link #PERIOD_BREAKS}: calendar years; the last ends the last period. */
    public Episodes setPeriodBreaks(double... years) {
        return with(PERIOD_BREAKS, years);
    }

    /**
     * Sets {@link #PERIOD_BREAKS}: calendar years; the last ends the last period. A list such as "0, 1, 5 to 85 by 5".
     */
    public Episodes setPeriodBreaks(String years) {
        return withText(PERIOD_BREAKS, years);
    }

    /**
     * Sets {@link #PARTIAL_DATES}: for 2019-03, 2019 or a day or month coded 99: fill in the middle of the possible
     * days. One of refuse, midpoint. The default is refuse.
     */
    public Episodes setPartialDates(String action) {
        return withText(PARTIAL_DATES, action);
    }

    /**
     * Sets {@link #PARTIAL_DATES}: for 2019-03, 2019 or a day or month coded 99: fill in the middle of the possible
     * days. The default is refuse.
     */
    public Episodes setPartialDates(HasRecords.Incomplete action) {
        return with(PARTIAL_DATES, action);
    }

    /** Sets {@link #ON_INVALID}: what to do with impossible rows. One of fail, drop. The default is fail. */
    public Episodes setOnInvalid(String action) {
        return withText(ON_INVALID, action);
    }

    /** Sets {@link #ON_INVALID}: what to do with impossible rows. The default is fail. */
    public Episodes setOnInvalid(HasRows.OnInvalid action) {
        return with(ON_INVALID, action);
    }

    /** Sets {@link #WHERE}: SQL condition; only these rows are analysed. */
    public Episodes setWhere(String condition) {
        return with(WHERE, condition);
    }

    /** Sets {@link #TIME_ZONE}: in which a zoned timestamp becomes a date; default the session's. */
    public Episodes setTimeZone(String zone) {
        return with(TIME_ZONE, zone);
    }

    @Override
    public About about() {
        return new About(
                "episodes",
                "follow-up cut into rows with time-dependent covariates from dated records",
                List.of("episodes", "records", "summary"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation().unlisted("episodes").drawing("summary", EpisodeTables::plot);
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        Cohort cohort = new Cohort(this, input, scope);
        Optional<Register> register = register();
        EpisodeColumns columns = new EpisodeColumns(this, input.schema(), cohort.layout(), register);
        List<Variable> variables = columns.variables();
        EpisodeRows rows = new EpisodeRows(cohort, columns.listed());
        Optional<EpisodeRecords> records =
                register.map(own -> new EpisodeRecords(cohort, own, columns.listed(), rows.times()));

        TimeScale scale = rows.survey();
        Optional<EpisodeRecords.Surveyed> surveyed = records.map(own -> own.survey(scale));
        long size =
                cohort.notes().rows().read() + surveyed.map(own -> own.entries).orElse(0L);
        EpisodeLinkage linkage = new EpisodeLinkage(scope, rows, records, variables, scale, size, columns::keeps);
        Census census = linkage.census();
        surveyed.ifPresent(own -> census.merge(own.unused));
        census.overlapping().ifPresent(person -> {
            Reason overlap = Reason.impossible(
                    "an overlap in the time of one " + cohort.source(ID).describe());
            InputException.check(
                    value(ON_INVALID) == HasRows.OnInvalid.DROP,
                    "rows of one " + cohort.source(ID).describe() + " overlap in time, such as those of '" + person
                            + "'; give each row its own entry, or leave out such people's "
                            + Words.count(census.overlappingRows(), "row") + " with on-invalid: drop");
            rows.leaveOut(overlap, census.overlappingRows());
        });

        EpisodeTables tables = new EpisodeTables(variables, census);
        tables.warn(cohort.notes());
        return cohort.result()
                .add("episodes", () -> Table.of(linkage.pieces(columns)))
                .addIf(records.isPresent(), "records", tables::records)
                .add("summary", tables::summary)
                .addForPlots(EpisodeTables.AT_RISK, tables::atRisk)
                .introduced(tables::introduce)
                .headline(records.isPresent() ? "records" : "summary");
    }

    private Optional<Register> register() {
        return has(RECORDS) ? Optional.of(new Register(this, RECORDS)) : Optional.empty();
    }

    @Override
    public StructType transformSchema(StructType schema) {
        Layout layout = new Layout(SparkSession.active().createDataFrame(List.<Row>of(), schema), "the input", this);
        return new EpisodeColumns(this, schema, layout, register()).schema();
    }

    @Override
    protected Shape mainColumns() {
        return EpisodeColumns.FIXED;
    }
}
