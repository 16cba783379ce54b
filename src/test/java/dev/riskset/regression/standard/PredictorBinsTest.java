package dev.riskset.regression.standard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictorBinsTest {
    @ParameterizedTest
    @CsvSource({"0.01, 1e-10", "10, 1e-10", "30, 1e-6"})
    void mergedBinsStandForTheirRows(double leastHazard, double accuracy) {
        Random random = new Random(1);
        List<PredictorBins> halves =
                List.of(new PredictorBins(PredictorBins.WIDTH), new PredictorBins(PredictorBins.WIDTH));
        DoubleUnaryOperator survival = eta -> Math.exp(-leastHazard * Math.exp(eta));
        double exact = 0;
        for (int i = 0; i < 5000; i++) {
            double eta = 3 * random.nextDouble();
            double x = random.nextDouble();
            halves.get(i % 2).add(eta, new double[] {1, x});
            exact += x * survival.applyAsDouble(eta);
        }
        halves.get(0).merge(halves.get(1));
        double binned = halves.get(0).nodes().stream()
                .mapToDouble(node -> node.terms()[1] * survival.applyAsDouble(node.eta()))
                .sum();
        assertThat(binned).isCloseTo(exact, withinPercentage(100 * accuracy));
    }
}
