package dev.riskset.io;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.TextStyle;
import dev.riskset.engine.input.TextColumns;
import dev.riskset.engine.pass.Settings;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Reads delimited text in UTF-8 with a header. Types are told from the first rows, and the cells stay text until an analysis
 * asks for them, so a large file is read once and in parallel.
 */
final class CsvInput {
    private static final int SAMPLE_BYTES = 1 << 20;
    private static final int SAMPLE_ROWS = 2000;
    private static final String MALFORMED = "riskset_malformed_line";

    private CsvInput() {}

    static Dataset<Row> read(SparkSession spark, String option, InputFiles files, ReadOptions options)
            throws IOException {
        byte[] head = files.head(SAMPLE_BYTES);
        boolean complete = head.length < SAMPLE_BYTES;
        String text = decode(option, head, complete);
        String delimiter = options.delimiter()
                .map(given -> given.equals("tab") || given.equals("\\t") ? "\t" : given)
                .orElseGet(() -> delimiter(text));
        List<String[]> lines = parse(
                option,
                complete ? text : text.substring(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1),
                delimiter);
        InputException.check(
                lines.size() > 1 || files.files().size() > 1, option + " has no data rows below its header");
        InputException.check(!lines.isEmpty(), option + ": its first file is empty; remove it");
        String[] header = lines.get(0);
        List<String[]> rows = lines.subList(1, lines.size());
        StructType schema = schema(header, rows, options);
        if (complete && files.files().size() == 1 && Settings.of(spark).allowsShortcuts()) {
            return spark.createDataFrame(
                    rows.stream()
                            .map(cells -> row(cells, header.length, delimiter))
                            .toList(),
                    schema);
        }
        boolean breaksInCells = rows.stream().flatMap(Stream::of).anyMatch(cell -> cell != null && cell.contains("\n"));
        return distributed(spark, option, files, schema, delimiter, breaksInCells);
    }

    private static String decode(String option, byte[] head, boolean complete) {
        CharBuffer text = CharBuffer.allocate(head.length);
        boolean valid = !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), text, complete)
                .isError();
        String decoded = text.flip().toString();
        InputException.check(
                valid && decoded.indexOf('\0') < 0, option + " is not text in UTF-8; save it so, or as Parquet");
        return decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
    }

    private static String delimiter(String text) {
        String header = text.strip().lines().findFirst().orElse("").replaceAll("\"[^\"]*\"", "");
        return Stream.of(",", ";", "\t", "|")
                .max(Comparator.comparingInt(
                        mark -> header.length() - header.replace(mark, "").length()))
                .orElseThrow();
    }

    private static List<String[]> parse(String option, String text, String delimiter) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(delimiter);
        settings.setCommentProcessingEnabled(false);
        settings.setLineSeparatorDetectionEnabled(true);
        settings.setMaxCharsPerColumn(-1);
        settings.setMaxColumns(20_480);
        try {
            return new CsvParser(settings).parseAll(new StringReader(text));
        } catch (TextParsingException failure) {
            throw new InputException(
                    option + " cannot be split into cells near line " + (failure.getLineIndex() + 1)
                            + "; check its quotes and delimiter",
                    failure);
        }
    }

    private static StructType schema(String[] header, List<String[]> rows, ReadOptions options) {
        StructType schema = new StructType();
        for (int j = 0; j < header.length; j++) {
            int column = j;
            String name = Objects.requireNonNullElse(header[j], "").strip();
            schema = schema.add(TextColumns.field(
                    name,
                    options.declared(name)
                            .orElseGet(() -> TextStyle.detect(rows.stream()
                                    .filter(cells -> cells.length == header.length)
                                    .map(cells -> cells[column])
                                    .filter(Objects::nonNull)
                                    .limit(SAMPLE_ROWS)
                                    .toList()))));
        }
        return schema.add(TextColumns.malformedLines(MALFORMED));
    }

    private static Row row(String[] cells, int columns, String delimiter) {
        Object[] values = Arrays.copyOf(cells, columns + 1, Object[].class);
        values[columns] = cells.length == columns
                ? null
                : Stream.of(cells).map(Words::value).collect(Collectors.joining(delimiter));
        return RowFactory.create(values);
    }

    private static Dataset<Row> distributed(
            SparkSession spark,
            String option,
            InputFiles files,
            StructType schema,
            String delimiter,
            boolean breaksInCells)
            throws IOException {
        files.checkSameFirstLine(option);
        // Spark counts a line's cells only if it parses them all.
        spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
        StructField[] fields = schema.fields();
        IntFunction<String> plainName = j -> j == fields.length - 1 ? MALFORMED : "column" + j;
        return spark.read()
                .schema(new StructType(IntStream.range(0, fields.length)
                        .mapToObj(j -> DataTypes.createStructField(plainName.apply(j), DataTypes.StringType, true))
                        .toArray(StructField[]::new)))
                .option("header", true)
                .option("sep", delimiter)
                .option("escape", "\"")
                .option("ignoreLeadingWhiteSpace", true)
                .option("ignoreTrailingWhiteSpace", true)
                .option("multiLine", breaksInCells)
                .option("recursiveFileLookup", true)
                .option("columnNameOfCorruptRecord", MALFORMED)
                .csv(files.pattern())
                .select(IntStream.range(0, fields.length)
                        .mapToObj(j -> functions.col(plainName.apply(j)).as(fields[j].name(), fields[j].metadata()))
                        .toArray(Column[]::new));
    }
}
