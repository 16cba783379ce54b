package dev.riskset.evaluation;

import dev.riskset.engine.InputException;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.text.Domain;
import dev.riskset.evaluation.accuracy.Accuracy;
import dev.riskset.evaluation.accuracy.Predictions;
import java.util.Arrays;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;

/**
 * The Brier score of predicted survival at a horizon, weighted for censoring (Graf et al. 1999): the mean of S²/G(T−) over
 * events up to the horizon and of (1 − S)²/G(horizon) over those followed beyond it, where G is the Kaplan-Meier curve of the
 * censorings among these rows. Smaller is better.
 */
public final class BrierEvaluator extends SurvivalEvaluator<BrierEvaluator> {
    public static final Option<Double> HORIZON = Option.of(
                    "horizon", ValueType.NUMBER, "the time for which survival was predicted")
            .mustBe(time -> time > 0, "above 0");
    public static final Option<String> SURVIVAL = Option.column(
                    "survival", "the predicted probability of surviving the horizon")
            .orElse("survival");

    public BrierEvaluator() {
        this(Identifiable.randomUID("brier"));
    }

    public BrierEvaluator(String uid) {
        super(uid);
    }

    public static MLReader<BrierEvaluator> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #HORIZON}: the time for which survival was predicted. */
    public BrierEvaluator setHorizon(double time) {
        return with(HORIZON, time);
    }

    /** Sets {@link #SURVIVAL}: the predicted probability of surviving the horizon. The default is survival. */
    public BrierEvaluator setSurvivalCol(String column) {
        return with(SURVIVAL, column);
    }

    @Override
    public boolean isLargerBetter() {
        return false;
    }

    @Override
    double measure(Cohort cohort, FollowUp followUp) {
        int survival = cohort.requiredNumber(SURVIVAL, Domain.PROBABILITY);
        int risk = cohort.layout()
                .derived(rows -> Arrays.stream(rows.numbers(survival))
                        .map(chance -> 1 - chance)
                        .toArray());
        Accuracy accuracy = accuracy(cohort, Predictions.at(value(HORIZON), followUp, risk));
        InputException.check(
                accuracy.isOutlived(),
                "horizon: no row with a prediction is followed beyond it; choose an earlier one");
        return accuracy.brier(0).value();
    }
}
