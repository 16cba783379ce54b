package dev.riskset.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.riskset.engine.InputException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.io.ByteOrderMark;

/** The character set of a text file. */
record Encoding(String name) implements Serializable {
    /** Stands for bytes that could not be decoded. Unlike U+FFFD, no file holds it. */
    static final char UNDECODED = '\uFFFF';

    static final Encoding UTF8 = new Encoding("UTF-8");
    static final Encoding WESTERN = new Encoding("windows-1252");

    private static final int GLANCE = 4096;

    static Encoding named(String name) {
        try {
            return new Encoding(Charset.forName(name.strip().replaceFirst("(?i)-(sig|bom)$|(?<=^latin)-", ""))
                    .name());
        } catch (IllegalArgumentException unknown) {
            throw new InputException(
                    "encoding: '" + name + "' is not known; write one such as utf-8, windows-1250 or iso-8859-15",
                    unknown);
        }
    }

    /** The encoding that a byte-order mark declares, or that the zero bytes of UTF-16 give away. */
    static Optional<Encoding> evident(byte[] head) {
        for (ByteOrderMark mark : List.of(
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE,
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE)) {
            if (Arrays.equals(head, 0, Math.min(head.length, mark.length()), mark.getBytes(), 0, mark.length())) {
                return Optional.of(new Encoding(mark.getCharsetName()));
            }
        }
        int[] zeros = new int[2];
        int seen = Math.min(head.length, GLANCE);
        IntStream.range(0, seen).filter(i -> head[i] == 0).forEach(i -> zeros[i % 2]++);
        return 16 * Math.abs(zeros[0] - zeros[1]) > seen
                ? Optional.of(new Encoding(zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE"))
                : Optional.empty();
    }

    /** Whether more of the characters beyond ASCII are UTF-8 than are not, so that those are faults of single lines. */
    static boolean isUtf8(byte[] head, boolean complete) {
        String text = UTF8.decode(head);
        int end = Math.max(0, text.length() - (complete ? 0 : 1));
        long undecoded = text.chars().limit(end).filter(c -> c == UNDECODED).count();
        return undecoded == 0
                || text.chars()
                                .filter(c -> c > Byte.MAX_VALUE && c != UNDECODED)
                                .count()
                        > undecoded;
    }

    /** Whether a line ends in the bytes of ASCII, so that a file can be cut into lines from anywhere. */
    boolean isSplittable() {
        return !name.contains("2022") && decode("\r\n".getBytes(UTF_8)).equals("\r\n");
    }

    /** Whether the bytes of ASCII mean the same here, and are never a part of another character. */
    boolean extendsAscii() {
        Charset charset = Charset.forName(name);
        byte[] ascii = new byte[128];
        IntStream.range(0, ascii.length).forEach(b -> ascii[b] = (byte) b);
        return equals(UTF8)
                || (charset.canEncode()
                        && charset.newEncoder().maxBytesPerChar() == 1
                        && decode(ascii).equals(new String(ascii, UTF_8)));
    }

    /** The bytes that a text takes. */
    int length(String text) {
        return text.getBytes(Charset.forName(name)).length;
    }

    String decode(byte[] bytes) {
        String text = new String(bytes, Charset.forName(name));
        try {
            return text.indexOf('\uFFFD') < 0
                    ? text
                    : decoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    Reader reader(InputStream in) {
        return new InputStreamReader(in, decoder());
    }

    private CharsetDecoder decoder() {
        return Charset.forName(name)
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(UNDECODED));
    }
}
