package dev.riskset.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Objective;

/** Checks analytic derivatives numerically. */
public final class Derivatives {
    private static final double STEP = 1e-5;

    private Derivatives() {}

    public static void assertMatchFiniteDifferences(Objective objective, double[] point) {
        Evaluation here = objective.at(point);
        assertThat(here.isFinite()).isTrue();
        for (int j = 0; j < point.length; j++) {
            Evaluation above = objective.at(shifted(point, j, STEP));
            Evaluation below = objective.at(shifted(point, j, -STEP));
            assertSlope("score " + j, here.score()[j], above.logLikelihood(), below.logLikelihood());
            for (int k = 0; k < point.length; k++) {
                assertSlope(
                        "information " + j + ", " + k, -here.information()[j][k], above.score()[k], below.score()[k]);
            }
        }
    }

    private static void assertSlope(String what, double analytic, double above, double below) {
        assertThat(analytic)
                .as(what)
                .isCloseTo(
                        (above - below) / (2 * STEP), within(1e-6 * (1 + Math.abs(analytic)) + 1e-9 * Math.abs(above)));
    }

    private static double[] shifted(double[] point, int j, double step) {
        double[] shifted = point.clone();
        shifted[j] += step;
        return shifted;
    }
}
