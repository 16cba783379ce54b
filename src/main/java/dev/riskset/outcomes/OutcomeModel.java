package dev.riskset.outcomes;

import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.regression.RegressionModel;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A fitted regression of a binary, categorical or count outcome. The columns that {@code transform} adds are null for a row with
 * a missing value, or an unseen level or group.
 */
public final class OutcomeModel extends RegressionModel<OutcomeModel> {
    private final Class<?> estimator;
    private final Shape columns;
    private final transient Function<Layout, Scoring.Scorer> scorers;

    OutcomeModel(
            String uid, Class<?> estimator, Shape columns, Result result, Function<Layout, Scoring.Scorer> scorers) {
        super(uid, estimator, columns, result);
        this.estimator = estimator;
        this.columns = columns;
        this.scorers = scorers;
    }

    /** The scored rows of {@code predict}. */
    public Dataset<Row> predictions() {
        return table("predictions");
    }

    /** The tests of fit, for the models that have any. */
    public Dataset<Row> goodnessOfFit() {
        return table("goodness_of_fit");
    }

    @Override
    protected Scoring.Scorer scorer(Layout layout) {
        return scorers.apply(layout);
    }

    @Override
    protected OutcomeModel duplicate() {
        return new OutcomeModel(uid(), estimator, columns, result(), scorers);
    }
}
