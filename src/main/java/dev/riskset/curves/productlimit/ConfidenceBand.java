package dev.riskset.curves.productlimit;

import dev.riskset.Internal;
import dev.riskset.curves.Band;
import dev.riskset.curves.ConfType;
import dev.riskset.numeric.ConfLimits;
import java.io.Serializable;
import java.util.Optional;

/**
 * One curve's confidence band between two times: pointwise limits on the chosen scale, with a critical value c from
 * {@link Band} in place of z.
 *
 * <p>With σ² Greenwood's sum and N the size of the sample, Hall and Wellner's band is S ± c·S(1 + Nσ²)/√N on the plain
 * scale, and Nair's is S ± c·Sσ.
 */
@Internal
public record ConfidenceBand(Band band, ConfType type, double size, double critical, double from, double to)
        implements Serializable {
    /**
     * The band over the part of a range in which the curve is strictly between 0 and 1. The digest must have been asked
     * for the two ends of the range.
     */
    public static ConfidenceBand of(
            Band band, CurveDigest curve, Optional<double[]> range, ConfType type, double level) {
        ProductLimit first = range.map(ends -> curve.at(ends[0]))
                .filter(point -> point.events() > 0)
                .orElse(curve.firstEvent());
        ProductLimit last = range.map(ends -> curve.at(ends[1]))
                .filter(point -> point.survival() > 0)
                .orElse(curve.lastAboveZero());
        double size = curve.size();
        if (!(first.greenwood() > 0 && last.greenwood() >= first.greenwood())) {
            return new ConfidenceBand(band, type, size, Double.NaN, Double.NaN, Double.NaN);
        }
        double critical = band.criticalValue(level, bridgeTime(size, first), bridgeTime(size, last));
        return new ConfidenceBand(band, type, size, critical, first.time(), last.time());
    }

    /** Nσ²/(1 + Nσ²): where a point of the curve lies on the Brownian bridge. */
    private static double bridgeTime(double size, ProductLimit point) {
        return size * point.greenwood() / (1 + size * point.greenwood());
    }

    /** The band at a point of the curve; none outside its times. */
    public ConfLimits around(ProductLimit point) {
        if (!(point.time() >= from && point.time() <= to && point.survival() > 0)) {
            return ConfLimits.NONE;
        }
        double error = band == Band.HALL_WELLNER
                ? point.survival() * (1 + size * point.greenwood()) / Math.sqrt(size)
                : point.standardError();
        return type.limits(point.survival(), error, critical);
    }
}
