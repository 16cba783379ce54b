package dev.riskset.engine.expression;

import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Field;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.text.Domain;
import dev.riskset.engine.text.TextStyle;
import dev.riskset.engine.text.TimeOfDay;
import dev.riskset.numeric.Floats;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/**
 * Makes an operand fit its use. Text is read by {@link TextStyle}, as a plain option reads it, in one column for each use. That
 * column is null for a missing cell and NaN for one that cannot be read, which becomes a {@link Finding}.
 */
final class Readings {
    private static final Pattern NAMED_LIKE_AGE = Pattern.compile("(?i).*(?<![a-z])(?:age|alter|edad|leeftijd).*");
    private static final String CLOCK =
            "(TIMESTAMP_NTZ'1970-01-01 00:00:00' + make_dt_interval(0, 0, 0, CAST(%s AS DECIMAL(18, 6))))";

    private final Workbench bench;
    private final String option;
    private final boolean widen;

    /** {@code widen} makes whole numbers long, which keeps {@code days * 86400} from overflowing. */
    Readings(Workbench bench, String option, boolean widen) {
        this.bench = bench;
        this.option = option;
        this.widen = widen;
    }

    /** Whether the option takes a date or a year. */
    boolean isForInstant() {
        return Expression.INSTANTS.contains(option);
    }

    Term as(Use use, Term term) {
        if (term.isText() && !use.isOpen() && use != Use.TEXT) {
            return parsed(use, term);
        }
        return switch (use) {
            case ANY -> term.type() instanceof NumericType ? number(term) : term.isText() ? text(term) : term;
            case AS_IS -> term.isText() ? text(term) : term;
            case TEXT -> text(term);
            case NUMBER -> number(term);
            case WHOLE, LONG -> whole(use, number(term), term.column().isPresent());
            case CONDITION -> condition(term);
            case DATE, INSTANT, CLOCK ->
                term.type() instanceof NumericType ? parsed(use, text(term)) : temporal(use, term);
        };
    }

    /** A literal, which is read here and now. */
    Term literal(Use use, String text) {
        Term quoted = Term.of(quoted(text), DataTypes.StringType, text, List.of());
        if (use.isOpen() || use == Use.TEXT) {
            return quoted;
        }
        boolean dated = use == Use.DATE || use == Use.INSTANT || use == Use.CLOCK;
        // As in SQL, '2017' and '2017-06' are their first days.
        String full = dated && text.matches("\\d{4}(-\\d\\d)?") ? (text + "-01-01").substring(0, 10) : text;
        double value = parser(use, bench.plain(), Domain.AGE).apply(full);
        InputException.check(
                !Double.isNaN(value),
                quoted.sql()
                        + (dated
                                ? " stands beside a date, but cannot be read as one; write it as '2017-06-30'"
                                : " stands where " + (use == Use.CONDITION ? "a condition" : "a number")
                                        + " is needed; write one"));
        return typed(use, quoted.as("CAST('" + value + "' AS DOUBLE)", DataTypes.DoubleType), false);
    }

    static String quoted(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }

    /** The cell as it stands, marks and all, and the empty text for an empty one. */
    Term verbatim(Term column) {
        return column.as("coalesce(" + normal(column) + ", '')", DataTypes.StringType);
    }

    /** A text column's value as levels have it, so that 1.0 is 1, a long id keeps its digits, and 3A is no fault. */
    Term level(Term column) {
        TextStyle style = style(column).as(TextStyle.Kind.QUANTITY);
        UDF1<String, @Nullable String> level = cell -> StringUtils.defaultIfEmpty(Words.value(style.level(cell)), null);
        return column.as(stage("level", column, level, DataTypes.StringType), DataTypes.StringType);
    }

    /** A text column without the marks for no value that its type has. Those of other types are doubtful. */
    Term present(Term column) {
        Operand operand = column.column().orElseThrow();
        TextStyle style = operand.detected().orElseGet(() -> bench.styleOf(operand));
        Term text = unmarked(column, style);
        if (style.kind() != TextStyle.Kind.TEXT || !style.spelling().missing().isEmpty()) {
            return text;
        }
        UDF1<String, Boolean> isMark = style::isMissing;
        return text.with(Finding.of(
                text.sql() + " IS NOT NULL AND " + stage("mark", column, isMark, DataTypes.BooleanType),
                column.sql(),
                new Reason(
                        Reason.Severity.NOTED,
                        "what may be a mark for no value in " + field(column).describe(),
                        "in a column of text it counts as a value; if it is none, list it in missing")));
    }

