package dev.riskset.registry;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.ConfLimits;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** The plots of a forecast: the fans of some rates and of the index, and the ages' shares in the change. */
final class ForecastPlots {
    /** The table of the few ages whose rates are drawn. */
    static final String RATES = "rates at some ages";

    private static final Axis YEAR = Axis.years("Year");

    private ForecastPlots() {}

    static Presentation presentation() {
        return new Presentation()
                .drawing(
                        "rates",
                        result -> result.forPlots(RATES).map(table -> rates(result, table)).stream()
                                .toList())
                .drawingOne("periods", ForecastPlots::index)
                .drawingOne("ages", ForecastPlots::shares);
    }

    private static Figure rates(Result result, Table table) {
        int period = table.columns().indexOf("period");
        List<String> keys = table.columns().subList(0, period);
        Sketch sketch = Sketch.of(
                table,
                result,
                keys,
                table.columns().subList(period, table.columns().size()));
        Chart chart = new Chart(
                "Death rates and their forecast",
                sketch,
                YEAR,
                Axis.log("Deaths per person-year, log scale"),
                series -> {
                    double[] years = series.get("period");
                    return List.of(
                            new Trace(Trace.Kind.BAND, years, series.get("mx_conf_low"), series.get("mx_conf_high")),
                            endOfFan(years, series.get("mx_conf_low"), series.get("mx_conf_high")),
                            Trace.of(Trace.Kind.POINTS, years, series.get("(observed)")),
                            Trace.of(Trace.Kind.LINE, years, series.get("(fitted)")),
                            Trace.of(Trace.Kind.DASHED, years, series.get("mx")));
                });
        keys.subList(0, period - 1).forEach(chart::panelPer);
        return chart.note("Points: observed. Solid: fitted. Dashed: forecast. Each age band is named by its first age.")
                .figure("forecast");
    }

    private static Figure index(Result result) {
        Sketch sketch = Sketch.of(result, "periods", "period", "period", "forecast", "conf_low", "conf_high", "k");
        return new Chart("Index of mortality and its forecast", sketch, YEAR, Axis.free("Index k"), ForecastPlots::fan)
                .note("Solid: fitted. Dashed: forecast.")
                .figure("mortality-index");
    }

    /** The fan opens from the last fitted index. */
    private static List<Trace> fan(Sketch.Series series) {
        double[] years = series.get("period");
        double[] k = series.get("k");
        int past = (int)
                Arrays.stream(series.get("forecast")).filter(flag -> flag == 0).count();
        int last = Math.max(0, past - 1);
        UnaryOperator<double[]> future = values -> Arrays.copyOfRange(values, last, values.length);
        double[] low = future.apply(series.get("conf_low"));
        double[] high = future.apply(series.get("conf_high"));
        low[0] = k[last];
        high[0] = k[last];
        return List.of(
                new Trace(Trace.Kind.BAND, future.apply(years), low, high),
                endOfFan(future.apply(years), low, high),
                Trace.of(Trace.Kind.LINE, Arrays.copyOf(years, past), Arrays.copyOf(k, past)),
                Trace.of(Trace.Kind.DASHED, future.apply(years), future.apply(k)));
    }

    /** A bar between the last limits. It makes the axis hold the whole fan, for which a band alone is given little room. */
    private static Trace endOfFan(double[] years, double[] low, double[] high) {
        int end = years.length - 1;
        return Trace.between(Trace.Kind.BARS, new double[] {years[end]}, List.of(new ConfLimits(low[end], high[end])));
    }

    private static Figure shares(Result result) {
        Sketch sketch = Sketch.of(result, "ages", "age", "age", "b");
        return new Chart(
                        "How strongly each age follows the index",
                        sketch,
                        Axis.fromZero("Age"),
                        Axis.fromZero("Change in the log rate per unit of k, b"),
                        series -> series.line("age", "b"))
                .guide(Chart.Guide.ZERO)
                .figure("age-response");
    }
}
