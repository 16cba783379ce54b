package dev.riskset.cli;

import dev.riskset.engine.InputException;
import dev.riskset.engine.option.OptionText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A command line, split into flags with their values and other words. */
record Arguments(List<String> words, Map<String, List<String>> flags) {
    /** Takes {@code --flag value}, {@code --flag=value}, and for a switch a bare {@code --flag}. */
    static Arguments parse(List<String> line, Predicate<String> isSwitch) {
        Arguments arguments = new Arguments(new ArrayList<>(), new LinkedHashMap<>());
        Deque<String> rest = new ArrayDeque<>(line);
        while (!rest.isEmpty()) {
            String word = rest.pop();
            if (!word.startsWith("--")) {
                arguments.words.add(word);
                continue;
            }
            String[] parts = word.substring(2).split("=", 2);
            String next = rest.peek();
            boolean bare =
                    parts.length == 1 && isSwitch.test(parts[0]) && !"true".equals(next) && !"false".equals(next);
            InputException.check(
                    parts.length == 2 || bare || (next != null && !next.startsWith("--")),
                    word + " needs a value; see --help");
            arguments
                    .flags
                    .computeIfAbsent(parts[0], first -> new ArrayList<>())
                    .add(parts.length == 2 ? parts[1] : bare ? "true" : rest.pop());
        }
        return arguments;
    }

    /** The flags as the options of an analysis. */
    Map<String, OptionText> options() {
        InputException.check(
                words.isEmpty(),
                "'" + String.join(" ", words)
                        + "' follows no flag; put a value with spaces in quotes, and join a list by commas");
        Map<String, OptionText> options = new LinkedHashMap<>();
        flags.forEach((flag, values) -> {
            InputException.check(
                    values.size() == 1, "--" + flag + " is given twice; give it once, and join a list by commas");
            options.put(flag, OptionText.of(values.get(0)));
        });
        return options;
    }
}
