package dev.riskset.benchmark;

import dev.riskset.engine.Iterators;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;

/** Runs a call of {@code peer.R} on the same data as Riskset. R is timed once, with its data in memory. */
final class RPeer {
    private RPeer() {}

    /** The timing, unless R is not installed or peers are left out. The columns of {@code data} must be numbers. */
    static Optional<Arena.Timing<double[]>> time(Arena arena, String name, String call, Dataset<Row> data) {
        return Peer.time(arena, name, () -> {
            Path file = Files.createDirectories(arena.data()).resolve("peer.bin");
            export(data, file);
            List<String> command = new ArrayList<>(
                    List.of("Rscript", arena.scripts().resolve("peer.R").toString(), call, file.toString()));
            command.addAll(List.of(data.columns()));
            try {
                return Peer.run(command);
            } finally {
                Files.delete(file);
            }
        });
    }

    private static void export(Dataset<Row> data, Path file) throws IOException {
        MapPartitionsFunction<Row, byte[]> pack =
                rows -> Iterators.map(Iterators.batches(rows, row -> 1, 10_000), batch -> {
                    ByteBuffer bytes = ByteBuffer.allocate(
                                    Double.BYTES * batch.size() * batch.get(0).size())
                            .order(ByteOrder.LITTLE_ENDIAN);
                    batch.forEach(row -> IntStream.range(0, row.size())
                            .forEach(j -> bytes.putDouble(((Number) row.get(j)).doubleValue())));
                    return bytes.array();
                });
        try (OutputStream out = Files.newOutputStream(file)) {
            for (Iterator<byte[]> chunks =
                            data.mapPartitions(pack, Encoders.BINARY()).toLocalIterator();
                    chunks.hasNext(); ) {
                out.write(chunks.next());
            }
        }
    }
}
