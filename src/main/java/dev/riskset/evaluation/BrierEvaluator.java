package dev.riskset.evaluation;

import dev.riskset.cox.CumulativeIncidence;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.text.Domain;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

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

    private static final Shape PIECES =
            Shape.EMPTY.numbers("riskset_time", "riskset_weight").wholes("riskset_cause");
    private static final int LOSS = 1;
    private static final int REST = 2;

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

    /**
     * Weighting by 1/G is what the Aalen-Johansen estimate does. So each row whose outcome is known is split into its loss and the
     * rest, as two causes, and the score is the incidence of the first.
     */
    @Override
    double measure(Cohort cohort, FollowUp followUp) {
        double horizon = value(HORIZON);
        int survival = cohort.requiredNumber(SURVIVAL, Domain.PROBABILITY);
        double beyond = cohort.survey(
                        () -> Sums.zeros(1),
                        (count, rows) -> count.add(0, (double) Arrays.stream(rows.numbers(followUp.time()))
                                .filter(time -> time > horizon)
                                .count()))
                .get(0);
        InputException.check(
                beyond > 0, "horizon: no row with a prediction is followed beyond it; choose an earlier one");
        Dataset<Row> pieces = Scoring.expand(cohort.layout(), PIECES, rows -> {
            double[] weights = followUp.weights(rows);
            return Lazy.list(rows.size(), i -> {
                double time = rows.numbers(followUp.time())[i];
                if (time <= horizon && rows.numbers(followUp.event())[i] == 0) {
                    return List.<Object[]>of(new Object[] {time, weights[i], 0});
                }
                double loss = Math.pow(rows.numbers(survival)[i] - (time > horizon ? 1 : 0), 2);
                double when = time > horizon ? 2 * horizon : time;
                return List.of(
                        new Object[] {when, weights[i] * loss, LOSS},
                        new Object[] {when, weights[i] * (1 - loss), REST});
            });
        });
        return new CumulativeIncidence()
                        .setTimeCol("riskset_time")
                        .setCauseCol("riskset_cause")
                        .setWeightCol("riskset_weight")
                        .setTimes(2 * horizon)
                        .analyze(pieces.select("riskset_time", "riskset_weight", "riskset_cause"), cohort.scope())
                        .table("at")
                        .where(functions.col("cause").equalTo(LOSS))
                        .select("incidence")
                        .collectAsList()
                        .stream()
                        .mapToDouble(row -> row.getDouble(0))
                        .sum();
    }
}
