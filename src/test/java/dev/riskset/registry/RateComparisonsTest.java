package dev.riskset.registry;

import static dev.riskset.testing.Tables.assertRow;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** Rates per 1,000 years and their comparisons, with 90% limits. */
class RateComparisonsTest {
    private static final String RATIO = "ratio ratio_conf_low ratio_conf_high";
    private static final String DIFFERENCE = "difference difference_conf_low difference_conf_high";

    // R: d0 <- c(4, 11); t0 <- c(900, 300); d1 <- c(9, 30); t1 <- c(700, 450); z <- qnorm(c(0.5, 0.05, 0.95))
    private static Dataset<Row> cells() {
        int[] cases = {4, 11, 9, 30};
        double[] years = {900, 300, 700, 450};
        return Sparks.frame("arm int, age int, cases int, years double", 4, i ->
                new Object[] {i / 2, i % 2 * 50, cases[i], years[i]});
    }

    private static Rates rates() {
        return new Rates()
                .setEventsCol("cases")
                .setExposureCol("years")
                .setGroupCol("arm")
                .setPer(1000)
                .setConfLevel(0.9);
    }

    // R: poisson.test(15, 1.2, conf.level = 0.9); poisson.test(c(39, 15), c(1150, 1200), conf.level = 0.9)
    //    39 / 1.15 - 15 / 1.2 + z * sqrt(39 / 1.15^2 + 15 / 1.2^2); 2 * pbinom(38, 54, 1150 / 2350, FALSE)
    @Test
    void perScalesRatesAndDifferencesButNotRatios() {
        Result result = rates().analyze(cells());
        assertRow(
                1e-10,
                result.table("rates"),
                "rate std_error conf_low conf_high",
                12.5,
                Math.sqrt(15) / 1.2,
                7.70527540914728,
                19.2476081334494);
        assertRow(1e-10, result.table("comparisons"), RATIO, 2.71304347826087, 1.59800356666246, 4.7639978851794);
        assertRow(
                1e-10,
                result.table("comparisons"),
                DIFFERENCE + " p_value_exact",
                21.4130434782609,
                11.0222712865273,
                31.8038156699945,
                0.000867999988905864);
    }

    // R: fit <- glm(c(15, 39) ~ c(0, 1), poisson, offset = log(c(1.2, 1.15)), epsilon = 1e-14)
    //    fit <- update(fit, start = coef(fit)); exp(confint.default(fit, level = 0.9)); summary(fit)
    @Test
    void logLimitsAreThoseOfAPoissonRegression() {
        Result result = rates().setConfType("log").analyze(cells());
        assertRow(1e-10, result.table("rates"), "conf_low conf_high", 8.17457938458547, 19.1141332965259);
        assertRow(
                1e-10,
                result.table("comparisons"),
                "ratio_conf_low ratio_conf_high statistic p_value",
                1.64596798702707,
                4.47190040933206,
                3.28505402240633,
                0.00101962819676578);
    }

    // R: m <- metafor::rma.mh(x1i = d1, t1i = t1, x2i = d0, t2i = t0, measure = "IRR", level = 90, correct = FALSE)
    //    w <- proportions(t1 * t0 / (t1 + t0))
    //    difference <- 1000 * (sum(w * (d1 / t1 - d0 / t0)) + z * sqrt(sum(w^2 * (d1 / t1^2 + d0 / t0^2))))
    //    share <- 1 / (1 + t0 / (t1 * exp(coef(m)))); homogeneity <- prop.test(d1, d1 + d0, share, correct = FALSE)
    @Test
    void theAdjustedComparisonMatchesR() {
        Dataset<Row> adjusted = rates().setStrataCols("age").analyze(cells()).table("adjusted");
        assertRow(
                1e-10,
                adjusted,
                RATIO + " p_value",
                2.04341317365269,
                1.2423593238926,
                3.36097400965644,
                0.0158315456435553);
        assertRow(1e-10, adjusted, DIFFERENCE, 15.1851851851852, 5.10085631110307, 25.2695140592673);
        assertRow(1e-10, adjusted, "homogeneity homogeneity_df", 0.447921510985587, 1);
    }

    // R: w <- c(0.8, 0.2); r0 <- sum(w * d0 / t0); v0 <- sum(w^2 * d0 / t0^2); most <- max(w / t0)
    //    gamma <- function(p, mean, variance) 1000 * qgamma(p, mean^2 / variance, mean / variance)
    //    gamma(0.05, r0, v0); gamma(0.95, r0 + most, v0 + most^2)
    //    r1 <- sum(w * d1 / t1); ratio <- r1 / r0 * exp(z * sqrt(v0 / r0^2 + sum(w^2 * d1 / t1^2) / r1^2))
    @Test
    void directRatesHaveGammaLimitsAndTheirRatioWaldLimits() {
        Result result = new Standardize()
                .setEventsCol("cases")
                .setExposureCol("years")
                .setAgeCol("age")
                .setGroupCol("arm")
                .setStandard(Sparks.frame("age int, people int", 0, 80, 50, 20))
                .setStandardPopulationCol("people")
                .setPer(1000)
                .setConfLevel(0.9)
                .analyze(cells());
        assertRow(
                1e-10,
                result.table("standardized"),
                "crude_rate rate std_error conf_low conf_high",
                12.5,
                10.8888888888889,
                2.83714340773416,
                6.67848239020362,
                17.0563171284748);
        assertRow(1e-10, result.table("comparisons"), RATIO, 2.16909620991254, 1.29078217962659, 3.64505990407927);
    }

    @Test
    void strataNeedAGroup() {
        assertThatThrownBy(() -> new Rates()
                        .setEventsCol("cases")
                        .setExposureCol("years")
                        .setStrataCols("age")
                        .analyze(cells()))
                .hasMessageContaining("need group");
    }
}
