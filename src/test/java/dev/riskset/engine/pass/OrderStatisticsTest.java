package dev.riskset.engine.pass;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class OrderStatisticsTest {
    /** Values of both signs and any size, with ties, inside and outside the sizes on which the first pass spends its bins. */
    @Property(seed = "22", tries = 30)
    void areThoseOfSorting(@ForAll long seed) {
        Random random = new Random(seed);
        int powers = List.of(1, 40, 1000).get(random.nextInt(3));
        double[] values = DoubleStream.generate(() -> random.nextInt(5) == 0
                        ? random.nextInt(-2, 3)
                        : Math.scalb(random.nextGaussian(), random.nextInt(-powers, powers)))
                .limit(3000)
                .toArray();
        int[] ranks = IntStream.concat(IntStream.of(0, 2999), random.ints(10, 0, 3000))
                .toArray();
        double[] found = OrderStatistics.of(
                Passes.over(List.of(new Block(values.length, new double[][] {values}))),
                rows -> new double[][] {rows.numbers(0), rows.numbersOr(Block.ABSENT, 1)},
                total -> Arrays.stream(ranks).asDoubleStream().toArray());
        assertThat(found)
                .containsExactly(Vectors.select(Arrays.stream(values).sorted().toArray(), ranks));
    }
}
