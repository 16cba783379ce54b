package dev.riskset.registry;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import java.util.List;
import java.util.stream.Stream;

/** Lists the plots of life tables, and draws those of relative survival. */
final class RegistryPlots {
    private RegistryPlots() {}

    static Presentation ofLifeTables() {
        return new Presentation()
                .drawing(
                        "table",
                        result -> Stream.concat(AgePlots.of(result).stream(), ExpectancyPlots.of(result).stream())
                                .toList());
    }

    static Figure relativeSurvival(Result result) {
        String standardized = result.options().has(HasStandard.STANDARD) ? ", standardised for age" : "";
        Chart chart = survival(result, "curve", standardized);
        if (result.options().has(RelativeSurvival.PERIOD_BREAKS)) {
            keysBefore("period", result.get("curve")).forEach(chart::panelPer);
        }
        return chart.figure("net-survival");
    }

    /** The age groups of each curve share a panel. */
    static Figure relativeSurvivalByAge(Result result) {
        Chart chart = survival(result, "curve_by_age", " by age group")
                .note("Each age group is named by its first age at the start of follow-up.");
        keysBefore("age", result.get("curve_by_age")).forEach(chart::panelPer);
        return chart.figure("net-survival-by-age");
    }

    private static Chart survival(Result result, String table, String subtitle) {
        Sketch sketch = Sketch.of(result, table, "start", "time", "conf_low", "conf_high", "relative");
        boolean net = result.options().value(RelativeSurvival.METHOD) == RelativeSurvival.Method.POHAR_PERME;
        String measure = net ? "Net survival" : "Relative survival";
        return new Chart(
                measure + subtitle,
                sketch,
                Axis.fromZero("Years of follow-up"),
                Axis.probability(measure),
                series -> List.of(
                        new Trace(
                                Trace.Kind.BAND,
                                series.from(0, "time"),
                                series.from(1, "conf_low"),
                                series.from(1, "conf_high")),
                        Trace.of(Trace.Kind.LINE, series.from(0, "time"), series.from(1, "relative"))));
    }

    private static List<String> keysBefore(String column, Table table) {
        return table.columns().subList(0, table.columns().indexOf(column));
    }
}
