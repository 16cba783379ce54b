package dev.riskset.engine.option;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** An option's value as a user gave it: one text, as after a flag, or a job file's list. */
@Internal
public record OptionText(List<String> texts, boolean isList) {
    /** One text. */
    public static OptionText of(String text) {
        return new OptionText(List.of(text), false);
    }

    /** A list as the value of a map. An item is quoted if its own commas or brackets would split it. */
    public static String listed(List<String> items) {
        return items.stream()
                .map(item -> StringUtils.containsAny(item, ",'`()[]{}") ? '"' + item + '"' : item)
                .collect(Collectors.joining(",", "[", "]"));
    }

    /** The items of such a value. */
    public static List<String> unlisted(String value) {
        return of(value.replaceFirst("(?s)^\\[(.*)]$", "$1")).items().stream()
                .map(item -> item.replaceFirst("(?s)^([\"'])(.*)\\1$", "$2"))
                .toList();
    }

    /** The value of an option that takes only one. */
    public String single() {
        InputException.check(texts.size() == 1, "give one value, not a list");
        return texts.get(0);
    }

    /** The items of a list. In one text they are split at commas outside brackets and quotes. */
    public List<String> items() {
        if (isList) {
            return texts;
        }
        String text = single();
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            switch (text.charAt(i)) {
                case '(', '[', '{' -> depth++;
                case ')', ']', '}' -> depth--;
                case '\'', '"', '`' -> i = Math.max(i, text.indexOf(text.charAt(i), i + 1));
                case ',' -> {
                    if (depth <= 0) {
                        items.add(text.substring(start, i));
                        start = i + 1;
                    }
                }
                default -> {}
            }
        }
        items.add(text.substring(start));
        return items.stream().map(String::strip).filter(item -> !item.isEmpty()).toList();
    }
}
