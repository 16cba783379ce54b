package dev.riskset.parametric.sample;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.GaussRule;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.RadixSort;
import dev.riskset.numeric.Tails;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Sarhan and Greenberg's best linear unbiased estimates for a small lognormal sample: Lee &amp; Wang (7.4.5) and
 * (7.4.6), with the weights computed instead of read from tables.
 *
 * <p>Let y be the r smallest of n log times, and m and V the means and covariance of the same order statistics of n
 * standard normals. With X = [1, m], generalised least squares gives (μ, σ) = (X′V⁻¹X)⁻¹X′V⁻¹y, with covariance
 * σ²(X′V⁻¹X)⁻¹.
 */
final class BestLinear {
    static final int LARGEST = 20;

    private record Moments(double[] means, double[][] covariance) {}

    private static final Map<Integer, Moments> KNOWN = new ConcurrentHashMap<>();

    private BestLinear() {}

    /** None unless weights are whole, two or more events were seen, and nobody was censored before the last. */
    static Optional<List<PointEstimate>> of(FollowUp followUp, Passes passes) {
        Block rows = passes.fold(Sample::new, Sample::add).rows().orElseThrow();
        double[] time = rows.numbers(followUp.time());
        double[] weight = followUp.weights(rows);
        double[] event = followUp.events(rows);
        IntFunction<double[]> logTimes = kind -> IntStream.range(0, time.length)
                .filter(i -> event[i] == kind)
                .boxed()
                .flatMapToDouble(
                        i -> DoubleStream.generate(() -> Math.log(time[i])).limit((long) weight[i]))
                .sorted()
                .toArray();
        double[] y = logTimes.apply(1);
        double[] censored = logTimes.apply(0);
        if (Arrays.stream(weight).anyMatch(w -> w != Math.rint(w))
                || y.length < 2
                || (censored.length > 0 && censored[0] < y[y.length - 1])) {
            return Optional.empty();
        }
        Moments moments = KNOWN.computeIfAbsent(y.length + censored.length, BestLinear::moments);
        double[][] precision = Matrices.inverse(Matrices.select(moments.covariance, RadixSort.identity(y.length)))
                .orElseThrow();
        double[][] design = {
            DoubleStream.generate(() -> 1).limit(y.length).toArray(), Arrays.copyOf(moments.means, y.length)
        };
        double[][] weighted = Stream.of(design)
                .map(column -> Matrices.multiply(precision, column))
                .toArray(double[][]::new);
        double[][] variance = Matrices.inverse(Stream.of(design)
                        .map(column -> Matrices.multiply(weighted, column))
                        .toArray(double[][]::new))
                .orElseThrow();
        double[] estimates = Matrices.multiply(variance, Matrices.multiply(weighted, y));
        return Optional.of(IntStream.range(0, 2)
                .mapToObj(j -> new PointEstimate(
                        "best-linear", j == 0 ? "mu" : "sigma", estimates[j], estimates[1] * Math.sqrt(variance[j][j])))
                .toList());
    }

    /**
     * The means and covariance of the order statistics of n standard normals. A product of two is integrated by the
     * trapezoid rule over the smaller, x, and by Gauss's rule over the gap to the larger, y.
     */
    private static Moments moments(int n) {
        double step = 0.1;
        double[] means = new double[n];
        double[][] products = Matrices.triangle(n);
        for (int node = -80; node <= 80; node++) {
            double x = node * step;
            double[] below = terms(Tails.normalAbove(-x), n);
            double[] above = terms(Tails.normalAbove(x), n);
            double mass = step * Math.exp(LogGamma.value(n + 1.0) + Tails.logNormalDensity(x));
            for (int i = 0; i < n; i++) {
                means[i] += x * mass * below[i] * above[n - 1 - i];
                products[i][i] += x * x * mass * below[i] * above[n - 1 - i];
            }
            for (int gap = 0; gap < 24 * GaussRule.EIGHT.nodes().length; gap++) {
                int point = gap % GaussRule.EIGHT.nodes().length;
                double y = x
                        + (Math.floorDiv(gap, GaussRule.EIGHT.nodes().length)
                                        + GaussRule.EIGHT.nodes()[point])
                                / 2;
                double[] between = terms(Tails.normalAbove(x) - Tails.normalAbove(y), n);
                double[] beyond = terms(Tails.normalAbove(y), n);
                double joint =
                        x * y * mass * GaussRule.EIGHT.weights()[point] / 2 * Math.exp(Tails.logNormalDensity(y));
                for (int j = 1; j < n; j++) {
                    for (int i = 0; i < j; i++) {
                        products[j][i] += joint * below[i] * between[j - i - 1] * beyond[n - 1 - j];
                    }
                }
            }
        }
        IntStream.range(0, n).forEach(j -> Arrays.setAll(products[j], i -> products[j][i] - means[i] * means[j]));
        return new Moments(means, Matrices.mirror(products));
    }

    /** pᵏ/k! for k below n. */
    private static double[] terms(double p, int n) {
        double[] terms = new double[n];
        Arrays.setAll(terms, k -> k == 0 ? 1 : terms[k - 1] * p / k);
        return terms;
    }
}
