package dev.riskset.cox;

import dev.riskset.engine.stage.AnalysisEstimator;
import dev.riskset.engine.stage.Predictor;
import dev.riskset.engine.table.Result;
import dev.riskset.regression.RegressionModel;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A fitted proportional hazards model. {@code transform} adds {@code linear_predictor} and {@code relative_risk}, the hazard
 * against that of the mean of the fitted rows; both are null for a row with a missing value, or an unseen level or group.
 */
public final class CoxModel extends RegressionModel<CoxModel> {
    CoxModel(AnalysisEstimator<?, CoxModel> estimator, Result result, Predictor predictor) {
        super(estimator, result, predictor);
    }

    /** Reads saved models. */
    public static MLReader<CoxModel> read() {
        return reader(CoxModel.class);
    }

    /** The model that was saved in a folder. */
    public static CoxModel load(String path) {
        return read().load(path);
    }

    /** The baseline hazard and survival of each stratum. */
    public Dataset<Row> baseline() {
        return table("baseline");
    }

    /** The test of proportional hazards. */
    public Dataset<Row> phTest() {
        return table("ph_test");
    }

    /** Each coefficient as a smooth function of time, with its limits. */
    public Dataset<Row> phCurve() {
        return table("ph_curve");
    }

    /** The curves of the rows of {@code predict}. */
    public Dataset<Row> predictions() {
        return table("predictions");
    }

    /** The residuals of each row, if {@code id} was given. */
    public Dataset<Row> residuals() {
        return table("residuals");
    }
}
