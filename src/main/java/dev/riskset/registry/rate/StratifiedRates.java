package dev.riskset.registry.rate;

import dev.riskset.Internal;
import dev.riskset.numeric.Tails;
import dev.riskset.numeric.Wald;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The Mantel-Haenszel comparison of two groups' rates, over the strata in which both have exposure. */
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

    /** The ratio and the difference with their limits, the test, and the test of one ratio in all strata. */
    public double[] columns(Wald wald, double per) {
        double a = sum(s -> s.weight() * s.group.value());
        double b = sum(s -> s.weight() * s.reference.value());
        double weight = sum(Stratum::weight);
        double variance = sum(s -> s.events() * s.weight() / s.exposure());
        double differenceError =
                Math.sqrt(sum(s -> s.weight() * s.weight() * (s.group.variance() + s.reference.variance()))) / weight;
        double z = (a - b) / Math.sqrt(variance);
        int df = (int) Math.max(0, sum(s -> s.events() > 0 ? 1 : 0) - 1);
        double homogeneity = df > 0 ? sum(s -> pearson(s, a / b)) : Double.NaN;
        return Stream.of(
                        wald.ratio(a / b, Math.sqrt(variance / (a * b))).toArray(),
                        wald.plain(per * (a - b) / weight, per * differenceError)
                                .toArray(),
                        new double[] {z, Tails.twoSided(z), homogeneity, df, Tails.chiSquareAbove(homogeneity, df)})
                .flatMapToDouble(Arrays::stream)
                .toArray();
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
