package dev.riskset.engine.rdd;

import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Field;
import dev.riskset.engine.block.Packer;
import dev.riskset.numeric.RadixSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.expressions.BasePredicate;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Predicate;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Runs a {@link BatchQuery} a column at a time, straight from the batches of Parquet, ORC or text. One serves one task. */
final class BatchScan {
    private final CellType[] types;
    private final Packer packer;
    private final Optional<BasePredicate> condition;
    private final List<Output> outputs = new ArrayList<>();

    /** Some rows of a batch as the array of a field. */
    private interface Output {
        Object read(ColumnarBatch batch, int[] rows);
    }

    /** An array for each field. */
    private record Cells(Object[] arrays, int size) {}

    private BatchScan(@Nullable Expression condition, List<Expression> outputs, CellType[] types, Packer packer) {
        this.types = types;
        this.packer = packer;
        this.condition = Optional.ofNullable(condition).map(Predicate::create);
        IntStream.range(0, types.length).forEach(j -> this.outputs.add(output(outputs.get(j), j)));
    }

    static JavaRDD<Block> of(BatchQuery query, CellType[] types, Packer packer) {
        Expression condition = query.condition().orElse(null);
        List<Expression> outputs = query.outputs();
        Fn.Zero<BatchScan> scans = () -> new BatchScan(condition, outputs, types, packer);
        // If this Spark cannot link one, that shows here, where there is still another way.
        BatchScan unused = scans.get();
        return query.scan()
                .executeColumnar()
                .toJavaRDD()
                .mapPartitions(batches -> scans.get().blocks(batches));
    }

    private Output output(Expression expression, int j) {
        Field.Form form = packer.fields().get(j).form();
        if (expression instanceof BoundReference picked) {
            return (batch, rows) -> types[j].read(batch.column(picked.ordinal()), rows, form);
        }
        UnsafeProjection compute = UnsafeProjection.create(expression);
        Decoder decoder = new Decoder();
        return (batch, rows) -> {
            Object cells = form.allocate(rows.length);
            for (int i = 0; i < rows.length; i++) {
                types[j].copy(compute.apply(batch.getRow(rows[i])), 0, cells, i, decoder);
            }
            return cells;
        };
    }

    private Iterator<Block> blocks(Iterator<ColumnarBatch> batches) {
        // What a strict condition leaves of several batches makes one block.
        return Iterators.map(
                Iterators.batches(Iterators.flatMap(batches, this::cells), Cells::size, packer.blockRows() / 4),
                this::pack);
    }

    private Iterator<Cells> cells(ColumnarBatch batch) {
        int[] kept = condition.map(test -> passing(batch, test)).orElseGet(() -> RadixSort.identity(batch.numRows()));
        List<Cells> pieces = new ArrayList<>();
        for (int from = 0; from < kept.length; from += packer.blockRows()) {
            int[] rows = Arrays.copyOfRange(kept, from, Math.min(kept.length, from + packer.blockRows()));
            pieces.add(new Cells(
                    outputs.stream().map(output -> output.read(batch, rows)).toArray(), rows.length));
        }
        return pieces.iterator();
    }

    private static int[] passing(ColumnarBatch batch, BasePredicate test) {
        int[] rows = new int[batch.numRows()];
        int count = 0;
        for (int row = 0; row < rows.length; row++) {
            rows[count] = row;
            count += test.eval(batch.getRow(row)) ? 1 : 0;
        }
        return Arrays.copyOf(rows, count);
    }

    @SuppressWarnings("SuspiciousSystemArraycopy") // both arrays come from the field's form
    private Block pack(List<Cells> pieces) {
        int size = pieces.stream().mapToInt(Cells::size).sum();
        if (pieces.size() == 1) {
            return packer.pack(pieces.get(0).arrays, size);
        }
        Object[] all = packer.allocate(size);
        int at = 0;
        for (Cells piece : pieces) {
            for (int j = 0; j < all.length; j++) {
                System.arraycopy(piece.arrays[j], 0, all[j], at, piece.size);
            }
            at += piece.size;
        }
        return packer.pack(all, size);
    }
}
