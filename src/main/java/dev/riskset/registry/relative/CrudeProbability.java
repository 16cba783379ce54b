package dev.riskset.registry.relative;

/**
 * The probability C of having died of one cause while the others act too (after Cronin and Feuer 2000). An interval
 * adds S·a to it, where S is the observed survival to its start and a the share who die of the cause in it.
 *
 * <p>By the delta method its variance is Σ v·(∂C/∂d)² over the intervals so far, whose deaths d have the variances v.
 * Deaths also lower S, and with it all that later intervals add. So the variance of S, and its covariance with C, are
 * carried along.
 */
record CrudeProbability(double value, double variance, double covariance, double survivalVariance) {
    /** At the origin. */
    static final CrudeProbability START = new CrudeProbability(0, 0, 0, 0);

    /** The share a, and its slope ∂a/∂d. */
    record Share(double value, double slope) {}

    /** After one more interval, which starts at the observed survival S: C + S·a, while S becomes S·p. */
    CrudeProbability next(double survival, RelativeInterval interval, Share share) {
        double a = share.value;
        double p = interval.observed();
        double v = interval.deathsVariance();
        double slope = survival * share.slope;
        double survivalSlope = survival * interval.observedSlope();
        return new CrudeProbability(
                value + survival * a,
                variance + 2 * a * covariance + a * a * survivalVariance + v * slope * slope,
                p * (covariance + a * survivalVariance) + v * slope * survivalSlope,
                p * p * survivalVariance + v * survivalSlope * survivalSlope);
    }

    /** The probability with its standard error. Round-off can take a variance of 0 below it. */
    RelativeStep.Crude estimate() {
        return new RelativeStep.Crude(value, Math.sqrt(Math.max(0, variance)));
    }
}
