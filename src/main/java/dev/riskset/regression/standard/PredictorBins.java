package dev.riskset.regression.standard;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.numeric.GaussRule;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * Lets a few points stand for any number of rows in Σ w·x·f(η), for every smooth function f of the linear predictor η.
 * The first of the terms x is 1.
 *
 * <p>The axis is cut into narrow bins, in each of which u is η on a scale from −½ to ½. A bin keeps Σ w·x·uᵏ for k = 0 … 7.
 * These sums are enough for any polynomial of degree 7, and so for the one through f at the bin's eight Gauss nodes:
 * Σ w·x·f(η) ≈ Σⱼ f(ηⱼ)·Σ w·x·Lⱼ(u), where Lⱼ is Lagrange's polynomial of node j. In a bin of {@link #WIDTH}, exp(−H)
 * with H ∝ exp(η) keeps ten digits up to H = 10 and six up to H = 30.
 */
@Internal
public final class PredictorBins implements Mergeable<PredictorBins> {
    /** The width that suits a log hazard. */
    public static final double WIDTH = 1.0 / 16;

    private static final int ORDER = 8;

    /** Measured from the middle of a bin, where powers cancel least. */
    private static final double[] NODES =
            Arrays.stream(GaussRule.EIGHT.nodes()).map(u -> u - 0.5).toArray();

    /** The coefficients of each node's polynomial, the constant first. */
    private static final double[][] LAGRANGE = IntStream.range(0, ORDER)
            .mapToObj(node -> new PolynomialFunctionLagrangeForm(
                            NODES,
                            IntStream.range(0, ORDER)
                                    .mapToDouble(j -> j == node ? 1 : 0)
                                    .toArray())
                    .getCoefficients())
            .toArray(double[][]::new);

    /**
     * Stands for some rows.
     *
     * @param terms its share of their Σ w·x, so that the first is its weight, which may be below 0
     */
    public record Node(double eta, double[] terms) implements Serializable {}

    private final double width;
    private final LongIndex places = new LongIndex();
    private final List<Bin> bins = new ArrayList<>();

    private static final class Bin implements Serializable {
        /** Those of one term lie together. */
        final double[] sums;

        /** The η of all its rows; NaN if they differ. */
        double only;

        Bin(int terms, double eta) {
            sums = new double[ORDER * terms];
            only = eta;
        }
    }

    public PredictorBins(double width) {
        this.width = width;
    }

    /** Adds a row, given its terms times its weight. */
    public void add(double eta, double[] terms) {
        double position = eta / width;
        double middle = Math.rint(position);
        double[] sums = bin((long) middle, terms.length, eta).sums;
        double u = position - middle;
        double square = u * u;
        double fourth = square * square;
        for (int j = 0, at = 0; j < terms.length; j++, at += ORDER) {
            if (terms[j] != 0) {
                addCubic(terms[j], u, square, sums, at);
                addCubic(terms[j] * fourth, u, square, sums, at + 4);
            }
        }
    }

    private static void addCubic(double x, double u, double square, double[] sums, int at) {
        sums[at] += x;
        sums[at + 1] += x * u;
        sums[at + 2] += x * square;
        sums[at + 3] += x * u * square;
    }

    private Bin bin(long middle, int terms, double eta) {
        int place = places.add(middle);
        if (place == bins.size()) {
            bins.add(new Bin(terms, eta));
        }
        Bin bin = bins.get(place);
        if (bin.only != eta) {
            bin.only = Double.NaN;
        }
        return bin;
    }

    @Override
    public void merge(PredictorBins later) {
        for (int place = 0; place < later.bins.size(); place++) {
            Bin other = later.bins.get(place);
            Vectors.add(bin(later.places.key(place), other.sums.length / ORDER, other.only).sums, other.sums);
        }
    }

    /** Eight for each bin, but only one where its rows have the same η. */
    public List<Node> nodes() {
        List<Node> nodes = new ArrayList<>();
        for (int place = 0; place < bins.size(); place++) {
            Bin bin = bins.get(place);
            if (Double.isNaN(bin.only)) {
                for (int j = 0; j < ORDER; j++) {
                    nodes.add(new Node(((double) places.key(place) + NODES[j]) * width, sumOf(LAGRANGE[j], bin)));
                }
            } else {
                nodes.add(new Node(bin.only, sumOf(new double[] {1}, bin)));
            }
        }
        return nodes;
    }

    /** Σ w·x·p(u) over a bin's rows, for a polynomial p. */
    private static double[] sumOf(double[] polynomial, Bin bin) {
        double[] terms = new double[bin.sums.length / ORDER];
        for (int j = 0; j < terms.length; j++) {
            for (int k = 0; k < polynomial.length; k++) {
                terms[j] += polynomial[k] * bin.sums[ORDER * j + k];
            }
        }
        return terms;
    }
}
