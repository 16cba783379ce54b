package dev.riskset.registry;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plots of life tables by age. They read the table {@code table}, and so show nothing that it hides. */
final class AgePlots {
    private static final Axis AGE = Axis.fromZero("Age");
    private static final Axis RATE = Axis.log("Deaths per person-year, log scale");
    private static final Axis YEARS = Axis.fromZero("Expected years of life left");

    /** Up to so many smoothed tables get a panel each, in which their observed rates can be told apart. */
    private static final int MOST_PANELS = 20;

    private final Stage<?> options;
    private final Sketch sketch;
    private final boolean masked;
    private final boolean strict;

    private AgePlots(Result result) {
        options = result.options();
        Table table = result.get("table");
        List<String> all = table.columns();
        masked = options.has(HasMinCount.MIN_COUNT);
        strict = Suppression.of(options).isStrict();
        List<String> columns = new ArrayList<>(List.of("age", "mx", "lx", "ex", "ex_conf_low", "ex_conf_high"));
        if (options.has(HasSmoothing.SMOOTHING)) {
            columns.addAll(List.of("deaths", "exposure"));
        }
        if (options.has(HasHealth.HEALTH)) {
            columns.addAll(List.of("healthy_ex", "healthy_ex_conf_low", "healthy_ex_conf_high"));
        }
        columns.add(masked ? "suppressed" : "px");
        int keys = all.indexOf("age") - TableCalendar.span(options).names().size();
        sketch = Sketch.of(table, result, all.subList(0, keys), columns);
    }

    static List<Figure> of(Result result) {
        return new AgePlots(result).figures();
    }

    private List<Figure> figures() {
        List<Figure> figures = new ArrayList<>();
        Sketch open = showing("lx");
        if (!open.series().isEmpty()) {
            figures.add(noted(options.has(HasSmoothing.SMOOTHING) ? smoothedMortality(open) : mortality(open), open)
                    .figure("mortality"));
            figures.add(noted(
                            new Chart(
                                    "Survivors",
                                    open,
                                    AGE,
                                    Axis.fromZero("Survivors, lx"),
                                    series -> series.line("age", "lx")),
                            open)
                    .figure("survivors"));
        }
        Sketch kept = showing("ex");
        if (!kept.series().isEmpty()) {
            figures.add(expectancies("Life expectancy", kept, series -> expectancy(series, "ex", Trace.Kind.LINE))
                    .figure("life-expectancy"));
            if (options.has(HasHealth.HEALTH)) {
                figures.add(healthy(kept).figure("healthy-life-expectancy"));
            }
        }
        return figures;
    }

    /** Without the hidden tables that have nothing in this column. */
    private Sketch showing(String column) {
        return new Sketch(
                sketch.keys(),
                sketch.series().stream()
                        .filter(series -> !isHidden(series)
                                || Arrays.stream(series.get(column)).anyMatch(Double::isFinite))
                        .toList(),
                sketch.cut());
    }

    private boolean isHidden(Sketch.Series series) {
        return strict && series.get("suppressed")[0] == 1;
    }

    private Chart noted(Chart chart, Sketch shown) {
        return shown.series().size() < sketch.series().size()
                ? chart.note("Tables that min-count hides are left out.")
                : chart;
    }

    private Chart mortality(Sketch shown) {
        return new Chart("Mortality", shown, AGE, RATE, series -> {
            // A rate beside its known population would give the hidden count away.
            double[] rates = series.get("mx").clone();
            IntStream.range(0, rates.length)
                    .filter(i -> masked && series.get("suppressed")[i] == 1)
                    .forEach(i -> rates[i] = Double.NaN);
            return List.of(Trace.of(Trace.Kind.LINE, series.get("age"), rates));
        });
    }

    private static Chart smoothedMortality(Sketch shown) {
        Chart chart = new Chart("Mortality, smoothed by TOPALS", shown, AGE, RATE, series -> {
            double[] deaths = series.get("deaths");
            double[] exposure = series.get("exposure");
            double[] observed = new double[deaths.length];
            Arrays.setAll(observed, i -> deaths[i] > 0 && exposure[i] > 0 ? deaths[i] / exposure[i] : Double.NaN);
            return List.of(
                    Trace.of(Trace.Kind.POINTS, series.get("age"), observed),
                    Trace.of(Trace.Kind.LINE, series.get("age"), series.get("mx")));
        });
        return paneled(chart, shown)
                .note(
                        "Line: smoothed rates. Points: observed rates, which lie too high on the whole, since ages without deaths have none.");
    }

    private Chart healthy(Sketch shown) {
        Chart chart = expectancies(
                "Healthy and total life expectancy",
                shown,
                series -> Stream.concat(
                                expectancy(series, "ex", Trace.Kind.LINE).stream(),
                                expectancy(series, "healthy_ex", Trace.Kind.DASHED).stream())
                        .toList());
        return paneled(chart, shown).note("Upper, solid: all years. Lower, dashed: years in good health.");
    }

    /** With a panel for each level of the key that has most, such as the area, if several tables would crowd one. */
    private static Chart paneled(Chart chart, Sketch shown) {
        IntStream.range(0, shown.keys().size())
                .boxed()
                .max(Comparator.comparingLong(j -> shown.series().stream()
                        .map(series -> series.key().get(j))
                        .distinct()
                        .count()))
                .ifPresent(j -> chart.panelPer(shown.keys().get(j)));
        return shown.keys().size() == 1
                        && shown.series().size() > 2
                        && shown.series().size() <= MOST_PANELS
                ? chart.apart()
                : chart;
    }

    private Chart expectancies(String title, Sketch shown, Function<Sketch.Series, List<Trace>> traces) {
        Chart chart = noted(new Chart(title, shown, AGE, YEARS, traces), shown);
        return shown.series().stream().anyMatch(this::isHidden)
                ? chart.note("Points: the rounded figures that hidden tables keep, with their limits.")
                : chart;
    }

    /** A line within its band, or the single figures that a hidden table keeps. */
    private List<Trace> expectancy(Sketch.Series series, String column, Trace.Kind line) {
        boolean hidden = isHidden(series);
        double[] ages = series.get("age");
        return List.of(
                new Trace(
                        hidden ? Trace.Kind.BARS : Trace.Kind.BAND,
                        ages,
                        series.get(column + "_conf_low"),
                        series.get(column + "_conf_high")),
                Trace.of(hidden ? Trace.Kind.POINTS : line, ages, series.get(column)));
    }
}
