package dev.riskset.report;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.OptionText;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.stage.AnalysisModel;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * The customary pictures of a result, as SVG. Large tables are thinned in Spark first, so a plot stays under 100 KB.
 *
 * <p>They follow the analysis' options of {@link HasPlots}. The {@code with} methods change those without a new fit, for the plot
 * that {@link #get} is then asked for. In {@link #all} they reach the same plots as the options do.
 *
 * <pre>{@code displayHTML(Plots.of(model).withTitle("Overall survival").withXRange(0, 5).get("survival").svg()) }</pre>
 */
public final class Plots {
    private final Result result;
    private final Stage<?> options;

    /** Each reads one table, and runs when one of its plots is first asked for. */
    private final List<Supplier<List<Figure>>> drawings;

    private final Map<Option<?>, OptionText> changes;

    private Plots(
            Result result,
            Stage<?> options,
            List<Supplier<List<Figure>>> drawings,
            Map<Option<?>, OptionText> changes) {
        this.result = result;
        this.options = options;
        this.drawings = drawings;
        this.changes = changes;
    }

    /** The plots of a fitted model. */
    public static Plots of(AnalysisModel<?> model) {
        return of(model.result(), model);
    }

    /** The plots of the tables that a result offers. */
    public static Plots of(Result result) {
        return of(result, result.options());
    }

    private static Plots of(Result result, Stage<?> options) {
        return new Plots(
                result,
                options,
                result.tableNames().stream()
                        .map(table -> Lazy.once(() -> Presentation.of(result).draw(result, table)))
                        .toList(),
                Map.of());
    }

    /** With another title. */
    public Plots withTitle(String text) {
        return with(HasPlots.TITLE, OptionText.of(text));
    }

    /** With another label on the horizontal axis. */
    public Plots withXLabel(String text) {
        return with(HasPlots.X_LABEL, OptionText.of(text));
    }

    /** With another label on the vertical axis. */
    public Plots withYLabel(String text) {
        return with(HasPlots.Y_LABEL, OptionText.of(text));
    }

    /** With the horizontal axis between these ends. */
    public Plots withXRange(double from, double to) {
        return with(HasPlots.X_RANGE, OptionText.of(from + ", " + to));
    }

    /** With the vertical axis between these ends. */
    public Plots withYRange(double from, double to) {
        return with(HasPlots.Y_RANGE, OptionText.of(from + ", " + to));
    }

    /** With labels for variables and levels, as in {@code Map.of("sex", "Sex", "sex.F", "Women")}, beside those of the analysis. */
    public Plots withLabels(Map<String, String> labels) {
        return with(
                HasPlots.LABELS,
                new OptionText(
                        labels.entrySet().stream()
                                .map(label -> label.getKey() + "=" + label.getValue())
                                .toList(),
                        true));
    }

    /** The options that {@link #with} takes. */
    @Internal
    public static List<Option<?>> changeable() {
        return Finishing.OPTIONS;
    }

    /** With one of those as a user typed it. */
    @Internal
    public Plots with(Option<?> option, OptionText typed) {
        // A bad value is refused now, and not when a plot is drawn.
        option.parse(typed);
        Map<Option<?>, OptionText> more = new HashMap<>(changes);
        more.put(option, typed);
        return new Plots(result, options, drawings, more);
    }

    /** All of them; none for a result that has no customary picture. */
    public List<Plot> all() {
        Finishing finishing = finishing(this::warn);
        List<Plot> plots = figures().map(finishing::amongOthers).toList();
        finishing.warnOfUnused();
        return plots;
    }

    /** The same, with a warning in place of those that fail, since the tables are worth having without them. */
    @Internal
    public List<Plot> allThatCanBeDrawn(Consumer<String> warn) {
        Finishing finishing = finishing(warn);
        List<Plot> plots = new ArrayList<>();
        for (Supplier<List<Figure>> drawing : drawings) {
            try {
                drawing.get().forEach(figure -> plots.add(finishing.amongOthers(figure)));
            } catch (Exception failure) {
                warn.accept("a plot could not be drawn and was left out (" + Words.firstLine(failure)
                        + "); the tables are not affected");
            }
        }
        finishing.warnOfUnused();
        return plots;
    }

    /** One by its name, such as {@code survival} or {@code forest}. */
    public Plot get(String name) {
        Figure figure = figures()
                .filter(own -> own.name().equals(name))
                .findFirst()
                .orElseThrow(() -> {
                    List<String> names = figures().map(Figure::name).toList();
                    return new InputException("this result has no plot '" + name + "'; "
                            + (names.isEmpty() ? "it has none" : Words.suggest(name, names)));
                });
        Finishing finishing = finishing(this::warn);
        Plot plot = finishing.alone(figure);
        finishing.warnOfUnused();
        return plot;
    }

    Optional<Plot> first() {
        return figures().findFirst().map(finishing(this::warn)::amongOthers);
    }

    /** All of them, one below the other, for a notebook. */
    public String html() {
        return all().stream().map(plot -> "<div>" + plot.svg() + "</div>").collect(Collectors.joining());
    }

    private Stream<Figure> figures() {
        return drawings.stream().flatMap(drawing -> drawing.get().stream());
    }

    private Finishing finishing(Consumer<String> warn) {
        return new Finishing(options, changes, () -> drawings.stream().flatMap(Plots::unlessItFails), warn);
    }

    /** The failure is reported where the plot itself is asked for. */
    private static Stream<Figure> unlessItFails(Supplier<List<Figure>> drawing) {
        try {
            return drawing.get().stream();
        } catch (Exception failure) {
            return Stream.empty();
        }
    }

    private void warn(String text) {
        result.warn(text);
        LoggerFactory.getLogger(Plots.class).warn(text);
    }
}
