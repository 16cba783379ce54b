package dev.riskset.histories.additive;

import dev.riskset.numeric.Matrices;
import java.io.Serializable;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Σwxx′ to some 30 digits, as a rounded sum and what the rounding lost (Knuth's two-sum). A row is taken out with the very
 * products with which it was put in, so millions may pass through and leave no trace in a risk set of ten.
 */
final class ProductSums implements Serializable {
    private final double[][] rounded;
    private final double[][] lost;
    private double rows;

    ProductSums(int width) {
        rounded = Matrices.triangle(width);
        lost = Matrices.triangle(width);
    }

    /** Adds a product if the sign is 1, and takes it out if that is −1. */
    void add(OuterProduct product, int sign) {
        rows += sign * product.rows();
        for (int j = 0; j < rounded.length; j++) {
            if (product.left()[j] != 0) {
                addToLine(j, sign * product.left()[j], product.right());
            }
        }
    }

    private void addToLine(int j, double factor, double[] values) {
        double[] sums = rounded[j];
        double[] errors = lost[j];
        for (int k = 0; k <= j; k++) {
            double term = factor * values[k];
            double sum = sums[k] + term;
            double taken = sum - sums[k];
            errors[k] += (sums[k] - (sum - taken)) + (term - taken);
            sums[k] = sum;
        }
    }

    ProductSums plus(ProductSums other) {
        ProductSums both = new ProductSums(rounded.length);
        for (ProductSums part : List.of(this, other)) {
            both.rows += part.rows;
            for (int j = 0; j < rounded.length; j++) {
                both.addToLine(j, 1, part.rounded[j]);
                both.addToLine(j, 1, part.lost[j]);
            }
        }
        return both;
    }

    boolean isEmpty() {
        return rows <= 0;
    }

    /** An element of the lower triangle. */
    double get(int j, int k) {
        return rounded[j][k] + lost[j][k];
    }

    /** The lines of the rounded sum, then those of what it lost. */
    double[][] lines() {
        return ArrayUtils.addAll(Matrices.mirror(rounded), Matrices.mirror(lost));
    }
}
