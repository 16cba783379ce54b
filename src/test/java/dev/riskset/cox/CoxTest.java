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

class CoxTest {
    private static Cox model(String... covariates) {
        return new Cox().setTimeCol("time").setEventCol("event").setCovariates(covariates);
    }

    private static double[] estimateAndError(CoxModel model) {
        return new double[] {
            Tables.cell(model.coefficients(), "estimate"), Tables.cell(model.coefficients(), "std_error")
        };
    }

    // R: fit <- coxph(Surv(time, event) ~ x + arm, d); cox.zph(fit); basehaz(fit, centered = FALSE)
    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf", "rdd"})
    void matchesCoxph(String execution) {
        Sparks.under(execution, () -> {
            CoxModel fit = model("x", "arm").fit(Samples.trial());
            Tables.assertClose(1e-7, estimateAndError(fit), 1.63107311914171, 0.565825810577892);
            Tables.assertClose(1e-9, Tables.column(fit.summary(), "concordance"), 0.821428571428571);
            Tables.assertClose(
                    1e-6,
                    Tables.column(fit.phTest(), "statistic"),
                    1.3773640917426,
                    0.265219492975731,
                    1.37845480738545);
            Tables.assertClose(1e-7, Tables.column(fit.baseline().where("time = 14"), "cumhaz"), 0.143897056688659);
            return fit;
        });
    }

    // R: coxph(Surv(time, event) ~ x, d, ties = "breslow"), and with ties = "exact"
    @Test
    void otherTieMethodsMatchCoxph() {
        Tables.assertClose(
                1e-7,
                estimateAndError(model("x").setTies("breslow").fit(Samples.trial())),
                1.52581265784539,
                0.536277273163689);
        Tables.assertClose(
                1e-7,
                estimateAndError(model("x").setTies("discrete").fit(Samples.trial())),
                1.65452840898563,
                0.587257370844514);
    }

    /** With risks r and r tied beside a survivor of risk 1, and then 1 before r: L = 2 · r/(2r + 1) · r/(r + 1) · 1/(r + 1). */
    @Test
    void theExactLikelihoodSumsOverOrders() {
        Dataset<Row> rows = Sparks.frame(
                "time double, event int, x double, s int", 1, 1, 1, 0, 1, 1, 1, 0, 2, 0, 0, 0, 1, 1, 0, 1, 2, 0, 1, 1);
        CoxModel fit = model("x").setStrataCols("s").setTies("exact").fit(rows);
        // The score 2/r − 2/(2r + 1) − 2/(r + 1) vanishes where r² − r − 1 = 0.
        Tables.assertClose(1e-7, Tables.column(fit.coefficients(), "estimate"), Math.log((1 + Math.sqrt(5)) / 2));
    }

    // R: coxph(Surv(time %/% 4, time, event) ~ x + strata(arm), d, cluster = time %% 5)
    @Test
    void entryStrataAndClustersMatchCoxph() {
        Tables.assertClose(
                1e-7,
                estimateAndError(model("x")
                        .setEntryCol("floor(time / 4)")
                        .setStrataCols("arm")
                        .setClusterCol("time % 5")
                        .fit(Samples.trial())),
                1.26594276017163,
                0.40743386910879);
    }

    // R: coxph(Surv(time, event) ~ tt(x), d, tt = function(x, t, ...) x * log(t))
    @Test
    void aTermInTimeMatchesCoxph() {
        Tables.assertClose(
                1e-7,
                estimateAndError(model("x * log(_t)").fit(Samples.trial())),
                0.547563566976519,
                0.208689717424435);
    }

    // R: residuals(fit, "martingale")[7], residuals(fit, "dfbeta")[7] for fit <- coxph(Surv(time, event) ~ x, d)
    @Test
    void residualsMatchCoxph() {
        CoxModel fit = model("x").setIdCol("concat(arm, int(time))").fit(Samples.trial());
        Tables.assertClose(
                1e-7,
                new double[] {
                    Tables.cell(fit.residuals().where("id = 'a14'"), "martingale"),
                    Tables.cell(fit.table("term_residuals").where("id = 'a14'"), "dfbeta")
                },
                -0.830398976449213,
                -0.0728006921932885);
    }

    // R: summary(survfit(coxph(Surv(time, event) ~ x, d), data.frame(x = 0.5)), times = 15)
    @Test
    void aPredictedCurveMatchesSurvfit() {
        Dataset<Row> curve = model("x")
                .setPredict(Sparks.frame("x double", 0.5))
                .setTimes(15)
                .fit(Samples.trial())
                .predictions();
        Tables.assertClose(
                1e-7,
                new double[] {Tables.cell(curve, "survival"), Tables.cell(curve, "std_error")},
                0.679507386284209,
                0.147284640237002);
    }

    // R: coxph(Surv(time, event) ~ x + frailty(g, eps = 1e-12), clans, ties = "breslow", outer.max = 100), for these
    // rows
    @Test
    void aFrailtyMatchesCoxph() {
        Dataset<Row> clans = Sparks.frame("time double, event int, x double, g int", 60, i ->
                new Object[] {(1 + i * 7 % 23) * (1 + i % 6 * (i % 6)) + i / 100.0, i % 5 > 0 ? 1 : 0, i % 4, i % 6});
        CoxModel fit = model("x").setFrailtyCol("g").fit(clans);
        // R's search for the variance stops after about four digits.
        Tables.assertClose(
                1e-3,
                new double[] {Tables.cell(fit.coefficients(), "estimate"), Tables.cell(fit.table("frailty"), "variance")
                },
                -0.0496770691283982,
                1.79854761432902);
    }

    @Test
    void wholeWeightsAreRepeatedRows() {
        Dataset<Row> rows = Samples.cohort(3, 120, 1);
        Cox model = model("x", "site").setEntryCol("entry");
        CoxModel repeated = model.fit(Samples.repeated(rows));
        CoxModel weighted = model.setWeightCol("w").fit(rows);
        List.of("coefficients", "summary", "tests", "baseline")
                .forEach(name -> Tables.assertSameTable(weighted.table(name), repeated.table(name)));
    }

    @Test
    void aTermConstantWithinStrataHasNoEstimate() {
        CoxModel fit = model("g", "x").setStrataCols("g").fit(Samples.cohort(2, 80, 3));
        assertThat(Tables.cell(fit.coefficients(), "estimate")).isNaN();
        assertThat(fit.result().warnings()).singleElement().asString().contains("g");
    }

    @Test
    void refusesWhatItCannotDo() {
        assertThatThrownBy(() -> model("x").setEventCol("false").fit(Samples.trial()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no events");
        assertThatThrownBy(
                        () -> model("x").setTies("exact").setClusterCol("arm").fit(Samples.trial()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("cluster", "exact");
        assertThatThrownBy(() -> model("x * _t").setMaxWork(10).fit(Samples.trial()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("max-work");
    }
}
