package dev.riskset.cox.hazard;

import dev.riskset.Internal;
import java.io.Serializable;

/**
 * What a sweep over the risk sets computes.
 *
 * @param efron whether ties follow Efron's method, or else Breslow's
 * @param deep whether the hazard's steps carry the means of all values, as residuals need, or only the hazard itself
 * @param product whether Kalbfleisch and Prentice's estimate is wanted
 * @param multiplier the factor of each event time's share of the likelihood, which is 1 in an ordinary fit
 */
@Internal
public record SweepRequest(RowRisks rowRisks, boolean efron, boolean deep, boolean product, Multiplier multiplier)
        implements Serializable {
    /** Asks for the weight at risk. */
    public static final SweepRequest COUNT = new SweepRequest(RowRisks.COUNT, false);

    /** A weight for the event time at a time with so many events. */
    @FunctionalInterface
    public interface Multiplier extends Serializable {
        double of(double time, double events);
    }

    public SweepRequest(RowRisks rowRisks, boolean efron) {
        this(rowRisks, efron, false, false, (time, events) -> 1);
    }

    public SweepRequest deepened() {
        return new SweepRequest(rowRisks, efron, true, product, multiplier);
    }

    public SweepRequest withProduct(boolean wanted) {
        return new SweepRequest(rowRisks, efron, deep, wanted, multiplier);
    }

    public SweepRequest times(Multiplier weight) {
        return new SweepRequest(rowRisks, efron, deep, product, weight);
    }

    /** The request that gives the same steps of the hazard with the least work, but no outer products. */
    public SweepRequest stepsOnly() {
        return deep ? this : new SweepRequest(rowRisks.risksOnly(), efron, false, product, multiplier);
    }

    /** The form of the hazard's steps. */
    ShiftedVectors depth() {
        return deep
                ? rowRisks.vectors()
                : new ShiftedVectors(1, rowRisks.vectors().shifted());
    }
}
