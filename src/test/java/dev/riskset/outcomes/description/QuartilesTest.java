package dev.riskset.outcomes.description;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.pass.Passes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class QuartilesTest {
    private static final int ROWS = 600;

    /** Weights are whole multiples of a unit of any size, so that the rows can be repeated and the cumulative weight often equals pn. */
    @Property(seed = "7", tries = 40)
    void areThoseOfRepeatedRowsWhetherSortedOrNarrowed(@ForAll long seed) {
        Random random = new Random(seed);
        double unit = List.of(1.0, 0.1, 1e-13, 1e9 / 3).get(random.nextInt(4));
        double origin = List.of(0.0, 1e8).get(random.nextInt(2));
        double[] x = DoubleStream.generate(() -> switch (random.nextInt(5)) {
                    case 0 -> Double.NaN;
                    case 1 -> origin + random.nextInt(-2, 3);
                    default -> origin + Math.scalb(random.nextGaussian(), random.nextInt(-20, 20));
                })
                .limit(ROWS)
                .toArray();
        int[] repeats = random.ints(ROWS, 1, 4).toArray();
        Factor group = Factor.ofNumbers(
                random.ints(ROWS, 0, 1 + random.nextInt(30)).asDoubleStream().toArray());
        Block all = new Block(
                ROWS,
                new double[][] {
                    x, Arrays.stream(repeats).mapToDouble(k -> k * unit).toArray()
                },
                group);
        List<Block> halves = List.of(
                all.select(IntStream.range(0, 40).toArray()),
                all.select(IntStream.range(40, ROWS).toArray()));
        Variables variables = new Variables(List.of(new Variables.Variable("x", false, 0, 0)), 0, "group", 1);

        for (Passes passes : List.of(Passes.over(List.of(all)), Passes.over(halves))) {
            for (Description.Group own : Description.of(
                            passes.fold(Keyed<GroupSums>::new, variables::add), passes, variables, null)
                    .groups()) {
                double[] sorted = IntStream.range(0, ROWS)
                        .filter(i -> !Double.isNaN(x[i])
                                && (own.key().equals(Key.ALL) || own.key().equals(group.at(i))))
                        .flatMap(i -> IntStream.generate(() -> i).limit(repeats[i]))
                        .mapToDouble(i -> x[i])
                        .sorted()
                        .toArray();
                assertThat(own.quartiles())
                        .containsExactly(new Quartiles(quartile(sorted, 1), quartile(sorted, 2), quartile(sorted, 3)));
            }
        }
    }

    private static double quartile(double[] sorted, int k) {
        int below = k * sorted.length / 4;
        return k * sorted.length % 4 == 0 ? (sorted[below - 1] + sorted[below]) / 2 : sorted[below];
    }
}
