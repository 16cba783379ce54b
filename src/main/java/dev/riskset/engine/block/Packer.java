package dev.riskset.engine.block;

import dev.riskset.Internal;
import dev.riskset.engine.Iterators;
import java.io.Serializable;
import java.lang.reflect.Array;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Turns the raw columns of some rows into a checked {@link Block}.
 *
 * @param rejected absent, or the slot in which rows are marked instead of being left out
 */
@Internal
public record Packer(
        List<Field> fields,
        List<Check> checks,
        List<Slot> numbers,
        List<FactorSlot> factors,
        List<Rule> rules,
        int rejected)
        implements Serializable {
    private static final int BLOCK_BYTES = 1 << 19;

    /** The rows in a full block. */
    public int blockRows() {
        return Math.max(256, Math.min(8192, BLOCK_BYTES / (Double.BYTES * Math.max(1, fields.size()))));
    }

    /** Empty arrays for so many rows, one per field. */
    public Object[] allocate(int rows) {
        return fields.stream().map(field -> field.form().allocate(rows)).toArray();
    }

    /** Packs the first {@code size} rows of arrays from {@link #allocate}, which the block takes over. */
    public Block pack(Object[] cells, int size) {
        Rejections rejections = new Rejections(size);
        Block block = checked(cells, size, rejections);
        if (rejected == Block.ABSENT) {
            return rejections.applyTo(block);
        }
        rejections.mark(block.numbers(rejected));
        return block;
    }

    /** A block, and which of the rows packed it holds. */
    public record Kept(Block block, int[] rows) {}

    /** As {@link #pack}, also saying which rows stay. */
    public Kept packKept(Object[] cells, int size) {
        Rejections rejections = new Rejections(size);
        Block block = checked(cells, size, rejections);
        return new Kept(rejections.applyTo(block), rejections.kept());
    }

    private Block checked(Object[] cells, int size, Rejections rejections) {
        Block block = read(cells, size, rejections);
        for (int slot = 0; slot < numbers.size(); slot++) {
            numbers.get(slot).check(fields, block.numbers(slot), rejections);
        }
        rules.forEach(rule -> rule.apply(block, rejections));
        return block;
    }

    /** Copies a row's cells into position {@code at} of the fields' arrays. */
    @FunctionalInterface
    public interface RowCopier<R> {
        void copy(R row, Object[] cells, int at);
    }

    /** Packs rows into blocks as they are read. */
    public <R> Iterator<Block> blocks(Iterator<R> rows, RowCopier<R> copier) {
        int capacity = blockRows();
        return Iterators.generate(() -> {
            if (!rows.hasNext()) {
                return Optional.empty();
            }
            Object[] cells = allocate(capacity);
            int size = 0;
            while (size < capacity && rows.hasNext()) {
                copier.copy(rows.next(), cells, size++);
            }
            return Optional.of(pack(cells, size));
        });
    }

    /** Packs rows and keeps them all; what is missing or unreadable is NaN or the missing level. */
    public Block packUnchecked(Object[] cells, int size) {
        return read(cells, size, new Rejections(size));
    }

    private Block read(Object[] allocated, int size, Rejections rejections) {
        Object[] cells = IntStream.range(0, fields.size())
                .mapToObj(field -> cut(field, allocated[field], size))
                .toArray();
        checks.forEach(check -> check.apply(fields, cells, rejections));
        return new Block(
                size,
                numbers.stream()
                        .map(slot -> slot.read(fields, cells, rejections))
                        .toArray(double[][]::new),
                factors.stream()
                        .map(slot -> slot.read(fields, cells, rejections))
                        .toArray(Factor[]::new),
                rejections.tally());
    }

    @SuppressWarnings("SuspiciousSystemArraycopy") // both arrays come from the field's form
    private Object cut(int field, Object array, int size) {
        if (Array.getLength(array) == size) {
            return array;
        }
        Object shorter = fields.get(field).form().allocate(size);
        System.arraycopy(array, 0, shorter, 0, size);
        return shorter;
    }
}
