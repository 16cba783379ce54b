package dev.riskset.outcomes;

import static dev.riskset.testing.Tables.assertRow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.junit.jupiter.api.Test;

/** The logistic model's calibration and tests of fit, and the model without an intercept. */
class LogisticChecksTest {
    private static Logistic logistic(String covariate) {
        return new Logistic().setOutcomeCol("event").setCovariates(covariate);
    }

    private static void assertTest(OutcomeModel fit, String name, double statistic, int df) {
        assertRow(1e-7, fit.goodnessOfFit().where("test = '" + name + "'"), "statistic df", statistic, df);
    }

    // R: p <- fitted(glm(event ~ x, binomial, d, epsilon = 1e-14))
    //    sums <- function(bin) data.frame(rowsum(cbind(n = 1, o = d$event, e = p), bin))
    //    hl <- function(bin) with(sums(bin), sum((o - e)^2 / (e * (1 - e / n))))
    //    bin <- floor(5 * (rank(p) - 1) / 16); sums(bin); hl(bin)
    @Test
    void hosmerLemeshowInBinsOfEqualWeight() {
        OutcomeModel fit = logistic("x").setBins(5).fit(Samples.trial());
        assertThat(Tables.column(fit.table("calibration"), "n")).containsExactly(4, 3, 3, 3, 3);
        assertThat(Tables.column(fit.table("calibration"), "observed")).containsExactly(3, 1, 2, 2, 3);
        Tables.assertClose(
                1e-7,
                Tables.column(fit.table("calibration"), "expected"),
                2.46582943539702,
                2.00068743726492,
                2.08326639812481,
                2.17183797876513,
                2.27837875044813);
        assertTest(fit, "hosmer-lemeshow", 2.81460495439292, 3);
    }

    // R: bin <- ceiling(20 * p); sums(bin); hl(bin) # continues the calls above
    @Test
    void hosmerLemeshowInBinsOfEqualWidthLeavesOutTheEmptyOnes() {
        OutcomeModel fit = logistic("x").setBins(20).setBinning("fixed").fit(Samples.trial());
        assertThat(Tables.column(fit.table("calibration"), "n")).containsExactly(1, 3, 5, 5, 2);
        assertTest(fit, "hosmer-lemeshow", 3.1934284473528, 3);
    }

    // R: g <- aggregate(cbind(event, n = 1) ~ floor(x), d, sum)
    //    fit <- glm(cbind(event, n - event) ~ g[[1]], binomial, g, epsilon = 1e-14)
    //    deviance(fit); sum(residuals(fit, "pearson")^2)
    @Test
    void pearsonAndDevianceAreThoseOfTheGroupedRows() {
        OutcomeModel fit = logistic("floor(x)").fit(Samples.trial());
        assertTest(fit, "deviance", 2.55963550514757, 3);
        assertTest(fit, "pearson", 2.03636363636364, 3);
    }

    // R: fit <- glm(event ~ 0 + x, binomial, d, epsilon = 1e-14); fit <- update(fit, start = coef(fit))
    //    confint.default(fit, level = 0.9); new <- predict(fit, data.frame(x = 2), se.fit = TRUE)
    //    plogis(new$fit + qnorm(c(0.5, 0.05, 0.95)) * new$se.fit)
    @Test
    void withoutAnInterceptItMatchesGlm() {
        OutcomeModel fit = logistic("x")
                .setIntercept(false)
                .setConfLevel(0.9)
                .setPredict(Sparks.frame("x double", 2))
                .fit(Samples.trial());
        assertThat(Tables.texts(fit.coefficients(), "term")).containsExactly("x");
        assertRow(
                1e-7,
                fit.coefficients(),
                "estimate std_error conf_low conf_high",
                0.508859144125652,
                0.501390427474573,
                -0.315854719024649,
                1.33357300727595);
        assertRow(
                1e-9,
                fit.summary(),
                "log_likelihood null_log_likelihood aic",
                -10.5330514769243,
                16 * Math.log(0.5),
                23.0661029538486);
        assertRow(
                1e-7,
                fit.predictions(),
                "probability conf_low conf_high",
                0.734527911455937,
                0.347123029026345,
                0.93505994430951);
    }
}
