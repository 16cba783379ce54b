package dev.riskset.histories.additive;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.order.Run;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.fit.Estimates;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Lin and Ying's (1994) constant differences in hazard. With z = x − x̄(t), the mean being over the stratum's risk set,
 * A = Σ∫zz′dt over all time at risk, and b = A⁻¹Σz over the events. Its covariance is A⁻¹BA⁻¹, with B = Σzz′ over the events.
 * An instance holds these sums over some runs of one group.
 */
@Internal
public final class LinYing implements Mergeable<LinYing> {
    private final double[][] a;
    private final double[][] b;
    private final double[] score;

    /** Σ∫x²dt, which tells what part of A is round-off. */
    private final double[] sizes;

    /** The sums over a run. */
    public LinYing(RiskMoments moments, Run run) {
        int size = moments.terms(run).size();
        a = Matrices.triangle(size);
        b = Matrices.triangle(size);
        score = new double[size];
        sizes = new double[size];
        for (MomentWalk walk = moments.walk(run); walk.advance(); ) {
            if (walk.atRisk() > 0) {
                double[] mean = walk.mean(size);
                addSpan(walk.span(), walk.gram(size), mean);
                walk.events().forEach(event -> addEvent(event, mean));
            }
        }
    }

    private void addSpan(double span, double[][] gram, double[] mean) {
        for (int j = 1; j < a.length; j++) {
            sizes[j] += span * gram[j][j];
            for (int k = 1; k <= j; k++) {
                a[j][k] += span * (gram[j][k] - gram[j][0] * mean[k]);
            }
        }
    }

    private void addEvent(OuterProduct event, double[] mean) {
        double[] z = centred(event.right(), mean);
        Kernel.scalar().addScaled(event.left()[0], z, score, score.length);
        Matrices.addProduct(b, centred(event.left(), mean), z);
    }

    /** x − x̄, in a form that is linear in x. */
    private static double[] centred(double[] x, double[] mean) {
        double[] z = new double[mean.length];
        Arrays.setAll(z, j -> x[j] - x[0] * mean[j]);
        return z;
    }

    @Override
    public void merge(LinYing later) {
        Matrices.add(a, later.a);
        Matrices.add(b, later.b);
        Vectors.add(score, later.score);
        Vectors.add(sizes, later.sizes);
    }

    /** Solves for the terms that vary within some risk set, beyond the earlier terms. Without events there are none. */
    public Solution solve(ScaledTerms terms) {
        double[][] full = Matrices.mirror(a);
        int[] varying = terms.events() > 0 ? Matrices.independentColumns(full, sizes) : new int[0];
        double[][] inverse = Matrices.inverse(Matrices.select(full, varying)).orElseGet(() -> new double[0][]);
        int[] places = inverse.length == 0 ? new int[0] : varying;
        return new Solution(terms, places, inverse, Matrices.multiply(inverse, Vectors.select(score, places)), b);
    }

    /**
     * One group's fit, in the scaled terms.
     *
     * @param places those in a vector of the terms that were estimated
     * @param inverse A⁻¹ for those
     * @param meat the lower triangle of B for all terms
     */
    public record Solution(ScaledTerms terms, int[] places, double[][] inverse, double[] slopes, double[][] meat) {
        /** The slope of every place in a vector; 0 where there is none. */
        double[] allSlopes() {
            double[] all = new double[terms.size()];
            IntStream.range(0, places.length).forEach(k -> all[places[k]] = slopes[k]);
            return all;
        }

        /** In the user's units, with the clusters' Σuu′ for B if there are clusters. */
        public Estimates estimates(Optional<double[][]> clusters) {
            double[] units = Arrays.stream(places)
                    .mapToDouble(j -> 1 / terms.spreads()[j])
                    .toArray();
            return new Estimates(
                    terms.design().coefficients(false),
                    terms.overDesign(places, Vectors.times(slopes, units)),
                    Vectors.select(terms.free(), places),
                    covariance(clusters.orElse(meat), units),
                    covariance(meat, units));
        }

        private double[][] covariance(double[][] middle, double[] units) {
            return Matrices.scaled(Matrices.sandwich(inverse, Matrices.select(Matrices.mirror(middle), places)), units);
        }
    }
}
