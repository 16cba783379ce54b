package dev.riskset.parametric.family;

import dev.riskset.numeric.ExpRemainders;
import dev.riskset.numeric.Jet;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** h = exp(η + γt), with γ of either sign (Lee &amp; Wang, 6.6.4). Makeham's family adds a constant α ≥ 0. */
record Gompertz(boolean makeham) implements Family {
    @Override
    public List<String> extras() {
        return makeham ? List.of("(gamma)", "log(alpha)") : List.of("(gamma)");
    }

    @Override
    public Ratio ratio() {
        return makeham ? Ratio.NONE : Ratio.HAZARD;
    }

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

    /** α is fitted as it is, so that it can reach 0. */
    @Override
    public Jet[] reported(Jet[] c) {
        return makeham ? new Jet[] {c[0], c[1], c[2].log()} : c;
    }

    /** The exponential. Makeham's family meets Gompertz's on its boundary, where every fit of it begins. */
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
