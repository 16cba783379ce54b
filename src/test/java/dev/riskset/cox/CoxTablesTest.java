package dev.riskset.cox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the R calls, {@code fit <- coxph(Surv(time, event) ~ x, d)}. */
class CoxTablesTest {
    private static Cox model() {
        return new Cox().setTimeCol("time").setEventCol("event").setCovariates("x");
    }

    private static double[] cells(Dataset<Row> table, String... names) {
        Row row = table.first();
        return Stream.of(names).mapToDouble(row::<Double>getAs).toArray();
    }

    // R: confint(fit, level = 0.9), and its exp;
    // summary(survfit(fit, data.frame(x = 0.5), conf.int = 0.9, conf.type = "log-log"), times = 15)
    @Test
    void limitsFollowTheConfidenceLevel() {
        CoxModel fit = model().setConfLevel(0.9)
                .setPredict(Sparks.frame("x double", 0.5))
                .setTimes(15)
                .fit(Samples.trial());
        Tables.assertClose(
                1e-7,
                cells(fit.coefficients(), "conf_low", "conf_high", "ratio_conf_low", "ratio_conf_high"),
                0.680711893144903,
                2.47541618275118,
                1.97528342254818,
                11.886653103801);
        Tables.assertClose(
                1e-7, cells(fit.predictions(), "conf_low", "conf_high"), 0.378252216585184, 0.857644955969893);
    }

    // R: summary(survfit(fit, data.frame(x = c(0, mean(d$x), 0.5)), stype = 1), times = c(9, 14, 41, 52))
    @Test
    void theKalbfleischPrenticeProductMatchesSurvfit() {
        CoxModel fit = model().setSurvivalMethod("kalbfleisch-prentice")
                .setPredict(Sparks.frame("x double", 0.5))
                .setTimes(9, 14, 41, 52)
                .fit(Samples.trial());
        // Two events tie at 14, and the last patient at risk dies at 52.
        Dataset<Row> baseline = fit.baseline().where("time IN (9, 14, 41, 52)");
        Tables.assertClose(
                1e-7, Tables.column(baseline, "survival"), 0.918016541440199, 0.807920398012192, 0.0916960974500445, 0);
        Tables.assertClose(
                1e-7,
                Tables.column(baseline, "survival_at_mean"),
                0.832929665314198,
                0.633926131988732,
                0.00605974450973168,
                0);
        Tables.assertClose(
                1e-7,
                Tables.column(fit.predictions(), "survival"),
                0.828369566580576,
                0.625307615748858,
                0.00519827980121677,
                0);
    }

    // R: cox.zph(fit, transform)
    @ParameterizedTest
    @CsvSource({"rank, 1.38646949032008", "identity, 1.34532146983833", "log, 1.42418313820419"})
    void eachTransformOfTimeMatchesCoxZph(String transform, double statistic) {
        Dataset<Row> test = model().setTransform(transform).fit(Samples.trial()).phTest();
        Tables.assertClose(1e-7, Tables.column(test, "statistic"), statistic, statistic);
    }

    @Test
    void anEventAtTimeZeroLeavesTheTestInLogTimeEmpty() {
        Dataset<Row> test = model().setTimeCol("time - 3")
                .setTransform("log")
                .fit(Samples.trial())
                .phTest();
        assertThat(Tables.column(test, "statistic")).containsExactly(Double.NaN, Double.NaN);
    }

    // R: residuals(fit, type)[6:7]; of the Schoenfeld residuals the fifth, less coef(fit) if scaled
    @Test
    void residualsOfACensoringAndATiedEventMatchCoxph() {
        CoxModel fit = model().setIdCol("concat(arm, int(time))").fit(Samples.trial());
        Dataset<Row> rows = fit.residuals().where("id IN ('b12', 'a14')").orderBy("time");
        Dataset<Row> terms =
                fit.table("term_residuals").where("id IN ('b12', 'a14')").orderBy("time");
        Tables.assertClose(1e-7, Tables.column(rows, "deviance"), -0.926672553994921, -0.672108642172037);
        Tables.assertClose(1e-7, Tables.column(terms, "score"), 0.0628849104869107, -0.244604370094986);
        Tables.assertClose(1e-7, Tables.column(terms, "schoenfeld"), Double.NaN, 0.654746695404362);
        Tables.assertClose(1e-7, Tables.column(terms, "scaled_schoenfeld"), Double.NaN, 2.14356815783854);
    }
}
