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
import dev.riskset.regression.HasInference;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.design.Survey;
import java.io.Serializable;

/**
 * What all fits to a cohort share.
 *
 * @param weight the slot of the weights
 * @param cluster the slot of the clusters' identifiers
 * @param perRow whether each row is known to be a cluster of its own
 */
@Internal
public record ModelSpec(
        Formula formula, Selection selection, int weight, int cluster, Settings.KernelChoice kernel, boolean perRow)
        implements Serializable {
    public ModelSpec(Formula formula, Selection selection, int weight, int cluster, Settings.KernelChoice kernel) {
        this(formula, selection, weight, cluster, kernel, false);
    }
    /** Asks the cohort for the columns of {@link dev.riskset.regression.HasInference}. */
    public static ModelSpec of(Cohort cohort) {
        return of(cohort, Formula.of(cohort));
    }

    /** The same with a formula that was read already. */
    public static ModelSpec of(Cohort cohort, Formula formula) {
        Weighting weighting = Weighting.of(cohort, cohort.identifier(HasInference.CLUSTER));
        ModelSpec setting = of(cohort, formula, Selection.Entry.LIKELIHOOD_RATIO, weighting.cluster());
        return new ModelSpec(
                formula, setting.selection, setting.weight, setting.cluster, setting.kernel, weighting.perRow());
    }

    public static ModelSpec of(Cohort cohort, Formula formula, Selection.Entry entryTest, int cluster) {
        return new ModelSpec(
                formula,
                Selection.of(cohort.stage(), formula, entryTest, cluster != Block.ABSENT),
                cohort.weight(),
                cluster,
                cohort.scope().settings().kernel());
    }

    public boolean isClustered() {
        return cluster != Block.ABSENT;
    }

    /** Surveys each group for a fit. {@code totals} gives a block's share of so many sums that the model keeps for itself. */
    public Groups<Survey> survey(Cohort cohort, int count, Fn<Block, double[]> totals) {
        return new Groups<>(cohort, (Sample sample) -> new Survey(formula, count, sample), (survey, rows) -> {
            survey.add(formula, rows);
            survey.totals().merge(new Sums(totals.apply(rows)));
        });
    }
}
