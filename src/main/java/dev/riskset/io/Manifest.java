package dev.riskset.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.table.Result;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The {@code manifest.json} beside a result's tables: what was run, on what, and which files belong to it. */
public final class Manifest {
    static final String FILE = "manifest.json";
    private static final int FORMAT = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Map<String, Object> entries = new LinkedHashMap<>();

    private Manifest(String analysis, Map<String, Object> options, double seconds) {
        entries.put("format_version", FORMAT);
        entries.put("analysis", analysis);
        entries.put("options", options);
        entries.put("version", version());
        entries.put("seconds", seconds);
    }

    /** The manifest of one analysis. */
    public static Manifest of(String analysis, Map<String, Object> options, Result result, double seconds) {
        Manifest manifest = new Manifest(analysis, options, seconds);
        Map<String, Long> dropped = new LinkedHashMap<>();
        Map<String, Long> filled = new LinkedHashMap<>();
        result.rows()
                .rejects()
                .forEach((reason, rejects) -> (reason.severity() == Reason.Severity.AMENDED ? filled : dropped)
                        .put(reason.text(), rejects.count()));
        manifest.entries.put(
                "rows",
                new TreeMap<>(Map.of(
                        "read",
                        result.rows().read(),
                        "used",
                        result.rows().used(),
                        "dropped",
                        dropped,
                        "filled",
                        filled)));
        manifest.entries.put("warnings", result.warnings());
        return manifest;
    }

    /** The manifest above those of a job's steps. */
    public static Manifest ofSteps(List<String> steps, List<String> warnings, double seconds) {
        Manifest manifest = new Manifest("steps", Map.of("steps", steps), seconds);
        manifest.entries.put("warnings", warnings);
        return manifest;
    }

    /** Riskset's version. */
    public static String version() {
        try (InputStream in = requireNonNull(Manifest.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), UTF_8).strip();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    void write(FileSystem files, Path folder, String sparkVersion) throws IOException {
        entries.put("spark_version", sparkVersion);
        entries.put(
                "files",
                Stream.of(files.listStatus(folder))
                        .map(file -> file.getPath().getName())
                        .sorted()
                        .toList());
        try (OutputStream out = files.create(new Path(folder, FILE))) {
            out.write((JSON.writerWithDefaultPrettyPrinter().writeValueAsString(entries) + "\n").getBytes(UTF_8));
        }
    }

    /** The names in a folder that Riskset wrote, by the word of its manifest; none if it has no manifest of ours. */
    static Set<String> ownedNames(FileSystem files, Path folder) throws IOException {
        try (InputStream in = files.open(new Path(folder, FILE))) {
            JsonNode manifest = JSON.readTree(in);
            if (!manifest.has("format_version") || !manifest.has("analysis")) {
                return Set.of();
            }
            Set<String> names = new HashSet<>(Set.of(FILE));
            manifest.path("files").forEach(name -> names.add(name.asText()));
            return names;
        } catch (FileNotFoundException | com.fasterxml.jackson.core.JacksonException notOurs) {
            return Set.of();
        }
    }
}
