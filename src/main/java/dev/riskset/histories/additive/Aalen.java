package dev.riskset.histories.additive;

import dev.riskset.Internal;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.order.Run;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Matrices;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Aalen's (1989) least squares. With G = Σxx′ over the risk set, each event adds c = G⁻¹x to the cumulative coefficients, and
 * cc′ to their variance. For the tests it adds u to U and uu′ to C, where uⱼ = cⱼ/(G⁻¹)ⱼⱼ, as in R's {@code aareg}.
 *
 * @param minRisk event times with fewer at risk are skipped; if absent, three for each slope
 */
@Internal
public record Aalen(RiskMoments moments, @Nullable Double minRisk) implements Serializable {
    /** A term whose variance in a risk set, given the earlier terms, is at most this share of that in all rows has none. */
    private static final double SINGULAR = 1e-9;

    private static final int AT_RISK_PER_SLOPE = 3;

    /** Ten weights of 0.1 are one at risk. */
    private static final double ROUND_OFF = 1e-12;

    /** The cumulative coefficients at a time that was used. */
    public record Point(double time, double atRisk, Cumulative cumulative) {}

    /** The least weight at risk at a time that is used. */
    public double leastAtRisk(ScaledTerms terms) {
        return minRisk == null ? AT_RISK_PER_SLOPE * (terms.size() - 1) : minRisk;
    }

    /** All that a run adds, with its share of the cumulative coefficients at each of some increasing times. */
    public AalenSums sums(Run run, double[] times, TimeTolerance ties) {
        ScaledTerms terms = moments.terms(run);
        AalenSums sums = new AalenSums(terms.size(), times, ties, run.time(run.size() - 1));
        for (MomentWalk walk = moments.walk(run); walk.advance(); ) {
            List<OuterProduct> events = walk.events();
            if (events.isEmpty()) {
                continue;
            }
            Optional<double[][]> inverse = inverse(walk, terms);
            if (inverse.isEmpty()) {
                sums.skip(walk.time());
                continue;
            }
            for (OuterProduct event : events) {
                OuterProduct c = solved(inverse.get(), event);
                sums.use(walk.time(), event.weight()).add(terms, event, c);
                sums.addToTests(
                        event.left()[0], testWeighted(inverse.get(), c.left()), testWeighted(inverse.get(), c.right()));
            }
        }
        return sums;
    }

    /** What a run adds to the cumulative coefficients. */
    public Cumulative total(Run run) {
        Cumulative total = start();
        for (Iterator<Point> points = points(run, total); points.hasNext(); ) {
            total = points.next().cumulative;
        }
        return total;
    }

    /** The cumulative coefficients before any event. */
    public Cumulative start() {
        return Cumulative.zero(moments.width());
    }

    /** The curves over a run, which go on from those before it. */
    public Iterator<Point> points(Run run, Cumulative before) {
        ScaledTerms terms = moments.terms(run);
        MomentWalk walk = moments.walk(run);
        Cumulative cumulative = before.plus(start());
        return Iterators.generate(() -> {
            while (walk.advance()) {
                List<OuterProduct> events = walk.events();
                Optional<double[][]> inverse = events.isEmpty() ? Optional.empty() : inverse(walk, terms);
                if (inverse.isPresent()) {
                    events.forEach(event -> cumulative.add(terms, event, solved(inverse.get(), event)));
                    return Optional.of(new Point(walk.time(), walk.atRisk(), cumulative.plus(start())));
                }
            }
            return Optional.empty();
        });
    }

    /** G⁻¹, unless the time is skipped. A pivot of G is the weight at risk times a term's variance given the earlier ones. */
    private Optional<double[][]> inverse(MomentWalk walk, ScaledTerms terms) {
        double atRisk = walk.atRisk();
        return atRisk > 0 && atRisk * (1 + ROUND_OFF) >= leastAtRisk(terms)
                ? Matrices.inverseWithPivotsAbove(walk.gram(terms.size()), SINGULAR * atRisk)
                : Optional.empty();
    }

    /** cc′ from xx′. */
    private static OuterProduct solved(double[][] inverse, OuterProduct event) {
        return new OuterProduct(times(inverse, event.left()), times(inverse, event.right()), event.rows());
    }

    private static double[] times(double[][] inverse, double[] x) {
        double[] product = new double[inverse.length];
        for (int j = 0; j < product.length; j++) {
            product[j] = Kernel.scalar().dot(inverse[j], x, product.length);
        }
        return product;
    }

    /** u from c. */
    private static double[] testWeighted(double[][] inverse, double[] c) {
        double[] u = new double[c.length];
        Arrays.setAll(u, j -> c[j] / inverse[j][j]);
        return u;
    }
}
