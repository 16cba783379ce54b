package dev.riskset.outcomes.description;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.pass.OrderStatistics;
import dev.riskset.engine.pass.Passes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Quantile p is the lowest value at which the cumulative weight reaches pn, or midway to the next value if it equals pn there. That is
 * definition 2 of Hyndman and Fan (1996), in which a weight counts as so many rows.
 */
@Internal
public record Quartiles(double q1, double median, double q3) implements Serializable {
    private static final Quartiles NONE = new Quartiles(Double.NaN, Double.NaN, Double.NaN);

    /**
     * For each group, those of each number. All share their passes.
     *
     * @param groups in which {@link Key#ALL} stands for all rows
     */
    static List<List<Quartiles>> of(Passes passes, Variables variables, List<Key> groups, List<GroupSums> sums) {
        int[] slots =
                variables.numbers().stream().mapToInt(Variables.Variable::slot).toArray();
        List<List<OrderStatistics.Found>> found = slots.length == 0
                ? List.of()
                : OrderStatistics.ofSeries(
                        passes,
                        groups.size() * slots.length,
                        rows -> series(rows, variables, groups, slots),
                        n -> DoubleStream.of(0.25, 0.5, 0.75)
                                .map(p -> (p - Moments.ROUND_OFF) * n)
                                .toArray());
        return IntStream.range(0, groups.size())
                .mapToObj(g -> IntStream.range(0, slots.length)
                        .mapToObj(j -> of(
                                found.get(g * slots.length + j),
                                sums.get(g).numbers().parts().get(j).n()))
                        .toList())
                .toList();
    }

    private static List<double[][]> series(Block rows, Variables variables, List<Key> groups, int[] slots) {
        Map<Key, Block> parts = variables.byGroup(rows);
        double[][] empty = new double[2][0];
        List<double[][]> series = new ArrayList<>();
        for (Key group : groups) {
            Block own = group.equals(Key.ALL) ? rows : parts.get(group);
            double[] weights = own == null ? empty[1] : own.numbersOr(variables.weight(), 1);
            for (int slot : slots) {
                series.add(own == null ? empty : new double[][] {own.numbers(slot), weights});
            }
        }
        return series;
    }

    private static Quartiles of(List<OrderStatistics.Found> found, double n) {
        return n == 0
                ? NONE
                : new Quartiles(quantile(found.get(0), n), quantile(found.get(1), n), quantile(found.get(2), n));
    }

    /** The rank sought was one tolerance below pn, so the cumulative weight equals pn if it exceeds that by at most two. */
    private static double quantile(OrderStatistics.Found found, double n) {
        return found.excess() <= 2 * Moments.ROUND_OFF * n ? found.value() / 2 + found.next() / 2 : found.value();
    }
}
