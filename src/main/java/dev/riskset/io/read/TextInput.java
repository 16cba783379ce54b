package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazily;
import dev.riskset.engine.block.LineFault;
import dev.riskset.engine.block.TextStyle;
import dev.riskset.engine.input.TextColumns;
import dev.riskset.engine.pass.Settings;
import dev.riskset.io.FormulaGuard;
import java.io.InputStream;
import java.net.URI;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Reads delimited text and sheets. Styles are told from a sample, and the cells stay text until an analysis asks for them, so a
 * large file is read once.
 */
final class TextInput {

    /** About how many times larger text is than its compressed form. */
    private static final int INFLATION = 5;

    private TextInput() {}

    static Dataset<Row> read(
            SparkSession spark, InputFiles files, Grid.Sample sample, ReadOptions options, Findings findings) {
        List<Line> lines = sample.rows();
        InputException.check(
                lines.size() > 1 || (!lines.isEmpty() && files.count() > 1),
                "it has no data rows below a header; check the file, and skip");
        InputException.check(
                lines.get(0).fault() == null,
                "its header has an open quote or stray bytes; correct it, or set encoding");
        Header header = Header.of(lines, options.hint(FormulaGuard.OPTION).orElse(true));
        List<String[]> rows = lines.stream().skip(1).map(header::row).toList();
        List<String> names = header.names();
        List<TextStyle> styles = Styles.of(names, rows, sample.separator(), options, findings);

        StructType plain = new StructType(IntStream.rangeClosed(0, names.size())
                .mapToObj(j -> DataTypes.createStructField("column" + j, DataTypes.StringType, true))
                .toArray(StructField[]::new));
        List<StructField> fields = Stream.concat(
                        IntStream.range(0, names.size()).mapToObj(j -> TextColumns.field(names.get(j), styles.get(j))),
                        Stream.of(TextColumns.lineFaults(
                                LineFault.COLUMN, files.bytes() * (files.areCompressed() ? INFLATION : 1))))
                .toList();
        if (sample.complete() && files.count() == 1 && Settings.of(spark).allowsShortcuts()) {
            return named(spark.createDataFrame(rows.stream().map(TextInput::row).toList(), plain), fields);
        }
        boolean breaksInCells = options.given(ReadOptions.MULTI_LINE).orElse(false)
                || lines.stream().anyMatch(line -> line.text().contains("\n"));
        Dataset<Row> cells = sample.grid() instanceof Dialect dialect
                        && dialect.encoding().isSplittable()
                        && files.areOpenToSpark()
                        && !breaksInCells
                ? inSplits(spark, files, dialect, header, plain)
                : inFiles(spark, files, sample.grid(), header, plain);
        return named(cells, fields);
    }

    /** Last of all, since a header may hold a name twice. */
    private static Dataset<Row> named(Dataset<Row> cells, List<StructField> fields) {
        return cells.select(IntStream.range(0, fields.size())
                .mapToObj(j -> functions
                        .col("column" + j)
                        .as(fields.get(j).name(), fields.get(j).metadata()))
                .toArray(Column[]::new));
    }

    /** Spark cuts the files into lines, in parallel. Only those of a file's first split name it, since the header is there. */
    private static Dataset<Row> inSplits(
            SparkSession spark, InputFiles files, Dialect dialect, Header header, StructType schema) {
        MapPartitionsFunction<Row, Row> parse =
                rows -> Lazily.flatMap(Lazily.runs(rows, row -> row.isNullAt(1) ? "" : row.getString(1)), split -> {
                    Iterator<String> lines = Lazily.map(
                            split.getValue(), row -> dialect.encoding().decode((byte[]) row.get(0)));
                    return Lazily.map(
                            split.getKey().isEmpty()
                                    ? Lazily.map(dialect.separator().split(lines), header::row)
                                    : header.below(dialect.fromTop(lines), split.getKey()),
                            TextInput::row);
                });
        return spark.read()
                .option("recursiveFileLookup", true)
                .text(files.pattern())
                .select(
                        functions.col("value").cast("binary"),
                        functions.when(
                                functions.col("_metadata.file_block_start").equalTo(0),
                                functions.col("_metadata.file_path")))
                .mapPartitions(parse, Encoders.row(schema));
    }

    /** Each file is streamed by one task. */
    private static Dataset<Row> inFiles(
            SparkSession spark, InputFiles files, Grid grid, Header header, StructType schema) {
        Map<String, String> settings = new HashMap<>();
        files.configuration().forEach(setting -> settings.put(setting.getKey(), setting.getValue()));
        FlatMapFunction<String, Row> parse = uri -> {
            Configuration configuration = new Configuration();
            settings.forEach(configuration::set);
            Path file = new Path(URI.create(uri));
            InputStream in = InputFiles.open(file, configuration);
            TaskCompletionListener closer = task -> IOUtils.closeStream(in);
            TaskContext.get().addTaskCompletionListener(closer);
            return Lazily.map(header.below(grid.lines(in), file.getName()), TextInput::row);
        };
        return spark.createDataset(files.uris(), Encoders.STRING()).flatMap(parse, Encoders.row(schema));
    }

    private static Row row(String[] cells) {
        return RowFactory.create((Object[]) cells);
    }
}
