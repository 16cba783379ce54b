package dev.riskset.engine.pass;

import dev.riskset.Internal;
import dev.riskset.engine.block.NarrowBlock;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Java serialization of chunks and states. Spark carries them as bytes, so that they depend neither on the serializer that a site has
 * chosen nor on the class loader with which it reads.
 */
@Internal
public final class Bytes {
    private Bytes() {}

    /** The stream of objects, then the wide columns of all blocks in it, then the place where those start. */
    public static byte[] of(Serializable value) {
        ByteArrayOutputStream objects = new ByteArrayOutputStream();
        List<double[]> columns = new ArrayList<>();
        try (ObjectOutputStream out = new TaskOutput(objects, columns)) {
            out.writeObject(value);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        long doubles = columns.stream().mapToLong(column -> column.length).sum();
        ByteBuffer bytes =
                ByteBuffer.allocate(Math.toIntExact(objects.size() + Double.BYTES * doubles + Integer.BYTES));
        bytes.put(objects.toByteArray()).putInt(bytes.capacity() - Integer.BYTES, objects.size());
        columns.forEach(NarrowBlock.doubles(bytes)::put);
        return bytes.array();
    }

    /** Reads what {@link #of} wrote earlier in the same job; stored files never come here. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // a binary cell has no type to check against
    public static <T> T read(byte[] bytes) {
        try (ObjectInputStream in = new TaskInput(bytes)) {
            return (T) in.readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw new IllegalStateException("a chunk cannot be read back", failure);
        }
    }

    private static final class TaskOutput extends ObjectOutputStream implements NarrowBlock.BulkOutput {
        private final List<double[]> columns;

        TaskOutput(OutputStream objects, List<double[]> columns) throws IOException {
            super(objects);
            this.columns = columns;
        }

        @Override
        public void writeLater(double[] column) {
            columns.add(column);
        }
    }

    /** Also finds a user's own classes, which Spark may load apart from Riskset's. */
    private static final class TaskInput extends ObjectInputStream implements NarrowBlock.BulkInput {
        private final DoubleBuffer columns;

        TaskInput(byte[] bytes) throws IOException {
            super(new ByteArrayInputStream(bytes));
            ByteBuffer all = ByteBuffer.wrap(bytes);
            columns = NarrowBlock.doubles(all.position(all.getInt(bytes.length - Integer.BYTES)));
        }

        @Override
        public DoubleBuffer columns() {
            return columns;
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
