package dev.riskset.numeric;

import dev.riskset.Internal;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Gauss-Legendre nodes and weights on (0, 1), for integrands that are more than one number. */
@Internal
public record GaussRule(double[] nodes, double[] weights) {
    public static final GaussRule EIGHT = of(8);

    public static GaussRule of(int points) {
        GaussIntegrator rule = new GaussIntegratorFactory().legendreHighPrecision(points, 0, 1);
        return new GaussRule(
                IntStream.range(0, points).mapToDouble(rule::getPoint).toArray(),
                IntStream.range(0, points).mapToDouble(rule::getWeight).toArray());
    }

    public double integrate(DoubleUnaryOperator function, double from, double to) {
        double sum = 0;
        for (int i = 0; i < nodes.length; i++) {
            sum += weights[i] * function.applyAsDouble(from + nodes[i] * (to - from));
        }
        return sum * (to - from);
    }
}
