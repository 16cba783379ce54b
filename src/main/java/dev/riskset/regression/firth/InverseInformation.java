package dev.riskset.regression.firth;

import dev.riskset.Internal;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** V = I⁻¹ over the estimated parameters, with rows and columns of 0 for the others. */
@Internal
public record InverseInformation(double[][] matrix) implements Serializable {
    /** Empty unless I is positive definite. */
    static Optional<InverseInformation> of(Evaluation there, int[] free) {
        return Matrices.inverse(Matrices.select(there.information(), free))
                .filter(any -> there.isFinite())
                .map(inverse -> new InverseInformation(Evaluation.scattered(
                                there.score().length,
                                List.of(new Evaluation(0, new double[free.length], inverse)),
                                new int[][] {free})
                        .information()));
    }

    /** Sets {@code product} to Vx, and gives x′Vx. It skips the terms that are 0, as most are with many levels. */
    public double form(double[] x, double[] product) {
        Arrays.fill(product, 0);
        for (int j = 0; j < x.length; j++) {
            if (x[j] != 0) {
                Kernel.scalar().addScaled(x[j], matrix[j], product, x.length);
            }
        }
        return Vectors.dot(x, product);
    }
}
