package dev.riskset.histories.multistate;

import dev.riskset.numeric.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * T = exp(Q) for a matrix Q whose rows sum to 0, with its derivatives in some directions E. It is Taylor's series for
 * Q/2ˢ, squared s times; the product rule carries the derivatives through both (Al-Mohy and Higham, 2009).
 *
 * @param change T − I, which keeps the digits of small hazards
 */
record TransitionMatrix(double[][] change, List<double[][]> derivatives) {
    private static final double NEGLIGIBLE = 1e-17;

    /** The entries of Q must be finite. */
    static TransitionMatrix of(double[][] q, List<double[][]> directions) {
        double norm = 0;
        for (int h = 0; h < q.length; h++) {
            norm = Math.max(norm, -2 * q[h][h]);
        }
        int squarings = Math.max(0, Math.getExponent(norm) + 2);
        double scale = Math.scalb(1.0, -squarings);
        TransitionMatrix first = new TransitionMatrix(
                SmallMatrices.sum(scale, q),
                directions.stream().map(e -> SmallMatrices.sum(scale, e)).toList());
        TransitionMatrix sum = first;
        TransitionMatrix term = first;
        // The bound is that on the next term of a derivative, relative to the first.
        double bound = scale * norm;
        for (int k = 2; bound > NEGLIGIBLE; bound *= scale * norm / k++) {
            term = term.times(first, 1.0 / k);
            sum = sum.plus(term);
        }
        for (int k = 0; k < squarings; k++) {
            sum = sum.plus(sum).plus(sum.times(sum, 1)).balanced();
        }
        return sum;
    }

    private TransitionMatrix times(TransitionMatrix other, double factor) {
        List<double[][]> own = new ArrayList<>();
        for (int k = 0; k < derivatives.size(); k++) {
            own.add(SmallMatrices.sum(
                    factor,
                    SmallMatrices.product(derivatives.get(k), other.change),
                    SmallMatrices.product(change, other.derivatives.get(k))));
        }
        return new TransitionMatrix(SmallMatrices.sum(factor, SmallMatrices.product(change, other.change)), own);
    }

    private TransitionMatrix plus(TransitionMatrix other) {
        List<double[][]> own = new ArrayList<>();
        for (int k = 0; k < derivatives.size(); k++) {
            own.add(SmallMatrices.sum(1, derivatives.get(k), other.derivatives.get(k)));
        }
        return new TransitionMatrix(SmallMatrices.sum(1, change, other.change), own);
    }

    /** Makes every row sum to 0 again, since each squaring would double its round-off. */
    private TransitionMatrix balanced() {
        Stream.concat(Stream.<double[][]>of(change), derivatives.stream()).forEach(matrix -> {
            for (int h = 0; h < matrix.length; h++) {
                matrix[h][h] = 0;
                matrix[h][h] = -Vectors.sum(matrix[h]);
            }
        });
        return this;
    }
}
