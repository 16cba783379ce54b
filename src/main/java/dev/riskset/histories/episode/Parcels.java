package dev.riskset.histories.episode;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.riskset.Internal;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Packs records into bytes, by the bucket of their person, so that a shuffle moves a few long rows in place of many
 * short ones. Each variable that uses a record makes an entry: its own number, the id, the start, and the end and the
 * value if it has them.
 */
@Internal
public final class Parcels {
    /** What an entry takes at most, without its texts. */
    private static final int ENTRY_BYTES = 48;

    /** Some entries of one bucket. */
    public record Parcel(int bucket, byte[] bytes) implements Serializable {}

    private final List<Variable> variables;
    private final int buckets;
    private final @Nullable ByteBuffer[] open;
    private long bytes;

    public Parcels(List<Variable> variables, int buckets) {
        this.variables = variables;
        this.buckets = buckets;
        open = new ByteBuffer[buckets];
    }

    /** Adds a record that is in force from one instant until another. A labelled variable takes the label, and any other the value. */
    public void add(PersonId id, int variable, double start, double end, double value, String label) {
        Variable own = variables.get(variable);
        // A character takes at most three bytes.
        ByteBuffer out = room(id.bucket(buckets), ENTRY_BYTES + 3 * (id.text().length() + label.length()));
        int before = out.position();
        out.putShort((short) variable);
        putText(out, id.text());
        if (id.text().isEmpty()) {
            out.putLong(id.number());
        }
        out.putDouble(start);
        if (own.expires()) {
            out.putDouble(end);
        }
        if (own.labelled()) {
            putText(out, label);
        } else if (own.hasValues()) {
            out.putDouble(value);
        }
        bytes += out.position() - before;
    }

    private ByteBuffer room(int bucket, int needed) {
        ByteBuffer out = open[bucket];
        if (out == null || out.remaining() < needed) {
            ByteBuffer larger = ByteBuffer.allocate(Math.multiplyExact(2, needed + (out == null ? 0 : out.position())));
            out = out == null ? larger : larger.put(out.flip());
            open[bucket] = out;
        }
        return out;
    }

    /** How much has been added. */
    public long bytes() {
        return bytes;
    }

    /** A parcel for each bucket that has an entry. */
    public List<Parcel> close() {
        List<Parcel> parcels = new ArrayList<>();
        for (int bucket = 0; bucket < buckets; bucket++) {
            ByteBuffer out = open[bucket];
            if (out != null) {
                parcels.add(new Parcel(bucket, filled(out)));
            }
        }
        return parcels;
    }

    private static byte[] filled(ByteBuffer out) {
        byte[] filled = new byte[out.position()];
        out.get(0, filled);
        return filled;
    }

    /** Reads an entry's id, and moves on to the next entry. */
    static PersonId skip(ByteBuffer in, List<Variable> variables) {
        Variable own = variables.get(in.getShort());
        String text = text(in);
        PersonId id = new PersonId(text.isEmpty() ? in.getLong() : 0, text);
        pass(in, own.expires() ? 2 * Double.BYTES : Double.BYTES);
        pass(in, own.labelled() ? in.getInt() : own.hasValues() ? Double.BYTES : 0);
        return id;
    }

    /** Adds an entry to its variable's course, with its instants turned into times. */
    static void read(ByteBuffer in, List<Variable> variables, DoubleUnaryOperator time, Course[] courses) {
        int variable = in.getShort();
        Variable own = variables.get(variable);
        int idLength = in.getInt();
        pass(in, idLength == 0 ? Long.BYTES : idLength);
        double start = time.applyAsDouble(in.getDouble());
        double end = own.expires() ? time.applyAsDouble(in.getDouble()) : Double.POSITIVE_INFINITY;
        if (own.labelled()) {
            courses[variable].add(start, end, text(in));
        } else {
            courses[variable].add(start, end, own.hasValues() ? in.getDouble() : 1);
        }
    }

    private static void putText(ByteBuffer out, String text) {
        if (text.isEmpty()) {
            out.putInt(0);
        } else {
            byte[] encoded = text.getBytes(UTF_8);
            out.putInt(encoded.length).put(encoded);
        }
    }

    private static String text(ByteBuffer in) {
        int length = in.getInt();
        if (length == 0) {
            return "";
        }
        byte[] encoded = new byte[length];
        in.get(encoded);
        return new String(encoded, UTF_8);
    }

    private static void pass(ByteBuffer in, int count) {
        in.position(in.position() + count);
    }
}
