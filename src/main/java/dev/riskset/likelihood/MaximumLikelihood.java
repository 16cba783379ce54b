package dev.riskset.likelihood;

import dev.riskset.engine.pass.Folds;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Objective;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A likelihood over a DataFrame, as the {@link Objective} that {@link NewtonRaphson} maximises. Each evaluation is one
 * aggregation, so cache the rows if they are costly to read.
 */
public final class MaximumLikelihood implements Objective {
    private final Dataset<?> rows;
    private final RowLikelihood likelihood;
    private final Column[] columns;

    /** The likelihood gets each row's values of these columns. */
    public MaximumLikelihood(Dataset<?> rows, RowLikelihood likelihood, String... columns) {
        this.rows = rows;
        this.likelihood = likelihood;
        this.columns = Stream.of(columns).map(Shape::column).toArray(Column[]::new);
    }

    @Override
    public Evaluation at(double[] parameters) {
        Dataset<Row> sums = rows.agg(new LikelihoodAggregator(likelihood, parameters).of(columns));
        return LikelihoodAggregator.read(Folds.unwrapping(sums::first).getStruct(0));
    }

    /** Takes Newton-Raphson steps from a start. Ask the result whether they converged. */
    public Maximum maximize(double... start) {
        return NewtonRaphson.maximize(this, start);
    }
}
