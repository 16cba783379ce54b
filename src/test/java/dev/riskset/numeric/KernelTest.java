package dev.riskset.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.testing.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KernelTest {
    private final Kernel scalar = Kernel.scalar();
    private final Kernel vector = Kernel.fastest();

    @Test
    void theTestsRunWithTheVectorKernel() {
        assertThat(vector).isNotSameAs(scalar);
    }

    @Property(tries = 100, seed = "1")
    void theTwinsAgree(@ForAll long seed, @ForAll @IntRange(max = 70) int n) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] x = random.doubles(80, 1e-9, 50).toArray();
        double[] y = random.doubles(80, 0, 1).toArray();
        Function<Kernel, double[]> all = kernel -> {
            double[][] out = {new double[80], new double[80], new double[80], y.clone(), {kernel.dot(x, y, n)}};
            kernel.exp(x, out[0], n);
            kernel.log(x, out[1], n);
            kernel.log1p(x, out[2], n);
            kernel.addScaled(0.3, x, out[3], n);
            return Stream.of(out).flatMapToDouble(Arrays::stream).toArray();
        };
        Tables.assertClose(1e-14, all.apply(vector), all.apply(scalar));
    }

    @Property(tries = 100, seed = "2")
    void crossProductsFollowTheirDefinition(
            @ForAll long seed, @ForAll @IntRange(max = 40) int n, @ForAll @IntRange(min = 1, max = 11) int p) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] x =
                Stream.generate(() -> random.doubles(40).toArray()).limit(p).toArray(double[][]::new);
        double[] w = random.doubles(40).toArray();
        for (Kernel kernel : List.of(scalar, vector)) {
            double[][] out = Matrices.triangle(p);
            kernel.addCrossProducts(x, p, w, n, out);
            double[][] square = new double[p][p];
            kernel.addProducts(x, x, w, n, square);
            double[][] mirrored = Matrices.mirror(out);
            IntStream.range(0, p).forEach(j -> Tables.assertClose(1e-13, square[j], mirrored[j]));
            for (int j = 0; j < p; j++) {
                double[] left = x[j];
                Tables.assertClose(
                        1e-13,
                        out[j],
                        Stream.of(x)
                                .limit(j + 1L)
                                .mapToDouble(right -> IntStream.range(0, n)
                                        .mapToDouble(i -> w[i] * left[i] * right[i])
                                        .sum())
                                .toArray());
            }
        }
    }
}
