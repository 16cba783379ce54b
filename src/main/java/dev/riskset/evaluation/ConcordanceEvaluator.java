package dev.riskset.evaluation;

import dev.riskset.cox.concordance.Concordance;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.text.Domain;
import dev.riskset.evaluation.accuracy.Predictions;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;

/**
 * Harrell's concordance: among the pairs whose order of events is known, the share in which the higher risk came first. Tied
 * risks count half. It is exact at any size, and equals R's {@code concordance(..., reverse = TRUE)}.
 */
public final class ConcordanceEvaluator extends SurvivalEvaluator<ConcordanceEvaluator>
        implements HasFollowUp<ConcordanceEvaluator> {
    public static final Option<String> RISK = Option.column(
            "risk", "higher for an earlier event; default relative_risk if there is one, else minus prediction");

    public ConcordanceEvaluator() {
        this(Identifiable.randomUID("concordance"));
    }

    public ConcordanceEvaluator(String uid) {
        super(uid);
    }

    public static MLReader<ConcordanceEvaluator> read() {
        return new DefaultParamsReader<>();
    }

    /**
     * Sets {@link #RISK}: higher for an earlier event; default relative_risk if there is one, else minus prediction.
     */
    public ConcordanceEvaluator setRiskCol(String column) {
        return with(RISK, column);
    }

    @Override
    double measure(Cohort cohort, FollowUp followUp) {
        Layout layout = cohort.layout();
        String column = find(RISK).orElse(layout.has("relative_risk") ? "relative_risk" : "-prediction");
        int risk = layout.number(layout.resolve(RISK.name(), column), Domain.FINITE, true);
        if (!followUp.hasEntry()) {
            return accuracy(cohort, Predictions.at(Double.POSITIVE_INFINITY, followUp, risk))
                    .harrell(0)
                    .value();
        }
        // Validation knows no delayed entry, so these pairs are counted as for a Cox model.
        cohort.scope().cache(cohort.blocks());
        return Concordance.of(cohort, followUp, Grouping.crossed(), rows -> rows.numbers(risk))
                .getOrDefault(Key.ALL, Double.NaN);
    }
}
