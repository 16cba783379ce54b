package dev.riskset.parametric;

import dev.riskset.engine.stage.AnalysisEstimator;
import dev.riskset.engine.stage.Predictor;
import dev.riskset.engine.table.Result;
import dev.riskset.regression.RegressionModel;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A fitted parametric model. {@code transform} adds {@code linear_predictor} and {@code prediction}, the median survival
 * time; both are null for a row with a missing value, or a level or group that the fit has not seen.
 */
public final class ParametricModel extends RegressionModel<ParametricModel> {
    ParametricModel(AnalysisEstimator<?, ParametricModel> estimator, Result result, Predictor predictor) {
        super(estimator, result, predictor);
    }

    /** Reads saved models. */
    public static MLReader<ParametricModel> read() {
        return reader(ParametricModel.class);
    }

    /** The model that was saved in a folder. */
    public static ParametricModel load(String path) {
        return read().load(path);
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
}
