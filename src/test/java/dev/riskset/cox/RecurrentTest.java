package dev.riskset.cox;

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

    private static double[] fit(String model) {
        Dataset<Row> table =
                model().setCovariates("x").setModel(model).fit(histories()).coefficients();
        return new double[] {Tables.cell(table, "estimate"), Tables.cell(table, "std_error")};
    }

    // R: coxph(Surv(start, time, event) ~ x, cluster = id), and with strata(k)
    @ParameterizedTest
    @ValueSource(strings = {"auto", "rdd"})
    void matchesCoxph(String execution) {
        Tables.assertClose(
                1e-7, Sparks.under(execution, () -> fit("andersen-gill")), 1.02778553021387, 0.241171379404825);
        Tables.assertClose(1e-7, Sparks.under(execution, () -> fit("pwp-total")), 1.82217668932114, 0.546265668629842);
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
}
