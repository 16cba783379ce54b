package dev.riskset.engine.block;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.MurmurHash3;

/**
 * Numbers that stand for keys where there are too many to list: a whole number itself, and else a negative hash of 52 bits.
 *
 * @param clashes the hashes that two keys were found to share. Such keys are hashed again
 */
@Internal
public record Fingerprints(Set<Double> clashes) implements Serializable {
    public static final Fingerprints FIRST = new Fingerprints(Set.of());

    public double of(Key key) {
        if (key.size() == 1 && key.get(0) instanceof Long id && isOwn(id)) {
            return (double) id;
        }
        String text = text(key);
        while (clashes.contains(hash(text, 0))) {
            text += "\1";
        }
        return hash(text, 0);
    }

    /** A further hash, by which keys with one fingerprint are told apart. */
    public static double witness(Key key) {
        return hash(text(key), 1);
    }

    public Fingerprints avoiding(Set<Double> more) {
        return new Fingerprints(Stream.concat(clashes.stream(), more.stream()).collect(Collectors.toUnmodifiableSet()));
    }

    static boolean isOwn(long id) {
        return id >= 0 && id < 1L << 53;
    }

    private static String text(Key key) {
        return String.join("\0", key.labels());
    }

    private static double hash(String text, int half) {
        return -1.0 - (double) (MurmurHash3.hash128x64(text.getBytes(UTF_8))[half] >>> 12);
    }
}
