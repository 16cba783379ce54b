package dev.riskset.parametric;

import static dev.riskset.testing.Tables.assertTable;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** The exact limits and further estimators of Lee &amp; Wang, chapter 7. All limits are 90% ones. */
class SimpleSampleTest {
    private static Parametric model(String family) {
        return new Parametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setDistribution(family)
                .setConfLevel(0.9);
    }

    // R: r <- sum(d$event); rate <- r / sum(d$time); z <- qnorm(c(0.05, 0.95))
    @Test
    void anExponentialHasNormalAndExactLimits() {
        Dataset<Row> parameters = model("exponential").fit(Samples.trial()).parameters();
        // R: p <- c(rate, 1 / rate, log(2) / rate); cbind(p, p / sqrt(r), p %o% exp(z / sqrt(r)))
        assertTable(1e-9, parameters, """
                parameter  estimate            std_error            conf_low            conf_high
                lambda     0.0329341317365269  0.00993001434238144  0.0200567855939049  0.0540793053882239
                mean       30.3636363636364    9.15498082627028     18.4913617662285    49.8584379494934
                median     21.046468937002     6.3457491478096      12.8172352729753    34.5592356918143
                """);
        // Equation (7.2.12).
        // R: l <- rate * qchisq(c(0.05, 0.95), 2 * r) / (2 * r); rbind(l, 1 / rev(l), log(2) / rev(l))
        assertTable(1e-9, parameters, """
                exact_conf_low      exact_conf_high
                0.0184700817047764  0.0507850875321015
                19.6908196597652    54.1416121478985
                13.6486361300806    37.5281058112859
                """);
        // R: p %o% (1 + z / sqrt(r))
        assertTable(
                1e-9,
                model("exponential").setConfType("plain").fit(Samples.trial()).parameters(),
                """
                conf_low            conf_high
                0.0166007116297807  0.0492675518432732
                15.3050329468745    45.4222397803982
                10.6086404355031    31.4842974385008
                """);
    }

    // Bartholomew's errors are (7.2.19) and (7.2.22).
    // R: s <- sum(pexp(ifelse(d$event == 1, 60, d$time), rate)); p <- c(rate, rate, 1 / rate)
    //    cbind(p, p / sqrt(c(r - 1, s, s)))
    @Test
    void halperinCountsTheEventsSeenAndBartholomewThoseExpected() {
        ParametricModel fit = model("exponential")
                .setPotentialTimeCol("IF(event = 1, 60, time)")
                .fit(Samples.trial());
        assertTable(1e-9, fit.table("estimates"), """
                method       parameter  estimate            std_error
                halperin     lambda     0.0329341317365269  0.0104146869047462
                bartholomew  lambda     0.0329341317365269  0.00959151738709635
                bartholomew  mean       30.3636363636364    8.84290341847042
                """);
    }

    // R: t <- d$time[d$event == 1]; n <- length(t); y <- log(t)
    @Test
    void aCompleteLognormalSampleHasTheLimitsOfANormalOne() {
        ParametricModel fit = model("lognormal").setWhere("event = 1").fit(Samples.trial());
        // R: rbind(t.test(y, conf.level = 0.9)$conf.int, sd(y) * sqrt((n - 1) / qchisq(c(0.95, 0.05), n - 1)), NA, NA)
        assertTable(1e-9, fit.parameters(), """
                parameter  exact_conf_low     exact_conf_high
                mu         2.20718591937912   3.18312873410677
                sigma      0.659952952269207  1.42251685655554
                mean       NA                 NA
                median     NA                 NA
                """);
        // R: rbind(mean(y), sd(y))
        assertTable(1e-9, fit.table("estimates").where("method = 'unbiased'"), """
                parameter  estimate
                mu         2.69515732674294
                sigma      0.892939465723169
                """);
    }

