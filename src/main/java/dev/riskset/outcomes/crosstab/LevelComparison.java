package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Tails;
import dev.riskset.numeric.Wald;

/**
 * The confidence limits and Wald tests of a level's effects against the reference. A ratio has the limits
 * ratio·exp(±z·error), from the error of its logarithm.
 *
 * @param table of all strata together
 * @param pooled gives the estimates and their errors
 */
@Internal
public record LevelComparison(Fourfold table, MantelHaenszelEffects pooled, Wald wald) {
    /**
     * An effect with its limits and its test.
     *
     * @param error for a ratio, that of its logarithm
     * @param z the difference, or the ratio's logarithm, over its error; NaN if that is 0
     */
    public record Inference(double estimate, double error, ConfLimits limits, double z) {
        public double pValue() {
            return Tails.twoSided(z);
        }
    }

    /**
     * The limits are D ± z·error, cut to [−1, 1]. If {@code corrected} for continuity, each moves out by (1/n₁ +
     * 1/n₀)/2; that is not for use with strata.
     */
    public Inference riskDifference(boolean corrected) {
        MantelHaenszelEffects.Measure difference = pooled.riskDifference();
        double value = difference.value();
        double reach = wald.z() * difference.error() + (corrected ? table.continuityCorrection() : 0);
        ConfLimits limits = new ConfLimits(value - reach, value + reach).within(-1, 1);
        return new Inference(value, difference.error(), limits, z(value, difference.error()));
    }

    public Inference riskRatio() {
        return ratio(pooled.riskRatio());
    }

    /** With limits from the error of the log odds ratio, which without strata are those of Woolf (1955). */
    public Inference oddsRatio() {
        return ratio(pooled.oddsRatio());
    }

    /** After adding ½ to every cell if one is 0: Haldane (1956). Not for use with strata. */
    public Inference haldaneOddsRatio() {
        return table.hasZero()
                ? ratio(MantelHaenszelEffects.of(table.smoothed()).oddsRatio())
                : oddsRatio();
    }

    /** With the limits of {@link Fourfold#cornfield}, unless a cell is 0. Not for use with strata. */
    public Inference cornfieldOddsRatio() {
        Inference woolf = oddsRatio();
        return table.hasZero() ? woolf : new Inference(woolf.estimate, woolf.error, table.cornfield(wald.z()), woolf.z);
    }

    private Inference ratio(MantelHaenszelEffects.Measure ratio) {
        return new Inference(
                ratio.value(),
                ratio.error(),
                wald.aroundRatio(ratio.value(), ratio.error()),
                z(Math.log(ratio.value()), ratio.error()));
    }

    private static double z(double estimate, double error) {
        return error > 0 ? estimate / error : Double.NaN;
    }
}
