package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.pass.Settings;
import java.io.Serializable;

/**
 * What all fits to a cohort share.
 *
 * @param weight the slot of the frequency weights
 * @param cluster the slot of the clusters' identifiers
 */
@Internal
public record Setting(Formula formula, Selection selection, int weight, int cluster, Settings.KernelChoice kernel)
        implements Serializable {
    /** Asks the cohort for the columns of {@link HasInference}. */
    public static Setting of(Cohort cohort) {
        return of(
                cohort, Formula.of(cohort), Selection.Entry.LIKELIHOOD_RATIO, cohort.identifier(HasInference.CLUSTER));
    }

    public static Setting of(Cohort cohort, Formula formula, Selection.Entry entryTest, int cluster) {
        return new Setting(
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
        return new Groups<>(cohort, () -> new Survey(formula, count), (survey, rows) -> {
            survey.add(formula, rows);
            survey.totals().merge(new Sums(totals.apply(rows)));
        });
    }
}
