package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import dev.riskset.numeric.Wald;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.family.Functionals;
import dev.riskset.parametric.family.Lifetime;

/**
 * A fitted family at one row's covariates, with delta-method errors for whatever is read off it.
 *
 * @param covariance of the coefficients {@code c}
 * @param predictor the linear predictor as tables show it: uncentred
 */
@Internal
public record FittedLifetime(Family family, Jet[] c, double[][] covariance, double predictor) {
    public static final Shape AT_TIME = Shape.EMPTY.numbers(
            "time",
            "linear_predictor",
            "survival",
            "conf_low",
            "conf_high",
            "cumhaz",
            "hazard",
            "hazard_conf_low",
            "hazard_conf_high");
    public static final Shape AT_SHARE = Shape.EMPTY.numbers("quantile", "time", "std_error", "conf_low", "conf_high");

    double error(Jet quantity) {
        double[] gradient = quantity.gradient();
        return Math.sqrt(Math.max(0, Vectors.dot(gradient, Matrices.multiply(covariance, gradient))));
    }

    /** The estimate, its error, and limits that are normal on the log scale or the plain one; all NaN if it is infinite. */
    public double[] inference(Jet quantity, boolean logScale, Wald wald) {
        double value = quantity.value();
        double error = Double.isFinite(value) ? error(quantity) : Double.NaN;
        double[] limits = logScale
                ? wald.ratio(value, error / value).toArray()
                : wald.plain(value, error).toArray();
        return new double[] {value, error, limits[1], limits[2]};
    }

    /** A row of {@link #AT_TIME}. */
    public Object[] atTime(double t, Wald wald) {
        Jet spent = t > 0 ? family.cumulativeHazard(t, c) : c[0].constant(Double.isNaN(c[0].value()) ? Double.NaN : 0);
        double[] cumhaz = spent.value() == 0
                ? new double[3]
                : wald.ratio(spent.value(), error(spent) / spent.value()).toArray();
        Jet logHazard = Lifetime.logHazard(family, t, c);
        return new Object[] {
            t,
            predictor(),
            Math.exp(-cumhaz[0]),
            Math.exp(-cumhaz[2]),
            Math.exp(-cumhaz[1]),
            cumhaz[0],
            wald.ratio(Math.exp(logHazard.value()), error(logHazard)).toArray()
        };
    }

    /** A row of {@link #AT_SHARE}. */
    public Object[] atShare(double share, Wald wald) {
        return new Object[] {share, inference(functionals().quantile(share), true, wald)};
    }

    public Functionals functionals() {
        return new Functionals(family, c);
    }
}
