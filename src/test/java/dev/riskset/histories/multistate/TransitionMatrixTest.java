package dev.riskset.histories.multistate;

import static dev.riskset.testing.Tables.assertClose;

import java.util.List;
import org.junit.jupiter.api.Test;

class TransitionMatrixTest {
    /** Between two states with the rates a and b, T₀₁ = a·(1 − e^(−s))/s, where s = a + b. */
    @Test
    void twoStatesHaveTheirClosedForm() {
        for (double a : new double[] {1e-12, 1e-3, 0.7, 30, 1e9}) {
            double s = 3 * a;
            double left = -Math.expm1(-s);
            TransitionMatrix matrix = TransitionMatrix.of(
                    new double[][] {{-a, a}, {2 * a, -2 * a}}, List.<double[][]>of(new double[][] {{-1, 1}, {0, 0}}));
            assertClose(1e-13, matrix.change()[0], -left / 3, left / 3);
            double slope = 2 * left / (3 * s) + Math.exp(-s) / 3;
            assertClose(1e-12, matrix.derivatives().get(0)[0], -slope, slope);
        }
    }
}
