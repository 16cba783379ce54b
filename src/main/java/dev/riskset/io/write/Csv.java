package dev.riskset.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.io.FormulaGuard;
import dev.riskset.io.Storage;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.NumericType;

/**
 * Writes a table as one CSV file.
 *
 * @param guarded whether text gets the {@link FormulaGuard}
 */
record Csv(boolean guarded) implements Serializable {
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\\r\\n]|^\\s|\\s$");

    void write(SparkSession spark, Table table, FileSystem files, Path target) throws IOException {
        try (FSDataOutputStream out = files.create(target);
                Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8))) {
            text.write(line(RowFactory.create(table.columns().toArray())) + "\n");
            for (Row row : table.rowsInDriver().orElse(List.of())) {
                text.write(line(row) + "\n");
            }
            text.flush();
            if (table.rowsInDriver().isEmpty()) {
                appendParts(table.toFrame(spark), files, target.suffix(".parts"), out);
            }
            Storage.sync(out);
        }
    }

    /** Executors format the rows, and the driver only joins their files. */
    private void appendParts(Dataset<Row> frame, FileSystem files, Path folder, OutputStream out) throws IOException {
        Column[] columns = Stream.of(frame.schema().fields())
                .map(field -> field.dataType() instanceof NumericType
                        ? Shape.column(field.name())
                        : Shape.column(field.name()).cast("string"))
                .toArray(Column[]::new);
        MapFunction<Row, String> line = this::line;
        frame.select(columns)
                .map(line, Encoders.STRING())
                .write()
                .option("compression", "none")
                .text(folder.toString());
        List<Path> parts = Stream.of(files.listStatus(folder, path -> !Storage.isHidden(path)))
                .map(FileStatus::getPath)
                // Partition numbers are padded to five digits only.
                .sorted(Comparator.comparing((Path part) -> part.getName().length())
                        .thenComparing(Path::getName))
                .toList();
        if (parts.isEmpty()) {
            throw new InputException("output: the executors wrote where the driver cannot read; name a shared folder");
        }
        for (Path part : parts) {
            try (InputStream in = files.open(part)) {
                in.transferTo(out);
            }
        }
        files.delete(folder, true);
    }

    private String line(Row row) {
        StringJoiner line = new StringJoiner(",");
        for (int j = 0; j < row.size(); j++) {
            line.add(row.get(j) instanceof String text ? cell(text) : Words.value(row.get(j)));
        }
        return line.toString();
    }

    private String cell(String text) {
        String safe = guarded ? FormulaGuard.add(text) : text;
        return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
