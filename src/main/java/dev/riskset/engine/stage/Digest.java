package dev.riskset.engine.stage;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.table.PrintedTable;
import dev.riskset.engine.table.Result;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A result in a screenful. */
@Internal
public final class Digest {
    /** Some tables cost passes, which showing a result of more rows must not start. */
    private static final long FEW_ROWS = 1_000_000;

    private final Result result;

    public Digest(Result result) {
        this.result = result;
    }

    /** The analysis and its options, as in a call. */
    public String call() {
        return result.analysis()
                + result.options().givenOptions().entrySet().stream()
                        .map(option -> option.getKey() + ": " + option.getValue())
                        .collect(Collectors.joining("; ", "(", ")"));
    }

    public String rows() {
        return Words.count(result.rows().used(), "row") + " used of "
                + String.format(Locale.ROOT, "%,d", result.rows().read());
    }

    /** Whether further passes would be quick. */
    public boolean isSmall() {
        return result.rows().used() <= FEW_ROWS;
    }

    /** Those that a model prints, or else the headline. */
    public List<PrintedTable> tables() {
        Presentation presentation = Presentation.of(result);
        List<String> names = presentation.printedTables(result);
        return names.isEmpty()
                ? result.headline().stream()
                        .map(table -> PrintedTable.of(table, result.spark(), PrintedTable.HEADLINE_ROWS))
                        .toList()
                : names.stream()
                        .limit(isSmall() ? Long.MAX_VALUE : 1)
                        .map(name -> presentation.print(result, name))
                        .toList();
    }

    public String text() {
        StringJoiner text = new StringJoiner("\n").add(call()).add(rows() + "\n");
        tables().forEach(table -> text.add(table.text()));
        result.warnings().forEach(warning -> text.add("Warning: " + warning));
        return text.toString().stripTrailing();
    }
}
