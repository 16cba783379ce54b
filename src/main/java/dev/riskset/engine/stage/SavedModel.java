package dev.riskset.engine.stage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.table.Frames;
import dev.riskset.engine.table.Notes;
import dev.riskset.engine.table.Opening;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * The folder of a saved model: Spark's {@code metadata}, the {@code estimator} with the options, {@code fit} with this record as
 * JSON, and {@code tables} in Parquet. Its components are part of the saved format.
 */
record SavedModel(int format_version, List<String> tables, List<String> warnings, Rows rows, JsonNode predictor) {
    static final int FORMAT = 2;

    private static final String ORDER = "riskset_row";

    /** Tables up to this size are read at once, so that the model outlives its folder. */
    private static final int SMALL_TABLE = 20_000;

    /** The count of the rows read, and of those left out. Its components are part of the saved format. */
    record Rows(long read, List<LeftOut> left_out) {}

    /** The rows left out for one reason. Its components are part of the saved format. */
    record LeftOut(Reason.Severity severity, String reason, long rows) {}

    /** The second line of {@code fit}, which version 1.0.0 neither wrote nor reads. Its components are part of the saved format. */
    record Introduction(@Nullable String method, @Nullable String size, List<String> cautions) {
        static Introduction of(Opening opening) {
            return new Introduction(
                    opening.method().orElse(null), opening.size().orElse(null), opening.cautions());
        }

        void restore(Opening opening) {
            Optional.ofNullable(method).ifPresent(opening::method);
            Optional.ofNullable(size).ifPresent(sentence -> opening.size(() -> sentence));
            opening.cautions(() -> cautions);
        }
    }

    static MLWriter writer(AnalysisModel<?> model) {
        return new DefaultParamsWriter(model.withoutInputs()) {
            @Override
            public void saveImpl(String path) {
                super.saveImpl(path);
                write(model, sparkSession(), path);
            }
        };
    }

    static <M> MLReader<M> reader(Class<M> type) {
        return new MLReader<>() {
            @Override
            public M load(String path) {
                AnalysisModel<?> model = read(sparkSession(), path);
                InputException.check(
                        type.isInstance(model),
                        "'" + path + "' holds a " + model.getClass().getSimpleName() + "; load it with that class");
                return type.cast(model);
            }
        };
    }

    private static void write(AnalysisModel<?> model, SparkSession spark, String path) {
        Result result = model.result();
        model.withoutInputs().estimator().write().session(spark).saveImpl(child(path, "estimator"));
        for (String name : result.tableNames()) {
            Frames.save(
                    result.get(name).toWrite(spark).withColumn(ORDER, functions.monotonically_increasing_id()),
                    writer -> writer.parquet(child(path, "tables/" + name)));
        }
        List<LeftOut> leftOut = result.rows().rejects().entrySet().stream()
                .filter(entry -> entry.getKey().severity() != Reason.Severity.NOTED)
                .map(entry -> new LeftOut(
                        entry.getKey().severity(),
                        entry.getKey().text(),
                        entry.getValue().count()))
                .toList();
        SavedModel saved = new SavedModel(
                FORMAT,
                result.tableNames(),
                result.warnings(),
                new Rows(result.rows().read(), leftOut),
                StoredFit.JSON.valueToTree(model.predictor().stored(model)));
        List<String> lines = Stream.of(saved, Introduction.of(result.opening()))
                .map(line -> StoredFit.JSON.valueToTree(line).toString())
                .toList();
        spark.createDataset(lines, Encoders.STRING()).coalesce(1).write().text(child(path, "fit"));
    }

    private static AnalysisModel<?> read(SparkSession spark, String path) {
        List<JsonNode> lines = fitIn(spark, path);
        JsonNode json = lines.get(0);
        InputException.check(
                json.path("format_version").asInt() <= FORMAT,
                "the model in '" + path + "' was saved by a later Riskset; upgrade this one");
        SavedModel saved = new StoredFit(json).as(SavedModel.class);
        AnalysisEstimator<?, ?> estimator = new DefaultParamsReader<AnalysisEstimator<?, ?>>()
                .session(spark)
                .load(child(path, "estimator"));

        Notes notes = new Notes();
        saved.warnings.forEach(notes::warn);
        notes.rows().addRead(saved.rows.read);
        saved.rows.left_out.forEach(
                left -> notes.rows().leaveOut(new Reason(left.severity, left.reason, ""), left.rows));
        Result result = new Result(spark, notes);
        lines.stream()
                .skip(1)
                .findFirst()
                .ifPresent(line -> new StoredFit(line).as(Introduction.class).restore(result.opening()));
        for (String name : saved.tables) {
            Dataset<Row> rows = spark.read()
                    .parquet(child(path, "tables/" + name))
                    .orderBy(ORDER)
                    .drop(ORDER);
            List<Row> first = rows.takeAsList(SMALL_TABLE + 1);
            Table table = Table.of(first.size() > SMALL_TABLE ? rows : spark.createDataFrame(first, rows.schema()));
            result.add(name, () -> table);
        }
        estimator.presentation().printedTables(result).stream().findFirst().ifPresent(result::headline);
        return estimator.restore(result, new StoredFit(saved.predictor));
    }

    private static List<JsonNode> fitIn(SparkSession spark, String path) {
        try {
            List<JsonNode> lines = new ArrayList<>();
            for (String line : spark.read()
                    .option("wholetext", true)
                    .textFile(child(path, "fit"))
                    .first()
                    .lines()
                    .toList()) {
                lines.add(StoredFit.JSON.readTree(line));
            }
            InputException.check(!lines.isEmpty(), "its file fit is empty");
            return lines;
        } catch (Exception failure) {
            // AnalysisException is checked, but Scala does not declare it.
            throw new InputException(
                    "'" + path + "' holds no saved Riskset model (" + Words.firstLine(failure) + "); check the path",
                    failure);
        }
    }

    private static String child(String folder, String name) {
        return new Path(folder, name).toString();
    }
}
