package dev.riskset.job;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.stage.Analysis;
import dev.riskset.engine.stage.AnalysisModel;
import dev.riskset.engine.table.Result;
import java.util.Set;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The options with which a job saves its model, or scores rows with one that was saved. */
@Internal
public final class SavedModels {
    static final Option<String> SAVE_MODEL =
            Option.of("save-model", ValueType.TEXT, "folder in which the fitted model is saved");
    static final Option<String> MODEL =
            Option.of("model", ValueType.TEXT, "a saved model, which scores the rows of input in place of a fit");

    /** For an analysis that has an option {@code model} of its own. */
    private static final Option<String> LOAD_MODEL = Option.of("load-model", ValueType.TEXT, MODEL.doc());

    private static final Set<String> OF_PREDICTION =
            Set.of("times", "quantiles", "conf-level", "conf-type", "predict", "tables");

    private SavedModels() {}

    /** The option that names the model to load. */
    static Option<String> loading(Analysis<?> analysis) {
        return analysis.options().stream().anyMatch(option -> option.name().equals(MODEL.name())) ? LOAD_MODEL : MODEL;
    }

    /** The model in a folder. */
    public static AnalysisModel<?> load(String folder, SparkSession spark) {
        return AnalysisModel.reader(AnalysisModel.class).session(spark).load(folder);
    }

    /** Scores rows with a model, under the options that the job gives to {@code analysis}. */
    static Result predict(AnalysisModel<?> fitted, Analysis<?> analysis, Dataset<Row> rows) {
        AnalysisModel<?> model = fitted.copy(ParamMap.empty());
        InputException.check(
                model.result().analysis().equals(analysis.about().name()),
                "model: it was fitted by " + model.result().analysis() + "; name that analysis");
        for (Option<?> option : analysis.options()) {
            if (analysis.has(option)) {
                InputException.check(
                        OF_PREDICTION.contains(option.name()),
                        option + " cannot be used with a saved model, which keeps its own; leave it out");
                model.set(model.param(option), analysis.getOrDefault(analysis.param(option)));
            }
        }
        Result result = model.predict(rows);
        analysis.find(Analysis.TABLES).ifPresent(result::keepOnly);
        return result;
    }
}
