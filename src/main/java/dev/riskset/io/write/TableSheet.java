package dev.riskset.io.write;

import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.dhatim.fastexcel.BorderSide;
import org.dhatim.fastexcel.BorderStyle;
import org.dhatim.fastexcel.PaperSize;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Writes a table into a sheet, a batch of rows at a time. */
final class TableSheet {
    /** One row is the header's. */
    private static final int MOST_ROWS = Worksheet.MAX_ROWS - 1;

    private static final int BATCH_CELLS = 100_000;

    /** Excel keeps no more of a number. */
    private static final int DIGITS = 15;

    /** Excel has no dates before 1900, and takes that year for a leap year. */
    private static final LocalDateTime EARLIEST = LocalDateTime.of(1900, 3, 1, 0, 0);

    private final Table table;
    private final Dataset<Row> frame;
    private final StructField[] fields;
    private boolean cut;

    TableSheet(SparkSession spark, Table table) {
        this.table = table;
        frame = table.toFrame(spark);
        fields = frame.schema().fields();
    }

    /** Why no sheet can hold the table. Rows that are not in the driver cost a pass. */
    Optional<String> whyTooLarge() {
        if (fields.length > Worksheet.MAX_COLS) {
            return Optional.of("has more than the 16,384 columns of a sheet");
        }
        long rows = table.rowsInDriver()
                .map(all -> (long) all.size())
                .orElseGet(() -> frame.limit(MOST_ROWS + 1).count());
        return rows > MOST_ROWS ? Optional.of("has more than the 1,048,575 rows of a sheet") : Optional.empty();
    }

    /** Fills and finishes the sheet, and says what it could not hold. */
    Optional<String> write(Worksheet sheet) throws IOException {
        Iterator<Row> rows = table.rowsInDriver().map(List::iterator).orElseGet(this::fetched);
        List<Row> batch = nextBatch(rows);
        List<ColumnFormat> formats = writeHeader(sheet, batch, rows.hasNext());
        int written = 0;
        for (; !batch.isEmpty(); batch = nextBatch(rows)) {
            for (int j = 0; j < fields.length; j++) {
                writeColumn(sheet, written + 1, j, values(batch, j), formats.get(j));
            }
            written += batch.size();
            sheet.flush();
        }
        sheet.setAutoFilter(0, 0, written, fields.length - 1);
        sheet.finish();
        return cut
                ? Optional.of("has text beyond the 32,767 characters of a cell, which its sheet cuts short")
                : Optional.empty();
    }

    /** One partition at a time. Dates come as text, as they do in the driver's rows, so no time zone or calendar shifts them. */
    private Iterator<Row> fetched() {
        return frame.select(Stream.of(fields)
                        .map(field -> field.dataType() instanceof NumericType || field.dataType() instanceof BooleanType
                                ? Shape.column(field.name())
                                : Shape.column(field.name()).cast("string"))
                        .toArray(Column[]::new))
                .toLocalIterator();
    }

    private List<Row> nextBatch(Iterator<Row> rows) {
        List<Row> batch = new ArrayList<>();
        while (batch.size() < BATCH_CELLS / fields.length && rows.hasNext()) {
            batch.add(rows.next());
        }
        return batch;
    }

    /** A sheet states its widths before its rows, so the first batch decides them, and the formats too. */
    private List<ColumnFormat> writeHeader(Worksheet sheet, List<Row> first, boolean more) {
        List<ColumnFormat> formats = new ArrayList<>();
        for (int j = 0; j < fields.length; j++) {
            List<Object> sample =
                    values(first, j).stream().filter(Objects::nonNull).toList();
            ColumnFormat format = new ColumnFormat(fields[j].name(), sample);
            formats.add(format);
            sheet.width(j, format.width(more));
            put(sheet, 0, j, fields[j].name());
        }
        sheet.range(0, 0, 0, fields.length - 1)
                .style()
                .bold()
                .borderStyle(BorderSide.BOTTOM, BorderStyle.THIN)
                .set();
        sheet.freezePane(0, 1);
        sheet.repeatRows(0);
        sheet.paperSize(PaperSize.A4_PAPER);
        return formats;
    }

    /** Cells with the same format are styled together, which is much faster than one by one. */
    private void writeColumn(Worksheet sheet, int top, int column, List<@Nullable Object> values, ColumnFormat format) {
        List<String> codes = values.stream().map(format::code).toList();
        int from = 0;
        for (int i = 0; i < values.size(); i++) {
            put(sheet, top + i, column, values.get(i));
            if (i + 1 == values.size() || !codes.get(i + 1).equals(codes.get(i))) {
                if (!codes.get(i).isEmpty()) {
                    sheet.range(top + from, column, top + i, column)
                            .style()
                            .format(codes.get(i))
                            .set();
                }
                from = i + 1;
            }
        }
    }

    private void put(Worksheet sheet, int row, int column, @Nullable Object value) {
        if (value instanceof Double number) {
            sheet.value(row, column, number);
        } else if (value instanceof Long number) {
            sheet.value(row, column, number);
        } else if (value instanceof Boolean flag) {
            sheet.value(row, column, flag);
        } else if (value instanceof LocalDate date) {
            sheet.value(row, column, date);
        } else if (value instanceof LocalDateTime moment) {
            sheet.value(row, column, moment);
        } else if (value instanceof String text) {
            boolean fits = text.length() <= CellText.LONGEST;
            cut |= !fits;
            CellText.put(sheet, row, column, fits ? text : CellText.start(text, CellText.LONGEST - 1) + "…");
        }
    }

    private List<@Nullable Object> values(List<Row> batch, int column) {
        return batch.stream()
                .<@Nullable Object>map(row -> typed(row.get(column), fields[column].dataType()))
                .toList();
    }

    /** A value as a cell holds it. What Excel would change as a number or a date stays text. */
    private static @Nullable Object typed(@Nullable Object value, DataType type) {
        if (value == null || value.equals("")) {
            return null;
        }
        if (value instanceof Double number) {
            return Double.isFinite(number) ? value : value.toString();
        }
        String text = value.toString();
        if (value instanceof Float) {
            return typed(Double.valueOf(text), type);
        }
        if (type instanceof DecimalType) {
            BigDecimal number = new BigDecimal(text);
            boolean fits = number.stripTrailingZeros().precision() <= DIGITS && Math.abs(number.doubleValue()) < 1e15;
            return fits ? (Object) number.doubleValue() : number.toPlainString();
        }
        if (value instanceof Number whole) {
            return Math.abs(whole.doubleValue()) < 1e15 ? (Object) whole.longValue() : text;
        }
        return type instanceof DateType || type.typeName().startsWith("timestamp") ? dated(text) : value;
    }

    private static Object dated(String text) {
        try {
            boolean timed = text.contains(":");
            LocalDateTime moment = LocalDateTime.parse(timed ? text.replace(' ', 'T') : text + "T00:00");
            // Excel keeps no less than a millisecond.
            boolean tooFine = !moment.equals(moment.truncatedTo(ChronoUnit.MILLIS));
            if (tooFine || moment.isBefore(EARLIEST) || moment.getYear() > 9999) {
                return text;
            }
            return timed ? moment : moment.toLocalDate();
        } catch (DateTimeParseException beyondTheCalendar) {
            return text;
        }
    }
}
