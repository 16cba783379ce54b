package dev.riskset.cox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.InputException;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class FrailtyTest {
    private static Cox model() {
        return new Cox().setTimeCol("time").setEventCol("event").setCovariates("x");
    }

    // R: at <- function(v) coxph(Surv(time, event) ~ x + frailty(g, theta = v, sparse = FALSE), clans,
    //   ties = "breslow")
    // best <- optimize(function(v) at(v)$history[[1]]$c.loglik, c(1, 3), maximum = TRUE, tol = 1e-10)
    // exp(coef(at(best$maximum))[-1]); the statistic is twice the gain of best$objective over the plain model
    @Test
    void eachGroupsFrailtyMatchesCoxphAtTheBestVariance() {
        Dataset<Row> clans = Sparks.frame("time double, event int, x double, g int", 60, i ->
                new Object[] {(1 + i * 7 % 23) * (1 + i % 6 * (i % 6)) + i / 100.0, i % 5 > 0 ? 1 : 0, i % 4, i % 6});
        CoxModel fit = model().setFrailtyCol("g").fit(clans);
        Tables.assertClose(1e-6, Tables.column(fit.table("frailty"), "variance"), 1.79854478217124);
        Tables.assertClose(1e-6, Tables.column(fit.table("frailty"), "statistic"), 30.5949134495703);
        Tables.assertClose(1e-6, Tables.column(fit.coefficients(), "std_error"), 0.15104564551589);
        assertThat(Tables.texts(fit.table("frailties"), "group")).containsExactly("0", "1", "2", "3", "4", "5");
        Tables.assertClose(
                1e-6,
                Tables.column(fit.table("frailties"), "frailty"),
                3.46393472084212,
                1.68010661472398,
                0.572112491167786,
                0.170556616397519,
                0.072227190278718,
                0.0410623665898758);
    }

    /** Two copies of the trial do not differ, so the maximum is on the boundary, where half of the tail is ½. */
    @Test
    void groupsThatAreAlikeHaveNoFrailty() {
        CoxModel fit = model().setFrailtyCol("g").fit(Samples.trial().selectExpr("*", "explode(array(1, 2)) AS g"));
        assertThat(Tables.cell(fit.table("frailty"), "variance")).isZero();
        Tables.assertClose(1e-9, Tables.column(fit.table("frailty"), "p_value"), 0.5);
        Tables.assertClose(1e-9, Tables.column(fit.table("frailties"), "frailty"), 1, 1);
    }

    @Test
    void refusesClustersBesideIt() {
        assertThatThrownBy(
                        () -> model().setFrailtyCol("arm").setClusterCol("arm").fit(Samples.trial()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("frailty", "cluster");
    }
}