    private Term text(Term term) {
        if (term.isText()) {
            return term.column()
                    .map(column -> column.detected()
                            .map(style -> unmarked(term, style))
                            .orElseGet(() -> term.as(normal(term), DataTypes.StringType)))
                    .orElse(term);
        }
        if (term.isWhole()
                || term.is(DataTypes.BooleanType)
                || term.is(DataTypes.DateType)
                || (term.type() instanceof DecimalType decimal && decimal.scale() == 0)) {
            return term.wrapped("CAST(%s AS STRING)", DataTypes.StringType);
        }
        return term.type() instanceof NumericType
                ? number(term)
                        .wrapped(
                                "(CASE WHEN abs(%1$s) < 1E15 AND %1$s = rint(%1$s) THEN CAST(CAST(%1$s AS BIGINT) AS STRING) ELSE CAST(%1$s AS STRING) END)",
                                DataTypes.StringType)
                : term;
    }

    private Term unmarked(Term column, TextStyle style) {
        UDF1<String, @Nullable String> text = cell -> style.isAbsent(cell) ? null : Words.normal(cell);
        return column.as(stage("text", column, text, DataTypes.StringType), DataTypes.StringType);
    }

    /** Text of ASCII, which is most, never leaves Spark's own code. */
    private String normal(Term column) {
        UDF1<String, String> normal = Words::normal;
        Column cell = functions.expr(column.sql());
        return bench.stage(
                "normal " + column.sql(),
                () -> functions
                        .when(
                                functions.length(cell).lt(functions.octet_length(cell)),
                                functions.udf(normal, DataTypes.StringType).apply(cell))
                        .otherwise(cell));
    }

    private Term number(Term term) {
        InputException.check(
                !Leaning.of(term.type()).mayBeDate(),
                term.name()
                        + " is a date, but stands where a number is needed; for the days between dates write later - earlier");
        if (term.is(DataTypes.BooleanType)) {
            return term.wrapped("CAST(%s AS INT)", DataTypes.IntegerType);
        }
        if (term.column().isEmpty() || !(term.type() instanceof NumericType)) {
            return term;
        }
        if (term.isWhole()) {
            return widen ? term.wrapped("CAST(%s AS BIGINT)", DataTypes.LongType) : term.wrapped("%s", term.type());
        }
        UDF1<Float, @Nullable Double> shortest = x -> x == null || x.isNaN() ? null : Floats.widen(x);
        // Spark holds NaN to be above all numbers.
        return term.is(DataTypes.FloatType)
                ? term.as(stage("float", term, shortest, DataTypes.DoubleType), DataTypes.DoubleType)
                : term.wrapped("nanvl(CAST(%s AS DOUBLE), NULL)", DataTypes.DoubleType);
    }

    /** What is computed is rounded down, but a cell must be whole already. */
    private Term whole(Use use, Term number, boolean isCell) {
        if (!(number.type() instanceof NumericType) || number.is(DataTypes.IntegerType)) {
            return number;
        }
        Term checked = isCell && !number.isWhole()
                ? number.with(Finding.of(
                        number.sql() + " <> rint(" + number.sql() + ")",
                        number.sql(),
                        new Reason(
                                Reason.Severity.IMPOSSIBLE,
                                "a fraction where a whole number is needed in "
                                        + field(number).describe(),
                                "write round(" + number.name() + ")")))
                : number;
        DataType type = use == Use.WHOLE ? DataTypes.IntegerType : DataTypes.LongType;
        return checked.wrapped("try_cast(" + (number.isWhole() ? "%s" : "floor(%s)") + " AS " + type.sql() + ")", type);
    }

    private Term condition(Term term) {
        if (!(term.type() instanceof NumericType)) {
            return term;
        }
        Term number = number(term);
        return number.with(Finding.of(
                        number.sql() + " NOT IN (0, 1)",
                        text(term).sql(),
                        field(term).outside(Domain.FLAG)))
                .wrapped("(%s = 1)", DataTypes.BooleanType);
    }

    private Term temporal(Use use, Term term) {
        boolean zoned = term.is(DataTypes.TimestampType);
        if (use == Use.DATE && term.is(DataTypes.TimestampNTZType)) {
            return term.wrapped("CAST(%s AS DATE)", DataTypes.DateType);
        }
        if (!zoned || use == Use.INSTANT || (use == Use.CLOCK && bench.zone().isEmpty())) {
            return term;
        }
        ZoneId zone = bench.zoneOrSessions();
        UDF1<Long, @Nullable Double> onClock = micros -> micros == null ? null : TimeOfDay.shown(micros / 1e6, zone);
        Term clock = term.as(
                stage("clock", term.wrapped("unix_micros(%s)", DataTypes.LongType), onClock, DataTypes.DoubleType),
                DataTypes.DoubleType);
        if (use == Use.CLOCK) {
            return typed(use, clock, false);
        }
        Term date = typed(use, clock.wrapped("floor(%s / 86400)", DataTypes.DoubleType), false);
        return bench.zone().isPresent()
                ? date
                : date.with(
                        Finding.of(
                                "pmod(" + clock.sql() + ", 86400) <> 0",
                                term.sql(),
                                new Reason(
                                        Reason.Severity.NOTED,
                                        "a time of day in " + field(term).describe(),
                                        "its dates are those in the session's zone, " + zone.getId()
                                                + "; set time-zone to the one in which they were recorded, such as Europe/Berlin")));
    }

