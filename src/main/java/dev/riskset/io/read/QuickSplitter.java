package dev.riskset.io.read;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Cuts an ordinary line into cells straight from its bytes, and keeps only those that are wanted. It declines any line of which it
 * is not sure, and leaves that to {@link Separator}: one with a stray or doubled quote, a control character, or another number of
 * cells than the header. {@code QuickSplitterTest} holds the two equal.
 */
final class QuickSplitter {
    /** What {@link #split} gives for a line that it declines. */
    static final int DECLINED = -1;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private final byte mark;
    private final Encoding encoding;
    private final Header header;

    /** For each cell of a line, the column that takes it; null if it is not wanted. */
    private final @Nullable CellColumn[] targets;

    /** The lengths in bytes of the lines that could be a note. */
    private final BitSet noteLengths = new BitSet();

    private QuickSplitter(SplitText text, Map<Integer, CellColumn> wanted) {
        mark = (byte) text.dialect().separator().mark().charAt(0);
        encoding = text.dialect().encoding();
        header = text.table().header();
        targets = new CellColumn[header.cells()];
        IntStream.range(0, targets.length).forEach(cell -> targets[cell] = wanted.get(header.columnOf(cell)));
        for (String note : text.notes()) {
            noteLengths.set(encoding.length(note));
            noteLengths.set(encoding.length('\uFEFF' + note));
        }
    }

    /** For the columns at some places in the header; none if the lines of this text need more than cutting. */
    static Optional<QuickSplitter> of(SplitText text, Map<Integer, CellColumn> wanted) {
        boolean suits = text.dialect().separator().isOneByte()
                && text.dialect().encoding().extendsAscii()
                && text.table().unpivot() == null
                && !text.table().header().isFlagged();
        return suits ? Optional.of(new QuickSplitter(text, wanted)) : Optional.empty();
    }

    /** Puts the cells of the line at a place into a row of the columns, and gives the place of its line end. */
    int split(byte[] bytes, int from, int row) {
        boolean blank = true;
        for (int cell = 0, at = from; ; cell++, at++) {
            boolean quoted = bytes[at] == '"';
            int start = quoted ? ++at : at;
            boolean ascii = true;
            byte stop;
            for (; ; at++) {
                at = nextSpecial(bytes, at);
                stop = bytes[at];
                if ((stop == mark && !quoted) || stop == '"' || (stop >= 0 && stop < ' ')) {
                    break;
                }
                ascii &= stop > 0;
            }
            if (quoted != (stop == '"')) {
                return DECLINED;
            }
            int end = at;
            stop = quoted ? bytes[++at] : stop;
            while (start < end && bytes[start] == ' ') {
                start++;
            }
            while (start < end && bytes[end - 1] == ' ') {
                end--;
            }
            CellColumn target = cell < targets.length ? targets[cell] : null;
            if (!ascii || bytes[start] == '\'') {
                if (!putDecoded(bytes, start, end, target, row)) {
                    return DECLINED;
                }
            } else if (target != null) {
                target.set(row, start == end ? null : UTF8String.fromBytes(bytes, start, end - start));
            }
            blank &= start == end;
            if (stop != mark) {
                boolean fits =
                        ByteLines.isLineEnd(stop) && cell + 1 >= targets.length && header.takes(cell + 1, start == end);
                return fits && !blank && at - from <= Line.LIMIT && !noteLengths.get(at - from) ? at : DECLINED;
            }
        }
    }

    /** False for a cell that cannot be decoded, or that holds only padding. */
    private boolean putDecoded(byte[] bytes, int start, int end, @Nullable CellColumn target, int row) {
        String text = Line.trim(encoding.decode(Arrays.copyOfRange(bytes, start, end)));
        if (target != null) {
            target.set(row, UTF8String.fromString(header.unguarded(text)));
        }
        return !text.isEmpty() && text.indexOf(Encoding.UNDECODED) < 0;
    }

    /**
     * The next byte that is the mark, is beyond ASCII, or is at most a quote, as line ends are. It tests eight at once: subtracting n
     * from a byte below n sets its high bit, and the borrow can only spoil later bytes.
     */
    private int nextSpecial(byte[] bytes, int from) {
        for (int at = from; ; at += Long.BYTES) {
            long word = (long) WORDS.get(bytes, at);
            long special = ((word - ('"' + 1) * ONES) | ((word ^ mark * ONES) - ONES) | word) & HIGH_BITS;
            if (special != 0) {
                return at + (Long.numberOfTrailingZeros(special) >>> 3);
            }
        }
    }
}
