package dev.riskset.curves.rank;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.numeric.RadixSort;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/** Exact p-values, from all N!/(N₁!·N₂!·…) reassignments of N scored subjects to groups of the sizes N₁, N₂, …. */
@Internal
public final class Permutations {
    private static final double LIMIT = 2e7;

    private final double[] scores;
    private final boolean[] taken;
    private final int[] sizes;
    /** The groups from the smallest up; the largest takes whoever is left. */
    private final int[] order;

    private final double[] sums;
    private final double total;

    /** {@code scores} holds pairs of a score and the number of subjects who have it. */
    Permutations(List<double[]> scores, double[] sizes) {
        this.scores = scores.stream()
                .flatMapToDouble(pair -> DoubleStream.generate(() -> pair[0]).limit((long) pair[1]))
                .toArray();
        this.taken = new boolean[this.scores.length];
        this.sizes = Arrays.stream(sizes).mapToInt(size -> (int) size).toArray();
        this.order = RadixSort.by(sizes, RadixSort.identity(sizes.length));
        this.sums = new double[sizes.length];
        this.total = Arrays.stream(this.scores).sum();
    }

    /** Refuses groups with too many reassignments. */
    public static void checkSize(double[] sizes) {
        double logWays = LogGamma.value(Arrays.stream(sizes).sum() + 1)
                - Arrays.stream(sizes).map(size -> LogGamma.value(size + 1)).sum();
        InputException.check(
                logWays <= Math.log(LIMIT) + 1e-6,
                "exact would need over 20 million reassignments; leave it out, since groups so large need no exact test");
    }

    /**
     * For each threshold, the share of reassignments in which a statistic of the groups' sums reaches it, round-off
     * aside.
     */
    double[] sharesReaching(ToDoubleFunction<double[]> statistic, double... thresholds) {
        double scale = Arrays.stream(thresholds).map(Math::abs).max().orElse(0);
        long[] reached = new long[thresholds.length + 1];
        deal(0, sizes[order[0]], 0, 0, total, () -> {
            double value = statistic.applyAsDouble(sums) + 1e-9 * (scale + 1e-3);
            for (int t = 0; t < thresholds.length; t++) {
                reached[t] += value >= thresholds[t] ? 1 : 0;
            }
            reached[thresholds.length]++;
        });
        return IntStream.range(0, thresholds.length)
                .mapToDouble(t -> (double) reached[t] / (double) reached[thresholds.length])
                .toArray();
    }

    /**
     * Picks {@code wanted} more subjects, from index {@code from} on, for the group whose turn it is. That group has
     * the scores {@code sum} so far, and {@code left} is the total of those not in earlier groups.
     */
    private void deal(int turn, int wanted, int from, double sum, double left, Runnable visit) {
        if (turn == order.length - 1) {
            sums[order[turn]] = left;
            visit.run();
        } else if (wanted == 0) {
            sums[order[turn]] = sum;
            deal(turn + 1, sizes[order[turn + 1]], 0, 0, left - sum, visit);
        } else {
            for (int subject = from; subject <= scores.length - wanted; subject++) {
                if (!taken[subject]) {
                    taken[subject] = true;
                    deal(turn, wanted - 1, subject + 1, sum + scores[subject], left, visit);
                    taken[subject] = false;
                }
            }
        }
    }
}
