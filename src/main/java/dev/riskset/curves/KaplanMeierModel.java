package dev.riskset.curves;

import dev.riskset.engine.stage.AnalysisEstimator;
import dev.riskset.engine.stage.AnalysisModel;
import dev.riskset.engine.stage.Predictor;
import dev.riskset.engine.table.Result;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Fitted survival curves. {@code transform} adds {@code prediction}, the median survival time of each row's group. */
public final class KaplanMeierModel extends AnalysisModel<KaplanMeierModel> {
    KaplanMeierModel(AnalysisEstimator<?, KaplanMeierModel> estimator, Result result, Predictor predictor) {
        super(estimator, result, predictor);
    }

    /** Reads saved models. */
    public static MLReader<KaplanMeierModel> read() {
        return reader(KaplanMeierModel.class);
    }

    /** The model that was saved in a folder. */
    public static KaplanMeierModel load(String path) {
        return read().load(path);
    }

    /** The estimates at every exit time. */
    public Dataset<Row> curve() {
        return table("curve");
    }

    /** The estimates at the chosen {@code times}. */
    public Dataset<Row> at() {
        return table("at");
    }

    /** The quantiles of survival time. */
    public Dataset<Row> quantiles() {
        return table("quantiles");
    }

    /** A row per curve: its size, median and restricted mean. */
    public Dataset<Row> summary() {
        return table("summary");
    }

    /** The median follow-up, by the reverse Kaplan-Meier estimate. */
    public Dataset<Row> followUp() {
        return table("follow_up");
    }

    /** For interval-censored times, the probability of each innermost interval. */
    public Dataset<Row> intervals() {
        return table("intervals");
    }
}
