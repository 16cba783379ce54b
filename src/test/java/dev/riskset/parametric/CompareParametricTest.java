package dev.riskset.parametric;

import static dev.riskset.testing.Tables.assertTable;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** The comparisons of Lee &amp; Wang, chapter 10, between the trial's arms. All limits are 90% ones. */
class CompareParametricTest {
    private static CompareParametric compare(String family) {
        return new CompareParametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setGroupCol("arm")
                .setDistribution(family)
                .setConfLevel(0.9);
    }

    private static Dataset<Row> only(String test, Dataset<Row> tests) {
        return tests.where(tests.col("test").equalTo(test));
    }

    // R: r <- tapply(d$event, d$arm, sum); means <- function(g) tapply(d$time^g, d$arm, sum) / r; ends <- c(0.05, 0.95)
    @Test
    void exponentialRatesHaveCoxsFTest() {
        Result result =
                compare("exponential").setNullRatio(2).setAlternative("greater").analyze(Samples.trial());
        // R: m <- means(1)
        //    s <- c(2 * diff(survreg(Surv(time, event) ~ arm, d, dist = "exponential")$loglik), 2 * m[1] / m[2])
        //    cbind(s, c(1, 2 * r[1]), c(NA, 2 * r[2]), 1 - c(pchisq(s[1], 1), pf(s[2], 2 * r[1], 2 * r[2])))
        assertTable(1e-8, result.table("tests"), """
                test              parameter  statistic             df  df2  p_value
                likelihood-ratio  all        0.000266396754639686  1   NA   0.98697777351909
                f                 lambda     1.98032786885246      10  12   0.130841687303731
                """);
        // Equation (10.2.8).
        // R: m[2] / m[1] * c(1, qf(ends, 2 * r[1], 2 * r[2]))
        assertTable(1e-8, only("f", result.table("tests")), """
                ratio             ratio_conf_low     ratio_conf_high
                1.00993377483444  0.346701629076436  2.78073829302959
                """);
        // R: cbind(1 / m, 1 / m / sqrt(r))
        assertTable(1e-8, result.table("parameters"), """
                group  estimate            std_error
                a      0.033112582781457   0.0148083972019854
                b      0.0327868852459016  0.0133851898512742
                """);
    }

    // R: m <- means(2); s <- 1.5^2 * m[1] / m[2]
    //    c(s, pf(s, 2 * r[1], 2 * r[2]), sqrt(m[2] / m[1] * c(1, qf(ends, 2 * r[1], 2 * r[2]))))
    @Test
    void aKnownWeibullShapeGivesTheFTestOfAPowerOfTime() {
        Dataset<Row> tests = compare("weibull")
                .setFixed(Map.of("gamma", "2"))
                .setNullRatio(1.5)
                .setAlternative("less")
                .transform(Samples.trial());
        assertTable(1e-8, only("f", tests), """
                statistic         p_value            ratio             ratio_conf_low     ratio_conf_high
                1.92180341186028  0.858663295461132  1.08202371400057  0.633969364710399  1.79543790450227
                """);
    }

    // R: fits <- lapply(split(d, d$arm), function(arm) survreg(Surv(time, event) ~ 1, arm))
    //    g <- 1 / sapply(fits, `[[`, "scale"); a <- exp(-sapply(fits, coef))
    @Test
    void freeWeibullsHaveLikelihoodRatiosAndThomanAndBainsTests() {
        Dataset<Row> tests = compare("weibull").setNullRatio(1.5).transform(Samples.trial());
        // R: s <- 2 * (fits$a$loglik[2] + fits$b$loglik[2] - survreg(Surv(time, event) ~ arm, d)$loglik)
        //    cbind(s, 2:1, 1 - pchisq(s, 2:1))
        assertTable(1e-7, only("likelihood-ratio", tests), """
                parameter  statistic           df  p_value
                all        0.105645606859795   2   0.948548077057457
                gamma      0.0935054641847017  1   0.759767107532264
                """);
        // The second statistic is G of (10.3.2).
        // R: ratio <- c(g[1] / g[2], a[1] / a[2]); se <- rev(sqrt(diag(vcov(fits$a) + vcov(fits$b))))
        //    cbind(c(ratio[1], mean(g) * diff(log(a))), 2 * pnorm(-abs(log(ratio / 1.5)) / se),
        //      ratio * exp(se %o% qnorm(ends)))
        assertTable(1e-7, only("thoman-bain", tests), """
                parameter  statistic            p_value            ratio_conf_low     ratio_conf_high
                gamma      0.862861479079742    0.25294493285652   0.389418944694921  1.91189961922104
                lambda     -0.0692130504475103  0.428832672971416  0.50264260947785   2.20032374223392
                """);
    }

    // R: e <- d[d$event == 1, ]; with(t.test(log(time) ~ arm, e, var.equal = TRUE), c(statistic, parameter, p.value))
    @Test
    void completeLognormalSamplesHaveTheTTestOfLogTimes() {
        Dataset<Row> tests = compare("lognormal").setWhere("event = 1").transform(Samples.trial());
        assertTable(1e-8, only("t", tests), """
                parameter  statistic           df  p_value
                mu         -0.567212557565156  9   0.584437855739209
                """);
    }

    // Twice λ times the sum of n gamma times is chi-square on 2nγ degrees of freedom.
    // R: a <- c(2, 3) / tapply(e$time, e$arm, mean); df <- 2 * r * c(2, 3); p <- pf(a[2] / a[1], df[1], df[2])
    //    c(a[2] / a[1], df, 2 * min(p, 1 - p), a[1] / a[2] * qf(ends, df[1], df[2]))
    @Test
    void gammaSamplesMayHaveAKnownShapeEach() {
        Dataset<Row> tests = compare("gamma")
                .setFixed(Map.of("gamma", "[2, 3]"))
                .setWhere("event = 1")
                .transform(Samples.trial());
        assertTable(1e-8, only("f", tests), """
                statistic         df  df2  p_value            ratio_conf_low     ratio_conf_high
                1.05957446808511  20  36   0.854388505804979  0.469741831851439  1.76444605223012
                """);
    }

    @Test
    void aTestWhoseConditionsFailIsLeftOut() {
        for (CompareParametric compare : List.of(
                compare("lognormal"),
                compare("gamma").setFixed(Map.of("gamma", "2")),
                compare("weibull").setFixed(Map.of("gamma", "[1, 2]")),
                compare("exponential").setGroupCol("int(time) % 3"))) {
            assertThat(Tables.texts(compare.transform(Samples.trial()), "test")).containsOnly("likelihood-ratio");
        }
    }

    // Both events of group b fall at its last time, so that its shape is infinite.
    @Test
    void aGroupWithoutAMaximumIsWarnedOf() {
        Dataset<Row> rows =
                Sparks.frame("arm string, time double, event int", "a", 1, 1, "a", 4, 1, "b", 5, 1, "b", 5, 1);
        assertThat(compare("weibull").analyze(rows).warnings())
                .singleElement()
                .asString()
                .contains("too few distinct event times");
    }
}
