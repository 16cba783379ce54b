package dev.riskset.engine.stage;

import dev.riskset.engine.Words;
import dev.riskset.engine.table.Result;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A fitted model in a screenful. */
final class ModelSummary {
    /** Some tables cost passes, which printing a model of more rows must not start. */
    private static final long FEW_ROWS = 1_000_000;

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
        Presentation presentation = Presentation.of(result);
        presentation.printedTables(result).stream()
                .limit(result.rows().used() > FEW_ROWS ? 1 : Long.MAX_VALUE)
                .forEach(table -> text.add(presentation.print(result, table).text()));
        result.warnings().forEach(warning -> text.add("Warning: " + warning));
        return text.toString().stripTrailing();
    }
}
