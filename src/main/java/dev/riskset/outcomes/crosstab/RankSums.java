package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Totals;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Bands;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Exact sums of midranks by level. Values are shuffled into bands and ranked there, and the driver shifts each band's
 * ranks by the weight below it.
 *
 * @param weights each level's weight nₖ; their sum is n
 * @param sums for each level, Σ(midrank − ½)
 * @param cubes Σt³, where t is the weight tied at each distinct value
 */
@Internal
public record RankSums(double[] weights, double[] sums, double cubes) {
    private static final int BAND_ROWS = 1 << 19;
    private static final int LEAST_BANDS = 4;

    /** Two passes. {@code columns} gives a block's values, the indices of their levels, and their weights. */
    public static RankSums of(Passes passes, int levels, Fn<Block, double[][]> columns) {
        Sample sample = passes.fold(
                passes.samples(),
                (state, rows) -> state.add(new Block(rows.size(), new double[][] {columns.apply(rows)[0]})));
        double[] cuts = Bands.quantileCuts(
                sample.rows().orElseThrow().numbers(0), (int) Math.max(LEAST_BANDS, sample.seen() / BAND_ROWS));
        Keyed<Sums> byBand = passes.foldByIdentifier(
                rows -> {
                    double[][] own = columns.apply(rows);
                    double[] values =
                            Arrays.stream(own[0]).map(value -> value + 0.0).toArray();
                    return LevelWeights.of(
                            Arrays.stream(values)
                                    .map(value -> Vectors.countUpTo(cuts, value))
                                    .toArray(),
                            values,
                            own[1],
                            own[2]);
                },
                Keyed<Sums>::new,
                (state, levelWeights) -> {
                    Map<Double, Sums> own = new HashMap<>();
                    LevelWeights.forEachValue(
                            levelWeights,
                            levels,
                            (band, value, weights) ->
                                    rank(own.computeIfAbsent(band, any -> Sums.zeros(2 * levels + 1)), weights));
                    own.forEach((band, sums) -> state.put(new Key(band), sums));
                });
        double[] weights = new double[levels];
        double[] sums = new double[levels];
        for (Sums band : byBand.sorted().values()) {
            double below = Vectors.sum(weights);
            for (int level = 0; level < levels; level++) {
                sums[level] += band.get(levels + level) + below * band.get(level);
                weights[level] += band.get(level);
            }
        }
        return new RankSums(weights, sums, Totals.total(byBand.states(), 2 * levels));
    }

    /**
     * Adds the next larger value to a band's sums, which hold each level's weight, then each level's ranks, then Σt³.
     */
    private static void rank(Sums band, double[] weights) {
        double tied = Vectors.sum(weights);
        double rank = tied / 2;
        for (int level = 0; level < weights.length; level++) {
            rank += band.get(level);
        }
        for (int level = 0; level < weights.length; level++) {
            band.add(level, weights[level]);
            band.add(weights.length + level, weights[level] * rank);
        }
        band.add(2 * weights.length, tied * tied * tied);
    }

    /** Rₖ − nₖ(n + 1)/2: a level's sum of midranks Rₖ, less its expectation. */
    public double excess(int level) {
        return sums[level] - weights[level] * Vectors.sum(weights) / 2;
    }

    /**
     * H = 12(n − 1)·Σ(eₖ²/nₖ)/(n³ − Σt³), where eₖ is the {@link #excess}. This is the statistic of Kruskal and Wallis
     * (1952), corrected for ties, as in R's {@code kruskal.test}. It is NaN if all values are tied.
     */
    ChiSquare kruskalWallis() {
        double n = Vectors.sum(weights);
        double between = IntStream.range(0, weights.length)
                .mapToDouble(level -> excess(level) * excess(level) / weights[level])
                .sum();
        double total = (n * n * n - cubes) / 12;
        return new ChiSquare(total > 1e-14 * cubes ? (n - 1) * between / total : Double.NaN, weights.length - 1);
    }
}
