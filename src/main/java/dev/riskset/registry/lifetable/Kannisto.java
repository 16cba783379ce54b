package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Objective;
import dev.riskset.numeric.Vectors;
import java.util.Optional;

/**
 * Kannisto's curve for old-age mortality (Thatcher, Kannisto and Vaupel 1998): the death rate at age x is m = u/(1 +
 * u), with u = a·exp(b(x − 80)). It is fitted as in the Human Mortality Database.
 */
@Internal
public record Kannisto(double a, double b) {
    private static final double PIVOT = 80;

    /**
     * The curve that maximises the Poisson log-likelihood Σ(D·log m − E·m), for D deaths in the exposure E at each of
     * these exact ages. Empty if there is no maximum.
     */
    static Optional<Kannisto> fit(double[] ages, double[] deaths, double[] exposure) {
        if (ages.length < 2) {
            return Optional.empty();
        }
        Objective likelihood =
                Objective.of(point -> likelihood(point, ages, deaths, exposure), point -> new double[] {1, 0.1});
        Maximum maximum = NewtonRaphson.maximize(likelihood, new double[] {Math.log(0.07), 0.1});
        return maximum.isRegular()
                ? Optional.of(new Kannisto(Math.exp(maximum.parameters()[0]), maximum.parameters()[1]))
                : Optional.empty();
    }

    /**
     * The log-likelihood and its derivatives in (log a, b). In the logit of m, an age has the score (1 − m)(D − Em) and
     * the information m(1 − m)(D + E(1 − 2m)).
     */
    private static Evaluation likelihood(double[] point, double[] ages, double[] deaths, double[] exposure) {
        double value = 0;
        double[] score = new double[2];
        double[][] information = Matrices.triangle(2);
        for (int i = 0; i < ages.length; i++) {
            double[] x = {1, ages[i] - PIVOT};
            double m = 1 / (1 + Math.exp(-Vectors.dot(point, x)));
            value += deaths[i] * Math.log(m) - exposure[i] * m;
            Kernel.scalar().addScaled((1 - m) * (deaths[i] - exposure[i] * m), x, score, 2);
            Matrices.addSquare(information, m * (1 - m) * (deaths[i] + exposure[i] * (1 - 2 * m)), x);
        }
        return new Evaluation(value, score, Matrices.mirror(information));
    }

    public double rate(double age) {
        return 1 / (1 + Math.exp(-b * (age - PIVOT)) / a);
    }
}
