package dev.riskset.engine.input;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Packer;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.pass.LocalChunks;
import dev.riskset.engine.pass.Settings;
import dev.riskset.engine.pass.SteadyChunks;
import dev.riskset.engine.pass.UdafChunks;
import dev.riskset.engine.rdd.RddScan;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** Chooses how a layout's blocks are made and where they lie. */
final class Scan {
    /** An input that Spark thinks smaller than this is probably not worth a job per pass. */
    private static final double SMALL_INPUT = 1 << 21;

    /** What the driver takes if that guess was wrong, as for a file that compresses well. */
    private static final long DRIVER_BYTES = 1 << 24;

    private static final int SPREAD = 3;

    private Scan() {}

    static Chunks<Block> blocks(Layout layout, Settings settings) {
        return blocks(layout, layout.frame(List.of()), layout.packer(), layout.rowNumbers(), settings);
    }

    /** The same for some of its columns. The slots {@code numbering} depend on where a row lies, and may differ between passes. */
    static Chunks<Block> blocks(
            Layout layout, Dataset<Row> frame, Packer packer, Set<Integer> numbering, Settings settings) {

        int fields = packer.fields().size();
        if (settings.allowsShortcuts() && RddScan.isInDriver(frame)) {
            return new LocalChunks<>(Iterators.toList(RowScan.blocks(
                    RowScan.portable(frame, fields).collectAsList().iterator(), packer)));
        }
        boolean small = layout.textBytes() < SMALL_INPUT
                && RddScan.estimatedBytes(frame).orElse(Double.POSITIVE_INFINITY) < SMALL_INPUT;
        Dataset<Row> spread = small && !settings.allowsShortcuts() ? frame.repartition(SPREAD) : frame;
        Optional<Chunks<Block>> fast =
                settings.execution() == Settings.Execution.UDAF ? Optional.empty() : RddScan.pack(spread, packer);
        InputException.check(
                fast.isPresent() || settings.execution() != Settings.Execution.RDD,
                "spark.riskset.execution is rdd, but this Spark offers no RDDs, or Kryo refuses unregistered classes; set it to auto");
        Chunks<Block> blocks =
                SteadyChunks.of(fast.map(packed -> packed.mapPartitions(own -> SteadyChunks.receipted(own, numbering)))
                        .orElseGet(() -> withoutRdds(RowScan.portable(spread, fields), packer, numbering)));
        return small && settings.allowsShortcuts() ? inDriverIfSmall(blocks) : blocks;
    }

    private static Chunks<Serializable> withoutRdds(Dataset<Row> frame, Packer packer, Set<Integer> numbering) {
        StructType schema = frame.schema();
        return UdafChunks.from(
                RowArrays.of(frame, packer),
                rows -> SteadyChunks.receipted(RowArrays.blocks(rows, packer, schema), numbering));
    }

    private static Chunks<Block> inDriverIfSmall(Chunks<Block> blocks) {
        Haul haul = blocks.fold(Haul::new, (state, block) -> state.take(List.of(block), block.bytes()));
        return haul.bytes <= DRIVER_BYTES ? new LocalChunks<>(haul.blocks) : blocks;
    }

    private static final class Haul implements Mergeable<Haul> {
        private final List<Block> blocks = new ArrayList<>();
        private long bytes;

        void take(List<Block> more, long moreBytes) {
            bytes += moreBytes;
            blocks.addAll(more);
            if (bytes > DRIVER_BYTES) {
                blocks.clear();
            }
        }

        @Override
        public void merge(Haul later) {
            take(later.blocks, later.bytes);
        }
    }
}
