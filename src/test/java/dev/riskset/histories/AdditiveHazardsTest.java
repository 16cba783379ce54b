package dev.riskset.histories;

import static dev.riskset.testing.Tables.assertClose;
import static dev.riskset.testing.Tables.assertRow;
import static dev.riskset.testing.Tables.assertSameResult;
import static dev.riskset.testing.Tables.assertSameTable;
import static dev.riskset.testing.Tables.assertTable;
import static dev.riskset.testing.Tables.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.table.Result;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class AdditiveHazardsTest {
    private static AdditiveHazards aalen(String... covariates) {
        return new AdditiveHazards().setTimeCol("time").setEventCol("event").setCovariates(covariates);
    }

    private static AdditiveHazards constant(String... covariates) {
        return aalen(covariates).setEffects(AdditiveHazards.Effects.CONSTANT);
    }

    /** R: {@code f <- aareg(Surv(time, event) ~ x + arm, d, nmin = 6)}; sums of {@code f$coefficient}; {@code summary(f)}. */
    @Test
    void matchesAareg() {
        Result result = aalen("x", "arm").setTimes(2, 14, 25, 33).analyze(Samples.trial());
        assertTable(1e-11, result.table("at").where("time IN (14, 25)"), """
                term  time  estimate  std_error
                (intercept)  14  0.2624168463465474  0.2209496652780679
                (intercept)  25  0.60684380061513854  0.3535942794146596
                x  14  0.6232247219490873  0.3033012234656833
                x  25  0.67076881167162050  0.5462704265624763
                arm=b  14  0.1581946829714410  0.3491255394899237
                arm=b  25  -0.03932996300763433  0.6364612177612784
                """);
        assertClose(0, column(result.table("at").where("term = 'x' AND time IN (2, 33)"), "estimate"), 0, Double.NaN);
        assertClose(
                1e-11,
                column(result.table("term_tests"), "statistic"),
                4.6846421141625125,
                0.05289447008950122,
                4.837937269882101);
        assertClose(0, column(result.table("cumulative").where("term = 'x'"), "n_risk"), 16, 15, 13, 12, 10, 7, 6);
        assertRow(0, result.table("summary"), "n events events_used", 16, 11, 8);
        assertThat(result.warnings()).singleElement().asString().contains("skipped", "fewer than 6");
    }

    /** From the definitions of A, B and u, summed in R over the rows of each risk set. */
    @Test
    void matchesTheDefinitionOfConstantEffects() {
        Result result = constant("x", "x * x", "arm")
                .setEntryCol("if(x > 1, 2, 0)")
                .setStrataCols("arm")
                .setClusterCol("time % 5")
                .analyze(Samples.trial());
        assertTable(1e-11, result.table("coefficients"), """
                term  estimate  std_error  naive_std_error
                x  0.02978702670501091  0.008333465424681701  0.01412976103711014
                x * x  0.04485882515524214  0.019418218010512796  0.02809779202881382
                arm=b  NA  NA  NA
                """);
        assertThat(result.warnings()).singleElement().asString().contains("no estimate for arm=b");
    }

    @Test
    void slopesDoNotDependOnOriginOrUnit() {
        Dataset<Row> rows = Samples.trial().selectExpr("*", "round(10 * x) AS whole");
        for (AdditiveHazards model : List.of(aalen(), constant())) {
            double[] plain =
                    column(model.setCovariates("whole").transform(rows).where("term <> '(intercept)'"), "estimate");
            Dataset<Row> moved = model.setCovariates("1024 * (whole + 1e8)").transform(rows);
            assertClose(
                    1e-10, column(moved.where("term <> '(intercept)'").selectExpr("1024 * estimate AS b"), "b"), plain);
        }
    }

    /** Repeated 40 times over, the rows make crowds, which are summed, and segments that come in copies. */
    @Test
    void crowdsOfRowsEqualWeightsWhenDistributed() {
        Dataset<Row> rows = Samples.cohort(3, 120, 2)
                .selectExpr("entry", "least(time, 2) AS time", "event", "x", "g", "site", "CAST(40 * w AS int) AS w");
        Dataset<Row> repeated = Samples.repeated(rows);
        Map<String, Supplier<AdditiveHazards>> models = Map.of(
                "udaf", () -> aalen("x", "site").setTimes(1, 1.6, 9),
                "rdd", () -> constant("x", "x * x").setStrataCols("site = 's1'").setClusterCol("floor(5 * x)"));
        models.forEach((execution, model) -> assertSameResult(
                Sparks.under(
                        execution,
                        () -> model.get().setEntryCol("entry").setByCols("g").analyze(repeated)),
                model.get()
                        .setEntryCol("entry")
                        .setByCols("g")
                        .setWeightCol("w")
                        .analyze(rows)));
    }

    /** Heavy rows enter after the first event and leave again, and must leave nothing behind in its risk set. */
    @Test
    void laterRiskSetsCostTheEarlierNoDigits() {
        Dataset<Row> rows = Sparks.frame(
                "entry double, time double, event int, x double, w double",
                204,
                i -> i < 4
                        ? new Object[] {0.0, 1.0 + i, i == 0 ? 1 : 0, (double) i, 1.0}
                        : new Object[] {5.0, 6.0 + i % 2, 0, Math.sin(i), 1e12 / 7});
        Dataset<Row> slope = aalen("x")
                .setEntryCol("entry")
                .setWeightCol("w")
                .transform(rows)
                .where("term = 'x'");
        // Least squares of (1, 0, 0, 0) on (0, 1, 2, 3).
        assertRow(1e-12, slope, "n_risk estimate std_error", 4, -0.3, 0.3);
    }

    @Test
    void skipsTimesAtWhichATermDoesNotVary() {
        Result result = aalen("time < 10").setMinRisk(0).analyze(Samples.trial());
        assertClose(0, column(result.table("cumulative").where("term = '(intercept)'"), "time"), 3, 5, 8, 9);
    }

    @Test
    void groupsThatCannotBeEstimatedLeaveTheOthersAlone() {
        String group = "CASE time WHEN 12 THEN 'censored' WHEN 3 THEN 'single' ELSE 'rest' END";
        Dataset<Row> rows = Samples.trial().selectExpr("*", group + " AS g");
        for (Supplier<AdditiveHazards> model : List.<Supplier<AdditiveHazards>>of(
                () -> aalen("arm", "x"), () -> constant("arm", "x").setClusterCol("time"))) {
            Result result = model.get().setByCols("g").analyze(rows);
            assertSameTable(
                    result.table(model.get().about().tables().get(0))
                            .where("g = 'rest'")
                            .drop("g"),
                    model.get().transform(rows.where("g = 'rest'")));
            assertThat(result.warnings()).contains("[g=censored]: " + Attempt.NO_EVENTS);
        }
    }

    @Test
    void refusesOptionsOfTheOtherModel() {
        assertThatThrownBy(() -> aalen("x").setClusterCol("arm").analyze(Samples.trial()))
                .hasMessageContaining("cluster cannot be used without effects: constant");
        assertThatThrownBy(() -> constant("x").setMinRisk(3).analyze(Samples.trial()))
                .hasMessageContaining("min-risk cannot be used with effects: constant");
    }
}
