package dev.riskset.parametric.family;

import dev.riskset.numeric.Jet;
import java.util.List;

/**
 * The generalized gamma: log T = μ + σz, with z from the {@link LogGammaLaw} of shape q. The coefficients are η = μ,
 * log σ and q.
 *
 * <p>With γ = 1/q², λ = exp(−μ) and α = q/σ, S(t) = 1 − I(γ(λt)^α, γ) for q &gt; 0, and I(γ(λt)^α, γ) for q &lt; 0,
 * where I is the incomplete gamma function: Lee &amp; Wang (11.6.5) and (11.6.7). It is the Weibull at q = 1, the
 * lognormal at q = 0, and the gamma at q = σ.
 */
record GeneralizedGamma() implements Family {
    @Override
    public List<String> extras() {
        return List.of("log(scale)", "(q)");
    }

    @Override
    public Ratio ratio() {
        return Ratio.TIME;
    }

    @Override
    public Jet cumulativeHazard(double t, Jet[] c) {
        return LogGammaLaw.cumulativeHazard(LocationScale.z(t, c), c[2]);
    }

    @Override
    public Jet logHazard(double t, Jet[] c) {
        return LogGammaLaw.logHazard(LocationScale.z(t, c), c[2]).minus(c[1]).plus(-Math.log(t));
    }

    @Override
    public Jet logDensity(double t, Jet[] c) {
        return LogGammaLaw.logDensity(LocationScale.z(t, c), c[2]).minus(c[1]).plus(-Math.log(t));
    }

    @Override
    public double[] start(double mean) {
        return new double[] {Math.log(mean), 0, 1};
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("mu", false), new Parameter("sigma", true), new Parameter("q", false));
    }

    @Override
    public Jet[] parameters(Jet[] c) {
        return new Jet[] {c[0], c[1].exp(), c[2]};
    }

    @Override
    public Jet[] coefficients(Jet[] p) {
        return new Jet[] {p[0], p[1].log(), p[2]};
    }

    @Override
    public double[] units(double[] c, double time, double mean) {
        return new double[] {Math.exp(c[1]) * Math.max(1, Math.abs(c[2])), 1, Math.max(1, Math.abs(c[2]))};
    }

    @Override
    public double standardized(double t, double[] c) {
        return (Math.log(t) - c[0]) / Math.exp(c[1]);
    }
}
