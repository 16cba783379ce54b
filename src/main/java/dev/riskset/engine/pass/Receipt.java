package dev.riskset.engine.pass;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.numeric.LongIndex;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How many rows were read, and a checksum of them that depends neither on their order nor on how they were cut into blocks.
 * Numbers are compared up to round-off, since an input may itself be made of sums that Spark adds in any order.
 */
final class Receipt implements Mergeable<Receipt> {
    private static final double ROUND_OFF = 1e-10;

    private long read;
    private long kept;
    private long levels;

    /** For each numeric column, the sum of its finite values and that of their squares. */
    private double[] sums = {};

    /** Adds a block, but for the slots that number its rows. */
    void add(Block block, Set<Integer> skipped) {
        read += block.tally().read();
        kept += block.size();
        widen(2 * block.numberSlots());
        for (int slot = 0; slot < block.numberSlots(); slot++) {
            double[] values = block.numbers(slot);
            if (!skipped.contains(slot) && !add(slot, values)) {
                add(slot, Arrays.stream(values).filter(x -> Math.abs(x) < 1e100).toArray());
            }
        }
        for (int slot = 0; slot < block.factorSlots(); slot++) {
            Factor factor = block.factor(slot);
            int[] counts = factor.counts();
            for (int code = 0; code < counts.length; code++) {
                levels += (long) counts[code] * LongIndex.hash(31L * factor.levels()[code].hashCode() + slot);
            }
        }
    }

    /** False, having added nothing, if some value is not finite. Running sums side by side keep the processor busy. */
    private boolean add(int slot, double[] x) {
        double even = 0;
        double odd = 0;
        double evenSquares = 0;
        double oddSquares = 0;
        for (int i = 0; i < x.length; i += 2) {
            double next = i + 1 < x.length ? x[i + 1] : 0;
            even += x[i];
            odd += next;
            evenSquares += x[i] * x[i];
            oddSquares += next * next;
        }
        if (!(evenSquares + oddSquares < 1e199)) {
            return false;
        }
        sums[2 * slot] += even + odd;
        sums[2 * slot + 1] += evenSquares + oddSquares;
        return true;
    }

    private void widen(int length) {
        sums = sums.length < length ? Arrays.copyOf(sums, length) : sums;
    }

    @Override
    public void merge(Receipt later) {
        read += later.read;
        kept += later.kept;
        levels += later.levels;
        widen(later.sums.length);
        IntStream.range(0, later.sums.length).forEach(j -> sums[j] += later.sums[j]);
    }

    /** Refuses to go on unless a later pass has seen the same rows. */
    void require(Receipt later) {
        boolean same = read == later.read
                && kept == later.kept
                && levels == later.levels
                && sums.length == later.sums.length
                && IntStream.range(0, sums.length)
                        .allMatch(j -> Math.abs(sums[j] - later.sums[j])
                                <= ROUND_OFF * (j % 2 == 0 ? Math.sqrt((double) kept * sums[j + 1]) : sums[j]));
        InputException.check(
                same,
                "the input changed between two passes over it ("
                        + (read == later.read
                                ? "other values in its " + Words.count(read, "row")
                                : Words.count(read, "row") + ", then " + Words.count(later.read, "row"))
                        + "); it was written to, or is random, as a sample, a limit or rand() is. Write it to files or call"
                        + " localCheckpoint() first, and analyse that");
    }
}
