package dev.riskset.io.read;

import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.block.LineFault;
import dev.riskset.engine.input.TextColumns;
import dev.riskset.engine.pass.Settings;
import dev.riskset.engine.text.TextStyle;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Reads text, sheets and the files of Stata and SAS. Styles are told from a sample, and the cells stay text until an analysis asks for them, so a
 * large file is read once.
 */
record TextInput(
        SparkSession spark, InputFiles files, DataFile sampled, ReadOptions options, Findings findings, Parses parses) {
    /** About how many times larger text is than its compressed form. */
    private static final int INFLATION = 5;

    private static final int NOTES_LISTED = 20;

    Dataset<Row> read(Grid.Sample sample) throws IOException {
        String empty = "it has no data rows below a header; check the file, and skip";
        InputException.check(!sample.rows().isEmpty(), empty);
        TextTable table = TextTable.of(sample, options, findings);
        List<Line> data = table.data(sample);
        InputException.check(!data.isEmpty() || files.count() > 1, empty);
        List<Line> notes = notes(sample, table);
        List<String[]> rows = Iterators.toList(table.rows(data.iterator()));
        List<StructField> fields = fields(sample, table, rows);
        Partitions partitions = Partitions.of(files).besides(table.names());
        List<TextStyle> styles = partitions.styles(files);
        IntStream.range(0, styles.size())
                .forEach(j -> fields.add(TextColumns.field(partitions.keys().get(j), styles.get(j))));
        StructType plain = SplitText.schemaOf(fields.size());
        if (sample.complete() && files.count() == 1 && Settings.of(spark).allowsShortcuts()) {
            String[] folders = partitions.cells(files.uris().get(0));
            return named(
                    spark.createDataFrame(
                            rows.stream().map(cells -> row(cells, folders)).toList(), plain),
                    fields);
        }
        // The notes of the other files of a folder are known only to the task that reads to their end.
        boolean whole = options.given(ReadOptions.MULTI_LINE).orElse(false)
                || !table.fillDown().columns().isEmpty()
                || Stream.concat(sample.rows().stream(), notes.stream())
                        .anyMatch(line -> line.text().contains("\n"))
                || (!notes.isEmpty() && files.count() > 1)
                || (files.count() == 1 && sampled.name().endsWith(".gz"))
                || sampled.isArchived();
        Dataset<Row> parsed =
                sample.grid() instanceof Dialect dialect && dialect.encoding().isSplittable() && !whole
                        ? new SplitText(
                                        dialect,
                                        table,
                                        notes.stream().map(Line::text).collect(Collectors.toSet()),
                                        partitions,
                                        files.pieces(),
                                        unpackedBytes())
                                .read(spark)
                        : parses.of(
                                new Object[] {sample.grid(), table, partitions, files.pieces()},
                                () -> inFiles(sample.grid(), table, partitions, plain));
        return named(parsed, fields);
    }

    /** The notes below the sampled file's rows, as far as the driver can see them. They are recorded. */
    private List<Line> notes(Grid.Sample sample, TextTable table) throws IOException {
        List<Line> last = sample.complete()
                ? sample.data()
                : sample.grid() instanceof Dialect dialect ? dialect.lastRows(sampled) : List.of();
        Footer footer = table.footer();
        List<Line> notes = footer == null ? List.of() : footer.in(last);
        if (!notes.isEmpty()) {
            findings.found("skip-footer", notes.size());
            findings.found(
                    "footer",
                    notes.stream()
                            .limit(NOTES_LISTED)
                            .map(note -> StringUtils.abbreviate(note.joined(), 100))
                            .toList());
        }
        return notes;
    }

    /** A field for each column, and one for the lines that make no row. */
    private List<StructField> fields(Grid.Sample sample, TextTable table, List<String[]> rows) {
        List<String> names = table.names();
        ReadOptions spelling = sample.grid() instanceof Dialect ? options : options.withoutInheritedDecimal();
        List<TextStyle> styles =
                Styles.of(names, rows, sample.separator(), table.header().isFlagged(), spelling, findings);
        Unpivot unpivot = table.unpivot();
        List<String[]> wide = unpivot == null
                ? rows
                : Iterators.toList(table.filled(table.data(sample).iterator()));
        List<StructField> fields = new ArrayList<>();
        for (int j = 0; j < names.size(); j++) {
            StructField field = TextColumns.field(names.get(j), styles.get(j));
            boolean sparse = unpivot == null
                    ? FillDown.seemsNeeded(wide, j)
                    : j < unpivot.kept().size()
                            && FillDown.seemsNeeded(wide, unpivot.kept().get(j));
            fields.add(sparse ? TextColumns.doubted(field, fillDownAdvice(names.get(j))) : field);
        }
        long growth = unpivot == null ? 1 : unpivot.kept().size() + 2L;
        fields.add(TextColumns.lineFaults(LineFault.COLUMN, unpackedBytes() * growth));
        return fields;
    }

    private long unpackedBytes() {
        return files.bytes() * (files.areCompressed() ? INFLATION : 1);
    }

    private String fillDownAdvice(String column) {
        String prefix = findings.option().equals("input") ? "" : findings.option() + "-";
        return findings.option() + ": '" + column
                + "' seems to have a label only on the first row of each block, and the other"
                + " rows count as missing; set " + prefix + "fill-down: " + column + " to repeat it";
    }

    /** Last of all, since a header may hold a name twice. */
    private static Dataset<Row> named(Dataset<Row> cells, List<StructField> fields) {
        return cells.select(IntStream.range(0, fields.size())
                .mapToObj(j -> functions
                        .col("column" + j)
                        .as(fields.get(j).name(), fields.get(j).metadata()))
                .toArray(Column[]::new));
    }

    /** Each file is streamed by one task. */
    private Dataset<Row> inFiles(Grid grid, TextTable table, Partitions partitions, StructType schema) {
        Fn.Zero<Configuration> configuration = InputFiles.portable(files.configuration());
        FlatMapFunction<String, Row> parse = uri -> {
            String[] folders = partitions.cells(uri);
            Path path = new Path(URI.create(uri));
            DataFile file = new DataFile(path, configuration.get());
            TaskCompletionListener closer = task -> file.close();
            TaskContext.get().addTaskCompletionListener(closer);
            return Iterators.map(table.rowsOfFile(grid.lines(file), path.getName()), cells -> row(cells, folders));
        };
        return spark.createDataset(files.uris(), Encoders.STRING()).flatMap(parse, Encoders.row(schema));
    }

    private static Row row(String[] cells, String[] folders) {
        return RowFactory.create((Object[]) (folders.length == 0 ? cells : ArrayUtils.addAll(cells, folders)));
    }
}
