package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import dev.riskset.numeric.Vectors;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The life table of the rates that {@link Topals} has fitted. An expectancy in it has the variance g′Cg, where C is the covariance of the offsets and g the
 * expectancy's gradient in them.
 *
 * <p>Someone who enters an interval lives y = q/m years in it. If a share w of them counts, the expectancy is h = w·y +
 * p·h′, which is life expectancy at w = 1. So one sweep from the oldest interval down gives g in every row:
 *
 * <pre>
 * g = (w/m − h′)·∇q − w·y·B + p·g′
 * </pre>
 *
 * <p>B holds the interval's splines, which are the gradient of log m, and ′ marks the next interval.
 */
@Internal
public record TopalsTable(Knots knots, Topals.Fit fit, AxMethod ax, LifeTableColumns columns) {
    /** Without a fit, all its columns are empty. */
    public static TopalsTable of(Topals model, Topals.Fit fit, Part<AgeCounts> part, double radix) {
        AgeCounts counts = part.data();
        part.ax().check(counts.edges());
        List<AgeInterval> intervals = part.ax().ofRates(counts.edges(), model.rates(fit), counts.ax());
        return new TopalsTable(
                model.knots(), fit, part.ax(), new LifeTableColumns(intervals, fit.exists() ? radix : Double.NaN));
    }

    /** g′Cg at the start of each interval, given w. */
    public double[] variances(IntToDoubleFunction share) {
        double[] years = columns.expectancies(share);
        double[] variances = new double[columns.size()];
        double[] gradient = new double[knots.size()];
        for (int i = columns.size() - 1; i >= 0; i--) {
            AgeInterval in = columns.interval(i);
            double w = share.applyAsDouble(i);
            for (int k = 0; k < gradient.length; k++) {
                gradient[k] *= in.px();
            }
            knots.add(gradient, -w * in.yearsLived(), i);
            if (!in.isOpen()) {
                addGradientOfQ(gradient, w / in.mx() - years[i + 1], i);
            }
            for (int k = 0; k < gradient.length; k++) {
                variances[i] += gradient[k] * Vectors.dot(fit.covariance()[k], gradient);
            }
        }
        return variances;
    }

    /**
     * Adds factor·∇q. Under a constant hazard ∂q/∂log m is nmp. Otherwise it is q²/(nm), and the rules for young children
     * add ∂q/∂a = q²/n times the change of a with the first year's rate m₀.
     */
    private void addGradientOfQ(double[] sum, double factor, int i) {
        AgeInterval in = columns.interval(i);
        double n = in.width();
        double m0 = columns.interval(0).mx();
        if (AgeInterval.hasConstantHazard(in.mx(), ax.ax(in.age(), in.age() + n, m0, Double.NaN))) {
            knots.add(sum, factor * n * in.mx() * in.px(), i);
        } else {
            double inAx = factor * in.qx() * in.qx() / n;
            knots.add(sum, inAx / in.mx(), i);
            knots.add(sum, inAx * ax.slope(in.age(), in.age() + n, m0) * m0, 0);
        }
    }
}
