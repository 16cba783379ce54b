package dev.riskset.parametric.family;

import dev.riskset.numeric.Jet;
import java.util.List;
import java.util.Optional;

/**
 * The gamma family, with density f(t) = λ(λt)^(γ − 1)·exp(−λt)/Γ(γ): Lee &amp; Wang (6.4.1). S(t) is 1 less the
 * incomplete gamma function I(λt, γ) of (6.4.4), as from R's {@code pgamma} with shape γ and rate λ. The coefficients
 * are η = −log λ and log γ.
 */
record Gamma() implements Family {
    private static final Family GENERAL = new GeneralizedGamma();

    /**
     * The same distribution as a {@link GeneralizedGamma}, which computes it: μ = η + log γ, and σ = q = 1/√γ.
     */
    private static Jet[] general(Jet[] c) {
        Jet logScale = c[1].times(-0.5);
        return new Jet[] {c[0].plus(c[1]), logScale, logScale.exp()};
    }

    @Override
    public List<String> extras() {
        return List.of("log(shape)");
    }

    @Override
    public Ratio ratio() {
        return Ratio.TIME;
    }

    @Override
    public Jet cumulativeHazard(double t, Jet[] c) {
        return GENERAL.cumulativeHazard(t, general(c));
    }

    @Override
    public Jet logHazard(double t, Jet[] c) {
        return GENERAL.logHazard(t, general(c));
    }

    @Override
    public Jet logDensity(double t, Jet[] c) {
        return GENERAL.logDensity(t, general(c));
    }

    @Override
    public double[] start(double mean) {
        return new double[] {Math.log(mean), 0};
    }

    @Override
    public List<Parameter> parameters() {
        return Parameter.positive("lambda", "gamma");
    }

    @Override
    public Jet[] parameters(Jet[] c) {
        return new Jet[] {c[0].negate().exp(), c[1].exp()};
    }

    @Override
    public Jet[] coefficients(Jet[] p) {
        return new Jet[] {p[0].log().negate(), p[1].log()};
    }

    /** The exponential. */
    @Override
    public Optional<double[]> simpler() {
        return Optional.of(new double[] {Double.NaN, 0});
    }

    @Override
    public double[] units(double[] c, double time, double mean) {
        return new double[] {Math.exp(-c[1] / 2), 1};
    }

    @Override
    public double mode(double[] c) {
        return Math.max(0, Math.expm1(c[1])) * Math.exp(c[0]);
    }
}
