package dev.riskset.parametric.family;

import dev.riskset.numeric.ExpRemainders;
import dev.riskset.numeric.Jet;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Gompertz's family, h(t) = exp(λ + γt) and S(t) = exp(−exp(λ)·(exp(γt) − 1)/γ): Lee &amp; Wang (6.6.4) and (6.6.5).
 * The coefficients are η = λ and γ. If γ is negative, some never have the event. Makeham's family adds a third, a
 * constant α ≥ 0, to the hazard.
 */
record Gompertz(boolean makeham) implements Family {
    @Override
    public List<String> extras() {
        return makeham ? List.of("(gamma)", "log(alpha)") : List.of("(gamma)");
    }

    @Override
    public Ratio ratio() {
        return makeham ? Ratio.NONE : Ratio.HAZARD;
    }

    /** H = exp(η)·t·φ₁(γt) + αt, where φ₁(x) = (exp(x) − 1)/x keeps its digits as γ nears 0. */
    @Override
    public Jet cumulativeHazard(double t, Jet[] c) {
        ExpRemainders phi = ExpRemainders.at(c[1].value() * t);
        Jet ageing = c[0].exp().times(c[1].map(t * phi.one(), t * t * phi.oneSlope(), t * t * t * phi.oneCurvature()));
        return makeham ? ageing.plus(c[2].times(t)) : ageing;
    }

    @Override
    public Jet logHazard(double t, Jet[] c) {
        Jet ageing = Jet.sum(new double[] {1, t}, c);
        return makeham ? ageing.exp().plus(c[2]).log() : ageing;
    }

    @Override
    public double[] start(double mean) {
        return Arrays.copyOf(new double[] {-Math.log(mean)}, makeham ? 3 : 2);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("lambda", false), new Parameter("gamma", false), new Parameter("alpha", true))
                .subList(0, makeham ? 3 : 2);
    }

    @Override
    public Jet[] parameters(Jet[] c) {
        return c;
    }

    @Override
    public Jet[] coefficients(Jet[] p) {
        return p;
    }

    /** Tables show log α, but α itself is fitted, so that it can reach 0. */
    @Override
    public Jet[] reported(Jet[] c) {
        return makeham ? new Jet[] {c[0], c[1], c[2].log()} : c;
    }

    /**
     * The exponential. Makeham's family needs none, since each of its fits begins with Gompertz's, at α = 0.
     */
    @Override
    public Optional<double[]> simpler() {
        return makeham ? Optional.empty() : Optional.of(new double[] {Double.NaN, 0});
    }

    @Override
    public double[] units(double[] c, double time, double mean) {
        return Arrays.copyOf(new double[] {1, 1 / time, 1 / mean}, c.length);
    }

    @Override
    public OptionalInt bounded() {
        return makeham ? OptionalInt.of(2) : OptionalInt.empty();
    }
}
