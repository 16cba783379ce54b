package dev.riskset.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class NewtonRaphsonTest {
    private static Evaluation at(double value, double slope, double curvature) {
        return new Evaluation(value, new double[] {slope}, new double[][] {{-curvature}});
    }

    @Test
    void findsAPoissonMean() {
        Maximum maximum = NewtonRaphson.maximize(
                b -> at(7 * b[0] - Math.exp(b[0]), 7 - Math.exp(b[0]), -Math.exp(b[0])), new double[] {-30});
        assertThat(maximum.isRegular()).isTrue();
        assertThat(maximum.parameters()[0]).isCloseTo(Math.log(7), within(1e-14));
    }

    @Test
    void climbsOutOfAConvexRegion() {
        // The Cauchy log density is convex beyond 1.
        Objective cauchy = b -> {
            double u = 1 + b[0] * b[0];
            return at(-Math.log(u), -2 * b[0] / u, (4 * b[0] * b[0] - 2 * u) / (u * u));
        };
        Maximum maximum = NewtonRaphson.maximize(cauchy, new double[] {25});
        assertThat(maximum.isRegular()).isTrue();
        assertThat(maximum.parameters()[0]).isCloseTo(0, within(1e-12));
    }

    @Test
    void reportsAnInfiniteEstimateAtTheLimitOfTheLikelihood() {
        Maximum maximum =
                NewtonRaphson.maximize(b -> at(-3 - Math.exp(-b[0]), Math.exp(-b[0]), -Math.exp(-b[0])), new double[1]);
        assertThat(maximum.infinite()).containsExactly(0);
        assertThat(maximum.logLikelihood()).isCloseTo(-3, within(1e-10));
    }

    @Test
    void doesNotCallAnUnboundedLikelihoodConverged() {
        Maximum maximum = NewtonRaphson.maximize(b -> at(b[0], 1, 0), new double[1]);
        assertThat(maximum.converged()).isFalse();
        assertThat(maximum.infinite()).containsExactly(0);
    }

    @Test
    void descendsASteepExponentialWhateverTheScaleOfTheLikelihood() {
        for (double scale : new double[] {1e-15, 1, 1e15}) {
            Maximum maximum = NewtonRaphson.maximize(
                    b -> at(scale * (7 * b[0] - Math.exp(b[0])), scale * (7 - Math.exp(b[0])), -scale * Math.exp(b[0])),
                    new double[] {scale < 1 ? 5 : 600});
            assertThat(maximum.isRegular()).isTrue();
            assertThat(maximum.parameters()[0]).isCloseTo(Math.log(7), within(1e-10));
        }
    }

    @Test
    void dropsTheLaterOfTwoDependentColumns() {
        // The third column is the sum of the first two.
        assertThat(Matrices.independentColumns(
                        new double[][] {{2, 1, 3, 0}, {1, 5, 6, 0}, {3, 6, 9, 0}, {0, 0, 0, 1e-20}}))
                .containsExactly(0, 1, 3);
    }
}