    private Term parsed(Use use, Term text) {
        boolean dated = use == Use.DATE || use == Use.INSTANT || use == Use.CLOCK;
        TextStyle style = dated ? text.column().map(this::styleOfDates).orElse(bench.plain()) : style(text);
        boolean holdsAges = NAMED_LIKE_AGE.matcher(text.name()).matches()
                || text.column()
                        .flatMap(Operand::detected)
                        .filter(own -> own.kind() == TextStyle.Kind.TEXT)
                        .isPresent();
        Domain domain =
                dated ? Domain.DATE : use == Use.CONDITION ? Domain.FLAG : holdsAges ? Domain.AGE : Domain.QUANTITY;
        Fn<String, Double> parser = parser(use, style, domain);
        UDF1<String, @Nullable Double> read = cell -> style.isMissing(cell) ? null : parser.apply(cell);
        String value = stage(dated ? use.name() : domain.name(), text, read, DataTypes.DoubleType);
        Field field = new Field(option, text.name(), Field.Form.TEXTS, style, false);
        Term number = text.as("nanvl(" + value + ", NULL)", DataTypes.DoubleType)
                .with(new Finding("isnan(" + value + ")", text.sql(), cell -> field.unreadable(domain, cell)));
        Term typed = typed(use, number, text.column().isPresent());
        return use == Use.LONG ? typed.as(exactly(text, typed), DataTypes.LongType) : typed;
    }

    /** A double has too few digits for some ids. */
    static String exactly(Term text, Term number) {
        return "(CASE WHEN abs(" + number.sql() + ") >= 1E15 THEN try_cast(" + text.sql() + " AS BIGINT) ELSE try_cast("
                + number.sql() + " AS BIGINT) END)";
    }

    private TextStyle styleOfDates(Operand column) {
        return column.detected().orElseGet(() -> bench.styleOf(column));
    }

    /** Gives days for dates, and seconds for times. */
    private Fn<String, Double> parser(Use use, TextStyle style, Domain numbers) {
        ZoneId given = bench.zone().orElse(null);
        ZoneId zone = use == Use.INSTANT ? bench.zoneOrSessions() : ZoneOffset.UTC;
        return switch (use) {
            case DATE ->
                cell -> given == null
                        ? style.parse(cell, Domain.DATE)
                        : Math.floor(TimeOfDay.in(cell).onClock(style.parse(cell, Domain.DATE), given) / 86400);
            case CLOCK -> cell -> TimeOfDay.in(cell).onClock(style.parse(cell, Domain.DATE), given);
            case INSTANT -> cell -> TimeOfDay.in(cell).instant(style.parse(cell, Domain.DATE), zone);
            case CONDITION ->
                cell -> {
                    double flag = style.parse(cell, Domain.FLAG);
                    return flag == 0 || flag == 1 ? flag : Double.NaN;
                };
            default ->
                cell -> {
                    double number = style.parse(cell, numbers);
                    return Double.isNaN(number) && !style.isNumeric() ? style.parse(cell, Domain.FLAG) : number;
                };
        };
    }

    /** From what {@link #parser} gives. */
    private Term typed(Use use, Term number, boolean isCell) {
        return switch (use) {
            case DATE -> number.wrapped("date_from_unix_date(CAST(%s AS INT))", DataTypes.DateType);
            case INSTANT -> number.wrapped("timestamp_micros(CAST(rint(%s * 1E6) AS BIGINT))", DataTypes.TimestampType);
            case CLOCK -> number.wrapped(CLOCK, DataTypes.TimestampNTZType);
            case CONDITION -> number.wrapped("(%s = 1)", DataTypes.BooleanType);
            case WHOLE, LONG -> whole(use, number, isCell);
            default -> number;
        };
    }

    private TextStyle style(Term text) {
        return text.column().flatMap(Operand::detected).orElse(bench.plain());
    }

    Field field(Term term) {
        return new Field(option, term.name(), Field.Form.TEXTS, style(term), false);
    }

    private String stage(String reading, Term term, UDF1<?, ?> function, DataType type) {
        return bench.stage(
                reading + " " + term.sql(), () -> functions.udf(function, type).apply(functions.expr(term.sql())));
    }
}
