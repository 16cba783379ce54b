package dev.riskset.registry.rate;

import dev.riskset.Internal;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Tails;
import dev.riskset.numeric.Wald;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The Mantel-Haenszel comparison of two groups' rates, with the variances of Greenland and Robins (1985).
 *
 * <p>In a stratum, the group has d₁ events in a person-time T₁, and the reference d₀ in T₀. With d = d₁ + d₀, T = T₁ +
 * T₀ and the weight w = T₁T₀/T, everything follows from A = Σw·d₁/T₁, B = Σw·d₀/T₀ and V = Σd·w/T. The sums run over
 * the strata in which both groups have exposure.
 */
@Internal
public final class StratifiedRates {
    private record Stratum(Rate group, Rate reference) {
        double events() {
            return group.events() + reference.events();
        }

        double exposure() {
            return group.exposure() + reference.exposure();
        }

        double weight() {
            return group.exposure() * reference.exposure() / exposure();
        }
    }

    private final List<Stratum> strata = new ArrayList<>();

    public void add(Rate group, Rate reference) {
        if (group.exposure() > 0 && reference.exposure() > 0) {
            strata.add(new Stratum(group, reference));
        }
    }

    /** The rate ratio A/B. Its logarithm has the variance V/(AB). */
    public Estimate ratio(Wald wald) {
        double a = groupSum();
        double b = referenceSum();
        return wald.ratio(a / b, Math.sqrt(nullVariance() / (a * b)));
    }

    /** The rate difference (A − B)/Σw, with variance Σw²(d₁/T₁² + d₀/T₀²)/(Σw)²; all times {@code per}. */
    public Estimate difference(Wald wald, double per) {
        double weight = sum(Stratum::weight);
        double error =
                Math.sqrt(sum(s -> s.weight() * s.weight() * (s.group.variance() + s.reference.variance()))) / weight;
        return wald.plain(per * (groupSum() - referenceSum()) / weight, per * error);
    }

    /** The test of equal rates: z = (A − B)/√V. */
    public double statistic() {
        return (groupSum() - referenceSum()) / Math.sqrt(nullVariance());
    }

    /** The two-sided p-value of {@link #statistic}. */
    public double pValue() {
        return Tails.twoSided(statistic());
    }

    /**
     * The test that all strata have the same ratio R = A/B: Pearson's Σ(d₁ − dπ)²/(dπ(1 − π)), where π = R·T₁/(R·T₁ +
     * T₀). It has one degree of freedom fewer than there are strata with events.
     */
    public ChiSquare homogeneity() {
        double ratio = groupSum() / referenceSum();
        int df = (int) Math.max(0, sum(s -> s.events() > 0 ? 1 : 0) - 1);
        return new ChiSquare(df > 0 ? sum(s -> pearson(s, ratio)) : Double.NaN, df);
    }

    /** A = Σw·d₁/T₁. */
    private double groupSum() {
        return sum(s -> s.weight() * s.group.value());
    }

    /** B = Σw·d₀/T₀. */
    private double referenceSum() {
        return sum(s -> s.weight() * s.reference.value());
    }

    /** V = Σd·w/T, the variance of A − B if the rates are equal. */
    private double nullVariance() {
        return sum(s -> s.events() * s.weight() / s.exposure());
    }

    private static double pearson(Stratum stratum, double ratio) {
        double share =
                ratio * stratum.group.exposure() / (ratio * stratum.group.exposure() + stratum.reference.exposure());
        return stratum.events() == 0
                ? 0
                : Math.pow(stratum.group.events() - stratum.events() * share, 2)
                        / (stratum.events() * share * (1 - share));
    }

    private double sum(ToDoubleFunction<Stratum> term) {
        return strata.stream().mapToDouble(term).sum();
    }
}
