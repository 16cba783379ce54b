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

/** An analysis as an Estimator, whose model offers its tables and scores new rows. */
public abstract class AnalysisEstimator<S, M extends AnalysisModel<M>> extends Estimator<M>
        implements Analysis<S>, DefaultParamsWritable {
    private final String uid;

    protected AnalysisEstimator(String uid) {
        this.uid = uid;
        Declarations.setDefaults(this);
    }

    /** Fits the model. */
    protected abstract M train(Dataset<Row> input, Scope scope);

    /** The columns that the model's {@code transform} adds. */
    protected abstract Shape predictionColumns();

    @Override
    public M fit(Dataset<?> input) {
        try (Scope scope = new Scope(input.sparkSession())) {
            // Lazy tables read the options later, when the caller may have changed them.
            M model = ((AnalysisEstimator<?, M>) copy(ParamMap.empty())).train(input.toDF(), scope);
            find(TABLES).ifPresent(model.result()::keepOnly);
            model.warnings().forEach(org.slf4j.LoggerFactory.getLogger(getClass())::warn);
            return copyValues(model.setParent(this), ParamMap.empty());
        }
    }

    @Override
    public final Result compute(Dataset<Row> input, Scope scope) {
        return train(input, scope).result();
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
    public Estimator<M> copy(ParamMap extra) {
        return defaultCopy(extra);
    }
}
