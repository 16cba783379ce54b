package dev.riskset.parametric.family;

import dev.riskset.numeric.Jet;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A hazard that is linear in time, h(t) = λ + γt with λ ≥ 0, so that S(t) = exp(−λt − γt²/2): Lee &amp; Wang (6.6.1)
 * and (6.6.3). It is Rayleigh's family at λ = 0. The coefficients are η, λ and γ, and exp(η) multiplies the hazard.
 *
 * <p>If γ is negative the hazard stays at 0 from t = −λ/γ on, and H at −λ²/(2γ)·exp(η).
 */
record LinearExponential() implements Family {
    @Override
    public List<String> extras() {
        return List.of("(lambda)", "(gamma)");
    }

    @Override
    public Ratio ratio() {
        return Ratio.HAZARD;
    }

    @Override
    public Jet cumulativeHazard(double t, Jet[] c) {
        boolean ended = c[1].value() + c[2].value() * t < 0;
        return (ended ? c[1].times(c[1]).over(c[2]).times(-0.5) : Jet.sum(new double[] {0, t, t * t / 2}, c))
                .times(c[0].exp());
    }

    @Override
    public Jet hazard(double t, Jet[] c) {
        Jet line = Jet.sum(new double[] {0, 1, t}, c);
        return line.value() >= 0 ? line.times(c[0].exp()) : line.constant(0);
    }

    @Override
    public Jet logHazard(double t, Jet[] c) {
        return hazard(t, c).log();
    }

    @Override
    public double[] start(double mean) {
        // Rising a little, so that it is still a distribution if λ is set to 0.
        return new double[] {0, 1 / mean, 0.1 / (mean * mean)};
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("lambda", false), new Parameter("gamma", false));
    }

    @Override
    public Jet[] parameters(Jet[] c) {
        return Arrays.copyOfRange(reported(c), 1, 3);
    }

    @Override
    public Jet[] coefficients(Jet[] p) {
        return new Jet[] {p[0].constant(0), p[0], p[1]};
    }

    @Override
    public Jet[] reported(Jet[] c) {
        return new Jet[] {c[0], c[1].times(c[0].exp()), c[2].times(c[0].exp())};
    }

    @Override
    public boolean hasIntercept() {
        return false;
    }

    /** The exponential. */
    @Override
    public Optional<double[]> simpler() {
        return Optional.of(new double[] {Double.NaN, Double.NaN, 0});
    }

    @Override
    public double[] units(double[] c, double time, double mean) {
        double level = Math.abs(c[1]) + Math.abs(c[2]) * time;
        return new double[] {1, level, level / time};
    }

    @Override
    public OptionalInt bounded() {
        return OptionalInt.of(1);
    }
}
