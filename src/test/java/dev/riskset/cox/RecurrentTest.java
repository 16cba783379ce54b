package dev.riskset.cox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.InputException;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The trial's rows as the intervals of five subjects. In the R calls, {@code start} is the previous time and {@code k} counts earlier events. */
class RecurrentTest {
    private static Dataset<Row> histories() {
        List<Row> rows = Samples.trial().collectAsList();
        return Sparks.frame("id int, time double, event int, x double", rows.size(), i -> new Object[] {
            i % 5, rows.get(i).get(0), rows.get(i).get(1), rows.get(i).get(2)
        });
    }

    private static Recurrent model() {
        return new Recurrent().setIdCol("id").setTimeCol("time").setEventCol("event");
    }

    private static double[] fit(Recurrent model) {
        Dataset<Row> table = model.setCovariates("x").fit(histories()).coefficients();
        return new double[] {Tables.cell(table, "estimate"), Tables.cell(table, "std_error")};
    }

    // R: coxph(Surv(start, time, event) ~ x, cluster = id), and with strata(k)
    @ParameterizedTest
    @ValueSource(strings = {"auto", "rdd"})
    void matchesCoxph(String execution) {
        Tables.assertClose(
                1e-7,
                Sparks.under(execution, () -> fit(model().setModel("andersen-gill"))),
                1.02778553021387,
                0.241171379404825);
        Tables.assertClose(
                1e-7,
                Sparks.under(execution, () -> fit(model().setModel("pwp-total"))),
                1.82217668932114,
                0.546265668629842);
    }

    /** Two subjects, of whom one has both events: the mean rises by ½ twice, and their sums are ±¼, then ±½. */
    @Test
    void theMeanFunctionHasTheLawlessNadeauVariance() {
        Dataset<Row> mean = model().fit(Sparks.frame("id int, time double, event int", 1, 1, 1, 1, 2, 1, 2, 3, 0))
                .table("mean_function");
        Tables.assertClose(1e-12, Tables.column(mean, "mean"), 0.5, 1);
        Tables.assertClose(1e-12, Tables.column(mean, "std_error"), Math.sqrt(2) / 4, Math.sqrt(2) / 2);
    }

    @Test
    void refusesIntervalsThatOverlap() {
        assertThatThrownBy(() -> model().setEntryCol("0").fit(histories()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("overlap");
    }

    // R: coxph(Surv(start - last, time - last, event) ~ x + strata(k), cluster = id), where last is the time of the
    // subject's previous event, or 0
    @Test
    void theGapModelRestartsTheClockAtEachEvent() {
        Tables.assertClose(1e-7, fit(model().setModel("pwp-gap")), 3.78955171340475, 1.26801417326489);
    }

    // R: stack <- function(K) do.call(rbind, lapply(1:K, function(j)
    //   transform(subset(rows, k <= j), event = event * (k == j), k = j)))
    // coxph(Surv(start, time, event) ~ x + strata(k), stack(3), cluster = id)
    @Test
    void theMarginalModelPutsEverybodyAtRiskOfEachEvent() {
        Tables.assertClose(1e-7, fit(model().setModel("wlw")), 1.85052824317322, 0.54600794453515);
    }

    // R: coxph(Surv(start, time, event) ~ I(x * (k == 1)) + I(x * (k == 2)) + strata(k), stack(2), cluster = id)
    @Test
    void eachEventMayHaveItsOwnEffect() {
        Dataset<Row> table = model().setCovariates("x")
                .setModel("wlw")
                .setEffects("event-specific")
                .setMaxEvents(2)
                .fit(histories())
                .coefficients();
        assertThat(Tables.texts(table, "term")).containsExactly("x:event=1", "x:event=2");
        Tables.assertClose(1e-7, Tables.column(table, "estimate"), 2.50166911130291, 1.5006046032952);
        Tables.assertClose(1e-7, Tables.column(table, "std_error"), 0.849025814688918, 0.690123193794738);
    }

    // R: coxph(Surv(start, time, event) ~ x, subset = k <= 2, cluster = id)
    @Test
    void maxEventsEndsASubjectsFollowUp() {
        Tables.assertClose(1e-7, fit(model().setMaxEvents(2)), 1.06804714666803, 0.398851768446615);
    }

    // R: coxph(Surv(start, time, event) ~ x), and with cluster = id %% 3, ties = "breslow"
    @Test
    void errorsMayBeModelBasedOrOverLargerClusters() {
        Tables.assertClose(1e-7, fit(model().setRobust(false)), 1.02778553021387, 0.574930975811336);
        Tables.assertClose(
                1e-7, fit(model().setClusterCol("id % 3").setTies("breslow")), 0.98544345749062, 0.236708879253546);
    }

    /** The mean is ½ and then 1, and its error is that over √2. R: qnorm(0.95) */
    @Test
    void theMeanFunctionsLimitsFollowTheConfidenceLevel() {
        Dataset<Row> mean = model().setConfLevel(0.9)
                .fit(Sparks.frame("id int, time double, event int", 1, 1, 1, 1, 2, 1, 2, 3, 0))
                .table("mean_function");
        double factor = Math.exp(1.64485362695147 / Math.sqrt(2));
        Tables.assertClose(1e-12, Tables.column(mean, "conf_low"), 0.5 / factor, 1 / factor);
        Tables.assertClose(1e-12, Tables.column(mean, "conf_high"), 0.5 * factor, factor);
    }

    @Test
    void refusesAChangingWeightUnusedClustersAndTooManyStrata() {
        assertThatThrownBy(() -> model().setWeightCol("time").fit(histories()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("weight must be the same");
        assertThatThrownBy(() -> model().setRobust(false).setClusterCol("id").fit(histories()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("robust", "cluster");
        Dataset<Row> many = Sparks.frame("id int, time int, event int", 51, i -> new Object[] {1, i + 1, 1});
        assertThatThrownBy(() -> model().setCovariates("time").setModel("wlw").fit(many))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("51 events", "max-events");
    }
}
