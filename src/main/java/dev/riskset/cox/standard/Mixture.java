package dev.riskset.cox.standard;

import dev.riskset.engine.block.Key;
import dev.riskset.numeric.Interpolant;
import dev.riskset.regression.standard.BinnedRows;
import dev.riskset.regression.standard.PredictorBins;
import dev.riskset.regression.standard.PredictorBins.Node;
import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The rows that each value puts in one stratum. With H = r·Λ, their curves enter every formula through
 *
 * <pre>
 * G  = Σ w·exp(−H)
 * Gₓ = Σ w·x·H·exp(−H) = −∂G/∂b, whose first element G₁ is −∂G/∂log Λ
 * </pre>
 *
 * @param nodes for each value
 * @param weights for each value, Σ w
 * @param terms how many the model has
 */
record Mixture(List<List<Node>> nodes, double[] weights, int terms) implements Serializable {
    /**
     * How much wider the bins and the panels of an area may be than usual. It needs no digits of a curve's far tail, and
     * keeps about ten of its own.
     */
    private static final double COARSE = 4;

    /** G and Gₓ of each value in turn at some log Λ. */
    interface Reader extends DoubleFunction<double[]> {}

    static Mixture of(BinnedRows rows, Key stratum, int values, int terms) {
        List<List<Node>> nodes = IntStream.range(0, values)
                .mapToObj(value -> rows.nodes(value, stratum))
                .toList();
        double[] weights = nodes.stream()
                .mapToDouble(
                        own -> own.stream().mapToDouble(node -> node.terms()[0]).sum())
                .toArray();
        return new Mixture(nodes, weights, terms);
    }

    int values() {
        return nodes.size();
    }

    /** Where a value's G lies in a reading. Its Gₓ follows. */
    int place(int value) {
        return value * (1 + terms);
    }

    /** Ends with the greatest weight, against which an {@link Interpolant} then measures its errors. */
    double[] read(double logHazard) {
        double[] sums = new double[place(values()) + 1];
        for (int value = 0; value < values(); value++) {
            int at = place(value);
            for (Node node : nodes.get(value)) {
                double cumhaz = Math.exp(node.eta() + logHazard);
                double survival = Math.exp(-cumhaz);
                double slope = survival == 0 ? 0 : cumhaz * survival;
                sums[at] += survival * node.terms()[0];
                for (int j = 0; j < terms; j++) {
                    sums[at + 1 + j] += slope * node.terms()[j];
                }
            }
            sums[sums.length - 1] = Math.max(sums[sums.length - 1], weights[value]);
        }
        return sums;
    }

    /** The same for an area, which reads at every step. */
    Reader interpolated() {
        Mixture coarse = new Mixture(nodes.stream().map(Mixture::coarse).toList(), weights, terms);
        Interpolant table = new Interpolant(coarse::read, COARSE);
        double[][] columns = new double[place(values()) + 1][1];
        return logHazard -> {
            table.add(logHazard, 1, columns, 0);
            double[] sums = new double[columns.length];
            for (int j = 0; j < sums.length; j++) {
                sums[j] = columns[j][0];
                columns[j][0] = 0;
            }
            return sums;
        };
    }

    private static List<Node> coarse(List<Node> fine) {
        PredictorBins bins = new PredictorBins(COARSE * PredictorBins.WIDTH);
        fine.forEach(node -> bins.add(node.eta(), node.terms()));
        List<Node> wide = bins.nodes();
        return wide.size() < fine.size() ? wide : fine;
    }
}
