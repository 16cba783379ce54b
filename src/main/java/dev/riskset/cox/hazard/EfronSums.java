package dev.riskset.cox.hazard;

import dev.riskset.Internal;

/**
 * The sums over the steps of one event time, Lee &amp; Wang (12.1.16). With d events, Efron's step k has the mass a = 1
 * and f = k/d; if d is not whole, the last step has what remains as its mass. Breslow's single step (12.1.15) has a = d
 * and f = 0. Here the denominator is in units of the risk set's total R, so that D = 1 − f·E/R, where E is the total of the events. Very many tied steps are summed in groups, over which D hardly changes.
 *
 * @param logs Σ a·log D
 * @param hazard Σ a/D
 * @param own Σ a·f/D
 * @param squares Σ a/D²
 * @param mixed Σ a·f/D²
 * @param ownSquares Σ a·f²/D²
 * @param ownCubes Σ a·f³/D³
 */
@Internal
public record EfronSums(
        double logs, double hazard, double own, double squares, double mixed, double ownSquares, double ownCubes) {
    /** Steps are taken together while they span less than this share of the way to D = 0. The error is its fourth power over 36. */
    private static final double SMOOTH = 0.002;

    /** For d events, whose {@code share} of the risk is E/R. */
    public static EfronSums of(boolean efron, double d, double share) {
        if (!efron || d <= 1) {
            return new EfronSums(0, d, 0, d, 0, 0, 0);
        }
        double[] sums = new double[7];
        double whole = Math.floor(d + 1e-9);
        for (double k = 0; k < whole; ) {
            // Two points with the mean and variance of m consecutive steps, so that a billion tied events cost no more
            // than a thousand.
            double m = Math.max(1, Math.min(whole - k, Math.floor(SMOOTH * (d / share - k))));
            double spread = Math.sqrt((m * m - 1) / 12);
            add(sums, m / 2, (k + (m - 1) / 2 - spread) / d, share);
            add(sums, m / 2, (k + (m - 1) / 2 + spread) / d, share);
            k += m;
        }
        if (d - whole > 1e-9) {
            add(sums, d - whole, whole / d, share);
        }
        return new EfronSums(sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], sums[6]);
    }

    /** With each step's mass multiplied. */
    EfronSums times(double mass) {
        return mass == 1
                ? this
                : new EfronSums(
                        mass * logs,
                        mass * hazard,
                        mass * own,
                        mass * squares,
                        mass * mixed,
                        mass * ownSquares,
                        mass * ownCubes);
    }

    private static void add(double[] sums, double mass, double f, double share) {
        double inverse = 1 / (1 - f * share);
        sums[0] += mass * Math.log1p(-f * share);
        sums[1] += mass * inverse;
        sums[2] += mass * inverse * f;
        sums[3] += mass * inverse * inverse;
        sums[4] += mass * inverse * inverse * f;
        sums[5] += mass * inverse * inverse * f * f;
        sums[6] += mass * inverse * inverse * inverse * f * f * f;
    }
}
