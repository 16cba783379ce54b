package dev.riskset.numeric;

import dev.riskset.Internal;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.DividedDifferenceInterpolator;

/**
 * Stands in for a smooth but costly function, from a number to several, that is asked for very often. The axis is cut
 * into short panels. On each, polynomials through the values at Chebyshev's nodes agree with the function up to
 * round-off.
 *
 * <p>A panel gets its polynomials only once it has been asked for as often as they have nodes, so a few rows never pay
 * for a table. Where they would not be accurate, and far from the first argument, the function itself answers.
 */
@Internal
public final class Interpolant {
    private static final int PANELS = 2048;
    private static final int PANELS_PER_UNIT = 32;
    private static final int ORDER = 8;

    /** Within a panel, whose ends are −1 and 1. */
    private static final double[] NODES = IntStream.range(0, ORDER)
            .mapToDouble(k -> -Math.cos(Math.PI * (k + 0.5) / ORDER))
            .toArray();

    /** The most that the last term of a Chebyshev series may be, relative to the values. The error is far less. */
    private static final double LAST_TERM = 1e-12;

    private final DoubleFunction<double[]> function;
    private final double panelsPerOne;

    /** For each panel that has them, the coefficients of one polynomial after another, the constant first. */
    private final double[][] polynomials = new double[PANELS][];

    private final long[] requests = new long[PANELS];

    /** The first argument, which lies at the start of the middle panel. */
    private double centre = Double.NaN;

    /** {@code unit} is a change of the argument that alters the function markedly. */
    public Interpolant(DoubleFunction<double[]> function, double unit) {
        this.function = function;
        panelsPerOne = PANELS_PER_UNIT / unit;
    }

    /** Adds a multiple of the function's values at x to one row of some columns. */
    public void add(double x, double factor, double[][] columns, int row) {
        if (Double.isNaN(centre)) {
            centre = x;
        }
        double position = (x - centre) * panelsPerOne;
        double start = Math.floor(position);
        if (Math.abs(start) < PANELS / 2.0) {
            int panel = (int) start + PANELS / 2;
            if (polynomials[panel] == null && ++requests[panel] == ORDER) {
                tabulate(panel, start);
            }
            if (polynomials[panel] != null) {
                addPolynomials(polynomials[panel], 2 * (position - start) - 1, factor, columns, row);
                return;
            }
        }
        double[] values = function.apply(x);
        for (int j = 0; j < columns.length; j++) {
            columns[j][row] += factor * values[j];
        }
    }

    private static void addPolynomials(double[] c, double u, double factor, double[][] columns, int row) {
        double square = u * u;
        for (int j = 0, at = 0; j < columns.length; j++, at += ORDER) {
            // The even and the odd powers apart, so that neither waits for the other.
            double even = c[at] + square * (c[at + 2] + square * (c[at + 4] + square * c[at + 6]));
            double odd = c[at + 1] + square * (c[at + 3] + square * (c[at + 5] + square * c[at + 7]));
            columns[j][row] += factor * (even + u * odd);
        }
    }

    private void tabulate(int panel, double start) {
        double[][] values = Arrays.stream(NODES)
                .mapToObj(u -> function.apply(centre + (start + (u + 1) / 2) / panelsPerOne))
                .toArray(double[][]::new);
        double[] all = new double[ORDER * values[0].length];
        double size = 0;
        double lastTerm = 0;
        for (int j = 0; j < values[0].length; j++) {
            double[] own = new double[ORDER];
            for (int k = 0; k < ORDER; k++) {
                own[k] = values[k][j];
            }
            double[] c =
                    new DividedDifferenceInterpolator().interpolate(NODES, own).getCoefficients();
            System.arraycopy(c, 0, all, j * ORDER, ORDER);
            size = Math.max(size, Math.abs(c[0]));
            // Chebyshev's polynomial of degree n leads with 2^(n − 1).
            lastTerm = Math.max(lastTerm, Math.scalb(Math.abs(c[ORDER - 1]), 2 - ORDER));
        }
        if (Double.isFinite(size) && lastTerm <= LAST_TERM * size) {
            polynomials[panel] = all;
        }
    }
}
