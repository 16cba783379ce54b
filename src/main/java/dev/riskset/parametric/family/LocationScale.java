package dev.riskset.parametric.family;

import dev.riskset.Internal;
import dev.riskset.numeric.ErrorLaw;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Tails;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The families in which log T = η + σz for an error z of a fixed law: Lee &amp; Wang (11.2.4). The coefficients are η
 * and log σ, as in R's {@code survreg}.
 *
 * <ul>
 *   <li>Weibull, with extreme-value z: S(t) = exp(−(λt)^γ) (6.2.3), where λ = exp(−η) and γ = 1/σ. The λ of (11.4.2) is
 *       this λ^γ.
 *   <li>Lognormal, with normal z: S(t) = 1 − Φ((log t − μ)/σ) (11.5.4), where μ = η.
 *   <li>Log-logistic, with logistic z: S(t) = 1/(1 + αt^γ) (6.5.2), where α = exp(−η/σ) and γ = 1/σ (11.7.3).
 * </ul>
 */
@Internal
public record LocationScale(ErrorLaw law) implements Family {
    @Override
    public List<String> extras() {
        return List.of("log(scale)");
    }

    @Override
    public Ratio ratio() {
        return Ratio.TIME;
    }

    @Override
    public Jet cumulativeHazard(double t, Jet[] c) {
        return law.cumulativeHazard(z(t, c));
    }

    /** The hazard of T is that of z over σt. */
    @Override
    public Jet logHazard(double t, Jet[] c) {
        return law.logHazard(z(t, c)).minus(c[1]).plus(-Math.log(t));
    }

    /** z = (log t − η)/σ. */
    static Jet z(double t, Jet[] c) {
        return c[0].negate().plus(Math.log(t)).times(c[1].negate().exp());
    }

    @Override
    public double[] start(double mean) {
        return new double[] {Math.log(mean), 0};
    }

    @Override
    public List<Parameter> parameters() {
        return switch (law) {
            case EXTREME_VALUE -> Parameter.positive("lambda", "gamma");
            case NORMAL -> List.of(new Parameter("mu", false), new Parameter("sigma", true));
            case LOGISTIC -> Parameter.positive("alpha", "gamma");
        };
    }

    @Override
    public Jet[] parameters(Jet[] c) {
        Jet gamma = c[1].negate().exp();
        return switch (law) {
            case EXTREME_VALUE -> new Jet[] {c[0].negate().exp(), gamma};
            case NORMAL -> new Jet[] {c[0], c[1].exp()};
            case LOGISTIC -> new Jet[] {c[0].times(gamma).negate().exp(), gamma};
        };
    }

    @Override
    public Jet[] coefficients(Jet[] p) {
        return switch (law) {
            case EXTREME_VALUE -> new Jet[] {p[0].log().negate(), p[1].log().negate()};
            case NORMAL -> new Jet[] {p[0], p[1].log()};
            case LOGISTIC ->
                new Jet[] {p[0].log().negate().over(p[1]), p[1].log().negate()};
        };
    }

    /** The exponential, within the Weibull. */
    @Override
    public Optional<double[]> simpler() {
        return law == ErrorLaw.EXTREME_VALUE ? Optional.of(new double[] {Double.NaN, 0}) : Optional.empty();
    }

    @Override
    public double[] units(double[] c, double time, double mean) {
        return new double[] {Math.exp(c[1]), 1};
    }

    @Override
    public double standardized(double t, double[] c) {
        return (Math.log(t) - c[0]) / Math.exp(c[1]);
    }

    /**
     * exp(η) times (1 − σ)^σ for the Weibull, exp(−σ²) for the lognormal, and ((1 − σ)/(1 + σ))^σ for the log-logistic.
     * The first and the last are 0 from σ = 1 on.
     */
    @Override
    public double mode(double[] c) {
        double sigma = Math.exp(c[1]);
        return Math.exp(c[0])
                * switch (law) {
                    case EXTREME_VALUE -> Math.pow(Math.max(0, 1 - sigma), sigma);
                    case NORMAL -> Math.exp(-sigma * sigma);
                    case LOGISTIC -> Math.pow(Math.max(0, 1 - sigma) / (1 + sigma), sigma);
                };
    }

    /**
     * exp(η + σz) at the z where the log hazard of z has slope σ. For the normal, with hazard m(z), that is
     * m(z) − z = σ. For the logistic it is z = log(1/σ − 1), if σ is below 1. A Weibull hazard never turns.
     */
    @Override
    public double hazardPeak(double[] c) {
        double sigma = Math.exp(c[1]);
        return Math.exp(c[0]
                + sigma
                        * switch (law) {
                            case EXTREME_VALUE -> Double.NaN;
                            case NORMAL ->
                                new BrentSolver(1e-15, 1e-14, 0)
                                        .solve(
                                                1000,
                                                z -> Math.exp(Tails.logNormalHazard(z)) - z - sigma,
                                                -sigma - 1,
                                                1 / sigma + 1);
                            case LOGISTIC -> sigma < 1 ? Math.log(1 / sigma - 1) : Double.NaN;
                        });
    }
}
