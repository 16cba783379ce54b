package dev.riskset.engine.stage;

import dev.riskset.engine.option.Declarations;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.slf4j.LoggerFactory;

/**
 * An analysis as an Estimator, whose model offers its tables and scores new rows.
 *
 * @param <S> its own type
 * @param <M> its model's
 */
public abstract class AnalysisEstimator<S, M extends AnalysisModel<M>> extends Estimator<M>
        implements Analysis<S>, DefaultParamsWritable {
    private final String uid;

    protected AnalysisEstimator(String uid) {
        this.uid = uid;
        Declarations.setDefaults(this);
    }

    /** Fits the model, and ends in {@link #model}. */
    protected abstract M train(Dataset<Row> input, Scope scope);

    /** The model with these tables. */
    protected abstract M model(Result result, Predictor predictor);

    /** The predictor of a saved model. */
    protected abstract Predictor restore(StoredFit stored);

    /** The columns that the model's {@code transform} adds. */
    protected abstract Shape predictionColumns();

    @Override
    public M fit(Dataset<?> input) {
        try (Scope scope = new Scope(input.sparkSession())) {
            M model = fit(input, scope);
            model.warnings().forEach(LoggerFactory.getLogger(getClass())::warn);
            return model;
        }
    }

    /** Fits the model. What it caches stays until the scope closes, which speeds up the tables used before then. */
    public M fit(Dataset<?> input, Scope scope) {
        Runs.checkTables(this);
        // Lazy tables read the options later, when the caller may have changed them.
        AnalysisEstimator<S, M> frozen = copy(ParamMap.empty());
        M model = Runs.explaining(scope, () -> frozen.train(input.toDF(), scope));
        Runs.finish(model.result(), frozen);
        return copyValues(model.setParent(this), ParamMap.empty());
    }

    /** The model that was saved with these options. */
    M restore(Result result, StoredFit fit) {
        Predictor predictor = fit.json().has("refusal") ? fit.as(Predictor.None.class) : restore(fit);
        return copyValues(model(Runs.finish(result, this), predictor), ParamMap.empty());
    }

    @Override
    public final Result analyze(Dataset<?> input, Scope scope) {
        return fit(input, scope).result();
    }

    @Override
    public StructType transformSchema(StructType schema) {
        return predictionColumns().appendTo(schema);
    }

    @Override
    public final String uid() {
        return uid;
    }

    @Override
    public final Param<?>[] params() {
        return Declarations.params(this);
    }

    @Override
    public AnalysisEstimator<S, M> copy(ParamMap extra) {
        return defaultCopy(extra);
    }
}
