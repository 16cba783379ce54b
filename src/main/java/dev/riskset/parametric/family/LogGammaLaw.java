package dev.riskset.parametric.family;

import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.ExpRemainders;
import dev.riskset.numeric.GaussRule;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Tails;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.Trigamma;

/**
 * The law of z in the generalized gamma: Lee &amp; Wang (11.6.1), with q for δ. Its log density is −c(q) − z²φ₂(qz),
 * where φ₂(x) = (exp(x) − 1 − x)/x² and c is the {@link #normalizer}. It is normal at q = 0.
 *
 * <p>The incomplete gamma function underflows in the tails, has no handy derivative in its shape, and cancels as q
 * nears 0. So the tail is integrated here instead, relative to the density at its start, which has none of these
 * faults.
 */
final class LogGammaLaw {
    /** The tail is integrated until the log density has fallen by this much. */
    private static final double FOLLOWED = 36;

    /** The coefficients of 1/k, 1/k³, … in Stirling's series for log Γ(k). */
    private static final double[] STIRLING = {1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360
    };

    private LogGammaLaw() {}

    static Jet logDensity(Jet z, Jet q) {
        Jet x = q.times(z);
        ExpRemainders phi = ExpRemainders.at(x.value());
        return z.times(z)
                .times(x.map(phi.two(), phi.twoSlope(), phi.twoCurvature()))
                .plus(normalizer(q))
                .negate();
    }

    static Jet cumulativeHazard(Jet z, Jet q) {
        if (z.value() >= 0) {
            return upperLogHazard(z, q).minus(logDensity(z, q));
        }
        // Changing both signs mirrors the law.
        return upperLogHazard(z.negate(), q.negate())
                .minus(logDensity(z, q))
                .logOneLessExp()
                .negate();
    }

    static Jet logHazard(Jet z, Jet q) {
        return z.value() >= 0 ? upperLogHazard(z, q) : logDensity(z, q).plus(cumulativeHazard(z, q));
    }

    /**
     * c(q) = log Γ(k) − (k − ½)·log k + k, with k = 1/q². Near q = 0 that cancels, and is log √(2π) plus Stirling's
     * series.
     */
    private static Jet normalizer(Jet shape) {
        double q = shape.value();
        double value = -Tails.logNormalDensity(0);
        if (Math.abs(q) < 0.3) {
            double slope = 0;
            double curvature = 0;
            double power = 1;
            for (int j = 0; j < STIRLING.length; j++) {
                int exponent = 4 * j + 2;
                value += STIRLING[j] * power * q * q;
                slope += STIRLING[j] * exponent * power * q;
                curvature += STIRLING[j] * exponent * (exponent - 1) * power;
                power *= q * q * q * q;
            }
            return shape.map(value, slope, curvature);
        }
        Normalizer last = recent;
        if (last.q != q) {
            double k = 1 / (q * q);
            double byK = Digamma.value(k) - Math.log(k) + 0.5 / k;
            double byKTwice = Trigamma.value(k) - 1 / k - 0.5 / (k * k);
            last = new Normalizer(
                    q,
                    LogGamma.value(k) - (k - 0.5) * Math.log(k) + k,
                    -2 * byK * k / q,
                    (4 * byKTwice * k + 6 * byK) * k * k);
            recent = last;
        }
        return shape.map(last.value, last.slope, last.curvature);
    }

    private record Normalizer(double q, double value, double slope, double curvature) {}

    /**
     * The last one computed, since all rows of a pass have the same q. Threads may overwrite each other's, which costs
     * only time.
     */
    private static volatile Normalizer recent = new Normalizer(0, 0, 0, 0);

    /**
     * The log hazard for z ≥ 0: −log ∫exp(−g(s)) ds over s &gt; 0, where g is the fall of the log density from z to
     * z + s.
     */
    private static Jet upperLogHazard(Jet zJet, Jet qJet) {
        double z = zJet.value();
        double q = qJet.value();
        double growth = Math.exp(q * z);
        ExpRemainders here = ExpRemainders.at(q * z);
        double slope = z * here.one();
        double slopeByQ = z * z * here.oneSlope();
        double slopeByQTwice = z * z * z * here.oneCurvature();
        if (!(slope < Double.POSITIVE_INFINITY && Math.abs(q) < 1e3)) {
            return zJet.constant(slope == Double.POSITIVE_INFINITY ? slope : Double.NaN);
        }
        double mass = 0;
        double first = 0;
        double second = 0;
        double fall = 0;
        for (double from = 0; fall < FOLLOWED; ) {
            double width = panel(z + from, q, fall);
            for (int i = 0; i < GaussRule.EIGHT.nodes().length; i++) {
                double s = from + width * GaussRule.EIGHT.nodes()[i];
                ExpRemainders phi = ExpRemainders.at(q * s);
                double bend = growth * s * s;
                fall = slope * s + bend * phi.two();
                double byQ = slopeByQ * s + bend * (z * phi.two() + s * phi.twoSlope());
                double byQTwice = slopeByQTwice * s
                        + bend * (z * z * phi.two() + s * (2 * z * phi.twoSlope() + s * phi.twoCurvature()));
                double weight = width * GaussRule.EIGHT.weights()[i] * Math.exp(-fall);
                mass += weight;
                first += weight * byQ;
                second += weight * (byQTwice - byQ * byQ);
            }
            from += width;
        }
        double hazard = 1 / mass;
        double byQ = first / mass;
        double[][] minusHessian = {
            {growth - hazard * (hazard - slope)}, {slopeByQ - hazard * byQ, -(second / mass + byQ * byQ)}
        };
        return Jet.of(new Evaluation(Math.log(hazard), new double[] {hazard - slope, byQ}, minusHessian), zJet, qJet);
    }

    /** A width over which the integrand is nearly a polynomial. Panels widen as what is left of it matters less. */
    private static double panel(double at, double q, double fall) {
        double growth = Math.exp(q * at);
        double slope = Math.abs(q * at) < 1e-8 ? at : (growth - 1) / q;
        double turn = q > 0 ? q : -q / (1 - q * at / 2);
        return (1 + fall / 8) / (slope / 4.5 + Math.sqrt(growth) / 2 + turn / 2.5);
    }
}
