package dev.riskset.cox;

import dev.riskset.curves.ConfType;
import dev.riskset.engine.table.Shape;
import java.io.Serializable;

/**
 * The cumulative incidence of each cause in one group, and Aalen's variance of it. With Δ = F(t) − F(s), that is
 * Σ(aΔ² + b − 2cΔ) over s ≤ t, which is kept as sums that do not depend on t.
 */
record AalenJohansen(int causes, ConfType type, double z) implements Serializable {
    static final Shape ESTIMATES = Shape.EMPTY.numbers("incidence", "std_error", "conf_low", "conf_high");

    /** Shared by the causes: log S, and Σa. Then for each cause: F, Σ(aF + c) and Σ(aF² + b + 2cF) with F taken at s. */
    private static final int SHARED = 2;

    private static final int OWN = 3;

    int length() {
        return SHARED + OWN * causes;
    }

    double[] increments(CauseCounts.Time time, double[] before) {
        double[] change = new double[length()];
        double n = time.atRisk()[0];
        double survival = Math.exp(before[0]);
        double a = time.surviving(0) == 0 ? 0 : time.allEvents(0) / (n * n * time.surviving(0));
        change[0] = Math.log(time.surviving(0));
        change[1] = a;
        for (int cause = 0, at = SHARED; cause < causes; cause++, at += OWN) {
            double d = time.events()[0][cause];
            double c = survival * d / (n * n);
            change[at] = survival * d / n;
            double f = before[at] + change[at];
            change[at + 1] = a * f + c;
            change[at + 2] = a * f * f + c * survival * (n - d) / n + 2 * c * f;
        }
        return change;
    }

    double[] estimates(double[] sums, int cause) {
        int at = SHARED + OWN * cause;
        double f = sums[at];
        double error = Math.sqrt(Math.max(0, f * (f * sums[1] - 2 * sums[at + 1]) + sums[at + 2]));
        double[] limits = f == 0 ? new double[2] : type.limits(f > 1 - 1e-12 ? 1 : f, error, z);
        return new double[] {f, error, limits[0], limits[1]};
    }

    boolean hasEnded(double[] sums) {
        return sums[0] == Double.NEGATIVE_INFINITY;
    }
}
