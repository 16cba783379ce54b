package dev.riskset.engine.rdd;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.riskset.numeric.LongIndex;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Turns cells into Strings. Short ones, such as codes, mostly repeat, and then give the same String with its hash. */
final class Decoder {
    private static final int RECENT = 256;

    private final long[] keys = new long[RECENT];
    private final @Nullable String[] recent = new String[RECENT];

    String decode(UTF8String cell) {
        if (!(cell.getBaseObject() instanceof byte[] bytes)) {
            return cell.toString();
        }
        int from = (int) (cell.getBaseOffset() - Platform.BYTE_ARRAY_OFFSET);
        int length = cell.numBytes();
        if (length >= Long.BYTES) {
            return new String(bytes, from, length, UTF_8);
        }
        long key = length;
        for (int i = 0; i < length; i++) {
            key = key << Byte.SIZE | Byte.toUnsignedInt(bytes[from + i]);
        }
        int place = LongIndex.hash(key) & (RECENT - 1);
        String text = recent[place];
        if (text == null || keys[place] != key) {
            text = new String(bytes, from, length, UTF_8);
            keys[place] = key;
            recent[place] = text;
        }
        return text;
    }
}
