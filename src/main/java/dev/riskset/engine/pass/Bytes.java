package dev.riskset.engine.pass;

import dev.riskset.engine.block.Block;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.io.UncheckedIOException;

/** Java serialization of chunks and states, for the binary cells in which the DataFrame API carries them. */
final class Bytes {
    private Bytes() {}

    static byte[] of(Serializable value) {
        // Room for a block, which would otherwise be copied as the buffer doubles.
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(value instanceof Block block ? block.bytes() + 4096 : 4096);
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return bytes.toByteArray();
    }

    /** Reads what {@link #of} wrote earlier in the same job; stored files never come here. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // a binary cell has no type to check against
    static <T> T read(byte[] bytes) {
        try (ObjectInputStream in = new TaskInput(bytes)) {
            return (T) in.readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw new IllegalStateException("a chunk cannot be read back", failure);
        }
    }

    /** Also finds a user's own classes, which Spark may load apart from Riskset's. */
    private static final class TaskInput extends ObjectInputStream {
        TaskInput(byte[] bytes) throws IOException {
            super(new ByteArrayInputStream(bytes));
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
            try {
                return Class.forName(type.getName(), false, Bytes.class.getClassLoader());
            } catch (ClassNotFoundException elsewhere) {
                return Class.forName(
                        type.getName(), false, Thread.currentThread().getContextClassLoader());
            }
        }
    }
}
