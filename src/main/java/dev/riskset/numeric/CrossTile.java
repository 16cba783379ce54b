package dev.riskset.numeric;

/** Two rows by four columns of X'WX: eight sums that stay in registers while the data stream past once. */
interface CrossTile {
    /** Sets {@code sums} to the weighted products of a with c0 to c3, then of b with c0 to c3. */
    void multiply(double[] a, double[] b, double[] c0, double[] c1, double[] c2, double[] c3, double[] sums);

    /** Covers the lower triangle of the products of some columns with themselves. */
    default void addTriangle(double[][] x, int columns, double[][] out) {
        cover(x, columns, x, columns, true, out);
    }

    /** Covers the products of each left column with each right one. */
    default void addRectangle(double[][] left, double[][] right, double[][] out) {
        cover(left, left.length, right, right.length, false, out);
    }

    /** A tile that overhangs repeats the last row or column, and its surplus is discarded. */
    private void cover(double[][] left, int rows, double[][] right, int columns, boolean triangle, double[][] out) {
        double[] sums = new double[8];
        int last = columns - 1;
        // The four columns stay in the nearest cache while the rows pass, two at a time.
        for (int k = 0; k < columns; k += 4) {
            for (int j = triangle ? k : 0; j < rows; j += 2) {
                int second = Math.min(j + 1, rows - 1);
                multiply(
                        left[j],
                        left[second],
                        right[k],
                        right[Math.min(k + 1, last)],
                        right[Math.min(k + 2, last)],
                        right[Math.min(k + 3, last)],
                        sums);
                for (int row = j; row <= second; row++) {
                    for (int column = k; column <= Math.min(k + 3, triangle ? row : last); column++) {
                        out[row][column] += sums[4 * (row - j) + column - k];
                    }
                }
            }
        }
    }
}
