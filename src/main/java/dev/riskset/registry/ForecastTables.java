package dev.riskset.registry;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.LocalChunks;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Bands;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Wald;
import dev.riskset.registry.forecast.Projection;
import dev.riskset.registry.forecast.RandomWalk;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;

/** Lays out the projections as the result tables of {@link Forecast}. */
record ForecastTables(int horizon, boolean fromObserved, Wald wald) implements Serializable {
    static final Shape RATES =
            Shape.EMPTY.numbers("period", "age").flags("forecast").numbers("mx", "mx_conf_low", "mx_conf_high");

    /** The ages whose rates are plotted, as far as the bands reach them. More would hide each other's limits. */
    private static final double[] PLOTTED_AGES = {0, 40, 65, 85};

    private record Group(Key key, Projection fit) implements Serializable {}

    static ForecastTables of(Stage<?> stage) {
        return new ForecastTables(
                Math.toIntExact(stage.value(Forecast.HORIZON)),
                stage.value(Forecast.JUMP_OFF) == Forecast.JumpOff.OBSERVED,
                Wald.at(stage.value(HasRows.CONF_LEVEL)));
    }

    Result addTo(Result result, Shape keys, Map<Key, Projection> fits) {
        Shape periods = keys.numbers("period").flags("forecast").numbers("k", "conf_low", "conf_high");
        Shape summary = keys.numbers("deviance")
                .wholes("df")
                .numbers("drift", "drift_std_error", "sigma")
                .flags("converged");
        Shape plotted = keys.numbers("age", "period", "(observed)", "(fitted)", "mx", "mx_conf_low", "mx_conf_high");
        return result.add("rates", () -> rates(keys.and(RATES), fits))
                .add("ages", () -> Table.of(keys.numbers("age", "a", "b"), fits, ForecastTables::addAges))
                .add("periods", () -> Table.of(periods, fits, this::addPeriods))
                .add("summary", () -> Table.of(summary, fits, ForecastTables::addSummary))
                .addForPlots(ForecastPlots.RATES, () -> Table.of(plotted, fits, this::addPlotted));
    }

    /** Many groups have millions of rates, which executors then write out. */
    private Table rates(Shape shape, Map<Key, Projection> fits) {
        List<Group> groups = fits.entrySet().stream()
                .map(fit -> new Group(fit.getKey(), fit.getValue()))
                .toList();
        long size = fits.values().stream()
                .mapToLong(fit -> (fit.last() + 1L + horizon) * fit.counts().ages().length)
                .sum();
        return Table.of(shape, new LocalChunks<>(groups), size, group -> {
            List<Row> rows = new ArrayList<>();
            addRates(group.fit, values -> rows.add(shape.row(group.key, values)));
            return rows.iterator();
        });
    }

    private void addRates(Projection fit, Table.Rows rows) {
        double[] ages = fit.counts().ages();
        for (int t = 0; t <= fit.last() + horizon; t++) {
            int h = t - fit.last();
            for (int x = 0; x < ages.length; x++) {
                Estimate rate = h > 0
                        ? fit.rate(h, x, fromObserved, wald)
                        : new Estimate(fit.model().rate(t, x), ConfLimits.NONE);
                rows.add(fit.counts().period(t), ages[x], h > 0, rate);
            }
        }
    }

    private static void addAges(Projection fit, Table.Rows rows) {
        double[] ages = fit.counts().ages();
        for (int x = 0; x < ages.length; x++) {
            rows.add(ages[x], fit.model().a()[x], fit.model().b()[x]);
        }
    }

    private void addPeriods(Projection fit, Table.Rows rows) {
        for (int t = 0; t <= fit.last() + horizon; t++) {
            int h = t - fit.last();
            Estimate k =
                    h > 0 ? fit.walk().after(h, wald) : new Estimate(fit.model().k()[t], ConfLimits.NONE);
            rows.add(fit.counts().period(t), h > 0, k);
        }
    }

    private static void addSummary(Projection fit, Table.Rows rows) {
        RandomWalk walk = fit.walk();
        rows.add(
                fit.model().deviance(fit.counts()),
                fit.counts().degreesOfFreedom(),
                walk.drift(),
                walk.driftError(),
                walk.sigma(),
                fit.converged());
    }

    /** The last fitted period is also the first of the forecast, so that the fan opens from it. */
    private void addPlotted(Projection fit, Table.Rows rows) {
        Bands ages = new Bands(fit.counts().ages());
        for (int x : Arrays.stream(PLOTTED_AGES)
                .mapToInt(age -> Math.max(0, ages.indexOf(age)))
                .distinct()
                .toArray()) {
            for (int t = 0; t <= fit.last() + horizon; t++) {
                int h = t - fit.last();
                rows.add(
                        ages.at(x),
                        fit.counts().period(t),
                        h <= 0 ? fit.counts().rate(t, x) : Double.NaN,
                        h <= 0 ? fit.model().rate(t, x) : Double.NaN,
                        h >= 0 ? fit.rate(h, x, fromObserved, wald) : new Estimate(Double.NaN, ConfLimits.NONE));
            }
        }
    }
}
