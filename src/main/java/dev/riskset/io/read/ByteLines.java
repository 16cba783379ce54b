package dev.riskset.io.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;

/**
 * The lines of a piece of a file, as bytes. A piece has the lines that start after its first byte, up to and with one that starts
 * just behind its last. So neighbouring pieces share a file's lines without a gap, wherever it was cut.
 */
final class ByteLines {
    /** How many bytes may be read beyond a line's end. */
    static final int SLACK = Long.BYTES;

    private static final int READ = 1 << 18;

    /** No character takes more than four bytes. */
    private static final int LONGEST = 4 * Line.LIMIT;

    private final InputStream in;
    private final long end;
    private byte[] buffer = {};

    /** The place in the file of the buffer's first byte. */
    private long origin;

    private int at;

    /** The buffer holds whole lines up to here, and then the start of another up to {@link #filled}. */
    private int whole;

    private int filled;
    private boolean afterReturn;
    private boolean exhausted;

    /** For the bytes from {@code start} to {@code end}, given a stream that stands at the first. */
    ByteLines(InputStream in, long start, long end) {
        this.in = in;
        this.end = end;
        origin = start;
        if (start > 0 && hasNext()) {
            passTo(lineEnd());
        }
    }

    boolean hasNext() {
        while (at < whole || refill()) {
            if (!afterReturn || buffer[at] != '\n') {
                return position() <= end;
            }
            afterReturn = false;
            at++;
        }
        return false;
    }

    /** The array that holds the next line with its line end. It is never written to again, so cells may point into it. */
    byte[] buffer() {
        return buffer;
    }

    /** Where the next line starts in that array. */
    int start() {
        return at;
    }

    /** Where it starts in the file. */
    long position() {
        return origin + at;
    }

    /** Moves behind the line that ends at this place. */
    void passTo(int lineEnd) {
        afterReturn = buffer[lineEnd] == '\r';
        at = lineEnd + 1;
    }

    /** The lines that are left, each taken only when it is asked for. */
    Iterator<String> texts(Encoding encoding) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return ByteLines.this.hasNext();
            }

            @Override
            public String next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                byte[] line = Arrays.copyOfRange(buffer, at, lineEnd());
                passTo(at + line.length);
                return encoding.decode(line);
            }
        };
    }

    static boolean isLineEnd(byte b) {
        return b == '\n' || b == '\r';
    }

    private int lineEnd() {
        int i = at;
        while (!isLineEnd(buffer[i])) {
            i++;
        }
        return i;
    }

    /** Reads on until there is a whole line; false at the end of the file. */
    private boolean refill() {
        while (at == whole && !exhausted) {
            int kept = filled - at;
            if (kept > LONGEST) {
                Line.checkLength(kept);
            }
            buffer = Arrays.copyOfRange(buffer, at, filled + READ + 1 + SLACK);
            origin += at;
            at = 0;
            filled = kept + read(kept);
            exhausted = filled < kept + READ;
            if (exhausted && filled > 0 && !isLineEnd(buffer[filled - 1])) {
                buffer[filled++] = '\n';
            }
            whole = filled;
            while (whole > 0 && !isLineEnd(buffer[whole - 1])) {
                whole--;
            }
        }
        return at < whole;
    }

    private int read(int from) {
        try {
            return in.readNBytes(buffer, from, READ);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
