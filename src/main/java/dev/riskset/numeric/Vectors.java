package dev.riskset.numeric;

import dev.riskset.Internal;
import java.util.Arrays;

/** Arithmetic on arrays of numbers, and places in sorted ones. */
@Internal
public final class Vectors {
    private Vectors() {}

    /** The given elements of x. */
    public static double[] select(double[] x, int[] indices) {
        double[] selected = new double[indices.length];
        for (int j = 0; j < selected.length; j++) {
            selected[j] = x[indices[j]];
        }
        return selected;
    }

    /** The given elements of x. */
    public static int[] select(int[] x, int[] indices) {
        int[] selected = new int[indices.length];
        for (int j = 0; j < selected.length; j++) {
            selected[j] = x[indices[j]];
        }
        return selected;
    }

    /** Σ x·y. */
    public static double dot(double[] x, double[] y) {
        return Kernel.scalar().dot(x, y, x.length);
    }

    /** Σ x. */
    public static double sum(double[] x) {
        double sum = 0;
        for (double element : x) {
            sum += element;
        }
        return sum;
    }

    /** x + y, as a new array. */
    public static double[] plus(double[] x, double[] y) {
        double[] sum = x.clone();
        add(sum, y);
        return sum;
    }

    /** x − y. */
    public static double[] minus(double[] x, double[] y) {
        double[] difference = x.clone();
        Kernel.scalar().addScaled(-1, y, difference, y.length);
        return difference;
    }

    /** The elementwise product. */
    public static double[] times(double[] x, double[] y) {
        double[] product = new double[x.length];
        for (int j = 0; j < product.length; j++) {
            product[j] = x[j] * y[j];
        }
        return product;
    }

    /** Adds x to {@code sum}. */
    public static void add(double[] sum, double[] x) {
        Kernel.scalar().addScaled(1, x, sum, x.length);
    }

    /** How many of some increasing numbers are less than x. */
    public static int countBelow(double[] increasing, double x) {
        int found = Arrays.binarySearch(increasing, x);
        return found < 0 ? -found - 1 : found;
    }

    /** How many of some increasing numbers are at most x. */
    public static int countUpTo(double[] increasing, double x) {
        return Math.abs(Arrays.binarySearch(increasing, x) + 1);
    }

    /** Whether x is one of some increasing numbers. */
    public static boolean contains(int[] increasing, int x) {
        return Arrays.binarySearch(increasing, x) >= 0;
    }
}
