package dev.riskset.regression.sums;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.RadixSort;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The middle of the sandwich covariance I⁻¹(Σuu′)I⁻¹, where I is the information, the sum runs over clusters, and u is
 * the sum of a cluster's weighted scores (Huber 1967; Liang and Zeger 1986). There is no small-sample factor, as in R's
 * {@code coxph} and {@code survreg} with {@code cluster}.
 */
@Internal
public final class Sandwich {
    private Sandwich() {}

    /** Some rows' scores, each already weighted, and the cluster of each. */
    public interface Scores {
        double[] clusters();

        /** Adds a row's score to a vector. */
        void addTo(int row, double[] sums);
    }

    /** One pass, whose shuffle carries a row per cluster and block. */
    public static double[][] meat(Passes passes, int parameters, Fn<Block, Scores> scores) {
        return passes.foldByIdentifier(
                        rows -> byCluster(scores.apply(rows), parameters),
                        () -> new LikelihoodSums(parameters),
                        (sums, partial) -> addSquares(sums, of(partial)))
                .finish()
                .information();
    }

    /** The same, without the shuffle if each row is a cluster. */
    public static double[][] meat(Clusters clusters, Passes passes, int parameters, Fn<Block, Scores> scores) {
        return clusters.perRow()
                ? passes.fold(
                                () -> new LikelihoodSums(parameters),
                                (sums, rows) -> addSquares(sums, scores.apply(rows)))
                        .finish()
                        .information()
                : meat(passes, parameters, scores);
    }

    /** Adds uu′ for clusters that are whole. */
    public static void addSquares(LikelihoodSums sums, Scores scores) {
        int parameters = sums.score.length;
        Block whole = byCluster(scores, parameters);
        Kernel.scalar()
                .addCrossProducts(
                        whole.numbersFrom(1),
                        parameters,
                        whole.numbersOr(Block.ABSENT, 1),
                        whole.size(),
                        sums.information);
    }

    /** Scores from rows that hold a cluster's identifier, then a score. */
    public static Scores of(Block rows) {
        double[][] columns = rows.numbersFrom(1);
        return of(rows.numbers(0), (row, vector) -> Arrays.setAll(vector, j -> vector[j] + columns[j][row]));
    }

    /** Scores from their two parts. */
    public static Scores of(double[] clusters, BiConsumer<Integer, double[]> adder) {
        return new Scores() {
            @Override
            public double[] clusters() {
                return clusters;
            }

            @Override
            public void addTo(int row, double[] sums) {
                adder.accept(row, sums);
            }
        };
    }

    /** A row per cluster: its identifier, then its score. */
    public static Block byCluster(Scores scores, int parameters) {
        double[] clusters = scores.clusters();
        int[] order = RadixSort.by(clusters, RadixSort.identity(clusters.length));
        int count = (int) IntStream.range(0, order.length)
                .filter(at -> at == 0 || clusters[order[at]] != clusters[order[at - 1]])
                .count();
        double[][] columns = new double[1 + parameters][count];
        double[] sum = new double[parameters];
        for (int at = 0, cluster = 0; at < order.length; cluster++) {
            columns[0][cluster] = clusters[order[at]];
            Arrays.fill(sum, 0);
            for (; at < order.length && clusters[order[at]] == columns[0][cluster]; at++) {
                scores.addTo(order[at], sum);
            }
            for (int j = 0; j < parameters; j++) {
                columns[1 + j][cluster] = sum[j];
            }
        }
        return new Block(count, columns);
    }
}
