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
    static final Shape AT_TIME = Shape.EMPTY.numbers(
            "time",
            "linear_predictor",
            "survival",
            "conf_low",
            "conf_high",
            "cumhaz",
            "hazard",
            "hazard_conf_low",
            "hazard_conf_high");
    static final Shape AT_SHARE = Shape.EMPTY.numbers("quantile", "time", "std_error", "conf_low", "conf_high");
    private static final Shape CURE = Shape.EMPTY.numbers(
            "cure_fraction",
            "std_error",
            "conf_low",
            "conf_high",
            "median_uncured",
            "median_conf_low",
            "median_conf_high");

    /** Makes a table's rows from the fitted lifetime of one subject. */
    interface Reading extends Fn<FittedLifetime, List<Object[]>> {}

    /** What a saved model holds. Its components are part of the saved format. */
    record Stored(Equations.Stored<FittedFamily> equations) {}

    static Shape columns(Stage<?> options) {
        Shape always = Shape.EMPTY.numbers("linear_predictor", "prediction");
        return options.has(HasHorizon.HORIZON) ? always.numbers("survival") : always;
    }

    /** Offers the tables {@code cure}, {@code predictions} and {@code quantiles}, which {@code table} makes from their columns and rows. */
    static void addTables(Result result, Stage<?> options, BiFunction<Shape, Reading, Table> table) {
        double[] times = options.find(HasTimes.TIMES).orElse(new double[0]);
        double[] shares = options.value(HasTimePoints.QUANTILES);
        Wald wald = Wald.at(options.value(HasRows.CONF_LEVEL));
        result.addIf(
                        options.has(Parametric.CURE),
                        "cure",
                        () -> table.apply(CURE, lifetime -> List.<Object[]>of(rowOfCure(lifetime, wald))))
                .addIf(
                        times.length > 0,
                        "predictions",
                        () -> table.apply(
                                AT_TIME,
                                lifetime -> Arrays.stream(times)
                                        .mapToObj(t -> rowAtTime(lifetime, t, wald))
                                        .toList()))
                .add(
                        "quantiles",
                        () -> table.apply(
                                AT_SHARE,
                                lifetime -> Arrays.stream(shares)
                                        .mapToObj(p -> rowAtShare(lifetime, p, wald))
                                        .toList()));
    }

    @Override
    public void addTables(Result result, Stage<?> options, Dataset<Row> rows) {
        addTables(result, options, (columns, reading) -> {
            Layout layout = new Layout(rows, "predict", options);
            return equations.table(layout, options, strata(layout, options), columns, (equation, family, subject) -> {
                Equations.checkStratum(subject, family.place(subject.stratum()) >= 0);
                return reading.apply(family.lifetime(equation, subject));
            });
        });
    }

    @Override
    public Scoring.Scorer scorer(Layout layout, Stage<?> options) {
        double[] horizon = HasHorizon.asTimes(options);
        return equations.scorer(layout, options, strata(layout, options), (equation, family, subject) -> {
            FittedLifetime lifetime = family.lifetime(equation, subject);
            return List.<Object[]>of(new Object[] {
                lifetime.predictor(),
                lifetime.functionals().quantile(0.5).value(),
                Arrays.stream(horizon).map(lifetime::survival).toArray()
            });
        });
    }

    @Override
    public Object stored(Stage<?> options) {
        return new Stored(equations.stored());
    }

    private static Object[] rowAtTime(FittedLifetime lifetime, double t, Wald wald) {
        FittedLifetime.AtTime at = lifetime.atTime(t, wald);
        return new Object[] {t, lifetime.predictor(), at.survival(), at.cumulativeHazard(), at.hazard()};
    }

    private static Object[] rowAtShare(FittedLifetime lifetime, double share, Wald wald) {
        FittedLifetime.Quantity time = lifetime.quantile(share, wald);
        return new Object[] {share, time.value(), time.error(), time.limits()};
    }

    private static Object[] rowOfCure(FittedLifetime lifetime, Wald wald) {
        FittedLifetime.Quantity cured = lifetime.cureFraction(wald);
        FittedLifetime.Quantity median = lifetime.medianOfUncured(wald);
        return new Object[] {cured.value(), cured.error(), cured.limits(), median.value(), median.limits()};
    }

    private static int strata(Layout layout, Stage<?> options) {
        return layout.factor(options, HasModelOptions.STRATA).slot();
    }
}
