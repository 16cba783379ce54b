package dev.riskset.engine.input;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads a second input, such as a table of rates, that is small enough to send to every task. */
@Internal
public final class Lookup {
    /** The most rows of a second input. */
    public static final int LIMIT = 5_000_000;

    private Lookup() {}

    /** The checked rows of a layout. Impossible ones are refused, and so are those with a missing value unless {@code gaps} are allowed. */
    public static Block read(String option, Layout layout, Cohort cohort, boolean gaps) {
        String tooLong =
                option + " has over " + Words.count(LIMIT, "row") + "; aggregate it, or keep only the rows needed";
        Audit.Counted<Rows> counted = Audit.fold(
                Scan.blocks(layout, cohort.scope().settings()),
                () -> new Rows(tooLong),
                (rows, block) -> rows.add(List.of(block)));
        Audit.judgeLookup(option, counted.tally(), gaps);
        cohort.doubt(layout.doubts(counted.tally()));
        return Block.concat(counted.state().blocks);
    }

    /** The distinct keys of a layout's rows. */
    public static Set<Key> levels(Layout layout, Grouping keys, Settings settings) {
        int slot = keys.slot();
        return slot == Block.ABSENT
                ? Set.of(Key.ALL)
                : Set.copyOf(Scan.blocks(layout, settings)
                        .fold(Keyed<Sums>::new, (seen, rows) -> Sums.addRows(seen, rows.factor(slot), 1))
                        .states()
                        .keySet());
    }

    private static final class Rows implements Mergeable<Rows> {
        private final String tooLong;
        private final List<Block> blocks = new ArrayList<>();
        private long size;

        Rows(String tooLong) {
            this.tooLong = tooLong;
        }

        void add(List<Block> more) {
            blocks.addAll(more);
            size += more.stream().mapToLong(Block::size).sum();
            InputException.check(size <= LIMIT, tooLong);
        }

        @Override
        public void merge(Rows later) {
            add(later.blocks);
        }
    }
}
