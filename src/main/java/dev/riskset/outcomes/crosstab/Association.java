package dev.riskset.outcomes.crosstab;

import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.LevelOrder;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Cochran-Mantel-Haenszel statistic G′V⁻G, on as many degrees of freedom as V has rank: Landis, Heyman and Koch
 * (1978).
 *
 * <p>In a stratum of N subjects, cell (i, j) holds Oᵢⱼ, row i holds Rᵢ and column j holds Cⱼ. The row has a vector of
 * scores aᵢ and the column one of scores bⱼ, each centred on its mean in the stratum. The stratum adds ΣᵢⱼOᵢⱼ·aᵢ ⊗ bⱼ
 * to G, and its hypergeometric covariance (ΣRᵢaᵢaᵢ′) ⊗ (ΣCⱼbⱼbⱼ′)/(N − 1) to V. It adds nothing if N ≤ 1.
 *
 * <p>With indicators as both scores this tests general association, as R's {@code mantelhaen.test(correct = FALSE)}
 * does; for 2 × 2 tables it is Lee &amp; Wang (5.2.1). With ordered scores for the columns it compares mean scores,
 * and with ordered scores for both it tests a trend.
 */
final class Association implements Mergeable<Association> {
    private final double[][] rowScores;
    private final double[][] columnScores;
    private final double[] excess;
    private final double[][] covariance;

    Association(double[][] rowScores, double[][] columnScores) {
        this.rowScores = rowScores;
        this.columnScores = columnScores;
        excess = new double[rowScores.length * columnScores.length];
        covariance = new double[excess.length][excess.length];
    }

    /** An indicator for each level but the last. */
    static double[][] unordered(Levels levels) {
        return IntStream.range(0, levels.size() - 1)
                .mapToObj(k -> IntStream.range(0, levels.size())
                        .mapToDouble(l -> l == k ? 1 : 0)
                        .toArray())
                .toArray(double[][]::new);
    }

    /**
     * One score per level: its value if the levels are numbers with no declared order, and otherwise its place from
     * low to high.
     */
    static double[][] ordered(Levels levels) {
        boolean numeric = levels.keys().stream().allMatch(level -> level.get(0) instanceof Number && !level.isRanked());
        List<Key> ascending = LevelOrder.natural(levels.keys()).orElse(levels.keys());
        return new double[][] {
            IntStream.range(0, levels.size())
                    .mapToDouble(k -> numeric && levels.keys().get(k).get(0) instanceof Number value
                            ? value.doubleValue()
                            : ascending.indexOf(levels.keys().get(k)))
                    .toArray()
        };
    }

    void add(Counts stratum) {
        if (stratum.total() <= 1) {
            return;
        }
        double[][] a = centred(rowScores, stratum.rows());
        double[][] b = centred(columnScores, stratum.columns());
        double[][] rowSquares = squares(a, stratum.rows());
        double[][] columnSquares = squares(b, stratum.columns());
        for (int l = 0; l < b.length; l++) {
            double[] scored = Matrices.multiply(stratum.cells(), b[l]);
            for (int k = 0; k < a.length; k++) {
                excess[k * b.length + l] += Vectors.dot(a[k], scored);
                for (int j = 0; j < excess.length && rowSquares[k][k] > 0; j++) {
                    covariance[k * b.length + l][j] +=
                            rowSquares[k][j / b.length] * columnSquares[l][j % b.length] / (stratum.total() - 1);
                }
            }
        }
    }

    /**
     * The scores less their means. The first level present is subtracted first, so that a constant score becomes
     * exactly 0.
     */
    private static double[][] centred(double[][] scores, double[] margin) {
        int present = IntStream.range(0, margin.length)
                .filter(k -> margin[k] > 0)
                .findFirst()
                .orElseThrow();
        return Stream.of(scores)
                .map(score -> {
                    double[] shifted = Arrays.stream(score)
                            .map(value -> value - score[present])
                            .toArray();
                    double mean = Vectors.dot(shifted, margin) / Vectors.sum(margin);
                    return Arrays.stream(shifted).map(value -> value - mean).toArray();
                })
                .toArray(double[][]::new);
    }

    /** ΣRᵢaᵢaᵢ′, for the scores a and a margin R. */
    private static double[][] squares(double[][] scores, double[] margin) {
        return Stream.of(scores)
                .map(score -> Matrices.multiply(scores, Vectors.times(score, margin)))
                .toArray(double[][]::new);
    }

    @Override
    public void merge(Association later) {
        Vectors.add(excess, later.excess);
        Matrices.add(covariance, later.covariance);
    }

    ChiSquare test() {
        return ChiSquare.of(excess, covariance);
    }
}
