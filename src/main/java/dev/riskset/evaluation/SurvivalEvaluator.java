package dev.riskset.evaluation;

import dev.riskset.Internal;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.option.Declarations;
import dev.riskset.engine.option.HasExit;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.evaluation.accuracy.Accuracy;
import dev.riskset.evaluation.accuracy.Bins;
import dev.riskset.evaluation.accuracy.Predictions;
import dev.riskset.evaluation.accuracy.Validation;
import org.apache.spark.ml.evaluation.Evaluator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.slf4j.LoggerFactory;

/**
 * Judges the predictions that a model's {@code transform} has added against right-censored times. Rows without a prediction are
 * left out, with a warning in the log.
 *
 * @param <S> its own type
 */
public abstract class SurvivalEvaluator<S> extends Evaluator implements HasExit<S>, HasRows<S>, DefaultParamsWritable {
    private final String uid;

    SurvivalEvaluator(String uid) {
        this.uid = uid;
        Declarations.setDefaults(this);
    }

    abstract double measure(Cohort cohort, FollowUp followUp);

    /** The scores that {@link Validate} would give for one horizon. */
    static Accuracy accuracy(Cohort cohort, Predictions predictions) {
        return new Validation(cohort, predictions)
                .scores(Bins.ONE)
                .values()
                .iterator()
                .next();
    }

    @Override
    public double evaluate(Dataset<?> predictions) {
        Result result = analyze(predictions);
        result.warnings().forEach(LoggerFactory.getLogger(getClass())::warn);
        Row score = result.get("score").rowsInDriver().orElseThrow().get(0);
        return score.isNullAt(0) ? Double.NaN : score.getDouble(0);
    }

    /** The number as the one cell of the table {@code score}, with the warnings. */
    @Internal
    public Result analyze(Dataset<?> predictions) {
        refuse("in an evaluator, which gives one number", BY);
        try (Scope scope = new Scope(predictions.sparkSession())) {
            Cohort cohort = new Cohort(this, predictions.toDF(), scope);
            double value = measure(cohort, FollowUp.of(cohort));
            return cohort.result()
                    .add("score", () -> Table.of(Shape.EMPTY.numbers("value"), rows -> rows.add(value)))
                    .headline("score");
        }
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
    public Evaluator copy(ParamMap extra) {
        return defaultCopy(extra);
    }
}
