package dev.riskset.parametric;

import dev.riskset.engine.Fn;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimePoints;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.stage.Predictor;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Wald;
import dev.riskset.parametric.fit.FittedFamily;
import dev.riskset.parametric.fit.FittedLifetime;
import dev.riskset.regression.Equations;
import dev.riskset.regression.HasHorizon;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Scores new rows with each group's parametric model. */
record ParametricPredictor(Equations<FittedFamily> equations) implements Predictor {
    /** What is made of one row. */
    interface Reading extends Fn<FittedLifetime, List<Object[]>> {}

    record Stored(Equations.Stored<FittedFamily> equations) {}

    static Shape columns(Stage<?> options) {
        Shape always = Shape.EMPTY.numbers("linear_predictor", "prediction");
        return options.has(HasHorizon.HORIZON) ? always.numbers("survival") : always;
    }

    /** Offers the tables {@code predictions} and {@code quantiles}, which {@code table} makes from their columns and rows. */
    static void addTables(Result result, Stage<?> options, BiFunction<Shape, Reading, Table> table) {
        double[] times = options.find(HasTimes.TIMES).orElse(new double[0]);
        double[] shares = options.value(HasTimePoints.QUANTILES);
        Wald wald = Wald.at(options.value(HasRows.CONF_LEVEL));
        result.addIf(
                        times.length > 0,
                        "predictions",
                        () -> table.apply(
                                FittedLifetime.AT_TIME,
                                profile -> Arrays.stream(times)
                                        .mapToObj(t -> profile.atTime(t, wald))
                                        .toList()))
                .add(
                        "quantiles",
                        () -> table.apply(
                                FittedLifetime.AT_SHARE,
                                profile -> Arrays.stream(shares)
                                        .mapToObj(p -> profile.atShare(p, wald))
                                        .toList()));
    }

    @Override
    public void addTables(Result result, Stage<?> options, Dataset<Row> rows) {
        addTables(result, options, (columns, reading) -> {
            Layout layout = new Layout(rows, "predict", options);
            return equations.table(layout, options, strata(layout, options), columns, (equation, family, subject) -> {
                Equations.checkStratum(subject, family.place(subject.stratum()) >= 0);
                return reading.apply(family.profile(equation, subject));
            });
        });
    }

    @Override
    public Scoring.Scorer scorer(Layout layout, Stage<?> options) {
        double[] horizon = HasHorizon.asTimes(options);
        return equations.scorer(layout, options, strata(layout, options), (equation, family, subject) -> {
            FittedLifetime profile = family.profile(equation, subject);
            return List.<Object[]>of(new Object[] {
                profile.predictor(),
                profile.functionals().quantile(0.5).value(),
                Arrays.stream(horizon)
                        .map(t -> Math.exp(-profile.family()
                                .cumulativeHazard(t, profile.c())
                                .value()))
                        .toArray()
            });
        });
    }

    @Override
    public Object stored(Stage<?> options) {
        return new Stored(equations.stored());
    }

    private static int strata(Layout layout, Stage<?> options) {
        return layout.factor(options, HasModelOptions.STRATA).slot();
    }
}
