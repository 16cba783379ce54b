package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.MergeableList;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.OrderStatistics;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Vectors;
import dev.riskset.outcomes.Link;
import dev.riskset.outcomes.crosstab.Discrepancy;
import dev.riskset.outcomes.crosstab.LevelWeights;
import dev.riskset.outcomes.crosstab.RankSums;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.TermRows;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How well a binary model fits and discriminates. Nothing is approximated by sampling, and the sums are formed in the
 * executors.
 *
 * @param weight the slot of the weights
 * @param bins the most bins of the calibration
 * @param fixed whether bins are of equal width rather than of equal weight
 */
@Internal
public record BinaryChecks(int weight, int bins, boolean fixed) implements Serializable {
    /** The observed and expected weight of a bin's events, and of its other rows. */
    public record Bin(double events, double others, double expectedEvents, double expectedOthers)
            implements Serializable {
        public double size() {
            return events + others;
        }
    }

    /** The bins that are not empty, from low predictions to high. */
    public record Calibration(List<Bin> bins) implements Serializable {
        /**
         * C = Σ(O − E)²/(E(1 − E/n)) over g bins, each with n rows, O events and E expected events, on g − 2 degrees
         * of freedom: Lee &amp; Wang (14.2.12). That is Pearson's sum over both the events and the others.
         */
        public ChiSquare hosmerLemeshow() {
            return new ChiSquare(
                    bins.stream()
                            .mapToDouble(bin -> Discrepancy.pearson(bin.events, bin.expectedEvents)
                                    + Discrepancy.pearson(bin.others, bin.expectedOthers))
                            .sum(),
                    Math.max(0, bins.size() - 2));
        }
    }

    /**
     * c, the share of pairs of an event and a non-event in which the event has the higher prediction; a tie counts ½.
     * With n₁ events and n₀ others, c = ½ + e/(n₀n₁), where e is the events' {@link RankSums#excess} in the ranks of
     * η. R's {@code survival::concordance} checks it.
     */
    public Double cStatistic(GroupFit<BinaryLikelihood> model, Passes passes) {
        if (!model.fit().maximum().converged()) {
            return Double.NaN;
        }
        Fn<Block, double[]> predictors = model.predictors();
        int outcome = model.detail().outcome();
        RankSums ranks = RankSums.of(passes, 2, rows ->
                new double[][] {predictors.apply(rows), rows.numbers(outcome), rows.numbersOr(weight, 1)});
        return 0.5 + ranks.excess(1) / (ranks.weights()[0] * ranks.weights()[1]);
    }

    /** Sorts the rows into bins by their predicted probability p. A bin's expected events are Σp. */
    public Calibration calibration(GroupFit<BinaryLikelihood> model, Passes passes) {
        if (!model.fit().maximum().converged()) {
            return new Calibration(List.of());
        }
        Fn<Block, double[]> predictors = model.predictors();
        Link link = model.detail().link();
        int outcome = model.detail().outcome();
        // Each bin's largest η. A bin of equal weight ends where the running weight first reaches its share, so
        // ties stay together. The small margins absorb round-off.
        double[] ends = fixed
                ? IntStream.range(1, bins)
                        .mapToDouble(bin -> link.predictor((double) bin / bins) + 1e-12)
                        .toArray()
                : Arrays.stream(OrderStatistics.of(
                                passes,
                                rows -> new double[][] {predictors.apply(rows), rows.numbersOr(weight, 1)},
                                total -> IntStream.range(1, bins)
                                        .mapToDouble(bin -> total * bin / bins * (1 - 1e-14) - 2e-9)
                                        .toArray()))
                        .distinct()
                        .toArray();
        MergeableList<Sums> sums = passes.fold(
                () -> new MergeableList<>(
                        Stream.generate(() -> Sums.zeros(4)).limit(bins).toList()),
                (state, rows) -> {
                    double[] eta = predictors.apply(rows);
                    double[] y = rows.numbers(outcome);
                    double[] w = rows.numbersOr(weight, 1);
                    for (int i = 0; i < eta.length; i++) {
                        Sums bin = state.parts().get(Vectors.countBelow(ends, eta[i] + 0.0));
                        bin.add(y[i] == 1 ? 0 : 1, w[i]);
                        bin.add(2, w[i] * link.probability(eta[i]));
                        bin.add(3, w[i] * link.complement(eta[i]));
                    }
                });
        return new Calibration(sums.parts().stream()
                .map(bin -> new Bin(bin.get(0), bin.get(1), bin.get(2), bin.get(3)))
                .filter(bin -> bin.size() > 0)
                .toList());
    }

    /**
     * Pearson's statistic and the deviance over the distinct covariate patterns. The events and the others of a
     * pattern of n rows are compared with np and n(1 − p). The degrees of freedom are the patterns less the
     * parameters. R's {@code glm} gives the same when it is fitted to one row per pattern.
     */
    public FitTests overPatterns(GroupFit<BinaryLikelihood> model, Passes passes) {
        Fn<Block, double[]> predictors = model.predictors();
        Design design = model.fit().design();
        Link link = model.detail().link();
        int outcome = model.detail().outcome();
        Sums sums = passes.foldByIdentifier(
                rows -> LevelWeights.of(
                        patterns(design, rows),
                        predictors.apply(rows),
                        rows.numbers(outcome),
                        rows.numbersOr(weight, 1)),
                () -> Sums.zeros(3),
                (state, levelWeights) -> LevelWeights.forEachValue(levelWeights, 2, (pattern, eta, counts) -> {
                    double events = (counts[0] + counts[1]) * link.probability(eta);
                    double others = (counts[0] + counts[1]) * link.complement(eta);
                    state.add(0, Discrepancy.pearson(counts[1], events) + Discrepancy.pearson(counts[0], others));
                    state.add(1, Discrepancy.deviance(counts[1], events) + Discrepancy.deviance(counts[0], others));
                    state.add(2, 1);
                }));
        int df = model.fit().maximum().converged()
                ? (int) Math.max(0, sums.get(2) - model.fit().parameters())
                : 0;
        return new FitTests(new ChiSquare(sums.get(0), df), new ChiSquare(sums.get(1), df));
    }

    /** A 52-bit hash of each row's terms. Rows share a pattern if they agree in it and in η. */
    private static double[] patterns(Design design, Block rows) {
        TermRows terms = design.rows(rows);
        return IntStream.range(0, rows.size())
                .mapToDouble(i -> {
                    long hash = 0;
                    for (double x : terms.get(i)) {
                        hash = (hash ^ hash >>> 29 ^ Double.doubleToLongBits(x + 0.0)) * 0x9E3779B97F4A7C15L;
                        hash ^= hash >>> 32;
                    }
                    return (double) (hash >>> 12);
                })
                .toArray();
    }
}
