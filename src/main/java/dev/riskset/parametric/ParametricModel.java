package dev.riskset.parametric;

import dev.riskset.engine.InputException;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.regression.RegressionModel;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A fitted parametric model. {@code transform} adds {@code linear_predictor} and {@code prediction}, the median survival
 * time; both are null for a row with a missing value, or a level or group that the fit has not seen.
 */
public final class ParametricModel extends RegressionModel<ParametricModel> {
    static final Shape PREDICTIONS = Shape.EMPTY.numbers("linear_predictor", "prediction");

    private final transient @Nullable Predictor predictor;

    ParametricModel(String uid, Result result, @Nullable Predictor predictor) {
        super(uid, Parametric.class, PREDICTIONS, result);
        this.predictor = predictor;
    }

    /** The family's own parameters, mean and median, for a row whose terms are all 0. */
    public Dataset<Row> parameters() {
        return table("parameters");
    }

    /** Survival and hazard at {@code times}, for the rows of {@code predict}. */
    public Dataset<Row> predictions() {
        return table("predictions");
    }

    /** The residuals of each row, if {@code id} was given. */
    public Dataset<Row> residuals() {
        return table("residuals");
    }

    @Override
    protected Scoring.Scorer scorer(Layout layout) {
        if (predictor == null) {
            throw new InputException(
                    "two-parameter-exponential has no covariates to predict from; read its table quantiles");
        }
        return predictor.scorer(
                layout,
                this,
                false,
                profile -> List.<Object[]>of(new Object[] {
                    profile.predictor(), profile.functionals().quantile(0.5).value()
                }));
    }

    @Override
    protected ParametricModel duplicate() {
        return new ParametricModel(uid(), result(), predictor);
    }
}
