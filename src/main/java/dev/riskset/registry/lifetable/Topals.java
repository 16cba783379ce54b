package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;

/**
 * TOPALS (de Beer 2012), fitted as by Gonzaga and Schmertmann (2016). An interval that starts at x has the death rate
 *
 * <pre>
 * log m = log s + Σα·B(x)
 * </pre>
 *
 * <p>s is a standard schedule, and the offsets α at the {@link Knots} bend it toward the table's own deaths D and
 * exposure E. They maximise a Poisson likelihood with a penalty on bends:
 *
 * <pre>
 * Σ(D·log m − E·m) − λ·Σ(α′ − α)²
 * </pre>
 *
 * <p>The first sum is over the intervals with exposure, and α′ is the offset at the next knot.
 *
 * @param standard s in each interval
 * @param smoothness λ
 */
@Internal
public record Topals(Knots knots, double[] standard, double smoothness, double[] deaths, double[] exposure)
        implements Serializable {
    /**
     * The offsets α; NaN if there are none.
     *
     * @param covariance C, the inverse of minus the Hessian of the penalised likelihood
     */
    public record Fit(double[] offsets, double[][] covariance) implements Serializable {
        public boolean exists() {
            return !Double.isNaN(offsets[0]);
        }

        public double error(int knot) {
            return Math.sqrt(covariance[knot][knot]);
        }
    }

    /** The deaths that enter the likelihood. Without any, it has no maximum. */
    public double exposedDeaths() {
        return IntStream.range(0, deaths.length)
                .filter(i -> exposure[i] > 0)
                .mapToDouble(i -> deaths[i])
                .sum();
    }

    /** The search starts from the standard, scaled to give the observed number of deaths. */
    public Fit fit() {
        double observed = exposedDeaths();
        if (observed == 0) {
            return noFit();
        }
        Maximum maximum = NewtonRaphson.maximize(
                this::likelihood, everywhere(Math.log(observed / Vectors.dot(exposure, standard))));
        return Matrices.inverse(maximum.evaluation().information())
                .filter(any -> maximum.converged())
                .map(covariance -> new Fit(maximum.parameters(), covariance))
                .orElseGet(this::noFit);
    }

    private Fit noFit() {
        double[] unknown = everywhere(Double.NaN);
        return new Fit(unknown, Collections.nCopies(knots.size(), unknown).toArray(double[][]::new));
    }

    private double[] everywhere(double offset) {
        double[] offsets = new double[knots.size()];
        Arrays.fill(offsets, offset);
        return offsets;
    }

    /** An interval has the score (D − Em)·B and the information Em·BB′. The constant ΣD·log s is left out. */
    private Evaluation likelihood(double[] offsets) {
        double value = 0;
        double[] score = new double[offsets.length];
        double[][] information = new double[offsets.length][offsets.length];
        for (int i = 0; i < deaths.length; i++) {
            if (exposure[i] > 0) {
                double offset = knots.interpolate(offsets, i);
                double expected = exposure[i] * standard[i] * Math.exp(offset);
                value += deaths[i] * offset - expected;
                knots.add(score, deaths[i] - expected, i);
                knots.addSquare(information, expected, i);
            }
        }
        for (int k = 1; k < offsets.length; k++) {
            double rise = offsets[k] - offsets[k - 1];
            value -= smoothness * rise * rise;
            score[k - 1] += 2 * smoothness * rise;
            score[k] -= 2 * smoothness * rise;
            information[k - 1][k - 1] += 2 * smoothness;
            information[k][k] += 2 * smoothness;
            information[k - 1][k] -= 2 * smoothness;
            information[k][k - 1] -= 2 * smoothness;
        }
        return new Evaluation(value, score, information);
    }

    /** The fitted death rate of each interval. */
    double[] rates(Fit fit) {
        double[] rates = new double[standard.length];
        Arrays.setAll(rates, i -> standard[i] * Math.exp(knots.interpolate(fit.offsets, i)));
        return rates;
    }
}
