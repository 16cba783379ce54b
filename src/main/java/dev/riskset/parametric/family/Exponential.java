package dev.riskset.parametric.family;

import dev.riskset.Internal;
import dev.riskset.numeric.Jet;
import java.util.List;

/**
 * A constant hazard λ, so that S(t) = exp(−λt): Lee &amp; Wang (6.1.3). The linear predictor η sets λ in one of three
 * ways.
 */
@Internal
public enum Exponential implements Family {
    /** λ = exp(−η), as in R's {@code survreg}: Lee &amp; Wang (11.3.4). */
    LOG_MEAN,
    /** 1/λ = η: Lee &amp; Wang (11.8.1). */
    LINEAR_MEAN,
    /** λ = η: Lee &amp; Wang (11.8.6). */
    LINEAR_HAZARD;

    @Override
    public List<String> extras() {
        return List.of();
    }

    @Override
    public Ratio ratio() {
        return this == LOG_MEAN ? Ratio.TIME : Ratio.NONE;
    }

    @Override
    public Jet cumulativeHazard(double t, Jet[] c) {
        return hazard(t, c).times(t);
    }

    @Override
    public Jet logHazard(double t, Jet[] c) {
        return switch (this) {
            case LOG_MEAN -> c[0].negate();
            case LINEAR_MEAN -> c[0].log().negate();
            case LINEAR_HAZARD -> c[0].log();
        };
    }

    @Override
    public double[] start(double mean) {
        return new double[] {this == LOG_MEAN ? Math.log(mean) : this == LINEAR_MEAN ? mean : 1 / mean};
    }

    @Override
    public List<Parameter> parameters() {
        return this == LOG_MEAN ? Parameter.positive("lambda") : List.of();
    }

    @Override
    public Jet[] parameters(Jet[] c) {
        return this == LOG_MEAN ? new Jet[] {hazard(0, c)} : new Jet[0];
    }

    @Override
    public Jet[] coefficients(Jet[] p) {
        return this == LOG_MEAN ? new Jet[] {p[0].log().negate()} : Family.super.coefficients(p);
    }

    @Override
    public double[] units(double[] c, double time, double mean) {
        return this == LOG_MEAN ? new double[] {1} : start(mean);
    }

    @Override
    public boolean allowsEventAtZero() {
        return true;
    }

    @Override
    public double standardized(double t, double[] c) {
        return this == LOG_MEAN ? Math.log(t) - c[0] : Double.NaN;
    }

    @Override
    public double mode(double[] c) {
        return 0;
    }
}
