package dev.riskset.regression;

import dev.riskset.engine.Words;
import dev.riskset.engine.stage.AnalysisEstimator;
import dev.riskset.engine.stage.AnalysisModel;
import dev.riskset.engine.stage.Predictor;
import dev.riskset.engine.table.Result;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A fitted regression, with the tables that all of them have. */
public abstract class RegressionModel<M extends RegressionModel<M>> extends AnalysisModel<M> {
    protected RegressionModel(AnalysisEstimator<?, M> estimator, Result result, Predictor predictor) {
        super(estimator, result, predictor);
    }

    /** The estimates, with their errors, tests and limits. */
    public Dataset<Row> coefficients() {
        return table("coefficients");
    }

    /** The size of the data, the likelihoods, and whether the fit converged. */
    public Dataset<Row> summary() {
        return table("summary");
    }

    /** The tests of all covariates against none. */
    public Dataset<Row> tests() {
        return table("tests");
    }

    /** The covariance of the estimates. */
    public Dataset<Row> covariance() {
        return table("covariance");
    }

    /**
     * The coefficients and their covariance as numbers.
     *
     * @param group with {@code by}, a level of each of its columns; null stands for a missing one
     */
    public Coefficients estimates(@Nullable Object... group) {
        return new Coefficients(result(), Stream.of(group).map(Words::value).toList());
    }
}
