package dev.riskset.engine.stage;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.option.Declarations;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Notes;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import java.util.List;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * What an {@link AnalysisEstimator} has fitted. It has the estimator's options, and saves with its tables.
 *
 * @param <M> its own type
 */
public abstract class AnalysisModel<M extends AnalysisModel<M>> extends Model<M> implements Stage<M>, MLWritable {
    private final AnalysisEstimator<?, M> origin;
    private final transient Result result;
    private final transient Predictor predictor;

    protected AnalysisModel(AnalysisEstimator<?, M> estimator, Result result, Predictor predictor) {
        this.origin = estimator;
        this.result = result;
        this.predictor = predictor;
        Declarations.setDefaults(this);
    }

    /** Reads saved models of a type. */
    @Internal
    public static <T> MLReader<T> reader(Class<T> type) {
        return SavedModel.reader(type);
    }

    /** All tables, with the warnings and the count of rows. */
    public Result result() {
        return result;
    }

    /** A table by its name. */
    public Dataset<Row> table(String name) {
        return result.table(name);
    }

    /** What the user should know before trusting the tables. */
    public List<String> warnings() {
        return result.warnings();
    }

    /** The tables that the option {@code predict} would have made of these rows, under the model's present options. */
    public Result predict(Dataset<?> rows) {
        Result predictions = new Result(rows.sparkSession(), new Notes());
        AnalysisEstimator<?, M> options = estimator();
        predictor.addTables(predictions, options, rows.toDF());
        return predictions.madeBy(options.about().name(), options);
    }

    @Override
    public Dataset<Row> transform(Dataset<?> input) {
        Layout layout = new Layout(input.toDF(), "the input", this);
        Shape columns = estimator().predictionColumns();
        columns.names()
                .forEach(name -> InputException.check(
                        !layout.has(name), "the input already has a column '" + name + "'; rename or drop it"));
        return Scoring.append(layout, columns, predictor.scorer(layout, this));
    }

    @Override
    public StructType transformSchema(StructType schema) {
        return estimator().transformSchema(schema);
    }

    @Override
    public MLWriter write() {
        return SavedModel.writer(this);
    }

    @Override
    public final String uid() {
        return origin.uid();
    }

    @Override
    public final List<Option<?>> options() {
        return origin.options();
    }

    @Override
    public final Param<?>[] params() {
        return Declarations.params(this);
    }

    @Override
    public M copy(ParamMap extra) {
        return copyValues(origin.model(result, predictor), extra).setParent(parent());
    }

    /** A summary for reading, as R prints a model. */
    @Override
    public String toString() {
        return new Digest(result).text();
    }

    Predictor predictor() {
        return predictor;
    }

    /** An estimator with the model's present options. */
    AnalysisEstimator<?, M> estimator() {
        AnalysisEstimator<?, M> estimator = origin.copy(ParamMap.empty());
        options().forEach(option -> estimator.clear(estimator.param(option)));
        return copyValues(estimator, ParamMap.empty());
    }

    /** A DataFrame is no option that could be saved. */
    AnalysisModel<M> withoutInputs() {
        M copy = copy(ParamMap.empty());
        options().stream()
                .filter(option -> has(option) && value(option) instanceof Dataset)
                .forEach(option -> copy.clear(param(option)));
        return copy;
    }
}
