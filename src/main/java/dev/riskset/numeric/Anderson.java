package dev.riskset.numeric;

import dev.riskset.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Anderson's acceleration of a fixed-point iteration: the next point is the mix of recent images whose residuals cancel best. */
@Internal
public final class Anderson {
    private static final int MEMORY = 8;

    private final List<double[]> images = new ArrayList<>();
    private final List<double[]> residuals = new ArrayList<>();

    /** Forgets the past, so that the next step is a plain one. */
    public void restart() {
        images.clear();
        residuals.clear();
    }

    /** Where to go, now that the map has taken a point to its image. */
    public double[] next(double[] point, double[] image) {
        double[] residual = Vectors.minus(image, point);
        double[][] changes = residuals.stream()
                .map(earlier -> Vectors.minus(residual, earlier))
                .toArray(double[][]::new);
        double[][] gram = Stream.of(changes)
                .map(change -> Matrices.multiply(changes, change))
                .toArray(double[][]::new);
        int[] used = Matrices.independentColumns(gram);
        double[] weights = Matrices.solve(
                        Matrices.select(gram, used), Vectors.select(Matrices.multiply(changes, residual), used))
                .orElse(new double[used.length]);
        double[] next = image.clone();
        IntStream.range(0, used.length)
                .forEach(j -> Kernel.scalar()
                        .addScaled(-weights[j], Vectors.minus(image, images.get(used[j])), next, next.length));
        images.add(0, image);
        residuals.add(0, residual);
        if (images.size() > MEMORY) {
            images.remove(MEMORY);
            residuals.remove(MEMORY);
        }
        return next;
    }
}
