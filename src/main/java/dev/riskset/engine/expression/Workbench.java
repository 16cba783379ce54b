package dev.riskset.engine.expression;

import dev.riskset.Internal;
import dev.riskset.engine.text.DateFormat;
import dev.riskset.engine.text.Notation;
import dev.riskset.engine.text.Spelling;
import dev.riskset.engine.text.TextStyle;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** The input's rows, and the columns that have been computed from them so far. All go by safe names, so none is spliced into SQL. */
@Internal
public final class Workbench {
    private static final int LOOKED_AT = 200;
    private static final Pattern NAME = Pattern.compile("riskset_\\d+");

    private final Optional<ZoneId> zone;
    private final DateFormat dates;
    private final Map<String, String> staged = new HashMap<>();
    private final Map<String, TextStyle> styles = new HashMap<>();
    private Dataset<Row> rows;
    private @Nullable Dataset<Row> unfiltered;
    private int names;

    /** {@code zone} is the one that the user gave, and {@code dates} how the input's file spells them. */
    public Workbench(Dataset<Row> original, Optional<ZoneId> zone, DateFormat dates) {
        this.zone = zone;
        this.dates = dates;
        names = original.schema().size();
        rows = original.toDF(
                IntStream.range(0, names).mapToObj(Workbench::nameOf).toArray(String[]::new));
    }

    /** The name of the input's column at a place. */
    public static String nameOf(int index) {
        return "riskset_" + index;
    }

    /** The rows that meet the conditions. */
    public Dataset<Row> rows() {
        return rows;
    }

    /** Keeps the rows that meet a condition in SQL. */
    public void filter(String condition) {
        unfiltered = rows;
        rows = rows.where(condition);
    }

    /** Adds a column, and gives its name. */
    public String stage(Column value) {
        String name = nameOf(names++);
        rows = rows.withColumn(name, value);
        return name;
    }

    /** The same, only once for each key. */
    String stage(String key, Supplier<Column> value) {
        return staged.computeIfAbsent(key, first -> stage(value.get()));
    }

    /** Shows a column under its own name, as a subquery needs it. */
    void expose(Operand column) {
        rows = rows.withColumn(column.name(), functions.expr(column.sql()));
    }

    public DataType typeOf(String sql) {
        return rows.selectExpr(sql).schema().fields()[0].dataType();
    }

    /** The rows that have the columns of some SQL: those before the condition if it needs none that came later. */
    public Dataset<Row> widest(String sql) {
        Dataset<Row> all = Objects.requireNonNullElse(unfiltered, rows);
        List<String> known = List.of(all.columns());
        return NAME.matcher(sql).results().allMatch(name -> known.contains(name.group())) ? all : rows;
    }

    Optional<ZoneId> zone() {
        return zone;
    }

    ZoneId zoneOrSessions() {
        return zone.orElseGet(
                () -> ZoneId.of(rows.sparkSession().conf().get("spark.sql.session.timeZone"), ZoneId.SHORT_IDS));
    }

    /** How text is read that is no column's. */
    TextStyle plain() {
        return new TextStyle(TextStyle.Kind.TEXT, new Spelling(Notation.PLAIN, dates, List.of()), false);
    }

    /** What a column's cells look like. Unless a file's reader has seen some, that costs a look at its first values. */
    public TextStyle styleOf(Operand column) {
        return column.detected()
                .filter(style -> style.kind() != TextStyle.Kind.BLANK)
                .orElseGet(() -> styles.computeIfAbsent(column.sql(), sql -> look(column)));
    }

    private TextStyle look(Operand column) {
        Spelling spelling = column.detected().orElse(plain()).spelling();
        if (rows.isStreaming()) {
            return plain();
        }
        UDF1<String, Boolean> isValue = cell -> cell != null && !spelling.isMissing(cell.strip());
        Column text = functions.expr(column.sql()).cast("string");
        List<String> cells = widest(column.sql())
                .select(text.as("cell"))
                .where(functions.udf(isValue, DataTypes.BooleanType).apply(functions.col("cell")))
                .as(Encoders.STRING())
                .takeAsList(LOOKED_AT);
        return TextStyle.detect(cells, spelling.withOrderOf(cells));
    }
}
