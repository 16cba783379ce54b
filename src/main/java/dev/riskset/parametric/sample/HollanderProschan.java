package dev.riskset.parametric.sample;

import dev.riskset.Internal;
import dev.riskset.curves.Curves;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Maps;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Key;
import dev.riskset.numeric.Jet;
import dev.riskset.parametric.family.Family;
import java.util.Map;

/** Hollander and Proschan's test of a given survival function against censored data (Lee &amp; Wang, 9.5). */
@Internal
public final class HollanderProschan {
    private HollanderProschan() {}

    /** C* of each curve; negative when survival is longer than stated. */
    public static Map<Key, Double> statistics(Curves curves, Family family, double[] c) {
        Fn<Double, Double> survival = t ->
                t > 0 ? Math.exp(-family.cumulativeHazard(t, Jet.constants(c)).value()) : 1;
        Map<Key, Stretch> wholes = curves.summarize(sets -> {
            Stretch stretch = new Stretch();
            for (int i = sets.first(); i < sets.end(); i++) {
                stretch.merge(new Stretch(survival.apply(sets.time()[i]), sets.atRisk()[i], sets.events()[i]));
            }
            return stretch;
        });
        return Maps.mapValues(
                wholes, stretch -> (stretch.agreement - 0.5) / Math.sqrt((stretch.spread + stretch.firstWeight) / 16));
    }

    /** Some consecutive exit times, as if the Kaplan-Meier estimate were 1 and S₀ were 0 before them. */
    private static final class Stretch implements Mergeable<Stretch> {
        private double estimate = 1;
        /** C of (9.5.2). */
        private double agreement;
        /** The sum in (9.5.5) over n, less the part that awaits S₀⁴ before the stretch. */
        private double spread;

        private double firstWeight;
        private double lastPower;

        Stretch() {}

        Stretch(double stated, double n, double d) {
            estimate = (n - d) / n;
            agreement = stated * d / n;
            firstWeight = 1 / n;
            lastPower = Math.pow(stated, 4);
            spread = -lastPower / n;
        }

        @Override
        public void merge(Stretch later) {
            agreement += estimate * later.agreement;
            estimate *= later.estimate;
            spread += later.spread + lastPower * later.firstWeight;
            firstWeight = firstWeight == 0 ? later.firstWeight : firstWeight;
            lastPower = later.lastPower;
        }
    }
}
