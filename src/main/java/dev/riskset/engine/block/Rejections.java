package dev.riskset.engine.block;

import dev.riskset.Internal;
import java.util.BitSet;
import java.util.function.Supplier;

/** Which rows of a block being packed are left out. A row counts under the first reason found. */
@Internal
public final class Rejections {
    private static final int SHOWN_OF_NOTED = 50;

    private final int size;
    private final Tally tally = new Tally();
    private final BitSet rejected = new BitSet();

    Rejections(int size) {
        this.size = size;
        tally.addRead(size);
    }

    /** Leaves a row out, or only counts it if it is noted or amended; {@code example} describes it for a message. */
    public void reject(int row, Reason reason, Supplier<String> example) {
        if (!rejected.get(row)) {
            rejected.set(row, reason.severity().leavesOut());
            Tally.Rejects rejects = tally.of(reason);
            rejects.add();
            // All rows may be noted, and spelling each would be slow.
            if ((reason.severity() == Reason.Severity.NOTED && rejects.count() < SHOWN_OF_NOTED)
                    || reason.severity().compareTo(Reason.Severity.IMPOSSIBLE) >= 0) {
                rejects.show(example);
            }
        }
    }

    /** Records that a value occurs, for a question that is asked after the pass. */
    public void saw(String topic, Key value) {
        tally.saw(topic, value);
    }

    /** Whether nothing has left a row out so far. */
    public boolean keeps(int row) {
        return !rejected.get(row);
    }

    /** The number of rows being packed. */
    public int size() {
        return size;
    }

    Tally tally() {
        return tally;
    }

    /** The rows that stay. */
    int[] kept() {
        int[] kept = new int[size - rejected.cardinality()];
        for (int i = 0, row = rejected.nextClearBit(0); i < kept.length; row = rejected.nextClearBit(row + 1)) {
            kept[i++] = row;
        }
        return kept;
    }

    /** Sets a column to 1 in the rows left out. */
    void mark(double[] column) {
        rejected.stream().forEach(row -> column[row] = 1);
    }

    /** The block without the rows left out. */
    Block applyTo(Block block) {
        return rejected.isEmpty() ? block : block.select(kept(), tally);
    }
}
