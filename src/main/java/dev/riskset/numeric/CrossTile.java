package dev.riskset.numeric;

/** Two rows by four columns of X'WX: eight sums that stay in registers while the data stream past once. */
interface CrossTile {
    /** Sets {@code sums} to the weighted products of a with c0 to c3, then of b with c0 to c3. */
    void multiply(double[] a, double[] b, double[] c0, double[] c1, double[] c2, double[] c3, double[] sums);

    /** Covers the lower triangle with tiles. One that overhangs repeats the last column and discards the surplus. */
    static void cover(double[][] x, int columns, double[][] out, CrossTile tile) {
        double[] sums = new double[8];
        int last = columns - 1;
        for (int j = 0; j < columns; j += 2) {
            int second = Math.min(j + 1, last);
            for (int k = 0; k <= second; k += 4) {
                tile.multiply(
                        x[j],
                        x[second],
                        x[k],
                        x[Math.min(k + 1, last)],
                        x[Math.min(k + 2, last)],
                        x[Math.min(k + 3, last)],
                        sums);
                for (int row = j; row <= second; row++) {
                    for (int column = k; column <= Math.min(k + 3, row); column++) {
                        out[row][column] += sums[4 * (row - j) + column - k];
                    }
                }
            }
        }
    }
}
