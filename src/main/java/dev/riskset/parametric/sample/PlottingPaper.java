package dev.riskset.parametric.sample;

import dev.riskset.Internal;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.family.LocationScale;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.gamma.Digamma;

/**
 * A probability plot (Lee &amp; Wang §8.2) or hazard plot (§8.3), on which a family is a straight line. Each estimates
 * the cumulative hazard H at every event time t. The exponential plots y = t against x = H, with slope 1/λ (8.3.2). The
 * others plot y = log t against the x at which their error law has that H, so that y = η + σx: log H for the Weibull
 * (8.3.5), Φ⁻¹(1 − exp(−H)) for the lognormal (8.3.10), and log(exp(H) − 1) for the log-logistic (8.3.11).
 *
 * @param byProbability whether H = −log(1 − F), with F = (i − ½)/N for the ith of N times; if not, H sums the
 *     {@link #hazardStep}s
 * @param meanRank whether F = i/(N + 1) instead
 * @param sizes N, for each group that has this plot
 */
@Internal
public record PlottingPaper(Family family, boolean byProbability, boolean meanRank, Map<Key, Double> sizes)
        implements Serializable {
    /** How many {@link Point#terms} there are. */
    public static final int SUMS = 5;

    /** An event time on the plot. Its {@code level} is F on a probability plot, and H on a hazard plot. */
    public record Point(double level, double x, double y) {
        /** 1, x, y, x² and xy, whose sums give the least-squares line. */
        public double[] terms() {
            return new double[] {1, x, y, x * x, x * y};
        }
    }

    /**
     * 1/n + 1/(n − 1) + … for d tied events that leave n at risk one by one. As ψ(n + 1) − ψ(n − d + 1), it allows any
     * weights.
     */
    public static double hazardStep(double n, double d) {
        return d == 1 ? 1 / n : Digamma.value(n + 1) - Digamma.value(n - d + 1);
    }

    /**
     * The point of a time with d events among n at risk, at the last rank of a tie; none for a group without this plot.
     */
    public Optional<Point> point(Key group, double time, double n, double d, double summedSteps) {
        Double size = sizes.get(group);
        if (size == null) {
            return Optional.empty();
        }
        double rank = size - n + d;
        double probability = meanRank ? rank / (size + 1) : (rank - 0.5) / size;
        double h = byProbability ? -Math.log1p(-probability) : summedSteps;
        double level = byProbability ? probability : h;
        return Optional.of(
                family instanceof LocationScale aft
                        ? new Point(level, aft.law().atCumulativeHazard(h), Math.log(time))
                        : new Point(level, h, time));
    }

    /**
     * The family's coefficients from the least-squares line of y on x, given the sums of the points' terms. The
     * intercept is η and the slope σ. The exponential's line passes through the origin, and η is the log of its slope
     * Σxy/Σx².
     */
    public double[] leastSquares(Sums sums) {
        double count = sums.get(0);
        double x = sums.get(1);
        double y = sums.get(2);
        double xx = sums.get(3);
        double xy = sums.get(4);
        if (!(family instanceof LocationScale)) {
            return new double[] {Math.log(xy / xx)};
        }
        double slope = count > 1 ? (xy - x * y / count) / (xx - x * x / count) : Double.NaN;
        return new double[] {(y - slope * x) / count, Math.log(slope)};
    }
}
