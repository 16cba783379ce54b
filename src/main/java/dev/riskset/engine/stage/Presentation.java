package dev.riskset.engine.stage;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.PrintedTable;
import dev.riskset.engine.table.Result;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * How an analysis shows its results: the plots drawn from each table, the tables that a report leaves out, and those that a
 * fitted model prints. Each method adds to it and returns it.
 */
@Internal
public final class Presentation {
    private final Map<String, Function<Result, List<Figure>>> drawings = new HashMap<>();
    private final Set<String> unlisted = new HashSet<>();
    private final Set<String> atLength = new HashSet<>();
    private final Map<String, UnaryOperator<PrintedTable>> printed = new LinkedHashMap<>();

    /** That of the analysis which made a result. */
    public static Presentation of(Result result) {
        return result.options() instanceof Analysis<?> analysis ? analysis.presentation() : new Presentation();
    }

    /** Draws these plots whenever the result has this table. */
    public Presentation drawing(String table, Function<Result, List<Figure>> drawing) {
        drawings.put(table, drawing);
        return this;
    }

    /** The same for a table with one plot. */
    public Presentation drawingOne(String table, Function<Result, Figure> drawing) {
        return drawing(table, drawing.andThen(List::of));
    }

    /** Keeps tables out of the report, such as those about single people and those that only hold a plot's coordinates. */
    public Presentation unlisted(String... tables) {
        unlisted.addAll(List.of(tables));
        return this;
    }

    /** Has a model print this table without some columns. The first table named is the model's main one. */
    public Presentation printing(String table, String... hidden) {
        return printing(table, rows -> rows.without(Set.of(hidden)));
    }

    /** The same, with a function that chooses the columns. */
    public Presentation printing(String table, UnaryOperator<PrintedTable> choice) {
        printed.put(table, choice);
        return this;
    }

    /** The same for a table that is meant to be read whole, and so is cut only when it is very long. */
    public Presentation printingAtLength(String table, UnaryOperator<PrintedTable> choice) {
        atLength.add(table);
        return printing(table, choice);
    }

    /** The plots of one of the result's tables. */
    public List<Figure> draw(Result result, String table) {
        return drawings.getOrDefault(table, any -> List.of()).apply(result);
    }

    /** Whether a report shows this table. */
    public boolean lists(String table) {
        return !unlisted.contains(table);
    }

    /** Those of the result's tables that a model prints, in order. */
    List<String> printedTables(Result result) {
        return printed.keySet().stream().filter(result.tableNames()::contains).toList();
    }

    /** One of those, as it is printed. */
    PrintedTable print(Result result, String table) {
        return requireNonNull(printed.get(table))
                .apply(PrintedTable.of(
                        result.get(table),
                        result.spark(),
                        atLength.contains(table) ? PrintedTable.MOST_ROWS : PrintedTable.HEADLINE_ROWS));
    }
}
