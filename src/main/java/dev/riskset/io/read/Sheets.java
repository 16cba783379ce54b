package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.io.read.binary.Book;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chooses the sheet of a workbook. */
final class Sheets {
    private Sheets() {}

    /**
     * The sheet that was named, or the first visible one unless another has more of the job's columns. A word in the job is taken
     * for a column if some sheet has it, so expressions need not be parsed.
     */
    static int choose(Book book, ReadOptions options, IntFunction<List<String>> columns, Findings findings) {
        List<String> names = book.sheetNames();
        Optional<String> wanted = options.given(ReadOptions.SHEET);
        if (wanted.isPresent()) {
            return named(wanted.get(), names);
        }
        List<Integer> visible =
                IntStream.range(0, names.size()).filter(book::isVisible).boxed().toList();
        InputException.check(!visible.isEmpty(), "it has no visible sheet; set sheet");
        int first = visible.get(0);
        if (visible.size() == 1) {
            return first;
        }
        Map<Integer, Set<String>> used = new LinkedHashMap<>();
        Set<String> all = new HashSet<>();
        for (int sheet : visible) {
            Set<String> own = used(columns.apply(sheet), options);
            if (sheet == first && options.uses().stream().map(Sheets::folded).allMatch(own::contains)) {
                return first;
            }
            used.put(sheet, own);
            all.addAll(own);
        }
        List<Integer> fitting =
                visible.stream().filter(sheet -> all.equals(used.get(sheet))).toList();
        if (fitting.isEmpty() || fitting.contains(first)) {
            findings.hint("the first of its sheets (" + Words.some(names) + ") was read; set sheet for another");
            return first;
        }
        InputException.check(
                fitting.size() == 1,
                "its first sheet, " + names.get(first) + ", lacks the job's columns, and several have them ("
                        + Words.some(fitting.stream().map(names::get).toList()) + "); set sheet");
        return fitting.get(0);
    }

    private static Set<String> used(List<String> header, ReadOptions options) {
        List<String> columns = new ArrayList<>(header);
        if (header.stream().anyMatch(name -> Unpivot.key(name).isPresent())) {
            options.given(ReadOptions.UNPIVOT)
                    .orElse(Map.of())
                    .forEach((key, value) -> columns.addAll(List.of(key, value)));
        }
        return columns.stream().filter(options::mentions).map(Sheets::folded).collect(Collectors.toSet());
    }

    private static String folded(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    private static int named(String name, List<String> names) {
        return IntStream.concat(
                        IntStream.range(0, names.size()).filter(sheet -> name.equalsIgnoreCase(names.get(sheet))),
                        IntStream.range(0, names.size()).filter(sheet -> name.equals(Integer.toString(sheet + 1))))
                .findFirst()
                .orElseThrow(() -> new InputException("it has no sheet '" + name + "'; " + Words.suggest(name, names)));
    }
}
