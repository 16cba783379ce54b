package dev.riskset.engine.order;

import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.block.Sums;

/** What the first pass learns of the marks: all of them if times are few, else enough to cut them into ranges. */
final class Census implements Mergeable<Census> {
    final DenseCounts dense;
    final Keyed<Sums> marks = new Keyed<>();
    final Sample sample = new Sample();
    double latest;

    /** The columns of the payload. */
    int width;

    Census(boolean attemptDense) {
        dense = new DenseCounts(attemptDense);
    }

    void add(Block block) {
        dense.add(block);
        Sums.addRows(marks, block.factor(Marks.KEY), 1);
        width = block.numberSlots() - Marks.PAYLOAD;
        sample.add(Marks.of(
                block.numbers(Marks.TIME),
                block.numbers(Marks.KIND),
                block.numbers(Marks.WEIGHT),
                block.factor(Marks.KEY)));
        for (double time : block.numbers(Marks.TIME)) {
            if (time > latest) {
                latest = time;
            }
        }
    }

    @Override
    public void merge(Census later) {
        dense.merge(later.dense);
        marks.merge(later.marks);
        sample.merge(later.sample);
        latest = Math.max(latest, later.latest);
        width = Math.max(width, later.width);
    }
}
