package dev.riskset.histories.pseudo;

import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.cox.incidence.CauseCounts;
import java.util.function.IntToDoubleFunction;

/**
 * The running sums behind the estimates and their derivatives in a row's weight. At an event time s, let n be at risk and m
 * have an event. S⁻ is the Kaplan-Meier estimate just before. Each estimate is made of sums G(t) = Σ S⁻·g over s ≤ t, where
 * g is the mean over the risk set of a score φ that only events have:
 *
 * <pre>
 * φ = 1 for the cause of interest    the incidence F = G
 * φ = s for that cause               its area is t·F − G
 * φ = s for any cause                the area under S is t·S + G
 * </pre>
 *
 * <p>Then ∂S/∂w = −S·B and ∂G/∂w = A − G·B. Each time at which the row is at risk adds β = (δ − m/n)/(n − m) to B, where δ
 * marks its own event, and β·G(s) + S⁻·(φ − g)/n to A. All who are still at risk have the same A and B, so an array of sums
 * holds log S, their B, each G, and their A for each.
 */
final class Influence {
    /** The rounds that {@link DependentSums} needs: S comes first, G depends on it, and A on both. */
    static final int LEVELS = 3;

    private static final int LOG_SURVIVAL = 0;
    private static final int B = 1;
    private static final int G = 2;

    /** The three scores, in the order above. */
    private static final int INCIDENCE = 0;

    private static final int TIME_OF_CAUSE = 1;
    private static final int TIME_OF_ANY = 2;
    private static final int SCORES = 3;

    private static final int A = G + SCORES;
    static final int LENGTH = A + SCORES;

    private Influence() {}

    /** What an event time adds to the sums of those who outlive it, given the sums before it. */
    static double[] increments(CauseCounts.Time time, double[] before) {
        return increments(time, before, Jackknife.CENSORED);
    }

    /** The same for a row that meets some fate then. */
    static double[] increments(CauseCounts.Time time, double[] before, int fate) {
        double n = time.atRisk()[0];
        double m = time.allEvents(0);
        double d = time.events()[0][0];
        double s = time.time();
        double survival = Math.exp(before[LOG_SURVIVAL]);
        double any = fate == Jackknife.CENSORED ? 0 : 1;
        double own = fate == RiskSetColumns.EVENT ? 1 : 0;
        double[] means = {d / n, s * d / n, s * m / n};
        double[] scores = {own, s * own, s * any};

        double[] change = new double[LENGTH];
        change[LOG_SURVIVAL] = Math.log(time.surviving(0));
        change[B] = time.surviving(0) == 0 ? 0 : (any - m / n) / (n - m);
        for (int k = 0; k < SCORES; k++) {
            change[G + k] = survival * means[k];
            change[A + k] = change[B] * (before[G + k] + change[G + k]) + survival * (scores[k] - means[k]) / n;
        }
        return change;
    }

    static boolean hasEnded(double[] sums) {
        return sums[LOG_SURVIVAL] == Double.NEGATIVE_INFINITY;
    }

    /**
     * θ + N·∂θ/∂w for survival, its area, the incidence and its area.
     *
     * @param sums those at the horizon t
     * @param own the row's at its exit, or those at t if it is still at risk
     * @param size N; with 0 these are the estimates themselves
     */
    static double[] values(double t, double[] sums, double[] own, double size) {
        double survival = Math.exp(sums[LOG_SURVIVAL]) * (1 - size * own[B]);
        IntToDoubleFunction pseudo = k -> sums[G + k] + size * (own[A + k] - sums[G + k] * own[B]);
        double incidence = pseudo.applyAsDouble(INCIDENCE);
        return new double[] {
            survival + 0.0,
            t * survival + pseudo.applyAsDouble(TIME_OF_ANY),
            incidence,
            t * incidence - pseudo.applyAsDouble(TIME_OF_CAUSE)
        };
    }
}
