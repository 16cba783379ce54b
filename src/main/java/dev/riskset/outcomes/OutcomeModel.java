package dev.riskset.outcomes;

import dev.riskset.engine.stage.AnalysisEstimator;
import dev.riskset.engine.stage.Predictor;
import dev.riskset.engine.table.Result;
import dev.riskset.regression.RegressionModel;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A fitted regression of a binary, categorical or count outcome. The columns that {@code transform} adds are null for a row with
 * a missing value, or an unseen level or group.
 */
public final class OutcomeModel extends RegressionModel<OutcomeModel> {
    OutcomeModel(AnalysisEstimator<?, OutcomeModel> estimator, Result result, Predictor predictor) {
        super(estimator, result, predictor);
    }

    /** Reads saved models. */
    public static MLReader<OutcomeModel> read() {
        return reader(OutcomeModel.class);
    }

    /** The model that was saved in a folder. */
    public static OutcomeModel load(String path) {
        return read().load(path);
    }

    /** The scored rows of {@code predict}. */
    public Dataset<Row> predictions() {
        return table("predictions");
    }

    /** The tests of fit, for the models that have any. */
    public Dataset<Row> goodnessOfFit() {
        return table("goodness_of_fit");
    }
}
