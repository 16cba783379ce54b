package dev.riskset.histories.multistate;

/** The entries of a transition matrix T that lie off its diagonal and are not 0. At most times there is only one. */
final class Moves {
    final int[] from;
    final int[] to;
    final double[] share;
    int size;

    Moves(int states) {
        from = new int[states * states];
        to = new int[from.length];
        share = new double[from.length];
    }

    /** Adds to the entry for h → j, which times that differ by round-off may each do. */
    void add(int h, int j, double amount) {
        for (int m = 0; m < size; m++) {
            if (from[m] == h && to[m] == j) {
                share[m] += amount;
                return;
            }
        }
        from[size] = h;
        to[size] = j;
        share[size++] = amount;
    }

    void clear() {
        size = 0;
    }
}
