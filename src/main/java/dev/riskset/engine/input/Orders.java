package dev.riskset.engine.input;

import dev.riskset.engine.Words;
import dev.riskset.engine.option.OptionText;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The option {@code order}: for some columns, their levels in order. */
final class Orders {
    private final Map<String, List<String>> levels = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> unused = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    Orders(Map<String, String> option) {
        option.forEach((column, listed) -> levels.put(Words.normal(column), OptionText.unlisted(listed)));
        unused.addAll(levels.keySet());
    }

    /** Those of a column that forms groups or levels, if any are listed. */
    List<String> use(String column) {
        unused.remove(Words.normal(column));
        return levels.getOrDefault(Words.normal(column), List.of());
    }

    /** A warning for each column that was never asked about. */
    Stream<String> doubts() {
        return unused.stream()
                .map(name -> "order names '" + name
                        + "', which forms no groups or levels here; name the column as the option that uses it does");
    }
}
