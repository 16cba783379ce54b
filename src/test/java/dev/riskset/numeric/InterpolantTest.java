package dev.riskset.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class InterpolantTest {
    private static final int REQUESTS = 20_000;

    /** Holds an interpolant to its function at random points, and counts how often the function itself was called. */
    private static int calls(DoubleUnaryOperator function, double from, double to) {
        int[] calls = {0};
        Interpolant interpolant = new Interpolant(
                x -> {
                    calls[0]++;
                    return new double[] {function.applyAsDouble(x)};
                },
                1);
        new SplittableRandom(1).doubles(REQUESTS, from, to).forEach(x -> {
            double[][] cell = {{0}};
            interpolant.add(x, -2, cell, 0);
            double expected = -2 * function.applyAsDouble(x);
            assertThat(cell[0][0]).isCloseTo(expected, within(1e-14 * Math.abs(expected)));
        });
        return calls[0];
    }

    @Test
    void aSmoothFunctionIsSeldomCalled() {
        assertThat(calls(Math::exp, -1, 1)).isLessThan(REQUESTS / 10);
    }

    @Test
    void aKinkAndFarArgumentsAreLeftToTheFunction() {
        assertThat(calls(x -> 1 + Math.abs(x), -1, 1)).isLessThan(REQUESTS / 5);
        assertThat(calls(Math::log, 10, 1000)).isGreaterThan(REQUESTS / 2);
    }
}
