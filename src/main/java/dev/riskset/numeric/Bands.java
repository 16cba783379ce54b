package dev.riskset.numeric;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Bands [a, b) between increasing breaks, with a lookup in constant time. */
@Internal
public final class Bands implements Serializable {
    /** A number this close to a break is on it. */
    public static final double ON_BREAK = 1e-9;

    private final double[] breaks;
    private final double stepsPerUnit;
    /** For each step of an even grid, a band at or before the one that holds it. */
    private final int[] grid;

    public Bands(double[] breaks) {
        this.breaks = breaks.clone();
        grid = new int[4 * breaks.length];
        stepsPerUnit = breaks.length < 2 ? 0 : grid.length / (breaks[breaks.length - 1] - breaks[0]);
        for (int step = 1, band = 0; step < grid.length && stepsPerUnit > 0; step++) {
            while (band + 1 < breaks.length && (breaks[band + 1] - breaks[0]) * stepsPerUnit < step) {
                band++;
            }
            grid[step] = band;
        }
    }

    /** The distinct values that cut a sample into so many parts of about equal size. */
    public static double[] quantileCuts(double[] sample, int parts) {
        double[] sorted =
                Arrays.stream(sample).map(value -> value + 0.0).sorted().toArray();
        return IntStream.range(1, parts)
                .mapToDouble(part -> sorted[(int) ((long) part * sorted.length / parts)])
                .distinct()
                .toArray();
    }

    /** The number of breaks. */
    public int size() {
        return breaks.length;
    }

    /** The kth break; infinite after the last. */
    public double at(int k) {
        return k < breaks.length ? breaks[k] : Double.POSITIVE_INFINITY;
    }

    public double[] toArray() {
        return breaks.clone();
    }

    /** The index of the last break that x has reached, or −1. */
    public int indexOf(double x) {
        return lastAtOrBelow(x + ON_BREAK);
    }

    /** The same without any tolerance. */
    public int lastAtOrBelow(double x) {
        if (!(x >= breaks[0])) {
            return -1;
        }
        int band = grid[Math.min(grid.length - 1, (int) ((x - breaks[0]) * stepsPerUnit))];
        // The first step is taken by the sign of a difference, since a branch would guess it wrong half of the time.
        int next = Math.min(band + 1, breaks.length - 1);
        band = next - (next - band) * (int) (Double.doubleToRawLongBits(x - breaks[next]) >>> 63);
        for (int tries = 0; band + 1 < breaks.length && x >= breaks[band + 1]; band++) {
            // Crowded breaks are searched instead.
            if (++tries > 8) {
                int found = Arrays.binarySearch(breaks, band, breaks.length, x + 0.0);
                return found >= 0 ? found : -found - 2;
            }
        }
        return band;
    }

    /** The index of the break that x is on, or −1. */
    public int indexOfBreak(double x) {
        int band = indexOf(x);
        return band >= 0 && x - breaks[band] <= ON_BREAK ? band : -1;
    }
}
