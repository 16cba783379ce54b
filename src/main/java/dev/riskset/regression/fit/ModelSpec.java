package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.pass.Settings;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.design.Quantiles;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.sums.Clusters;
import java.io.Serializable;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What all fits to a cohort share.
 *
 * @param weight the slot of the weights
 */
@Internal
public record ModelSpec(
        Formula formula, Selection selection, int weight, Clusters clusters, Settings.KernelChoice kernel)
        implements Serializable {

    public boolean isClustered() {
        return clusters.exist();
    }

    /** The slot of the clusters' identifiers. */
    public int cluster() {
        return clusters.slot();
    }

    /** Surveys each group for a fit. {@code totals} gives a block's share of so many sums that the model keeps for itself. */
    public Groups<Survey> survey(Cohort cohort, int count, Fn<Block, double[]> totals) {
        return survey(cohort, count, totals, Block.ABSENT);
    }

    /** The same where rows were cut into pieces, of which only those with 1 in the slot {@code first} place knots. */
    public Groups<Survey> survey(Cohort cohort, int count, Fn<Block, double[]> totals, int first) {
        // The first pass counts the cohort's rows, and groups are surveyed after it.
        AtomicLong size = new AtomicLong();
        cohort.afterSurvey(tally -> size.set(tally.used()));
        Groups<Survey> groups = new Groups<>(
                cohort, (Sample sample) -> new Survey(formula, count, sample, size.get()), (survey, rows) -> {
                    survey.add(formula, rows);
                    survey.totals().merge(new Sums(totals.apply(rows)));
                });
        Quantiles quantiles = new Quantiles(weight, first, Weighting.declaresSampling(cohort.stage()));
        return formula.splines().isEmpty()
                ? groups
                : groups.completed((survey, passes) -> survey.placeKnots(formula, quantiles, passes));
    }
}
