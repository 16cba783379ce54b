package dev.riskset.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Tally;
import dev.riskset.engine.pass.Settings;
import dev.riskset.io.Credentials;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** The {@code manifest.json} beside a result's tables: what was run, on what, and which files belong to it. */
@Internal
public final class Manifest {
    static final String FILE = "manifest.json";

    private static final int FORMAT = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Map<String, Object> entries = new LinkedHashMap<>();

    /** The manifest of an analysis, or with "steps" that above those of a job's steps. */
    public Manifest(SparkSession spark, String analysis, Map<String, Object> options, double seconds) {
        entries.put("format_version", FORMAT);
        entries.put("analysis", analysis);
        entries.put("options", options);
        entries.put("version", version());
        entries.put("spark_version", spark.version());
        entries.put("settings", Settings.of(spark).byName());
        entries.put("seconds", seconds);
    }

    /** Adds what was detected in each input. */
    public Manifest inputs(Map<String, Map<String, Object>> byOption) {
        entries.put("inputs", byOption);
        return this;
    }

    /** Adds what became of the rows. */
    public Manifest rows(Tally rows) {
        entries.put(
                "rows",
                new TreeMap<>(Map.of(
                        "read",
                        rows.read(),
                        "used",
                        rows.used(),
                        "dropped",
                        rows.counts(false),
                        "filled",
                        rows.counts(true))));
        return this;
    }

    public Manifest warnings(List<String> warnings) {
        entries.put("warnings", warnings);
        return this;
    }

    /** Adds the sheet of each table, if the workbook has any of them. */
    void sheets(Map<String, String> byTable) {
        if (!byTable.isEmpty()) {
            entries.put("sheets", byTable);
        }
    }

    /** Riskset's version. */
    public static String version() {
        return Words.resource(Manifest.class, "version.txt").strip();
    }

    /** The text, with the list of the files or tables that belong to the result. */
    String json(String key, List<String> parts) {
        Map<String, Object> all = new LinkedHashMap<>(entries);
        all.replaceAll((name, value) -> withoutCredentials(value));
        all.put(key, parts);
        return JSON.valueToTree(all).toPrettyString() + "\n";
    }

    private static Object withoutCredentials(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> clean = new LinkedHashMap<>(map);
            clean.replaceAll((key, inner) -> withoutCredentials(inner));
            return clean;
        }
        if (value instanceof List<?> list) {
            return list.stream().map(Manifest::withoutCredentials).toList();
        }
        return value instanceof String text ? Credentials.hide(text) : value;
    }

    /** The files below a folder that Riskset wrote, by the word of its manifest. */
    static Set<String> filesIn(FileSystem files, Path folder) throws IOException {
        try (InputStream in = files.open(new Path(folder, FILE))) {
            return listed(new String(in.readAllBytes(), UTF_8), "files", FILE);
        } catch (FileNotFoundException none) {
            return Set.of();
        }
    }

    /** What a manifest lists under a key, and then its own name; nothing if the text is no manifest of ours. */
    static Set<String> listed(String json, String key, String ownName) {
        try {
            JsonNode manifest = JSON.readTree(json);
            Set<String> names = new LinkedHashSet<>();
            if (manifest.has("format_version") && manifest.has("analysis")) {
                manifest.path(key).forEach(name -> names.add(name.asText()));
                names.add(ownName);
            }
            return names;
        } catch (JsonProcessingException notOurs) {
            return Set.of();
        }
    }
}
