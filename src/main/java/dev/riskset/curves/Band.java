package dev.riskset.curves;

import dev.riskset.curves.productlimit.CurveDigest;
import dev.riskset.curves.productlimit.ProductLimit;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.Tails;
import java.io.Serializable;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Confidence bands, which hold the whole curve over a range of times. With σ² Greenwood's sum, the curve's error behaves as
 * a Brownian bridge at the time a = nσ² / (1 + nσ²).
 */
public enum Band {
    /** Hall and Wellner's: the narrower in the middle of the curve. */
    HALL_WELLNER {
        @Override
        double miss(double critical, double from, double to) {
            // P(the bridge leaves ±critical before `to`), by reflection.
            double spread = Math.sqrt(to * (1 - to));
            double stay = 0;
            for (int j = -50; j <= 50; j++) {
                double centre = 2 * j * (1 - to) * critical;
                stay += (j % 2 == 0 ? 1 : -1)
                        * Math.exp(-2.0 * j * j * critical * critical)
                        * (Tails.normalAbove((centre - critical) / spread)
                                - Tails.normalAbove((centre + critical) / spread));
            }
            return 1 - stay;
        }
    },

    /** Nair's: the pointwise limits, widened by one factor. */
    EQUAL_PRECISION {
        @Override
        double miss(double critical, double from, double to) {
            // Miller and Siegmund's approximation, on which the published tables rest.
            double length = Math.log(to * (1 - from) / (from * (1 - to)));
            return critical < 1
                    ? 1
                    : Math.exp(Tails.logNormalDensity(critical)) * (4 / critical + (critical - 1 / critical) * length);
        }
    };

    static final Shape COLUMNS = Shape.EMPTY.numbers("band_low", "band_high");

    /** The probability that a band of this critical value misses somewhere between two of the bridge's times. */
    abstract double miss(double critical, double from, double to);

    double criticalValue(double level, double from, double to) {
        return new BrentSolver(1e-12)
                .solve(1000, critical -> miss(critical, from, to) - (1 - level), Math.sqrt(to) / 10, 10);
    }

    /** One curve's band, between two times. */
    record Fitted(Band band, ConfType type, double size, double critical, double from, double to)
            implements Serializable {
        double[] around(ProductLimit point) {
            if (!(point.time() >= from && point.time() <= to && point.survival() > 0)) {
                return new double[] {Double.NaN, Double.NaN};
            }
            double error = band == HALL_WELLNER
                    ? point.survival() * (1 + size * point.greenwood()) / Math.sqrt(size)
                    : point.standardError();
            return type.limits(point.survival(), error, critical).toArray();
        }
    }

    /** The band over the part of a range, whose ends the digest was asked for, in which the curve is strictly between 0 and 1. */
    Fitted fit(CurveDigest curve, Optional<double[]> range, ConfType type, double level) {
        ProductLimit first = range.map(ends -> curve.at(ends[0]))
                .filter(point -> point.events() > 0)
                .orElse(curve.firstEvent());
        ProductLimit last = range.map(ends -> curve.at(ends[1]))
                .filter(point -> point.survival() > 0)
                .orElse(curve.lastAboveZero());
        if (!(first.greenwood() > 0 && last.greenwood() >= first.greenwood())) {
            return new Fitted(this, type, curve.size(), Double.NaN, Double.NaN, Double.NaN);
        }
        ToDoubleFunction<ProductLimit> bridgeTime =
                point -> curve.size() * point.greenwood() / (1 + curve.size() * point.greenwood());
        return new Fitted(
                this,
                type,
                curve.size(),
                criticalValue(level, bridgeTime.applyAsDouble(first), bridgeTime.applyAsDouble(last)),
                first.time(),
                last.time());
    }
}
