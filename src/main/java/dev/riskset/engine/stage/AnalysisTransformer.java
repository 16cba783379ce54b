package dev.riskset.engine.stage;

import dev.riskset.engine.input.Layout;
import dev.riskset.engine.option.Declarations;
import dev.riskset.engine.option.HasGroup;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import java.util.List;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.slf4j.LoggerFactory;

/** An analysis as a Transformer from rows to its main table. {@link #analyze} gives all its tables and warnings. */
public abstract class AnalysisTransformer<S> extends Transformer implements Analysis<S>, DefaultParamsWritable {
    private final String uid;

    protected AnalysisTransformer(String uid) {
        this.uid = uid;
        Declarations.setDefaults(this);
    }

    /** Does the work. */
    protected abstract Result compute(Dataset<Row> input, Scope scope);

    @Override
    public final Result analyze(Dataset<?> input, Scope scope) {
        Runs.checkTables(this);
        // Lazy tables read the options later, when the caller may have changed them.
        AnalysisTransformer<S> frozen = copy(ParamMap.empty());
        return Runs.finish(Runs.explaining(scope, () -> frozen.compute(input.toDF(), scope)), frozen);
    }

    /** The main table's columns after those of {@code by} and the {@link #leadingColumns}. */
    protected abstract Shape mainColumns();

    /** The options whose levels, if they are set, lead the main table under the option's name. */
    protected List<Option<String>> leadingColumns() {
        return List.of(HasGroup.GROUP);
    }

    @Override
    public Dataset<Row> transform(Dataset<?> input) {
        Result result = analyze(input);
        Dataset<Row> table = result.table(about().tables().get(0));
        result.warnings().forEach(LoggerFactory.getLogger(getClass())::warn);
        return table;
    }

    @Override
    public StructType transformSchema(StructType schema) {
        Layout layout = new Layout(SparkSession.active().createDataFrame(List.<Row>of(), schema), "the input", this);
        Shape keys = layout.factor(this, HasRows.BY).shape(List.of());
        for (Option<String> option : leadingColumns()) {
            if (has(option)) {
                keys = keys.and(
                        layout.factor(List.of(layout.resolve(option.name(), value(option))), true)
                                .type(0, List.of()),
                        option.name());
            }
        }
        return keys.and(mainColumns()).schema();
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
    public AnalysisTransformer<S> copy(ParamMap extra) {
        return defaultCopy(extra);
    }
}
