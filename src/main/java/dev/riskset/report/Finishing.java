package dev.riskset.report;

import dev.riskset.engine.Lazy;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.OptionText;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.PlotLabels;
import dev.riskset.engine.table.PlotStyle;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Deals the options of {@link HasPlots} to a result's plots, and warns of those that reach none. */
final class Finishing {
    /** Those that say how a plot looks. */
    static final List<Option<?>> OPTIONS = List.of(
            HasPlots.TITLE, HasPlots.X_LABEL, HasPlots.Y_LABEL, HasPlots.X_RANGE, HasPlots.Y_RANGE, HasPlots.LABELS);

    private final Stage<?> options;
    private final Map<Option<?>, OptionText> changes;
    private final Supplier<Stream<Figure>> figures;
    private final Consumer<String> warn;
    private final PlotLabels labels;

    /** The plot that the analysis' options are for. Finding it may cost passes. */
    private final Supplier<Optional<Figure>> chosen;

    /** {@code changes} were made after the analysis, and prevail over its options. */
    Finishing(
            Stage<?> options,
            Map<Option<?>, OptionText> changes,
            Supplier<Stream<Figure>> figures,
            Consumer<String> warn) {
        this.options = options;
        this.changes = changes;
        this.figures = figures;
        this.warn = warn;
        Map<String, String> all =
                new LinkedHashMap<>(options.find(HasPlots.LABELS).orElse(Map.of()));
        changed(HasPlots.LABELS).ifPresent(all::putAll);
        labels = PlotLabels.of(all, options);
        Optional<String> name = options.find(HasPlots.PLOT);
        chosen = Lazy.once(() -> figures.get()
                .filter(figure -> name.map(figure.name()::equals).orElse(true))
                .findFirst());
    }

    /** A plot that was asked for by name, so that the changes are meant for it. */
    Plot alone(Figure figure) {
        return draw(figure, () -> Optional.of(figure));
    }

    /** One of several. */
    Plot amongOthers(Figure figure) {
        return draw(figure, chosen);
    }

    /** To be called after drawing. */
    void warnOfUnused() {
        List<Option<?>> given = Stream.concat(Stream.of(HasPlots.PLOT), OPTIONS.stream())
                .filter(option -> options.has(option) || changes.containsKey(option))
                .toList();
        if (!given.isEmpty() && figures.get().findFirst().isEmpty()) {
            warn.accept(Words.some(given) + ": this result has no plot to finish");
            return;
        }
        options.find(HasPlots.PLOT)
                .filter(name -> chosen.get().isEmpty())
                .ifPresent(name -> warn.accept("plot: this result has no plot '" + name
                        + "', so no title, axis label or range was applied; "
                        + Words.suggest(name, figures.get().map(Figure::name).toList())));
        // A label may belong to a plot that was not asked for.
        Iterator<Figure> others = figures.get().iterator();
        while (!labels.strays().isEmpty() && others.hasNext()) {
            lookUpLabels(others.next());
        }
        labels.strays().forEach(warn);
    }

    /** Drawing a plot is what looks its names up. */
    private void lookUpLabels(Figure figure) {
        try {
            figure.draw(PlotStyle.of(labels));
        } catch (RuntimeException failure) {
            warn.accept("labels could not be checked against the plot " + figure.name());
        }
    }

    private Plot draw(Figure figure, Supplier<Optional<Figure>> changing) {
        return new Plot(
                figure.name(),
                figure.draw(new PlotStyle(
                        value(HasPlots.TITLE, figure, changing),
                        value(HasPlots.X_LABEL, figure, changing),
                        value(HasPlots.Y_LABEL, figure, changing),
                        value(HasPlots.X_RANGE, figure, changing),
                        value(HasPlots.Y_RANGE, figure, changing),
                        labels,
                        text -> warn.accept("in the plot " + figure.name() + ", " + text))));
    }

    private <T> Optional<T> value(Option<T> option, Figure figure, Supplier<Optional<Figure>> changing) {
        return changed(option)
                .filter(any -> reaches(option, changing.get(), figure))
                .or(() -> options.find(option).filter(any -> reaches(option, chosen.get(), figure)));
    }

    private <T> Optional<T> changed(Option<T> option) {
        return Optional.ofNullable(changes.get(option)).map(option::parse);
    }

    private static boolean reaches(Option<?> option, Optional<Figure> meant, Figure figure) {
        boolean shared = option.equals(HasPlots.X_LABEL) || option.equals(HasPlots.X_RANGE);
        return meant.filter(own -> shared
                        ? own.across().equals(figure.across())
                        : own.name().equals(figure.name()))
                .isPresent();
    }
}
