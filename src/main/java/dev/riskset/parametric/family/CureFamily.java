package dev.riskset.parametric.family;

import dev.riskset.Internal;
import dev.riskset.numeric.Jet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A family with a cured share π. Its coefficients are those of the family {@code base}, and then a = logit π. Below, S₀,
 * F₀ = 1 − S₀, f₀ and H₀ belong to {@code base}.
 *
 * <ul>
 *   <li>Mixture: H = −log(1 − (1 − π)F₀) and f = (1 − π)f₀.
 *   <li>Non-mixture: H = −log π·F₀ and h = −log π·f₀.
 * </ul>
 */
@Internal
public record CureFamily(Cure kind, Family base) implements Family {
    @Override
    public List<String> extras() {
        return Stream.concat(base.extras().stream(), Stream.of("(cure)")).toList();
    }

    @Override
    public Ratio ratio() {
        return base.ratio();
    }

    @Override
    public Jet cumulativeHazard(double t, Jet[] c) {
        Jet spent = base.cumulativeHazard(t, c);
        if (kind == Cure.NON_MIXTURE) {
            return minusLogCured(c).times(share(spent));
        }
        // The first form keeps its digits while few have had the event, and the second when few are left.
        return spent.value() < 1
                ? spentFor(minusLogUncured(c).negate().exp().times(share(spent)))
                : minusLogUncured(c)
                        .minus(spent.logOneLessExp())
                        .logOneLessExp()
                        .negate();
    }

    @Override
    public Jet logHazard(double t, Jet[] c) {
        if (kind == Cure.NON_MIXTURE) {
            return base.logDensity(t, c).plus(minusLogCured(c).log());
        }
        return t > 0 ? logDensity(t, c).plus(cumulativeHazard(t, c)) : logDensity(t, c);
    }

    @Override
    public Jet logDensity(double t, Jet[] c) {
        return kind == Cure.MIXTURE ? base.logDensity(t, c).minus(minusLogUncured(c)) : Family.super.logDensity(t, c);
    }

    /** With half cured, and this mean for the others. */
    @Override
    public double[] start(double mean) {
        return Arrays.copyOf(base.start(mean), 1 + extras().size());
    }

    /** The non-mixture hazard is proportional to −log π, which is about −a where π is small. */
    @Override
    public double[] units(double[] c, double time, double mean) {
        int last = c.length - 1;
        double[] units = Arrays.copyOf(base.units(Arrays.copyOf(c, last), time, mean), c.length);
        units[last] = kind == Cure.MIXTURE ? 1 : Math.max(1, -c[last]);
        return units;
    }

    @Override
    public boolean allowsEventAtZero() {
        return base.allowsEventAtZero();
    }

    /** a = logit π. */
    public static Jet logOdds(Jet[] c) {
        return c[c.length - 1];
    }

    /**
     * The time t at which S = (1 + π)/2. There F₀ is a share p: ½ in a mixture, and otherwise log((1 + π)/2)/log π. The
     * gradient is (∇(−log(1 − p)) − ∇H₀(t))/h₀(t). The second derivatives are not valid.
     */
    public Jet medianOfUncured(Jet[] c) {
        Jet share = kind == Cure.MIXTURE
                ? c[0].constant(0.5)
                : spentFor(minusLogUncured(c).negate().exp().times(0.5)).over(minusLogCured(c));
        Jet time = new Functionals(base, c).quantile(share.value());
        return Double.isFinite(time.value()) && time.value() > 0
                ? time.plus(spentFor(share)
                                .times(1 / base.hazard(time.value(), c).value()))
                        .withValue(time.value())
                : time;
    }

    /** −log π. */
    private static Jet minusLogCured(Jet[] c) {
        return logOnePlusExp(logOdds(c).negate());
    }

    /** −log(1 − π). */
    private static Jet minusLogUncured(Jet[] c) {
        return logOnePlusExp(logOdds(c));
    }

    private static Jet logOnePlusExp(Jet jet) {
        double x = jet.value();
        double small = Math.exp(-Math.abs(x));
        return jet.map(
                Math.max(0, x) + Math.log1p(small),
                (x > 0 ? 1 : small) / (1 + small),
                small / ((1 + small) * (1 + small)));
    }

    /** F = 1 − exp(−H). Far out the derivatives of H overflow, where F has long been 1. */
    private static Jet share(Jet spent) {
        double left = Math.exp(-spent.value());
        return left == 0 ? spent.constant(1) : spent.map(-Math.expm1(-spent.value()), left, -left);
    }

    /** H = −log(1 − F). */
    private static Jet spentFor(Jet share) {
        double slope = 1 / (1 - share.value());
        return share.map(-Math.log1p(-share.value()), slope, slope * slope);
    }
}
