package dev.riskset.regression.sums;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Matrices;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The denominator of a conditional likelihood: B(k) = Σ exp(Σ η), where the outer sum runs over all subsets of k of
 * some rows, and the inner one over a subset's rows. Adding a row turns B(k) into B(k) + exp(η)·B(k − 1), the recursion
 * of Gail, Lubin and Rubinstein (1981).
 *
 * <p>It keeps log B(k) for each k up to a degree. With it go its gradient and Hessian in the coefficients, which are
 * the mean and covariance of Σx when subsets are drawn in proportion to exp(Σ η). None of these can overflow.
 */
@Internal
public final class SubsetSums implements Mergeable<SubsetSums> {
    private final double[] logs;
    private final double[][] means;
    private final double[][][] covariances;
    private int filled;

    public SubsetSums(int degree, int width) {
        logs = new double[degree + 1];
        Arrays.fill(logs, 1, logs.length, Double.NEGATIVE_INFINITY);
        means = new double[degree + 1][width];
        covariances = Stream.generate(() -> Matrices.triangle(width))
                .limit(degree + 1L)
                .toArray(double[][][]::new);
    }

    /** Adds a row that stands for so many alike. */
    public void add(double eta, double[] x, double copies) {
        int degree = logs.length - 1;
        int most = (int) Math.min(copies, degree);
        double[] gap = new double[x.length];
        filled = Math.min(degree, filled + most);
        for (int k = filled; k > 0; k--) {
            double logWays = 0;
            for (int taken = 1; taken <= Math.min(most, k); taken++) {
                logWays += copies == 1 ? 0 : Math.log((copies - taken + 1) / taken);
                for (int j = 0; j < gap.length; j++) {
                    gap[j] = means[k - taken][j] + taken * x[j] - means[k][j];
                }
                mix(k, logs[k - taken] + logWays + taken * eta, gap, covariances[k - taken], null);
            }
        }
    }

    @Override
    public void merge(SubsetSums later) {
        double[] gap = new double[means[0].length];
        filled = Math.min(logs.length - 1, filled + later.filled);
        for (int k = filled; k > 0; k--) {
            for (int taken = 1; taken <= Math.min(later.filled, k); taken++) {
                for (int j = 0; j < gap.length; j++) {
                    gap[j] = means[k - taken][j] + later.means[taken][j] - means[k][j];
                }
                mix(k, logs[k - taken] + later.logs[taken], gap, covariances[k - taken], later.covariances[taken]);
            }
        }
    }

    /** Mixes further subsets into those of size k. Their mean lies {@code gap} from the present one, and their covariance is the sum of two. */
    private void mix(int k, double log, double[] gap, double[][] covariance, double @Nullable [][] more) {
        if (log == Double.NEGATIVE_INFINITY) {
            return;
        }
        double odds = Math.exp(-Math.abs(log - logs[k]));
        double share = (log > logs[k] ? 1 : odds) / (1 + odds);
        double rest = (log > logs[k] ? odds : 1) / (1 + odds);
        logs[k] = Math.max(log, logs[k]) + Math.log1p(odds);
        for (int j = 0; j < gap.length; j++) {
            means[k][j] += share * gap[j];
            double[] row = covariances[k][j];
            for (int l = 0; l <= j; l++) {
                row[l] = rest * row[l]
                        + share * (covariance[j][l] + (more == null ? 0 : more[j][l]) + rest * gap[j] * gap[l]);
            }
        }
    }

    /** At the full degree: the log of the sum with its gradient, and in place of an information its Hessian. */
    public Evaluation total() {
        int degree = logs.length - 1;
        return new Evaluation(logs[degree], means[degree], Matrices.mirror(covariances[degree]));
    }
}
