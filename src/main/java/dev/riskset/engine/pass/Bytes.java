package dev.riskset.engine.pass;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.NarrowBlock;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Java serialization of chunks and states. Spark carries them as bytes, so that they depend neither on the serializer that a site has
 * chosen nor on the class loader with which it reads.
 */
@Internal
public final class Bytes {
    private Bytes() {}

    /** A block's wide columns follow its serialized shell, which spares two copies each way. */
    public static byte[] of(Serializable value) {
        if (!(value instanceof Block block)) {
            return serialized(value);
        }
        NarrowBlock narrow = NarrowBlock.of(block);
        byte[] shell = serialized(narrow.shell());
        byte[] bytes = Arrays.copyOf(shell, shell.length + narrow.shell().wideBytes());
        narrow.putWide(ByteBuffer.wrap(bytes, shell.length, bytes.length - shell.length));
        return bytes;
    }

    private static byte[] serialized(Serializable value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return bytes.toByteArray();
    }

    /** Reads what {@link #of} wrote earlier in the same job; stored files never come here. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // a binary cell has no type to check against
    public static <T> T read(byte[] bytes) {
        try (ObjectInputStream in = new TaskInput(bytes)) {
            Object value = in.readObject();
            if (value instanceof NarrowBlock.Shell shell) {
                int length = shell.wideBytes();
                return (T) shell.fill(ByteBuffer.wrap(bytes, bytes.length - length, length))
                        .widen();
            }
            return (T) value;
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
