package dev.riskset.registry.prevalence;

import dev.riskset.Internal;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.ExactLimits;

/**
 * Some cases by what is known of them on the index date.
 *
 * @param lostAlive how many of the lost are expected to be alive
 */
@Internal
public record PrevalentCount(double alive, double dead, double lost, double lostAlive) {
    /** No cases. */
    public static final PrevalentCount NONE = new PrevalentCount(0, 0, 0, 0);

    public PrevalentCount plus(PrevalentCount more) {
        return new PrevalentCount(alive + more.alive, dead + more.dead, lost + more.lost, lostAlive + more.lostAlive);
    }

    public double diagnosed() {
        return alive + dead + lost;
    }

    /** The counting method's estimate: those known to be alive, and the expected survivors among the lost. */
    public double prevalent() {
        return alive + lostAlive;
    }

    /** The exact limits of the estimate as a Poisson count. They leave out the error of the survival of the lost. */
    public ConfLimits limits(double level) {
        return ExactLimits.poisson(prevalent(), level);
    }
}
