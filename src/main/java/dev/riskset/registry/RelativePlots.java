package dev.riskset.registry;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import java.util.List;
import java.util.function.Function;

/** The plots of relative survival. */
final class RelativePlots {
    private RelativePlots() {}

    static Figure curve(Result result) {
        Chart chart = survival(result, "curve", standardized(result));
        if (result.options().has(RelativeSurvival.PERIOD_BREAKS)) {
            keysBefore("period", result.get("curve")).forEach(chart::panelPer);
        } else if (result.options().has(RelativeSurvival.GROUP)) {
            keysBefore("group", result.get("curve")).forEach(chart::panelPer);
        }
        return chart.figure("net-survival");
    }

    /** The age groups of each curve share a panel. */
    static Figure byAge(Result result) {
        Chart chart = survival(result, "curve_by_age", " by age group")
                .note("Each age group is named by its first age at the start of follow-up.");
        keysBefore("age", result.get("curve_by_age")).forEach(chart::panelPer);
        return chart.figure("net-survival-by-age");
    }

    /** The curves from each of the given years share a panel. */
    static Figure conditional(Result result) {
        Sketch sketch = Sketch.of(result, "conditional", "time", "time", "given", "conf_low", "conf_high", "relative");
        Chart chart = chart(
                result,
                ", given the years already survived" + standardized(result),
                sketch,
                series -> fromCertainty(series, series.get("given")[0]));
        keysBefore("given", result.get("conditional")).forEach(chart::panelPer);
        return chart.figure("conditional-survival");
    }

    private static Chart survival(Result result, String table, String subtitle) {
        Sketch sketch = Sketch.of(result, table, "start", "time", "conf_low", "conf_high", "relative");
        Chart chart = chart(
                result,
                subtitle,
                sketch,
                series -> keepsOnlyLast(series) ? lastEstimate(series) : fromCertainty(series, 0));
        return sketch.series().stream().anyMatch(RelativePlots::keepsOnlyLast)
                ? chart.note("A point with limits is all that is shown of a curve with small counts.")
                : chart;
    }

    private static Chart chart(
            Result result, String subtitle, Sketch sketch, Function<Sketch.Series, List<Trace>> traces) {
        boolean net = result.options().value(RelativeSurvival.METHOD) == RelativeSurvival.Method.POHAR_PERME;
        String measure = net ? "Net survival" : "Relative survival";
        return new Chart(
                measure + subtitle, sketch, Axis.fromZero("Years of follow-up"), Axis.probability(measure), traces);
    }

    /** The curve within its band, from 1 at the time when it starts. */
    private static List<Trace> fromCertainty(Sketch.Series series, double start) {
        double[] times = series.from(start, "time");
        return List.of(
                new Trace(Trace.Kind.BAND, times, series.from(1, "conf_low"), series.from(1, "conf_high")),
                Trace.of(Trace.Kind.LINE, times, series.from(1, "relative")));
    }

    /** Whether {@code disclosure: strict} has hidden all of a curve but its last estimate. */
    private static boolean keepsOnlyLast(Sketch.Series series) {
        double[] relative = series.get("relative");
        return Double.isNaN(relative[0]) && !Double.isNaN(relative[relative.length - 1]);
    }

    private static List<Trace> lastEstimate(Sketch.Series series) {
        return List.of(
                new Trace(Trace.Kind.BARS, series.get("time"), series.get("conf_low"), series.get("conf_high")),
                Trace.of(Trace.Kind.POINTS, series.get("time"), series.get("relative")));
    }

    private static String standardized(Result result) {
        return result.options().has(HasStandard.STANDARD) ? ", standardised for age" : "";
    }

    private static List<String> keysBefore(String column, Table table) {
        return table.columns().subList(0, table.columns().indexOf(column));
    }
}
