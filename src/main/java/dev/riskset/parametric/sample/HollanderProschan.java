package dev.riskset.parametric.sample;

import dev.riskset.Internal;
import dev.riskset.curves.productlimit.AtRisk;
import dev.riskset.engine.Mergeable;
import dev.riskset.numeric.Alternative;
import dev.riskset.numeric.Jet;
import dev.riskset.parametric.family.Family;

/**
 * Hollander and Proschan's (1979) test of a stated survival function S₀ against censored data: Lee &amp; Wang §9.5.
 *
 * <p>C = Σ S₀(t)·f(t) over the event times, where f is the fall of the Kaplan-Meier estimate (9.5.2). It is near ½ if
 * S₀ is right. Its variance is V = Σ (S₀⁴(s) − S₀⁴(t))/(16n) over all exit times t, where s is the exit time before t
 * and n the number at risk at t. That is (9.5.5) over the size of the sample.
 *
 * <p>An instance holds the sums over a stretch of consecutive exit times, so that stretches can be summed apart and
 * merged in order.
 */
@Internal
public final class HollanderProschan implements Mergeable<HollanderProschan> {
    /** The Kaplan-Meier estimate at the end of the stretch, had it been 1 at the start. */
    private double estimate = 1;

    /** C, on the same assumption. */
    private double agreement;

    /** 16V, but for its first S₀⁴(s)/n, since that s lies before the stretch. */
    private double spread;

    /** 1/n at the first time. */
    private double firstWeight;

    /** S₀⁴ at the last time. */
    private double lastPower;

    private HollanderProschan() {}

    private HollanderProschan(double stated, double n, double d) {
        estimate = (n - d) / n;
        agreement = stated * d / n;
        firstWeight = 1 / n;
        lastPower = Math.pow(stated, 4);
        spread = -lastPower / n;
    }

    /** The sums over some risk sets, where S₀ is that of a family with coefficients c. */
    public static HollanderProschan of(AtRisk sets, Family family, double[] c) {
        HollanderProschan sums = new HollanderProschan();
        for (int i = sets.first(); i < sets.end(); i++) {
            double t = sets.time()[i];
            double stated = t > 0
                    ? Math.exp(-family.cumulativeHazard(t, Jet.constants(c)).value())
                    : 1;
            sums.merge(new HollanderProschan(stated, sets.atRisk()[i], sets.events()[i]));
        }
        return sums;
    }

    @Override
    public void merge(HollanderProschan later) {
        agreement += estimate * later.agreement;
        estimate *= later.estimate;
        spread += later.spread + lastPower * later.firstWeight;
        firstWeight = firstWeight == 0 ? later.firstWeight : firstWeight;
        lastPower = later.lastPower;
    }

    /**
     * C* = (C − ½)/√V of a whole curve, before which S₀ is 1: Lee &amp; Wang (9.5.4). It is negative if survival is
     * longer than stated.
     */
    public double statistic() {
        return (agreement - 0.5) / Math.sqrt((spread + firstWeight) / 16);
    }

    /** C* is about standard normal. The side "greater" stands for longer survival, so it is the lower tail. */
    public double pValue(Alternative side) {
        return side.normal(-statistic());
    }
}
