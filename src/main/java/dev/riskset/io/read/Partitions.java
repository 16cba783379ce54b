package dev.riskset.io.read;

import dev.riskset.engine.text.Spelling;
import dev.riskset.engine.text.TextStyle;
import java.io.Serializable;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.Path;

/**
 * The columns that folders such as {@code year=2019} stand for.
 *
 * @param keys their names, from the top down
 */
record Partitions(List<String> keys) implements Serializable {
    private static final String NULL = "__HIVE_DEFAULT_PARTITION__";
    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

    /** Those below an input's root. Unless all its files have the same there are none, since a condition on one would lose the others' rows. */
    static Partitions of(InputFiles files) {
        List<List<String>> keys = files.paths().stream()
                .map(file -> folders(file.toUri().getPath()).stream()
                        .skip(files.root().depth())
                        .filter(name -> name.indexOf('=') > 0)
                        .map(name -> unescaped(StringUtils.substringBefore(name, "=")))
                        .toList())
                .distinct()
                .toList();
        return new Partitions(keys.size() == 1 ? keys.get(0) : List.of());
    }

    /** Without those that the files have as columns of their own. */
    Partitions besides(List<String> columns) {
        return new Partitions(keys.stream()
                .filter(key -> columns.stream().noneMatch(key::equalsIgnoreCase))
                .toList());
    }

    /** The value of each for a file, given its URI. */
    String[] cells(String uri) {
        Map<String, String> values = new HashMap<>();
        folders(URI.create(uri).getPath())
                .forEach(name -> values.put(
                        unescaped(StringUtils.substringBefore(name, "=")),
                        unescaped(StringUtils.substringAfter(name, "="))));
        return keys.stream()
                .map(values::get)
                .map(value -> NULL.equals(value) || "".equals(value) ? null : value)
                .toArray(String[]::new);
    }

    /** How each one's values are spelt. Codes such as 01 stay apart from 1. */
    List<TextStyle> styles(InputFiles files) {
        List<String[]> rows = files.uris().stream().map(this::cells).toList();
        return IntStream.range(0, keys.size())
                .mapToObj(j -> TextStyle.detect(
                        rows.stream()
                                .map(row -> row[j])
                                .filter(Objects::nonNull)
                                .distinct()
                                .toList(),
                        Spelling.PLAIN))
                .toList();
    }

    /** The folder above the first that names a column, from which Spark can tell them. */
    static Path base(Path file, Path root) {
        Path base = root;
        for (Path folder = file.getParent(); folder.depth() > root.depth(); folder = folder.getParent()) {
            base = folder.getName().indexOf('=') > 0 ? folder.getParent() : base;
        }
        return base;
    }

    private static List<String> folders(String path) {
        List<String> parts = List.of(StringUtils.split(path, '/'));
        return parts.subList(0, parts.size() - 1);
    }

    private static String unescaped(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }
}
