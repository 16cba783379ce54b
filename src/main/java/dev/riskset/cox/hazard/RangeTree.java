package dev.riskset.cox.hazard;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.function.ObjIntConsumer;

/**
 * A binary tree of vectors with a leaf for each of n event times. In its array of 2n vectors, node i has the children
 * 2i and 2i + 1, and leaf k is node n + k. Any range of times is covered by O(log n) nodes.
 */
@Internal
public record RangeTree(ShiftedVectors vectors, double[] nodes) implements Serializable {
    static RangeTree over(ShiftedVectors vectors, int leaves) {
        return new RangeTree(vectors, new double[Math.multiplyExact(2 * leaves, vectors.width())]);
    }

    /** A tree in which each node holds the sum of its event times. */
    public static RangeTree summing(ShiftedVectors vectors, double[] leaves) {
        int width = vectors.width();
        double[] nodes = new double[2 * leaves.length];
        System.arraycopy(leaves, 0, nodes, leaves.length, leaves.length);
        for (int node = nodes.length / width - 1; node >= 2; node--) {
            vectors.add(nodes, node * width, nodes, (node >> 1) * width);
        }
        return new RangeTree(vectors, nodes);
    }

    public boolean isEmpty() {
        return nodes.length == 0;
    }

    int leaves() {
        return nodes.length / (2 * vectors.width());
    }

    /** Adds a vector to the nodes that cover the event times [lo, hi). */
    void spread(int lo, int hi, double[] vector) {
        int width = vectors.width();
        int leaves = leaves();
        for (lo += leaves, hi += leaves; lo < hi; lo = (lo + 1) >> 1, hi >>= 1) {
            if ((lo & 1) == 1) {
                vectors.add(vector, 0, nodes, lo * width);
            }
            if ((hi & 1) == 1) {
                vectors.add(vector, 0, nodes, (hi - 1) * width);
            }
        }
    }

    /** Adds each node to all below it, and so to each event time all that was spread over it. */
    void pushDown(double[] leaves) {
        int width = vectors.width();
        for (int node = 2; node < nodes.length / width; node++) {
            vectors.add(nodes, (node >> 1) * width, nodes, node * width);
        }
        vectors.addAll(nodes, nodes.length / 2, leaves);
    }

    /** Hands over the array and the index of each node of those that cover the event times [lo, hi). */
    void cover(int lo, int hi, ObjIntConsumer<double[]> action) {
        int width = vectors.width();
        int leaves = leaves();
        for (lo += leaves, hi += leaves; lo < hi; lo = (lo + 1) >> 1, hi >>= 1) {
            if ((lo & 1) == 1) {
                action.accept(nodes, lo * width);
            }
            if ((hi & 1) == 1) {
                action.accept(nodes, (hi - 1) * width);
            }
        }
    }
}
