package dev.riskset.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.NumericType;

/** How result tables are stored. */
public enum TableFormat {
    /** One file per table. */
    CSV {
        @Override
        void write(SparkSession spark, Table table, FileSystem files, Path target) throws IOException {
            try (OutputStream out = files.create(target);
                    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8))) {
                text.write(Csv.header(table.columns()) + "\n");
                for (Row row : table.rowsInDriver().orElse(List.of())) {
                    text.write(Csv.line(row) + "\n");
                }
                text.flush();
                if (table.rowsInDriver().isEmpty()) {
                    appendParts(table.toFrame(spark), files, target.suffix(".parts"), out);
                }
            }
        }
    },

    /** One folder per table. */
    PARQUET {
        @Override
        void write(SparkSession spark, Table table, FileSystem files, Path target) {
            Dataset<Row> frame = table.toFrame(spark);
            (table.rowsInDriver().isPresent() ? frame.coalesce(1) : frame)
                    .write()
                    .parquet(target.toString());
        }
    };

    abstract void write(SparkSession spark, Table table, FileSystem files, Path target) throws IOException;

    /** Executors format the rows, and the driver only joins their files. */
    private static void appendParts(Dataset<Row> frame, FileSystem files, Path folder, OutputStream out)
            throws IOException {
        Column[] columns = Stream.of(frame.schema().fields())
                .map(field -> field.dataType() instanceof NumericType
                        ? Shape.column(field.name())
                        : Shape.column(field.name()).cast("string"))
                .toArray(Column[]::new);
        MapFunction<Row, String> line = Csv::line;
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
        for (Path part : parts) {
            try (InputStream in = files.open(part)) {
                in.transferTo(out);
            }
        }
        files.delete(folder, true);
    }
}
