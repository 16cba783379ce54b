package dev.riskset.curves.productlimit;

import dev.riskset.Internal;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Wald;
import java.io.Serializable;
import java.util.function.DoublePredicate;

/**
 * The Kaplan-Meier and Nelson-Aalen estimates at one time, with the running sums that their errors and the restricted
 * mean need. R's {@code survfit} checks them.
 *
 * <p>Sums and products run over the event times up to this time. Each has n at risk and d events, and g = d/(n(n − d)),
 * or 0 if n = d. With clusters, {@link ClusterInfluence} supplies what each time adds to the two variances.
 *
 * @param events Σ d
 * @param survival S = Π(1 − d/n): Lee &amp; Wang (4.1.7), which takes the events one at a time
 * @param greenwood Σ g, the variance of log S
 * @param cumhaz H = Σ d/n: Nelson (1972) and Aalen (1978)
 * @param cumhazVariance Σ d/n²
 * @param area ∫ S dt from 0
 * @param moment ∫ 2tS dt from 0
 * @param areaCovariance Σ gA, where A is the area from that event time to this time
 * @param areaVariance Σ gA². It is updated as time passes, because expanding the square would lose digits
 */
@Internal
public record ProductLimit(
        double time,
        double events,
        double survival,
        double greenwood,
        double cumhaz,
        double cumhazVariance,
        double area,
        double moment,
        double areaCovariance,
        double areaVariance)
        implements Serializable {
    public static final ProductLimit START = new ProductLimit(0, 0, 1, 0, 0, 0, 0, 0, 0, 0);

    /** The estimates after d events among n at a later time. */
    public ProductLimit step(double t, double n, double d) {
        return step(t, n, d, n > d ? d / (n * (n - d)) : 0, d / (n * n));
    }

    /** The same with what the time adds to the variances of log S and of the cumulative hazard. */
    ProductLimit step(double t, double n, double d, double logVariance, double hazardVariance) {
        return then(new ProductLimit(t, d, (n - d) / n, logVariance, d / n, hazardVariance, t, t * t, 0, 0));
    }

    /** The estimates at a later time, if no event comes between. */
    public ProductLimit extendTo(double t) {
        return step(t, 1, 0);
    }

    /** The estimates after a run's events. */
    public ProductLimit after(AtRisk sets) {
        return after(sets, time -> true);
    }

    /** The estimates after those of a run's events whose time passes a test. */
    public ProductLimit after(AtRisk sets, DoublePredicate counts) {
        ProductLimit point = this;
        for (int i = sets.first(); i < sets.end(); i++) {
            if (sets.events()[i] > 0 && counts.test(sets.time()[i])) {
                point = sets.advance(point, i);
            }
        }
        return point;
    }

    /**
     * Joins two stretches of a curve. {@code later} was computed as if S were 1 up to this time, so its areas are
     * scaled by this S. If the join adds the area a, each earlier A becomes A + a, and Σ gA² grows by 2aΣ gA + a²Σ g.
     */
    public ProductLimit then(ProductLimit later) {
        if (later.time < time) {
            return this;
        }
        double gained = survival * (later.area - time);
        return new ProductLimit(
                later.time,
                events + later.events,
                survival * later.survival,
                greenwood + later.greenwood,
                cumhaz + later.cumhaz,
                cumhazVariance + later.cumhazVariance,
                area + gained,
                moment + survival * (later.moment - time * time),
                areaCovariance + gained * greenwood + survival * later.areaCovariance,
                areaVariance
                        + gained * (2 * areaCovariance + gained * greenwood)
                        + survival * survival * later.areaVariance);
    }

    /** Greenwood's standard error S·√(Σ g): Lee &amp; Wang (4.1.9). NaN once the curve has reached 0. */
    public double standardError() {
        return survival > 0 ? survival * Math.sqrt(Math.max(0, greenwood)) : Double.NaN;
    }

    /** √(Σ d/n²), the standard error of the cumulative hazard. */
    public double cumhazError() {
        return Math.sqrt(Math.max(0, cumhazVariance));
    }

    /** H·exp(±z·se/H): the limits of the cumulative hazard H, taken on the log scale. */
    public ConfLimits cumhazLimits(Wald wald) {
        return wald.aroundRatio(cumhaz, cumhazError() / cumhaz);
    }

    /** The average failure rate log(S(s)/S(t))/(t − s) since an earlier time s, where this is the curve at t. */
    public double failureRate(ProductLimit earlier, double t) {
        return Math.log(earlier.survival / survival) / (t - earlier.time);
    }
}
