package dev.riskset.io.read;

import dev.riskset.engine.option.OptionText;
import dev.riskset.testing.Sparks;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A file as it was read, and ways to make files. */
record Reading(Dataset<Row> rows, Findings findings) {
    /** The options are written {@code name=value}; {@code uses} gives the job's columns. */
    static ReadOptions options(String... options) {
        Map<String, OptionText> given = new HashMap<>();
        Stream.of(options)
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> given.put(pair[0], OptionText.of(pair[1])));
        return new ReadOptions(
                given, Map.of(), given.getOrDefault("uses", OptionText.of("")).items());
    }

    static Reading of(Path file, String... options) {
        Findings findings = new Findings("input");
        return new Reading(Inputs.read(Sparks.SPARK, file.toString(), options(options), findings), findings);
    }

    static Reading of(Path folder, byte[] bytes, String... options) {
        try {
            return of(Files.write(Files.createTempFile(folder, "input", ""), bytes), options);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The names and rows as {@code a,b/1,2}. A line that makes no row is {@code !}. */
    String table() {
        int width = rows.columns().length - 1;
        return Stream.concat(
                        Stream.of(String.join(",", List.of(rows.columns()).subList(0, width))),
                        rows.collectAsList().stream()
                                .map(row -> row.isNullAt(width)
                                        ? IntStream.range(0, width)
                                                .mapToObj(j -> Objects.toString(row.get(j), ""))
                                                .collect(Collectors.joining(","))
                                        : "!"))
                .collect(Collectors.joining("/"));
    }

    static byte[] workbook(Consumer<org.dhatim.fastexcel.Workbook> writer) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            writer.accept(book);
        }
        return bytes.toByteArray();
    }

    static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String name : files.keySet().stream().sorted().toList()) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(files.get(name));
            }
        }
        return bytes.toByteArray();
    }

    static byte[] statistical(String name) throws IOException {
        return Files.readAllBytes(Path.of("src/test/resources/statistical", name));
    }
}
