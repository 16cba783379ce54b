package dev.riskset.registry.joinpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class JoinpointSearchTest {
    private static Series series(int n, IntToDoubleFunction logRate) {
        return new Series(
                IntStream.range(2000, 2000 + n).asDoubleStream().toArray(),
                IntStream.range(0, n).mapToDouble(logRate).map(Math::exp).toArray(),
                DoubleStream.generate(() -> 1).limit(n).toArray());
    }

    private static Chain best(Series series, int joinpoints) {
        return JoinpointSearch.best(series, joinpoints).get(joinpoints);
    }

    /** Noise, a random walk or a wandering slope, with uneven gaps and with weights that may differ a millionfold. */
    private static Series random(SplittableRandom random, int n) {
        double[] periods = new double[n];
        double[] rates = new double[n];
        double[] weights = new double[n];
        int kind = random.nextInt(3);
        double spread = 7 * random.nextInt(3);
        double noise = kind == 2 && random.nextBoolean() ? 1e-4 : 0.02;
        double level = 0;
        double slope = 0;
        for (int i = 0; i < n; i++) {
            periods[i] = i == 0 ? 1950 : periods[i - 1] + (random.nextInt(4) == 0 ? 0.25 + 5 * random.nextDouble() : 1);
            slope += kind == 2 ? 0.02 * random.nextGaussian() : 0;
            level += kind == 1 ? 0.1 * random.nextGaussian() : slope;
            rates[i] = Math.exp(level + noise * random.nextGaussian());
            weights[i] = Math.exp(spread * random.nextDouble());
        }
        return new Series(periods, rates, weights);
    }

    /** The weighted squared error of y on 1, x and each (x − τ)₊, by a QR decomposition. */
    private static double sse(Series series, int[] joinpoints) {
        RealMatrix design = MatrixUtils.createRealMatrix(series.size(), joinpoints.length + 2);
        RealVector y = MatrixUtils.createRealVector(new double[series.size()]);
        for (int i = 0; i < series.size(); i++) {
            double root = Math.sqrt(series.weight(i));
            y.setEntry(i, root * series.y(i));
            design.setEntry(i, 0, root);
            design.setEntry(i, 1, root * series.x(i));
            for (int j = 0; j < joinpoints.length; j++) {
                design.setEntry(i, j + 2, root * Math.max(0, series.x(i) - series.x(joinpoints[j])));
            }
        }
        RealVector residuals = y.subtract(
                design.operate(new QRDecomposition(design).getSolver().solve(y)));
        return residuals.dotProduct(residuals);
    }

    private static Stream<int[]> choices(int points, int joinpoints) {
        return joinpoints == 0
                ? Stream.of(new int[0])
                : choices(points, joinpoints - 1)
                        .flatMap(earlier -> IntStream.range(
                                        earlier.length == 0 ? 2 : earlier[earlier.length - 1] + 3, points - 2)
                                .mapToObj(next -> ArrayUtils.add(earlier, next)));
    }

    @Test
    void findsWhatTryingEveryChoiceFinds() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 250; trial++) {
            Series series = random(random, 3 + random.nextInt(22));
            int room = JoinpointSearch.room(series.size());
            List<Chain> models = JoinpointSearch.best(series, trial % 2 == 0 ? room : random.nextInt(room + 1));
            for (int k = 0; k < models.size(); k++) {
                int[] wanted = choices(series.size(), k)
                        .map(choice -> Map.entry(choice, sse(series, choice)))
                        .min(Map.Entry.comparingByValue())
                        .orElseThrow()
                        .getKey();
                Chain found = models.get(k);
                assertThat(Arrays.copyOfRange(found.corners(), 1, k + 1))
                        .as("trial %d", trial)
                        .isEqualTo(wanted);
                assertThat(found.sse() / sse(series, wanted)).isCloseTo(1, within(1e-8));
            }
        }
    }

    @Test
    void theFittedRatesHaveTheModelsError() {
        Series series = random(new SplittableRandom(2), 100);
        JoinpointFit fit = JoinpointFit.of(series, 7, 7, JoinpointModel::bic);
        double sse = IntStream.range(0, series.size())
                .mapToDouble(i -> series.weight(i) * Math.pow(Math.log(series.rate(i) / fit.fitted()[i]), 2))
                .sum();
        assertThat(sse / fit.selected().sse()).isCloseTo(1, within(1e-10));
    }

    @Test
    void aTinyBendBesideALargeOneIsFound() {
        Series series = series(30, i -> -Math.abs(i - 10) + 1e-8 * Math.max(0, i - 21));
        JoinpointFit fit = JoinpointFit.of(series, 0, 5, JoinpointModel::weightedBic);
        assertThat(fit.models()).map(JoinpointModel::exact).containsExactly(false, false, true);
        assertThat(fit.segments()).map(PercentChange::start).containsExactly(2000.0, 2010.0, 2021.0);
    }

    @Test
    void tiesGoToTheEarliestJoinpoints() {
        assertThat(best(series(20, i -> 0), 3).corners()).containsExactly(0, 2, 5, 8, 19);
        assertThat(best(series(20, i -> 0.03 * i), 3).corners()).containsExactly(0, 2, 5, 8, 19);
        assertThat(best(series(20, i -> 0.1 * Math.abs(i - 12)), 3).corners()).containsExactly(0, 2, 5, 12, 19);
        assertThat(best(series(10, i -> 0.1 * Math.abs(i - 4.5)), 1).corners()).containsExactly(0, 4, 9);
    }

    @Test
    void aSearchBeyondReachIsRefused() {
        Series series = series(50_000, Math::sin);
        assertThatThrownBy(() -> best(series, 2))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("lower max-joinpoints");
    }
}
