package dev.riskset.curves.productlimit;

import dev.riskset.Internal;

/**
 * The mean lifetime restricted to a horizon τ: μ = ∫ S dt from 0 to τ, Lee &amp; Wang (4.1.10). It is {@code rmean} in
 * R's {@code summary.survfit}.
 *
 * @param end the curve at τ
 * @param variance that of μ: Greenwood's form or a robust one
 */
@Internal
public record RestrictedMean(ProductLimit end, double variance) {
    /**
     * With the variance Σ A²d/(n(n − d)) over the event times, where A is the area from that time to τ: Lee &amp; Wang
     * (4.1.11).
     */
    public RestrictedMean(ProductLimit end) {
        this(end, end.areaVariance());
    }

    public double value() {
        return end.area();
    }

    public double standardError() {
        return Math.sqrt(variance);
    }

    /**
     * With the variance multiplied by m/(m − 1) for m events up to τ, as Kaplan and Meier suggest: Lee &amp; Wang §4.1.
     */
    public double correctedError() {
        return end.events() > 1 ? Math.sqrt(end.events() / (end.events() - 1) * variance) : Double.NaN;
    }

    /** ∫ 2tS dt − μ²: the variance of the restricted lifetime itself, and not of its mean. */
    public double lifetimeVariance() {
        return Math.max(0, end.moment() - end.area() * end.area());
    }

    /** The mean residual life at t, given the curve there: the area from t to τ, divided by S(t). NaN from τ on. */
    public double residualLife(double t, ProductLimit point) {
        return t < end.time() ? (end.area() - point.area()) / point.survival() : Double.NaN;
    }

    /** μ less that of another group. */
    public double difference(RestrictedMean other) {
        return value() - other.value();
    }

    /** The error of {@link #difference}. The groups are independent, so their variances add. */
    public double differenceError(RestrictedMean other) {
        return Math.sqrt(variance + other.variance);
    }
}
