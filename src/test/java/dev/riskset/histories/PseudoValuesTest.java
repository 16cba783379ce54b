package dev.riskset.histories;

import static dev.riskset.testing.Tables.assertClose;
import static dev.riskset.testing.Tables.assertSameTable;
import static dev.riskset.testing.Tables.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;

class PseudoValuesTest {
    /** Rows 2, 3, 8, 9 and 16 of the trial. */
    private static final String CHOSEN = "time IN (5, 17, 52) OR x = -0.2";

    private static PseudoValues survival(double... times) {
        return new PseudoValues().setTimeCol("time").setEventCol("event").setTimes(times);
    }

    /** {@code pseudo(survfit(Surv(time, event) ~ 1, d), times = c(14, 35), type = "surv")}, and {@code "rmst"}. */
    @Test
    void areThoseOfR() {
        Dataset<Row> table = survival(14, 35).transform(Samples.trial()).where(CHOSEN);
        assertThat(table.columns())
                .containsExactly("time", "event", "x", "arm", "horizon", "pseudo_survival", "pseudo_rmst");
        assertClose(
                1e-11,
                column(table.where("horizon = 14"), "pseudo_survival"),
                0,
                0.676923076923077,
                -0.138224852071006,
                1.046390532544379,
                1.046390532544379);
        assertClose(
                1e-11,
                column(table.where("horizon = 35"), "pseudo_rmst"),
                5,
                24.7098901098901,
                11.70539306847,
                31.9284699915469,
                37.416382079459);
    }

    /** The same with {@code Surv(time, factor(cause))}, and the types {@code "pstate"} and {@code "sojourn"}. */
    @Test
    void withCompetingRisksAreThoseOfR() {
        Dataset<Row> table = new PseudoValues()
                .setTimeCol("time")
                .setCauseCol("event * IF(x < 0.85, 2, 1)")
                .setCauseOfInterest("1")
                .setTimes(35)
                .transform(Samples.trial())
                .where(CHOSEN);
        assertClose(
                1e-11,
                column(table, "pseudo_incidence"),
                1,
                0.2582417582417582,
                -0.0429416737109045,
                0.1262890955198647,
                -0.0671174978867287);
        assertClose(
                1e-11,
                column(table, "pseudo_time_lost"),
                30,
                5.207692307692308,
                -0.799053254437871,
                1.570177514792901,
                -1.137514792899408);
    }

    /** Some times differ by round-off alone, which the join must not take for one exit or for two times. */
    @Test
    void theJoinGivesWhatTheLookupDoesAndTheMeanIsTheEstimate() {
        Dataset<Row> rows = Samples.cohort(23, 400, 2)
                .selectExpr(
                        "time * IF(w = 2, 1 + 2e-16D, 1) AS time",
                        "event * w AS cause",
                        "x",
                        "IF(g = 0, NULL, g) AS g",
                        "w - 1 AS w");
        PseudoValues analysis = new PseudoValues()
                .setTimeCol("time")
                .setCauseCol("cause")
                .setCauseOfInterest("2")
                .setWeightCol("w")
                .setByCols("g")
                .setTimes(0, 1.5, 4);
        Result plain = analysis.analyze(rows);
        Dataset<Row> expected = plain.table("pseudo_values").orderBy("x", "horizon");
        assertSameTable(Sparks.under("rdd", () -> analysis.transform(rows)).orderBy("x", "horizon"), expected);
        assertThat(expected.count()).isEqualTo(3 * rows.where("w > 0").count());
        Dataset<Row> means = expected.groupBy("g", "horizon")
                .agg(functions.expr("sum(w * pseudo_time_lost) / sum(w) AS mean"))
                .orderBy("g", "horizon");
        assertClose(1e-10, column(means, "mean"), column(plain.table("summary").orderBy("g", "horizon"), "time_lost"));
    }

    @Test
    void afterTheLastExitTheyAreEmptyUnlessAllHaveDied() {
        Result result = survival(50).setByCols("arm").analyze(Samples.trial());
        assertThat(result.table("pseudo_values").where("pseudo_rmst IS NULL").collectAsList())
                .hasSize(8)
                .allMatch(row -> row.getAs("arm").equals("a"));
        assertThat(result.warnings()).singleElement().asString().contains("arm=a", "beyond the last exit");
        assertThat(column(survival(60).transform(Samples.trial()), "pseudo_survival"))
                .containsOnly(0);
    }

    @Test
    void refusalsNameTheFault() {
        assertThatThrownBy(() -> survival(5).setEntryCol("0").analyze(Samples.trial()))
                .hasMessageContainingAll("entry", "truncation");
        assertThatThrownBy(() -> survival(5).analyze(Samples.trial().withColumnRenamed("x", "Horizon")))
                .hasMessageContainingAll("'horizon'", "rename");
    }
}
