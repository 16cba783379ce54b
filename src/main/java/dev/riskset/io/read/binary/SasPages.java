package dev.riskset.io.read.binary;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;

/**
 * The bytes of a SAS data set, handed on a page at a time once the page's pointers are seen to stay inside it. The offsets are
 * those of Shotwell's description of the format.
 */
final class SasPages extends InputStream {
    /** The longest header, page or row. */
    static final int MOST_BYTES = 1 << 25;

    private static final int LEAST_BYTES = 512;
    private static final int TRUNCATED = 1;

    /** The signature of a subheader of names, labels and formats. */
    private static final int TEXT = -3;

    /** The types of page that hold no subheaders: plain rows, and an index to compressed ones. */
    private static final Set<Integer> WITHOUT_POINTERS = Set.of(0x100, 0x180, 0x9000);

    private final InputStream in;
    private final ByteOrder order;
    private final int word;
    private final int pageBytes;
    private ByteBuffer page;
    private long bytesRead;
    private boolean ended;

    SasPages(InputStream in) throws IOException {
        this.in = in;
        byte[] start = in.readNBytes(LEAST_BYTES);
        Damage.unless(start.length == LEAST_BYTES, "it is cut short");
        word = start[32] == '3' ? Long.BYTES : Integer.BYTES;
        order = start[37] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        int sizes = start[35] == '3' ? 200 : 196;
        int headerBytes = ByteBuffer.wrap(start).order(order).getInt(sizes);
        pageBytes = ByteBuffer.wrap(start).order(order).getInt(sizes + Integer.BYTES);
        Damage.unless(
                (start[37] == 0 || start[37] == 1)
                        && Math.min(headerBytes, pageBytes) >= LEAST_BYTES
                        && Math.max(headerBytes, pageBytes) <= MOST_BYTES,
                "its header is damaged");
        byte[] rest = in.readNBytes(headerBytes - LEAST_BYTES);
        Damage.unless(LEAST_BYTES + rest.length == headerBytes, "it is cut short");
        page = ByteBuffer.allocate(headerBytes).put(start).put(rest).flip();
    }

    /** Whether a page was asked for after the last. */
    boolean ended() {
        return ended;
    }

    long bytesRead() {
        return bytesRead;
    }

    @Override
    public int read() {
        return hasMore() ? Byte.toUnsignedInt(page.get()) : -1;
    }

    @Override
    public int read(byte[] buffer, int from, int room) {
        if (!hasMore()) {
            return -1;
        }
        int count = Math.min(room, page.remaining());
        page.get(buffer, from, count);
        return count;
    }

    /** Refuses unchecked, since Parso would log an IOException and go on. */
    private boolean hasMore() {
        if (!page.hasRemaining()) {
            page = Sas.DAMAGE.refusing(this::nextPage);
            bytesRead += page.remaining();
            ended = !page.hasRemaining();
        }
        return !ended;
    }

    private ByteBuffer nextPage() throws IOException {
        ByteBuffer next = ByteBuffer.wrap(in.readNBytes(pageBytes)).order(order);
        if (!next.hasRemaining()) {
            return next;
        }
        if (next.remaining() < pageBytes) {
            throw new EOFException();
        }
        int head = 4 * word;
        int pointers =
                WITHOUT_POINTERS.contains(Short.toUnsignedInt(next.getShort(head))) ? 0 : next.getShort(head + 4);
        for (int k = 0; k < pointers; k++) {
            int at = head + 8 + 3 * word * k;
            long offset = word(next, at);
            long length = word(next, at + word);
            if (next.get(at + 2 * word) != TRUNCATED) {
                Damage.unless(offset >= 0 && length >= 0 && length <= pageBytes - offset, "a page is damaged");
                // Parso reads only as much text as the subheader states, but ReadStat writes names and formats beyond.
                if (length > 2L * word && word(next, (int) offset) == TEXT) {
                    next.putShort((int) offset + word, (short) Math.min(length - word, Short.MAX_VALUE));
                }
            }
        }
        return next;
    }

    private long word(ByteBuffer bytes, int at) {
        return word == Long.BYTES ? bytes.getLong(at) : bytes.getInt(at);
    }
}
