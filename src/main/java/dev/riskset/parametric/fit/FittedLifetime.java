package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import dev.riskset.numeric.Wald;
import dev.riskset.parametric.family.CureFamily;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.family.Functionals;
import dev.riskset.parametric.family.Lifetime;

/**
 * A fitted family at one row's covariates, with delta-method errors for whatever is read off it. R's
 * {@code predict.survreg} gives the same quantiles and errors.
 *
 * @param covariance of the coefficients {@code c}
 * @param predictor the linear predictor as tables show it: uncentred
 */
@Internal
public record FittedLifetime(Family family, Jet[] c, double[][] covariance, double predictor) {
    /** A function of the coefficients, with its standard error and limits. */
    public record Quantity(double value, double error, ConfLimits limits) {}

    /** Survival S, cumulative hazard H and hazard h at one time. */
    public record AtTime(Estimate survival, double cumulativeHazard, Estimate hazard) {}

    /** The delta method's √(g′Vg), where g is the quantity's gradient in c and V the covariance of c. */
    double error(Jet quantity) {
        double[] gradient = quantity.gradient();
        return Math.sqrt(Math.max(0, Vectors.dot(gradient, Matrices.multiply(covariance, gradient))));
    }

    /**
     * A quantity with limits that are normal on the log scale or on the plain one. If it is infinite it has no error or
     * limits.
     */
    public Quantity inference(Jet quantity, boolean logScale, Wald wald) {
        double value = quantity.value();
        double error = Double.isFinite(value) ? error(quantity) : Double.NaN;
        return new Quantity(
                value, error, logScale ? wald.aroundRatio(value, error / value) : wald.around(value, error));
    }

    /** S = exp(−H), with limits that are normal in log H = log(−log S), and h, with limits that are normal in log h. */
    public AtTime atTime(double t, Wald wald) {
        Jet h = t > 0 ? family.cumulativeHazard(t, c) : c[0].constant(Double.isNaN(c[0].value()) ? Double.NaN : 0);
        Estimate cumulative =
                h.value() == 0 ? new Estimate(0, ConfLimits.at(0)) : wald.ratio(h.value(), error(h) / h.value());
        Jet logHazard = Lifetime.logHazard(family, t, c);
        return new AtTime(
                new Estimate(
                        Math.exp(-cumulative.value()), cumulative.limits().mapDecreasing(limit -> Math.exp(-limit))),
                cumulative.value(),
                wald.ratio(Math.exp(logHazard.value()), error(logHazard)));
    }

    /** S(t) = exp(−H(t)) without limits, at a time above 0. */
    public double survival(double t) {
        return Math.exp(-family.cumulativeHazard(t, c).value());
    }

    /** The time by which a share has had the event, with limits that are normal in log time. */
    public Quantity quantile(double share, Wald wald) {
        return inference(functionals().quantile(share), true, wald);
    }

    /** The cured share π of a cure model, with the error π(1 − π)·se(logit π) and limits that are normal in logit π. */
    public Quantity cureFraction(Wald wald) {
        Quantity logOdds = inference(CureFamily.logOdds(c), false, wald);
        return new Quantity(
                expit(logOdds.value()),
                expit(logOdds.value()) * expit(-logOdds.value()) * logOdds.error(),
                logOdds.limits().map(FittedLifetime::expit));
    }

    private static double expit(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    /** The median time of those whom a cure model leaves uncured, with limits that are normal in log time. */
    public Quantity medianOfUncured(Wald wald) {
        return inference(((CureFamily) family).medianOfUncured(c), true, wald);
    }

    public Functionals functionals() {
        return new Functionals(family, c);
    }
}
