package dev.riskset.registry;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import java.util.List;
import java.util.stream.IntStream;

/** The plots of life tables and of relative survival. */
final class RegistryPlots {
    private RegistryPlots() {}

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
        Sketch sketch = Sketch.of(result, "curve", "start", "time", "conf_low", "conf_high", "relative");
        boolean net = result.options().value(RelativeSurvival.METHOD) == RelativeSurvival.Method.POHAR_PERME;
        String title = net ? "Net survival" : "Relative survival";
        return new Chart(
                        title,
                        sketch,
                        Axis.fromZero("Years of follow-up"),
                        Axis.probability(title),
                        series -> List.of(
                                new Trace(
                                        Trace.Kind.BAND,
                                        series.from(0, "time"),
                                        series.from(1, "conf_low"),
                                        series.from(1, "conf_high")),
                                Trace.of(Trace.Kind.LINE, series.from(0, "time"), series.from(1, "relative"))))
                .figure("net-survival");
    }
}
