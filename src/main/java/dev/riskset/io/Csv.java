package dev.riskset.io;

import dev.riskset.engine.Words;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The lines of a CSV result. */
final class Csv {
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\\r\\n]|^\\s|\\s$");

    private Csv() {}

    static String header(List<String> columns) {
        return columns.stream().map(Csv::cell).collect(Collectors.joining(","));
    }

    static String line(Row row) {
        StringJoiner line = new StringJoiner(",");
        for (int j = 0; j < row.size(); j++) {
            line.add(cell(row.get(j)));
        }
        return line.toString();
    }

    private static String cell(@Nullable Object value) {
        String text = Words.value(value);
        return value instanceof String && NEEDS_QUOTES.matcher(text).find()
                ? '"' + text.replace("\"", "\"\"") + '"'
                : text;
    }
}
