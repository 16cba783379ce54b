package dev.riskset.cox.incidence;

import dev.riskset.Internal;
import dev.riskset.curves.ConfType;
import dev.riskset.numeric.ConfLimits;
import java.io.Serializable;

/**
 * The cumulative incidence of each cause in one group: Aalen and Johansen (1978). At an event time s, let n be at risk,
 * m have an event and d have this cause. S⁻ is the all-cause Kaplan-Meier estimate just before. Summing over s ≤ t,
 *
 * <pre>
 * F(t)     = Σ S⁻·d/n
 * Var F(t) = Σ [Δ²·m/(n(n − m)) + S⁻²·d(n − d)/n³ − 2Δ·S⁻·d/n²]      with Δ = F(t) − F(s)
 * </pre>
 *
 * <p>This is the variance by the delta method, whose first part is 0 where n = m. Its square is multiplied out, so that
 * the sums kept do not depend on t. R's {@code survfit} checks F, and {@code etm} the variance.
 *
 * <p>Under sampling weights w the variance is the infinitesimal jackknife of {@code survfit}, Σ w²·(A − F(t)·B)² over
 * rows. Each time at which a row is at risk adds β = (δ − m/n)/(n − m) to its B, and β·F(s) + S⁻·(δ₁ − d/n)/n to its A.
 * Here δ marks its own event, and δ₁ one of this cause. Without delayed entry, all who are still at risk have the same
 * A and B.
 *
 * @param sampled whether the counts have a second group, of the squared weights
 */
@Internal
public record AalenJohansen(int causes, boolean sampled, ConfType type, double z) implements Serializable {
    /** F(t) of one cause, with its standard error and confidence limits. */
    public record Incidence(double value, double error, ConfLimits limits) {}

    /**
     * Shared by the causes: log S, the factor of F(t)² in the variance, and B. Then for each cause: F, the factor of −2F(t), the
     * constant, and A.
     */
    private static final int SHARED = 3;

    private static final int OWN = 4;

    /** The rounds that {@link DependentSums} needs: S comes first, F depends on it, and the variance on both. */
    public int levels() {
        return sampled ? 4 : 3;
    }

    public int length() {
        return SHARED + OWN * causes;
    }

    /** What an event time adds to each of the sums, given their values before it. */
    public double[] increments(CauseCounts.Time time, double[] before) {
        double[] change = new double[length()];
        double n = time.atRisk()[0];
        double survival = Math.exp(before[0]);
        double a = time.surviving(0) == 0 ? 0 : time.allEvents(0) / (n * n * time.surviving(0));
        change[0] = Math.log(time.surviving(0));
        change[1] = sampled ? 0 : a;
        for (int cause = 0, at = SHARED; cause < causes; cause++, at += OWN) {
            double d = time.events()[0][cause];
            double c = survival * d / (n * n);
            change[at] = survival * d / n;
            double f = before[at] + change[at];
            if (sampled) {
                addInfluences(time, cause, before, change);
            } else {
                change[at + 1] = a * f + c;
                change[at + 2] = a * f * f + c * survival * (n - d) / n + 2 * c * f;
            }
        }
        return change;
    }

    private static void addInfluences(CauseCounts.Time time, int cause, double[] before, double[] change) {
        int at = SHARED + OWN * cause;
        double n = time.atRisk()[0];
        double m = time.allEvents(0);
        double own = time.events()[1][cause];
        // By their fate at this time: this cause, another, or none.
        double[] squares = {own, time.allEvents(1) - own, time.atRisk()[1] - time.allEvents(1)};
        for (int fate = 0; fate < squares.length; fate++) {
            double b = time.surviving(0) == 0 ? 0 : ((fate < 2 ? 1 : 0) - m / n) / (n - m);
            double a = (before[at] + change[at]) * b + ((fate == 0 ? Math.exp(before[0]) : 0) - change[at]) / n;
            change[1] += cause == 0 ? squares[fate] * b * (2 * before[2] + b) : 0;
            change[at + 1] += squares[fate] * (a * before[2] + b * before[at + 3] + a * b);
            change[at + 2] += squares[fate] * a * (2 * before[at + 3] + a);
            if (fate == 2) {
                change[2] = b;
                change[at + 3] = a;
            }
        }
    }

    public Incidence estimate(double[] sums, int cause) {
        int at = SHARED + OWN * cause;
        double f = sums[at];
        double error = Math.sqrt(Math.max(0, f * (f * sums[1] - 2 * sums[at + 1]) + sums[at + 2]));
        return new Incidence(f, error, f == 0 ? ConfLimits.at(0) : type.limits(f > 1 - 1e-12 ? 1 : f, error, z));
    }

    public boolean hasEnded(double[] sums) {
        return sums[0] == Double.NEGATIVE_INFINITY;
    }
}
