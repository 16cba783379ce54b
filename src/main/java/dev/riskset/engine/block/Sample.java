package dev.riskset.engine.block;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A uniform sample of bounded size. It is the same on every run over the same partitions. */
@Internal
public final class Sample implements Mergeable<Sample> {
    private static final int MOST_ROWS = 1 << 17;
    private static final int MOST_BYTES = 1 << 24;

    private final List<Block> parts = new ArrayList<>();
    private long seen;
    private long rows;
    private long bytes;
    /** Each row seen is in the sample with probability 2^-halvings. */
    private int halvings;

    /** How much the samples of all the groups of a cohort may hold together, and the least that each gets. */
    private static final long SHARED_BYTES = 1 << 27;

    private static final long LEAST_BYTES = 1 << 16;

    public Sample() {}

    /**
     * An empty sample of one of so many groups, whose rows take so many bytes. It is thinned from the start, since else each partition
     * would send the driver a full one.
     */
    public static Sample ofGroup(long groupBytes, int groups) {
        long share = Math.max(LEAST_BYTES, Math.min(MOST_BYTES, SHARED_BYTES / groups));
        Sample sample = new Sample();
        while (groupBytes >> sample.halvings > share) {
            sample.halvings++;
        }
        return sample;
    }

    public void add(Block block) {
        seen += block.size();
        keep(thinned(block, halvings, random()));
        shrink();
    }

    @Override
    public void merge(Sample later) {
        seen += later.seen;
        while (halvings < later.halvings) {
            halve();
        }
        later.rows().ifPresent(theirs -> keep(thinned(theirs, halvings - later.halvings, random())));
        shrink();
    }

    /** The rows sampled, if any. */
    public Optional<Block> rows() {
        return parts.isEmpty() ? Optional.empty() : Optional.of(Block.concat(parts));
    }

    /** Whether it is so small a part of the rows that a model is worth fitting to it first. */
    public boolean isSmall() {
        return halvings >= 2;
    }

    /** The number of rows offered. */
    public long seen() {
        return seen;
    }

    /** The number of rows sampled. */
    public long size() {
        return rows;
    }

    private void keep(Block block) {
        if (block.size() > 0) {
            parts.add(block);
            rows += block.size();
            bytes += block.bytes();
        }
    }

    private void shrink() {
        while (rows > MOST_ROWS || bytes > MOST_BYTES) {
            halve();
        }
    }

    private void halve() {
        List<Block> all = List.copyOf(parts);
        parts.clear();
        rows = 0;
        bytes = 0;
        halvings++;
        SplittableRandom random = random();
        if (!all.isEmpty()) {
            keep(Block.concat(
                    all.stream().map(block -> thinned(block, 1, random)).toList()));
        }
    }

    private SplittableRandom random() {
        return new SplittableRandom(64 * seen + halvings);
    }

    /** Random gaps rather than a stride, which would miss half of any data that alternate. */
    private static Block thinned(Block block, int times, SplittableRandom random) {
        if (times == 0) {
            return block;
        }

        if (times == 1) {
            return block.select(half(block.size(), random));
        }
        double logMiss = Math.log1p(-Math.scalb(1.0, -times));
        IntStream.Builder picked = IntStream.builder();
        for (double row = -1; (row += 1 + Math.floor(Math.log(1 - random.nextDouble()) / logMiss)) < block.size(); ) {
            picked.add((int) row);
        }
        return block.select(picked.build().toArray());
    }

    /** A coin for each row, which is cheaper than a logarithm for each gap. */
    private static int[] half(int rows, SplittableRandom random) {
        int[] picked = new int[rows];
        int count = 0;
        for (int row = 0; row < rows; row++) {
            picked[count] = row;
            count += random.nextInt() >>> 31;
        }
        return Arrays.copyOf(picked, count);
    }
}
