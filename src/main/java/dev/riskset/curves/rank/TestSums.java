package dev.riskset.curves.rank;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A test's vector U over some groups, positive for excess events, with its covariance V. Only the elements of V off the
 * diagonal are summed, as the links between groups.
 */
@Internal
public final class TestSums implements Mergeable<TestSums> {
    public final double[] u;
    /** Minus the covariance of groups g and h is {@code links[g][h] + links[h][g]}. */
    final double[][] links;
    /** For an exact p-value: each score, with the number of rows that have it. */
    final List<double[]> scores = new ArrayList<>(0);

    /** The robust covariance, row after row, which then stands in place of the links; else empty. */
    public double[] robust = {};

    TestSums(int groups) {
        u = new double[groups];
        links = new double[groups][groups];
    }

    /** Subtracts {@code factor * sizes[g] * sizes[h]} from the covariance of each two groups g and h. */
    void link(double factor, double[] sizes) {
        for (int g = 0; g < sizes.length; g++) {
            Kernel.scalar().addScaled(factor * sizes[g] / 2, sizes, links[g], sizes.length);
        }
    }

    @Override
    public void merge(TestSums later) {
        Vectors.add(u, later.u);
        Matrices.add(links, later.links);
        scores.addAll(later.scores);
    }

    /** The covariance of these groups. Its rows sum to 0, which gives the diagonal without cancellation. */
    public double[][] covariance(int[] groups) {
        if (robust.length > 0) {
            return Arrays.stream(groups)
                    .mapToObj(g -> Arrays.stream(groups)
                            .mapToDouble(h -> robust[g * u.length + h])
                            .toArray())
                    .toArray(double[][]::new);
        }
        double[][] v = new double[groups.length][groups.length];
        for (int g = 0; g < groups.length; g++) {
            for (int h = 0; h < groups.length; h++) {
                double link = g == h ? 0 : Math.max(0, links[groups[g]][groups[h]] + links[groups[h]][groups[g]]);
                v[g][h] -= link;
                v[g][g] += link;
            }
        }
        return v;
    }

    /** The statistic z = x′U/√(x′Vx) for a trend over these groups, whose doses are x: Tarone (1975). */
    public double trend(int[] groups, double[] x) {
        double variance = Vectors.dot(x, Matrices.multiply(covariance(groups), x));
        return variance > 0 ? Vectors.dot(x, Vectors.select(u, groups)) / Math.sqrt(variance) : Double.NaN;
    }
}
