package dev.riskset.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class OrderingTest {
    @Property(tries = 200, seed = "1")
    void radixSortIsAStableSort(@ForAll long seed, @ForAll @IntRange(max = 2000) int size) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] keys = DoubleStream.generate(() -> switch (random.nextInt(3)) {
                    case 0 -> random.nextInt(-3, 4);
                    case 1 -> 1 + 1e-13 * random.nextInt(100);
                    default -> random.nextGaussian();
                })
                .limit(size)
                .toArray();
        int[] expected = IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> keys[i] + 0.0))
                .mapToInt(i -> i)
                .toArray();
        assertThat(RadixSort.by(keys, RadixSort.identity(keys.length))).isEqualTo(expected);
    }

    @Property(tries = 200, seed = "2")
    void aNumberLiesInTheLastBandThatItHasReached(@ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int count) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] breaks =
                random.doubles(count).map(u -> 100 * u * u * u).sorted().toArray();
        DoubleStream.concat(random.doubles(50, -1, 101), Arrays.stream(breaks).map(edge -> edge - 1e-12))
                .forEach(x -> assertThat(new Bands(breaks).indexOf(x))
                        .isEqualTo(Arrays.stream(breaks)
                                        .filter(edge -> edge <= x + 1e-9)
                                        .count()
                                - 1));
    }

    @Test
    void tailsKeepTheirRelativeAccuracy() {
        // R: 2 * pnorm(-36); pnorm(-100, log.p = TRUE); qnorm(0.975)
        assertThat(Tails.twoSided(36) / 8.36524813159457e-284).isCloseTo(1, within(1e-11));
        assertThat(Tails.logNormalAbove(100)).isCloseTo(-5005.52420869421, within(1e-10));
        assertThat(Tails.criticalValue(0.95)).isCloseTo(1.95996398454005, within(1e-13));
    }
}
