package dev.riskset.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;

class ClinicalLifeTableTest {
    private static ClinicalLifeTable fromCounts() {
        return new ClinicalLifeTable().setTimeCol("year").setDeathsCol("died").setWithdrawnCol("lost");
    }

    private static final Dataset<Row> COUNTS =
            Sparks.frame("year int, alive int, died int, lost int", 0, 100, 18, 20, 2, 62, 30, 4);

    @Test
    void twoIntervalsByHand() {
        Dataset<Row> table = fromCounts().setEnteringCol("alive").setWidth(2).transform(COUNTS);
        Tables.assertClose(1e-14, Tables.column(table, "q"), 18 / 90.0, 30 / 60.0);
        Tables.assertClose(1e-14, Tables.column(table, "survival_end"), 0.8, 0.4);
        Tables.assertClose(1e-14, Tables.column(table, "std_error"), 0, 0.8 * Math.sqrt(0.2 / (90 * 0.8)));
        Tables.assertClose(1e-14, Tables.column(table, "hazard"), 18 / (2 * 81.0), 30 / (2 * 45.0));
        // Half of the second interval's entrants are left at its end, and that is not yet fewer than half.
        Tables.assertClose(1e-14, Tables.column(table, "median_remaining"), 2 + 0.3 / 0.2, Double.NaN);
    }

    @Test
    void rowsAndTheirCountsGiveOneTable() {
        Dataset<Row> counts = Samples.trial()
                .groupBy(functions.expr("10 * floor(time / 10)").as("year"))
                .agg(
                        functions.sum("event").as("died"),
                        functions.expr("sum(1 - event)").as("lost"));
        Dataset<Row> table = Sparks.under(
                "udaf",
                () -> new ClinicalLifeTable()
                        .setTimeCol("time")
                        .setEventCol("event")
                        .setBreaks(10, 20, 40)
                        .transform(Samples.trial()));
        Tables.assertSameTable(table, fromCounts().setBreaks("0, 10, 20, 40").transform(counts));
        assertThat(Tables.column(table, "q")[3]).isEqualTo(1);
    }

    @Test
    void aCohortSmallerThanItsExitsIsRefused() {
        assertThatThrownBy(() ->
                        fromCounts().setEnteringCol("alive / 2").setWidth(2).transform(COUNTS))
                .hasMessageContaining("entering is 50");
    }

    /** Lee &amp; Wang's (4.2.12), with the width squared, (4.2.13) and (4.2.16), for 90 and then 60 exposed. */
    @Test
    void theErrorsOfDensityHazardAndMedianByHand() {
        Dataset<Row> table = fromCounts().setEnteringCol("alive").setWidth(2).transform(COUNTS);
        Tables.assertClose(1e-14, Tables.column(table, "density"), 0.1, 0.2);
        Tables.assertClose(
                1e-14,
                Tables.column(table, "density_std_error"),
                0.1 * Math.sqrt(0.8 / (90 * 0.2)),
                0.2 * Math.sqrt(0.2 / (90 * 0.8) + 0.5 / (60 * 0.5)));
        // The hazards are 1/9 and 1/3, and half the width is 1.
        Tables.assertClose(
                1e-14,
                Tables.column(table, "hazard_std_error"),
                Math.sqrt((1 - 1 / 81.0) / 18) / 9,
                Math.sqrt((1 - 1 / 9.0) / 30) / 3);
        Tables.assertClose(1e-14, Tables.column(table, "hazard_sacher"), -Math.log(0.8) / 2, -Math.log(0.5) / 2);
        Tables.assertClose(
                1e-14, Tables.column(table, "median_remaining_std_error"), 1 / (2 * Math.sqrt(90) * 0.2), Double.NaN);
    }

    // R: qnorm(0.95)
    @Test
    void limitsFollowTheConfidenceLevel() {
        Dataset<Row> table = fromCounts()
                .setEnteringCol("alive")
                .setWidth(2)
                .setConfType("plain")
                .setConfLevel(0.9)
                .transform(COUNTS);
        double margin = 1.64485362695147 * 0.8 * Math.sqrt(0.2 / (90 * 0.8));
        Tables.assertClose(1e-12, Tables.column(table, "conf_low"), 1, 0.8 - margin);
        Tables.assertClose(1e-12, Tables.column(table, "conf_high"), 1, 0.8 + margin);
    }
}
