package dev.riskset.registry.lifetable;

import dev.riskset.Internal;

/**
 * Mortality in one interval of a life table. What is unknown is NaN.
 *
 * @param width n, infinite for the open interval
 * @param mx m, the death rate per person-year
 * @param qx q, the probability of dying in it
 * @param ax a, the mean years lived in it by those who die in it
 */
@Internal
public record AgeInterval(double age, double width, double mx, double qx, double ax) {
    /** The last interval, in which everybody dies: q = 1 and a = 1/m. */
    static AgeInterval open(double age, double mx) {
        return new AgeInterval(
                age, Double.POSITIVE_INFINITY, mx, Double.isNaN(mx) ? mx : 1, mx > 0 ? 1 / mx : Double.NaN);
    }

    /**
     * From a death rate: q = nm/(1 + (n − a)m), as in Chiang (1984). If a is NaN, or so large that q would reach 1, the
     * hazard is taken as constant and q = 1 − exp(−nm).
     */
    static AgeInterval ofRate(double age, double n, double m, double ax) {
        if (Double.isInfinite(n)) {
            return open(age, m);
        }
        return hasConstantHazard(m, ax)
                ? new AgeInterval(age, n, m, -Math.expm1(-n * m), AxRule.constant(n, m))
                : new AgeInterval(age, n, m, n * m / (1 + (n - ax) * m), ax);
    }

    /** Whether {@link #ofRate} sets this ax aside. */
    static boolean hasConstantHazard(double m, double ax) {
        return !(ax * m < 1);
    }

    /**
     * From a probability of dying: m = q/(n − (n − a)q). If a is NaN, it is that of the constant hazard −log(1 − q)/n.
     */
    static AgeInterval ofProbability(double age, double n, double q, double ax) {
        double a = Double.isNaN(ax) ? AxRule.constant(n, -Math.log1p(-q) / n) : ax;
        return new AgeInterval(age, n, q / (n - (n - a) * q), q, a);
    }

    boolean isOpen() {
        return Double.isInfinite(width);
    }

    /** p = 1 − q, the probability of surviving it. */
    public double px() {
        return 1 - qx;
    }

    /** The years lived in it per person who reaches it: np + aq, or a in the open interval. */
    double yearsLived() {
        return isOpen() ? ax : width * px() + ax * qx;
    }

    /** p times a quantity of the next interval, which need not be known if nobody gets there. */
    double ifSurvived(double next) {
        return px() == 0 ? 0 : px() * next;
    }
}
