package dev.riskset.histories.additive;

import dev.riskset.engine.order.Crowds;
import dev.riskset.engine.order.Run;
import java.util.stream.IntStream;

/**
 * What a mark adds to Σwxx′: left·right′. For a row these are wx and x. A crowd of rows travels as the lines of its own sum,
 * each with a unit vector on the left. All that the models need is linear in both vectors, so they treat the two alike.
 *
 * @param rows how many rows it counts for
 */
record OuterProduct(double[] left, double[] right, double rows) {
    /** The columns of a mark's payload: its cluster, the line of a crowd's sum that it holds, and the right vector. */
    static final int CLUSTER = 0;

    static final int LINE = 1;
    static final int VECTOR = 2;

    /** The line of a mark that is a row. */
    static final int NO_LINE = -1;

    private static final int LEAST_CROWD = 64;

    /** That of a mark, whose vector has this length. */
    static OuterProduct of(Run run, int mark, int width) {
        double[] left = new double[width];
        double[] right = new double[width];
        int line = (int) run.payload(LINE, mark);
        double weight = run.weight(mark);
        for (int j = 0; j < width; j++) {
            right[j] = run.payload(VECTOR + j, mark);
            left[j] = line == NO_LINE ? weight * right[j] : line == j ? 1 : 0;
        }
        return new OuterProduct(left, right, line == NO_LINE ? 1 : weight);
    }

    /** Sums a crowd into two marks a line: the rounded sum and its remainder. The first mark's weight counts the rows. */
    static Crowds crowds(int width) {
        return new Crowds(Math.max(LEAST_CROWD, 4 * width), crowd -> {
            ProductSums sums = new ProductSums(width);
            IntStream.range(0, crowd.size()).forEach(mark -> sums.add(of(crowd, mark, width), 1));
            double[][] lines = sums.lines();
            double[][] columns = new double[1 + VECTOR + width][lines.length];
            columns[0][0] = crowd.size();
            for (int mark = 0; mark < lines.length; mark++) {
                columns[1 + LINE][mark] = mark % width;
                for (int j = 0; j < width; j++) {
                    columns[1 + VECTOR + j][mark] = lines[mark][j];
                }
            }
            return columns;
        });
    }

    /** Its share of Σw. */
    double weight() {
        return left[0] * right[0];
    }
}
