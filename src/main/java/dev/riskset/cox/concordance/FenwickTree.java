package dev.riskset.cox.concordance;

import dev.riskset.Internal;

/** Weights at the places 0 … n − 1, where both adding one and summing those below a place take log n steps. */
@Internal
public final class FenwickTree {
    private final double[] nodes;

    public FenwickTree(int size) {
        nodes = new double[size + 1];
    }

    int size() {
        return nodes.length - 1;
    }

    /** Does nothing at place n. */
    public void add(int place, double weight) {
        for (int node = place + 1; node < nodes.length; node += node & -node) {
            nodes[node] += weight;
        }
    }

    public double below(int place) {
        double sum = 0;
        for (int node = place; node > 0; node -= node & -node) {
            sum += nodes[node];
        }
        return sum;
    }
}
