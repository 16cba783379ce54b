package dev.riskset.engine.stage;

import dev.riskset.engine.InputException;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.option.Declarations;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import java.util.List;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** What an {@link AnalysisEstimator} has fitted. It has the estimator's options. */
public abstract class AnalysisModel<M extends AnalysisModel<M>> extends Model<M> implements Stage<M> {
    private final String uid;
    private final Class<?> estimator;
    private final Shape predictionColumns;
    private final transient Result result;

    /** A model of this estimator, whose {@code transform} adds these columns. */
    protected AnalysisModel(String uid, Class<?> estimator, Shape predictionColumns, Result result) {
        this.uid = uid;
        this.estimator = estimator;
        this.predictionColumns = predictionColumns;
        this.result = result;
        Declarations.setDefaults(this);
    }

    /** The same fit, without its options. */
    protected abstract M duplicate();

    /** Asks the layout for the columns that scoring needs, and says how a block of them is scored. */
    protected abstract Scoring.Scorer scorer(Layout layout);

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

    @Override
    public Dataset<Row> transform(Dataset<?> input) {
        Layout layout = new Layout(input.toDF());
        predictionColumns
                .names()
                .forEach(name -> InputException.check(
                        !layout.has(name), "the input already has a column '" + name + "'; rename or drop it"));
        return Scoring.append(layout, predictionColumns, scorer(layout));
    }

    @Override
    public StructType transformSchema(StructType schema) {
        return predictionColumns.appendTo(schema);
    }

    @Override
    public final String uid() {
        return uid;
    }

    @Override
    public final List<Option<?>> options() {
        return Declarations.of(estimator);
    }

    @Override
    public final Param<?>[] params() {
        return Declarations.params(this);
    }

    @Override
    public M copy(ParamMap extra) {
        return copyValues(duplicate(), extra).setParent(parent());
    }
}
