package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.LineFault;
import dev.riskset.engine.input.TextColumns;
import dev.riskset.engine.text.TextStyle;
import dev.riskset.io.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Has Spark read files of Parquet, ORC or JSON lines. A column that cannot be trusted is refused only to a job that uses it. */
record TypedFiles(SparkSession spark, InputFiles files, ReadOptions.Format format) {
    /** With this setting Spark reads timestamps in nanoseconds as numbers, and without it no file that has one. */
    private static final String NANOS_AS_LONG = "spark.sql.legacy.parquet.nanosAsLong";

    Dataset<Row> read() throws IOException {
        if (format == ReadOptions.Format.JSON) {
            return withLineFaults(load());
        }
        Footers footers = Footers.of(spark, files, format);
        List<Footers.Column> nanos = footers.columns().stream()
                .filter(column -> column.nanoseconds() != Footers.Nanoseconds.NONE)
                .toList();
        boolean readable = nanos.isEmpty() || Boolean.parseBoolean(spark.conf().get(NANOS_AS_LONG, "false"));
        Dataset<Row> rows = readable ? load() : without(nanos);
        for (Footers.Column column : nanos) {
            rows = readable
                    ? inMicroseconds(rows, column)
                    : refusing(
                            rows,
                            column.name(),
                            "holds timestamps in nanoseconds, which this session cannot read; set " + NANOS_AS_LONG
                                    + " to true");
        }
        for (Footers.Column column : footers.columns()) {
            Optional<String> lacking = footers.lacking(column.name());
            if (lacking.isPresent()) {
                rows = refusing(
                        rows,
                        column.name(),
                        "is not in all of the files, such as '" + lacking.get()
                                + "'; give them the same columns, or name those that have it with a glob");
            }
        }
        return rows;
    }

    /** The setting is needed only while Spark finds the columns, if the rows are then read without those. */
    private Dataset<Row> without(List<Footers.Column> nanos) throws IOException {
        StructType all;
        spark.conf().set(NANOS_AS_LONG, "true");
        try {
            all = load().schema();
        } finally {
            spark.conf().unset(NANOS_AS_LONG);
        }
        return load(Optional.of(new StructType(Stream.of(all.fields())
                .filter(field ->
                        nanos.stream().noneMatch(column -> column.name().equals(field.name())))
                .toArray(StructField[]::new))));
    }

    private static Dataset<Row> inMicroseconds(Dataset<Row> rows, Footers.Column column) {
        if (Stream.of(rows.schema().fields())
                .noneMatch(field ->
                        field.name().equals(column.name()) && field.dataType().equals(DataTypes.LongType))) {
            return rows;
        }
        String micros = "(" + Words.backticked(column.name()) + " DIV 1000)";
        return rows.withColumn(
                column.name(),
                functions.expr(
                        column.nanoseconds() == Footers.Nanoseconds.ZONED
                                ? "timestamp_micros" + micros
                                : "TIMESTAMP_NTZ'1970-01-01 00:00:00' + make_dt_interval(0, 0, 0, CAST(" + micros
                                        + " AS DECIMAL(18, 0)) * 0.000001)"));
    }

    private static Dataset<Row> refusing(Dataset<Row> rows, String name, String fault) {
        Optional<String> own =
                Stream.of(rows.columns()).filter(name::equalsIgnoreCase).findFirst();
        return (own.isPresent()
                        ? rows
                        : rows.withColumn(name, functions.lit(null).cast("string")))
                .withMetadata(own.orElse(name), TextColumns.refused(fault));
    }

    /** Left alone, Spark would take the folders area=01 and area=1 for the one number 1. */
    private Dataset<Row> load() throws IOException {
        Dataset<Row> rows = load(Optional.empty());
        Partitions partitions = Partitions.of(files);
        List<TextStyle> styles = partitions.styles(files);
        List<String> codes = IntStream.range(0, styles.size())
                .filter(j -> styles.get(j).kind() == TextStyle.Kind.CODE)
                .mapToObj(partitions.keys()::get)
                .toList();
        return codes.isEmpty()
                ? rows
                : load(Optional.of(new StructType(Stream.of(rows.schema().fields())
                        .map(field -> codes.contains(field.name())
                                ? DataTypes.createStructField(field.name(), DataTypes.StringType, true)
                                : field)
                        .toArray(StructField[]::new))));
    }

    private Dataset<Row> load(Optional<StructType> schema) throws IOException {
        // A stream's folder has a log of the files that are complete, which Spark reads only if it is given the folder.
        FileSystem system = Storage.of(files.root(), files.configuration());
        if (system.getFileStatus(files.root()).isDirectory()
                && system.exists(Storage.child(files.root(), "_spark_metadata"))) {
            return reader(schema).load(InputFiles.forSpark(List.of(files.root())));
        }
        if (Partitions.of(files).keys().isEmpty()) {
            return reader(schema).option("recursiveFileLookup", true).load(InputFiles.forSpark(files.paths()));
        }
        Map<Path, List<Path>> bases = files.paths().stream()
                .collect(Collectors.groupingBy(
                        file -> Partitions.base(file, files.root()), TreeMap::new, Collectors.toList()));
        return bases.entrySet().stream()
                .map(base -> reader(schema)
                        .option("basePath", base.getKey().toString())
                        .load(InputFiles.forSpark(base.getValue())))
                .reduce((earlier, later) -> earlier.unionByName(later, true))
                .orElseThrow();
    }

    private DataFrameReader reader(Optional<StructType> schema) {
        // Files that Spark 2 wrote say so, and are converted whatever these say. Without them, Spark 3.5 refuses early
        // dates.
        DataFrameReader reader = spark.read()
                .option("datetimeRebaseMode", "CORRECTED")
                .option("int96RebaseMode", "CORRECTED")
                .option("columnNameOfCorruptRecord", LineFault.COLUMN)
                .option("allowNonNumericNumbers", true)
                .format(Words.label(format));
        return schema.map(reader::schema).orElse(reader);
    }

    private static Dataset<Row> withLineFaults(Dataset<Row> rows) {
        if (!List.of(rows.columns()).contains(LineFault.COLUMN)) {
            return rows;
        }
        InputException.check(rows.columns().length > 1, "it is not JSON lines; write one object on each line");
        Column line = functions.concat(functions.lit(LineFault.JSON.prefix()), functions.col(LineFault.COLUMN));
        return rows.withColumn(LineFault.COLUMN, line)
                .withMetadata(
                        LineFault.COLUMN,
                        TextColumns.lineFaults(LineFault.COLUMN, 0).metadata());
    }
}
