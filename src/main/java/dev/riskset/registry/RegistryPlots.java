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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plots of life tables and of relative survival. */
final class RegistryPlots {
    private RegistryPlots() {}

    static Presentation ofLifeTables() {
        return new Presentation()
                .drawing(
                        "table",
                        result -> Stream.concat(lifeTable(result).stream(), ExpectancyPlots.of(result).stream())
                                .toList());
    }

    static List<Figure> lifeTable(Result result) {
        boolean masked = result.get("table").columns().contains("suppressed");
        Sketch sketch = Sketch.of(
                result,
                "table",
                "age",
                "age",
                "mx",
                "lx",
                "ex",
                "ex_conf_low",
                "ex_conf_high",
                masked ? "suppressed" : "px");
        Axis age = Axis.fromZero("Age");
        return List.of(
                new Chart("Mortality", sketch, age, Axis.log("Deaths per person-year, log scale"), series -> {
                            // A rate beside its known population would give the hidden count away.
                            double[] rates = series.get("mx").clone();
                            IntStream.range(0, rates.length)
                                    .filter(i -> masked && series.get("suppressed")[i] == 1)
                                    .forEach(i -> rates[i] = Double.NaN);
                            return List.of(Trace.of(Trace.Kind.LINE, series.get("age"), rates));
                        })
                        .figure("mortality"),
                new Chart("Survivors", sketch, age, Axis.fromZero("Survivors, lx"), series -> series.line("age", "lx"))
                        .figure("survivors"),
                new Chart(
                                "Life expectancy",
                                sketch,
                                age,
                                Axis.fromZero("Expected years of life left"),
                                series -> series.banded("age", "ex", "ex_conf_low", "ex_conf_high"))
                        .figure("life-expectancy"));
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
