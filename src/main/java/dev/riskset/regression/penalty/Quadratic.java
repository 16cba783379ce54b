package dev.riskset.regression.penalty;

import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Matrices;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The penalised quadratic U′d − d′Id/2 − Σ [aⱼ|bⱼ| + rⱼbⱼ²/2] in a step d that ends at b, for a score U and an
 * information I. Coordinate descent (Friedman, Hastie and Tibshirani 2010) finds which coefficients are 0 at its
 * maximum and the signs of the others. Given those it is an ordinary quadratic, which is solved exactly.
 */
final class Quadratic {
    private static final int MOST_ROUNDS = 1000;

    /** A coefficient leaves 0 only if its slope exceeds a by more than round-off. */
    private static final double SLACK = 1 + 1e-11;

    /** The weights a and r of each term's penalty, on the scale of the log-likelihood. */
    record Weights(double[] lasso, double[] ridge) {
        double penaltyAt(double[] b) {
            return IntStream.range(0, b.length)
                    .mapToDouble(j -> lasso[j] * Math.abs(b[j]) + ridge[j] * b[j] * b[j] / 2)
                    .sum();
        }
    }

    private final double[][] information;
    private final Weights weights;
    private final int[] moving;
    private final double[] point;

    /** U − Id. */
    private final double[] slope;

    private Quadratic(double[] from, double[] score, double[][] information, Weights weights, int[] moving) {
        this.information = information;
        this.weights = weights;
        this.moving = moving;
        point = from.clone();
        slope = score.clone();
    }

    /** The b at the maximum over the terms in {@code moving}, given U and I at {@code from}. */
    static double[] maximize(double[] from, double[] score, double[][] information, Weights weights, int[] moving) {
        Quadratic quadratic = new Quadratic(from, score, information, weights, moving);
        quadratic.sweep();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            boolean solved = quadratic.solveGivenSigns();
            if (!quadratic.sweep() && solved) {
                break;
            }
        }
        return quadratic.point;
    }

    /** Maximises over each coefficient in turn, by soft thresholding. Tells whether a sign that matters changed. */
    private boolean sweep() {
        boolean changed = false;
        for (int j : moving) {
            double pull = slope[j] + information[j][j] * point[j];
            double lasso = weights.lasso[j];
            double best = Math.abs(pull) <= SLACK * lasso
                    ? 0
                    : (pull - Math.copySign(lasso, pull)) / (information[j][j] + weights.ridge[j]);
            changed |= lasso > 0 && Math.signum(best) != Math.signum(point[j]);
            move(j, best);
        }
        return changed;
    }

    /** Goes toward the maximum with the present signs, until a coefficient reaches 0. Tells whether it got there. */
    private boolean solveGivenSigns() {
        int[] active = Arrays.stream(moving)
                .filter(j -> point[j] != 0 || weights.lasso[j] == 0)
                .toArray();
        if (active.length == 0) {
            return true;
        }
        double[][] curvature = Matrices.select(information, active);
        double[] gradient = new double[active.length];
        for (int k = 0; k < active.length; k++) {
            int j = active[k];
            curvature[k][k] += weights.ridge[j];
            gradient[k] = slope[j] - weights.ridge[j] * point[j] - weights.lasso[j] * Math.signum(point[j]);
        }
        Optional<double[]> solution = Matrices.solve(curvature, gradient);
        if (solution.isEmpty()) {
            return false;
        }
        double[] step = solution.get();
        double share = 1;
        int blocking = -1;
        for (int k = 0; k < active.length; k++) {
            double reach = -point[active[k]] / step[k];
            if (weights.lasso[active[k]] > 0 && reach > 0 && reach < share) {
                share = reach;
                blocking = k;
            }
        }
        for (int k = 0; k < active.length; k++) {
            move(active[k], k == blocking ? 0 : point[active[k]] + share * step[k]);
        }
        return blocking < 0;
    }

    private void move(int term, double to) {
        if (to != point[term]) {
            Kernel.scalar().addScaled(point[term] - to, information[term], slope, slope.length);
            point[term] = to;
        }
    }
}
