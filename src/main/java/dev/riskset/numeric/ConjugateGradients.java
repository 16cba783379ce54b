package dev.riskset.numeric;

import dev.riskset.Internal;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves positive definite systems that are known only by their products. Several right-hand sides share each product. */
@Internal
public final class ConjugateGradients {
    private ConjugateGradients() {}

    /** The solutions, or NaN if they are not found. {@code diagonal} is roughly the matrix's. */
    public static double[][] solve(UnaryOperator<double[][]> multiply, double[] diagonal, double[][] sides) {
        double[] inverse = Arrays.stream(diagonal).map(value -> 1 / value).toArray();
        double[][] solutions = new double[sides.length][diagonal.length];
        double[][] residuals = Stream.of(sides).map(double[]::clone).toArray(double[][]::new);
        double[][] directions =
                Stream.of(sides).map(side -> Vectors.times(inverse, side)).toArray(double[][]::new);
        double[] sizes = IntStream.range(0, sides.length)
                .mapToDouble(j -> Vectors.dot(residuals[j], directions[j]))
                .toArray();
        double[] goals = Arrays.stream(sizes).map(size -> 1e-16 * size).toArray();
        for (int round = 0; round < 500; round++) {
            int[] open = IntStream.range(0, sides.length)
                    .filter(j -> sizes[j] > goals[j])
                    .toArray();
            if (open.length == 0) {
                return solutions;
            }
            double[][] products = multiply.apply(directions);
            for (int j : open) {
                double length = sizes[j] / Vectors.dot(directions[j], products[j]);
                Kernel.scalar().addScaled(length, directions[j], solutions[j], diagonal.length);
                Kernel.scalar().addScaled(-length, products[j], residuals[j], diagonal.length);
                double[] next = Vectors.times(inverse, residuals[j]);
                double size = Vectors.dot(residuals[j], next);
                Kernel.scalar().addScaled(size / sizes[j], directions[j], next, diagonal.length);
                directions[j] = next;
                sizes[j] = size;
            }
        }
        Stream.of(solutions).forEach(solution -> Arrays.fill(solution, Double.NaN));
        return solutions;
    }
}
