package dev.riskset.curves;

import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.stage.AnalysisModel;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Fitted survival curves. {@code transform} adds {@code prediction}, the median survival time of each row's group. */
public final class KaplanMeierModel extends AnalysisModel<KaplanMeierModel> {
    static final Shape PREDICTIONS = Shape.EMPTY.numbers("prediction");

    private final Map<Key, Double> medians;

    KaplanMeierModel(String uid, Result result, Map<Key, Double> medians) {
        super(uid, KaplanMeier.class, PREDICTIONS, result);
        this.medians = medians;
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

    @Override
    protected Scoring.Scorer scorer(Layout layout) {
        int by = layout.factor(this, HasRows.BY).slot();
        Map<Key, Double> known = medians;
        InputException.check(
                !known.isEmpty(),
                "an estimate from interval-censored times has no median to predict; read its intervals table");
        return Scoring.Scorer.byGroup(
                rows -> rows.factor(by),
                (key, rows) -> Collections.nCopies(rows.size(), List.<Object[]>of(new Object[] {known.get(key)})));
    }

    @Override
    protected KaplanMeierModel duplicate() {
        return new KaplanMeierModel(uid(), result(), medians);
    }
}
