package dev.riskset.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.riskset.engine.Iterators;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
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
        if (Boolean.getBoolean("alone")) {
            return Optional.empty();
        }
        Path file = arena.data().resolve("peer.bin");
        try {
            Files.createDirectories(arena.data());
            export(data, file);
            List<String> command = new ArrayList<>(
                    List.of("Rscript", arena.scripts().resolve("peer.R").toString(), call, file.toString()));
            command.addAll(List.of(data.columns()));
            Process r = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            List<String> lines = new String(r.getInputStream().readAllBytes(), UTF_8)
                    .strip()
                    .lines()
                    .toList();
            Files.delete(file);
            if (r.waitFor() != 0) {
                throw new IOException("Rscript failed");
            }
            double[] numbers = Pattern.compile(" +")
                    .splitAsStream(lines.get(lines.size() - 1).strip())
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return Optional.of(arena.report(name, List.of(numbers[0]), Arrays.copyOfRange(numbers, 1, numbers.length)));
        } catch (IOException | InterruptedException failure) {
            arena.note(name + " was not run: " + failure.getMessage());
            return Optional.empty();
        }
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