    // Equations (7.5.9) to (7.5.14).
    // R: m <- sum(t)^2 / (n * sum((t - mean(t))^2))
    //    ml <- uniroot(function(g) log(g) - digamma(g) - log(mean(t)) + mean(y), c(0.1, 10), tol = 1e-14)$root
    //    both <- function(g) c(g / mean(t) * (1 - 1 / (n * g)), g)
    //    cbind(c(m / mean(t), m, both(m / (1 + 2 / n) - 3 / n), both(ml / (1 + 3 / n))))
    @Test
    void aCompleteGammaSampleHasMomentAndCorrectedEstimates() {
        ParametricModel fit = model("gamma").setWhere("event = 1").fit(Samples.trial());
        assertTable(1e-8, fit.table("estimates"), """
                method             parameter  estimate
                moments            lambda     0.0895804551734167
                moments            gamma      1.82418381444049
                corrected-moments  lambda     0.0579417038280559
                corrected-moments  gamma      1.27081287795314
                corrected-ml       lambda     0.0617922311813715
                corrected-ml       gamma      1.34922361678429
                """);
    }

    // The first row is censored here, so that 15 are at risk at the first of 10 events, at time 25.
    // R: lived <- sum(d$time[-1] + 20 - 25); rate <- 10 / lived
    @Test
    void theTwoParameterExponentialStartsAtTheFirstEvent() {
        ParametricModel fit = model("two-parameter-exponential")
                .setTimeCol("time + 20")
                .setEventCol("IF(time = 3, 0, event)")
                .setTimes(20, 40)
                .setQuantiles(0.3)
                .fit(Samples.trial());
        // The guarantee's limits are (7.2.36).
        // R: rbind(c(rate, qchisq(c(0.05, 0.95), 18) / (2 * lived)), c(25, 25 - lived / (15 * 9) * qf(0.9, 2, 18), 25),
        //      c(25 + 1 / rate, NA, NA), c(25 + qexp(0.5, rate), NA, NA))
        assertTable(1e-9, fit.parameters(), """
                parameter  estimate          exact_conf_low      exact_conf_high
                lambda     0.0390625         0.0183407325794707  0.0563853504499856
                guarantee  25                20.0242190504126    25
                mean       50.6              NA                  NA
                median     42.7445678223346  NA                  NA
                """);
        // Equations (7.2.44), (7.2.45), (7.2.40) and (7.2.41).
        // R: u <- 9 / lived; rbind(c(u, u / sqrt(9)), c(25 - 1 / (15 * u), sqrt(1 + 1 / 9) / (15 * u)))
        assertTable(1e-12, fit.table("estimates"), """
                parameter  estimate          std_error
                lambda     0.03515625        0.01171875
                guarantee  23.1037037037037  1.99887180494594
                """);
        // R: l <- 10 * log(rate) - rate * lived; c(16, 10, l, -2 * l + 2 * 2, -2 * l + 2 * log(16))
        assertTable(1e-12, fit.summary(), """
                n   events  log_likelihood     aic               bic
                16  10      -42.4259235148552  88.8518470297103  90.3970244741899
                """);
        // R: rbind(c(20, 1, 0, 0), c(40, exp(-15 * rate), 15 * rate, rate))
        assertTable(1e-12, fit.predictions(), """
                time  survival           cumhaz     hazard
                20    1                  0          0
                40    0.556583819812148  0.5859375  0.0390625
                """);
        // R: 25 + qexp(0.3, rate)
        assertTable(1e-9, fit.table("quantiles"), """
                time
                34.1308785648315
                """);
    }

    // One event at time 2, and 4 of time lived beyond it. The limits would have no degrees of freedom.
    // R: rbind(c(1 / 4, NA, NA), c(2, NA, NA))
    @Test
    void oneEventGivesAGuaranteeWithoutLimits() {
        ParametricModel fit =
                model("two-parameter-exponential").fit(Sparks.frame("time double, event int", 2, 1, 6, 0));
        assertTable(1e-12, fit.parameters().limit(2), """
                parameter  estimate  exact_conf_low  exact_conf_high
                lambda     0.25      NA              NA
                guarantee  2         NA              NA
                """);
    }

    @Test
    void censoringAmongTheEventsLeavesNoFurtherEstimates() {
        for (String family : List.of("lognormal", "gamma")) {
            assertThat(model(family).fit(Samples.trial()).table("estimates").collectAsList())
                    .isEmpty();
        }
    }
}
