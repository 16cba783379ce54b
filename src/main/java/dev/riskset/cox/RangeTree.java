package dev.riskset.cox;

/** A binary tree of vectors over n cells, in an array of 2n vectors: node i has the children 2i and 2i + 1, and cell k is node n + k. */
final class RangeTree {
    private RangeTree() {}

    static void add(double[] from, int fromAt, double[] to, int toAt, int width) {
        for (int j = 0; j < width; j++) {
            to[toAt + j] += from[fromAt + j];
        }
    }

    /** Adds a vector to the nodes that cover the cells [lo, hi). */
    static void spread(double[] tree, int lo, int hi, double[] vector) {
        int width = vector.length;
        int cells = tree.length / (2 * width);
        for (lo += cells, hi += cells; lo < hi; lo = (lo + 1) >> 1, hi >>= 1) {
            if ((lo & 1) == 1) {
                add(vector, 0, tree, lo * width, width);
            }
            if ((hi & 1) == 1) {
                add(vector, 0, tree, (hi - 1) * width, width);
            }
        }
    }

    /** Adds to each cell all that was spread over it. */
    static void pushDown(double[] tree, int width, double[] cells) {
        for (int node = 2; node < tree.length / width; node++) {
            add(tree, (node >> 1) * width, tree, node * width, width);
        }
        add(tree, tree.length / 2, cells, 0, tree.length / 2);
    }

    /** A tree in which each node holds the sum of its cells. */
    static double[] summing(double[] cells, int width) {
        double[] tree = new double[2 * cells.length];
        System.arraycopy(cells, 0, tree, cells.length, cells.length);
        for (int node = tree.length / width - 1; node >= 2; node--) {
            add(tree, node * width, tree, (node >> 1) * width, width);
        }
        return tree;
    }

    /** Adds the sum of the cells [lo, hi) to a vector. */
    static void gather(double[] tree, int lo, int hi, double[] vector) {
        int width = vector.length;
        int cells = tree.length / (2 * width);
        for (lo += cells, hi += cells; lo < hi; lo = (lo + 1) >> 1, hi >>= 1) {
            if ((lo & 1) == 1) {
                add(tree, lo * width, vector, 0, width);
            }
            if ((hi & 1) == 1) {
                add(tree, (hi - 1) * width, vector, 0, width);
            }
        }
    }
}
