package dev.riskset.parametric;

import static dev.riskset.testing.Tables.assertTable;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** The tests of Lee &amp; Wang, chapter 9, from their definitions. */
class GoodnessOfFitTest {
    private static GoodnessOfFit test(String family) {
        return new GoodnessOfFit().setTimeCol("time").setEventCol("event").setDistribution(family);
    }

    // The Weibull's log-likelihood l, score u and information i in lambda and gamma, and their maximum b.
    // R: terms <- deriv3(~ event * log(g * a * (a * time)^(g - 1)) - (a * time)^g, c("a", "g"),
    //      function(a, g, time, event) 0)
    //    at <- function(p) { v <- terms(p[1], p[2], d$time, d$event)
    //      list(l = sum(v), u = colSums(attr(v, "gradient")), i = -colSums(attr(v, "hessian"))) }
    //    f <- survreg(Surv(time, event) ~ 1, d); b <- c(exp(-coef(f)), 1 / f$scale); best <- at(b)
    //    form <- function(v, m) sum(v * m %*% v)
    //    chi <- function(s, df) cbind(s, df, pchisq(s, df, lower.tail = FALSE))
    @Test
    void allParametersOfAWeibullAreTested() {
        Result result = test("weibull")
                .setParameter("lambda", 0.04)
                .setParameter("gamma", 1.2)
                .analyze(Samples.trial());
        // Equations (9.1.10) to (9.1.12), then (9.5.2) to (9.5.5).
        // R: b0 <- c(0.04, 1.2); null <- at(b0); s0 <- function(t) exp(-(0.04 * t)^1.2)
        //    km <- survfit(Surv(time, event) ~ 1, d); agreement <- sum(s0(km$time) * -diff(c(1, km$surv)))
        //    z <- sqrt(16) * (agreement - 0.5) / sqrt(sum(16 / 16:1 * -diff(s0(c(0, d$time))^4)) / 16)
        //    rbind(chi(c(2 * (best$l - null$l), form(b - b0, best$i), form(null$u, solve(null$i)),
        //      form(b - b0, null$i), form(null$u, solve(best$i))), 2), c(z, NA, 2 * pnorm(-abs(z))))
        assertTable(1e-7, result.table("tests"), """
                test                statistic           df  p_value
                likelihood-ratio    0.853282178334936   2   0.652697770493849
                wald                1.05874174458621    2   0.588975393883044
                score               1.12382300841897    2   0.570118238209814
                wald-null           0.539797140219644   2   0.763456927762094
                score-fitted        0.567619865644471   2   0.75290973453578
                hollander-proschan  -0.865317187998295  NA  0.386864719468375
                """);
        // R: c(16, 11, best$l, null$l)
        assertTable(1e-10, result.table("summary"), """
                n   events  log_likelihood     null_log_likelihood
                16  11      -47.7863471456992  -48.2129882348667
                """);
    }

    // R: null <- at(c(sqrt(11 / sum(d$time^2)), 2))
    //    chi(c(2 * (best$l - null$l), (b[2] - 2)^2 / solve(best$i)[2, 2], form(null$u, solve(null$i))), 1)
    @Test
    void theShapeAloneIsTestedWithTheRateRefitted() {
        assertTable(1e-7, test("weibull").setParameter("gamma", 2).transform(Samples.trial()), """
                test              statistic         df  p_value
                likelihood-ratio  2.90708190168247  1   0.0881913123470387
                wald              3.61475646810686  1   0.0572691058805675
                score             3.62345657367545  1   0.0569703919202537
                """);
    }

    // The ten mice of Lee & Wang, Example 9.7. The book's C* of -0.2116 comes from a slip in Table 9.5, at time 15.
    // R: t <- c(1, 3, 5, 8, 10, 15, 18, 19, 22, 25); km <- survfit(Surv(t, !t %in% c(10, 25)) ~ 1)
    //    agreement <- sum(exp(-0.06 * t) * -diff(c(1, km$surv)))
    //    z <- sqrt(10) * (agreement - 0.5) / sqrt(sum(10 / 10:1 * -diff(exp(-0.06 * c(0, t))^4)) / 16)
    //    s <- 2 * 0.06 * sum(t); rbind(c(z, NA, pnorm(z)), c(s, 16, pchisq(s, 16, lower.tail = FALSE)))
    @Test
    void anExponentialIsTestedAgainstLongerSurvival() {
        Dataset<Row> mice = Sparks.frame("time double", 8, 5, 10, 1, 3, 18, 22, 15, 25, 19);
        Dataset<Row> tests = test("exponential")
                .setEventCol("time NOT IN (10, 25)")
                .setParameter("lambda", 0.06)
                .setAlternative("greater")
                .transform(mice);
        assertTable(1e-10, tests.where("test IN ('hollander-proschan', 'exact')"), """
                test                statistic         df  p_value
                hollander-proschan  -0.2905893733478  NA  0.385682694186221
                exact               15.12             16  0.515867702837919
                """);
    }

    // With r events in a time at risk of T, l = r log λ - λT, and the information is r/λ².
    // R: risk <- sum(d$time - 2); a <- 11 / risk; u <- 11 / 0.05 - risk
    //    cbind(c(2 * (11 * log(a / 0.05) - (a - 0.05) * risk), 11 * (a - 0.05)^2 / a^2, u^2 * 0.05^2 / 11,
    //      11 * (a - 0.05)^2 / 0.05^2, u^2 * a^2 / 11))
    @Test
    void delayedEntryLeavesOnlyTheTestsFromTheLikelihood() {
        assertTable(
                1e-9,
                test("exponential")
                        .setEntryCol("2")
                        .setParameter("lambda", 0.05)
                        .transform(Samples.trial()),
                """
                test              statistic
                likelihood-ratio  1.23041163750482
                wald              1.52818181818182
                score             1.52818181818182
                wald-null         0.810973202929696
                score-fitted      0.810973202929696
                """);
    }
}
