package dev.riskset.engine.stage;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.Words;
import dev.riskset.engine.table.PrintedTable;
import dev.riskset.engine.table.Result;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A fitted model in a screenful. */
final class ModelSummary {
    /** Some tables cost passes, which printing a model of more rows must not start. */
    private static final long FEW_ROWS = 1_000_000;

    /** The columns left out of each table. */
    private static final Map<String, List<String>> HIDDEN = Map.of(
            "coefficients", List.of("conf_low", "conf_high", "naive_std_error"),
            "summary",
                    List.of(
                            "parameters",
                            "iterations",
                            "null_log_likelihood",
                            "bic",
                            "rmst_std_error_corrected",
                            "lifetime_variance"),
            "tests", List.of());

    private ModelSummary() {}

    static String of(Result result) {
        StringJoiner text = new StringJoiner("\n");
        text.add(result.analysis() + "("
                + result.options().givenOptions().entrySet().stream()
                        .map(option -> option.getKey() + ": " + option.getValue())
                        .collect(Collectors.joining("; "))
                + ")");
        text.add(Words.count(result.rows().used(), "row") + " used of "
                + String.format(Locale.ROOT, "%,d", result.rows().read()) + "\n");
        List<String> tables = Stream.of("coefficients", "summary", "tests")
                .filter(result.tableNames()::contains)
                .limit(result.rows().used() > FEW_ROWS ? 1 : HIDDEN.size())
                .toList();
        for (String name : tables) {
            Set<String> hidden = new HashSet<>(requireNonNull(HIDDEN.get(name)));

            PrintedTable table = PrintedTable.of(result.get(name), result.spark(), PrintedTable.HEADLINE_ROWS);
            if (!table.columns().contains("ratio") || table.isEmpty("ratio")) {
                hidden.removeAll(List.of("conf_low", "conf_high"));
            }
            text.add(table.without(hidden).text());
        }
        result.warnings().forEach(warning -> text.add("Warning: " + warning));
        return text.toString().stripTrailing();
    }
}
