package dev.riskset.io.read;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.OptionText;
import dev.riskset.io.Storage;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.slf4j.LoggerFactory;

/** Opens what a job names as an input: a file, folder, glob or Hadoop URI, or {@code table:NAME}. */
public final class Inputs {
    private Inputs() {}

    /** The rows at a location, read as a job reads them. The options come as pairs: {@code "decimal", "comma"}. */
    public static Dataset<Row> read(SparkSession spark, String location, String... options) {
        InputException.check(options.length % 2 == 0, "the options of an input come as pairs of name and value");
        List<String> known = ReadOptions.all().stream().map(Option::name).toList();
        Map<String, OptionText> given = new HashMap<>();
        for (int k = 0; k < options.length; k += 2) {
            InputException.check(
                    known.contains(options[k]),
                    "an input has no option '" + options[k] + "'; " + Words.suggest(options[k], known));
            given.put(options[k], OptionText.of(options[k + 1]));
        }
        Findings findings = new Findings("input");
        Dataset<Row> rows = read(spark, location, new ReadOptions(given, Map.of()), findings);
        findings.warnings().forEach(LoggerFactory.getLogger(Inputs.class)::warn);
        return rows;
    }

    /** The rows at a location. What is detected on the way is added to the findings. */
    @Internal
    public static Dataset<Row> read(SparkSession spark, String location, ReadOptions options, Findings findings) {
        return read(spark, location, options, findings, Parses.NONE);
    }

    /** The same for a location that several steps read. */
    @Internal
    public static Dataset<Row> read(
            SparkSession spark, String location, ReadOptions options, Findings findings, Parses parses) {
        findings.found("location", location);
        try {
            return Storage.tableName(location)
                    .map(name -> TypedInput.spelt(table(spark, name), options, findings))
                    .orElseGet(() -> files(spark, location, options, findings, parses));
        } catch (InputException mistake) {
            throw new InputException(findings.option() + ": " + mistake.getMessage(), mistake);
        }
    }

    /** The same for rows that a job has made itself. */
    @Internal
    public static Dataset<Row> of(Dataset<Row> rows, String location, ReadOptions options, Findings findings) {
        findings.found("location", location);
        return TypedInput.spelt(rows, options, findings);
    }

    private static Dataset<Row> table(SparkSession spark, String name) {
        try {
            return spark.table(name);
        } catch (Exception failure) {
            // AnalysisException is checked, but Scala does not declare it.
            if (failure instanceof AnalysisException) {
                throw new InputException(
                        "the catalog has no table '" + name + "'; check its name and database", failure);
            }
            throw failure;
        }
    }

    private static Dataset<Row> files(
            SparkSession spark, String location, ReadOptions options, Findings findings, Parses parses) {
        try {
            Configuration configuration = Storage.configuration(spark);
            Optional<Dataset<Row>> table = TableFolder.read(spark, new Path(location), configuration, findings);
            if (table.isPresent()) {
                return TypedInput.spelt(table.get(), options, findings);
            }
            InputFiles files = InputFiles.at(new Path(location), configuration);
            try (DataFile sampled = files.openSampled()) {
                return files(spark, files, sampled, options, findings, parses);
            }
        } catch (IOException failure) {
            throw new InputException(
                    "cannot read '" + location + "' (" + Words.firstLine(failure)
                            + "); check that it is whole, and its permissions",
                    failure);
        }
    }

    private static Dataset<Row> files(
            SparkSession spark,
            InputFiles files,
            DataFile sampled,
            ReadOptions options,
            Findings findings,
            Parses parses)
            throws IOException {
        Optional<ReadOptions.Format> given = options.given(ReadOptions.INPUT_FORMAT);
        ReadOptions.Format format = given.isPresent() ? given.get() : Formats.of(sampled);
        findings.found("format", Words.label(format));
        findings.found("files", files.count());
        findings.found("bytes", files.bytes());
        if (sampled.isArchived()) {
            findings.found("unpacked", sampled.name());
        }
        TextInput text = new TextInput(spark, files, sampled, options, findings, parses);
        return switch (format) {
            case CSV -> text.read(Dialect.detect(sampled.head(Dialect.SAMPLE_BYTES), options, findings));
            case XLSX -> text.read(Workbook.detect(sampled, options, findings));
            case DTA, SAS7BDAT -> text.read(StatisticalFile.detect(sampled, format, options));
            case PARQUET, ORC, JSON -> {
                InputException.check(
                        !sampled.isArchived(),
                        "Spark cannot read '" + sampled.name() + "' in a zip archive; unpack it");
                yield TypedInput.spelt(new TypedFiles(spark, files, format).read(), options, findings);
            }
        };
    }
}
