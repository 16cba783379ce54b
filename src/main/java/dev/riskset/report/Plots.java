package dev.riskset.report;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Words;
import dev.riskset.engine.stage.AnalysisModel;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The customary pictures of a result, as SVG. Large tables are thinned in Spark first, so a plot stays under 100 KB.
 *
 * <pre>{@code displayHTML(Plots.of(model).get("survival").svg()) }</pre>
 */
public final class Plots {
    /** Each draws one table, and runs when one of its plots is first asked for. */
    private final List<Supplier<List<Plot>>> drawings;

    private Plots(List<Supplier<List<Plot>>> drawings) {
        this.drawings = drawings;
    }

    /** The plots of a fitted model. */
    public static Plots of(AnalysisModel<?> model) {
        return of(model.result());
    }

    /** The plots of the tables that a result offers. */
    public static Plots of(Result result) {
        return new Plots(result.tableNames().stream()
                .map(table -> Lazy.once(() -> draw(result, table)))
                .toList());
    }

    /** All of them; none for a result that has no customary picture. */
    public List<Plot> all() {
        return drawings.stream().flatMap(drawing -> drawing.get().stream()).toList();
    }

    /** The same, with a warning in place of those that fail, since the tables are worth having without them. */
    @Internal
    public List<Plot> allThatCanBeDrawn(Consumer<String> warn) {
        List<Plot> plots = new ArrayList<>();
        for (Supplier<List<Plot>> drawing : drawings) {
            try {
                plots.addAll(drawing.get());
            } catch (Exception failure) {
                warn.accept("a plot could not be drawn and was left out (" + Words.firstLine(failure)
                        + "); the tables are not affected");
            }
        }
        return plots;
    }

    /** One by its name, such as {@code survival} or {@code forest}. */
    public Plot get(String name) {
        return drawings.stream()
                .flatMap(drawing -> drawing.get().stream())
                .filter(plot -> plot.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("this result has no plot '" + name + "'; "
                        + (all().isEmpty()
                                ? "it has none"
                                : Words.suggest(
                                        name, all().stream().map(Plot::name).toList()))));
    }

    Optional<Plot> first() {
        return drawings.stream().flatMap(drawing -> drawing.get().stream()).findFirst();
    }

    /** All of them, one below the other, for a notebook. */
    public String html() {
        return all().stream().map(plot -> "<div>" + plot.svg() + "</div>").collect(Collectors.joining());
    }

    private static List<Plot> draw(Result result, String table) {
        return Presentation.of(result).draw(result, table).stream()
                .map(figure -> new Plot(figure.name(), figure.svg()))
                .toList();
    }
}
