package dev.riskset.parametric;

import static dev.riskset.testing.Tables.assertTable;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** The tables by which a family is judged by eye (Lee &amp; Wang, chapter 8 and §11.9.4). */
class PlotsAndResidualsTest {
    private static Parametric model(String family) {
        return new Parametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setDistribution(family)
                .setPlots(true);
    }

    private static Dataset<Row> complete() {
        return Sparks.frame("time double, event int", 2, 1, 5, 1, 5, 1, 11, 1);
    }

    // A tie is plotted at its largest rank.
    // R: t <- c(2, 5, 11); i <- c(1, 3, 4); p <- (i - 0.5) / 4
    @Test
    void anExponentialProbabilityPlotIsALineThroughTheOrigin() {
        ParametricModel fit = model("exponential").fit(complete());
        // R: cbind(t, p, qexp(p), t)
        assertTable(1e-12, fit.table("probability_plot"), """
                time  probability  x                  y
                2     0.125        0.133531392624523  2
                5     0.625        0.980829253011726  5
                11    0.875        2.07944154167984   11
                """);
        // R: h <- cumsum(1 / 4:1)[i]; 1 / rbind(coef(lm(t ~ 0 + qexp(p))), coef(lm(t ~ 0 + h)))
        assertTable(1e-12, fit.table("plot_estimates"), """
                method       parameter  estimate
                probability  lambda     0.1891218148669
                hazard       lambda     0.193400770712909
                """);
    }

    @Test
    void aLognormalProbabilityPlotTakesMeanRanks() {
        ParametricModel fit =
                model("lognormal").setPlottingPosition("mean-rank").fit(complete());
        // R: p <- i / 5; cbind(p, qnorm(p), log(t))
        assertTable(1e-10, fit.table("probability_plot"), """
                probability  x                   y
                0.2          -0.841621233572914  0.693147180559945
                0.6          0.2533471031358     1.6094379124341
                0.8          0.841621233572914   2.39789527279837
                """);
        // R: cbind(c(coef(lm(log(t) ~ qnorm(p))), coef(lm(log(t) ~ qnorm(pexp(h))))))
        assertTable(1e-10, fit.table("plot_estimates"), """
                method       parameter  estimate
                probability  mu         1.48318176393496
                probability  sigma      0.990479349799566
                hazard       mu         1.33267802648667
                hazard       sigma      0.876724469588902
                """);
    }

    // Tied events leave one by one, and before a censoring at their time.
    // R: t <- c(2, 5, 11); h <- cumsum(1 / c(6, 5, 4, 2))[c(1, 3, 4)]
    @Test
    void censoredDataHaveOnlyAHazardPlot() {
        Dataset<Row> rows = Sparks.frame("time double, event int", 2, 1, 5, 0, 5, 1, 5, 1, 11, 1, 12, 0);
        Result weibull = model("weibull").analyze(rows);
        assertThat(weibull.tableNames()).doesNotContain("probability_plot");
        // R: cbind(t, h, log(h), log(t))
        assertTable(1e-12, weibull.table("hazard_plot"), """
                time  cumhaz             x                   y
                2     0.166666666666667  -1.79175946922805   0.693147180559945
                5     0.616666666666667  -0.483426649577876  1.6094379124341
                11    1.11666666666667   0.110348057168865   2.39789527279837
                """);
        // R: b <- coef(lm(log(t) ~ log(h))); rbind(exp(-b[1]), 1 / b[2])
        assertTable(1e-12, weibull.table("plot_estimates"), """
                parameter  estimate
                lambda     0.111882135328945
                gamma      1.15739037606483
                """);
        // R: b <- coef(lm(log(t) ~ log(exp(h) - 1))); rbind(exp(-b[1] / b[2]), 1 / b[2])
        assertTable(1e-12, model("loglogistic").fit(rows).table("plot_estimates"), """
                parameter  estimate
                alpha      0.0703748408374346
                gamma      1.4499154301874
                """);
    }

    // R: f <- survreg(Surv(time, event) ~ x, d); z <- (log(d$time) - f$linear.predictors) / f$scale; cs <- exp(z)
    @Test
    void residualsFollowFromTheFittedCumulativeHazard() {
        ParametricModel fit = model("weibull").setCovariates("x").setIdCol("x").fit(Samples.trial());
        Dataset<Row> residuals = fit.residuals().where("id IN (0.3, 1.4)");
        // R: cbind(d$x, cs, cs + 1 - d$event, cs + log(2) * (1 - d$event))[2:3, ]
        assertTable(1e-7, residuals, """
                id   cox_snell           cox_snell_mean     cox_snell_median
                1.4  0.109337237673265   0.109337237673265  0.109337237673265
                0.3  0.0194501072896418  1.01945010728964   0.712597287849587
                """);
        // R: m <- d$event - cs; cbind(m, sign(m) * sqrt(-2 * (m + d$event * log(cs))), z)[2:3, ]
        assertTable(1e-7, residuals, """
                martingale           deviance            standardized
                0.890662762326735    1.62644119915278    -2.2133182494775
                -0.0194501072896418  -0.197231373212488  -3.93990269275594
                """);
        // R: with(summary(survfit(Surv(cs, d$event) ~ 1)), cbind(seq_along(time), time, -log(surv))[surv > 0, ])
        assertTable(1e-7, fit.table("cox_snell_plot"), """
                point  residual            cumhaz
                1      0.0974634167402247  0.0689928714869514
                2      0.102448928662543   0.143100843640673
                3      0.109337237673265   0.22314355131421
                4      0.168204643763616   0.310154928303839
                5      0.172296128549484   0.405465108108164
                6      0.273892067955591   0.51082562376599
                7      0.732126024591864   0.664976303593249
                8      0.7714843920029     0.847297860387203
                9      1.509167068731      1.25276296849537
                10     1.72793859865755    1.94591014905531
                """);
    }

    // R: f <- survreg(Surv(time, event) ~ arm, d); t <- c(13, 26, 39)
    //    cbind(t, summary(survfit(Surv(time, event) ~ 1, d), t)$surv,
    //      sapply(t, function(u) mean(1 - psurvreg(u, f$linear.predictors, f$scale))))
    @Test
    void theFittedCurveAveragesTheRowsBesideKaplanMeier() {
        Dataset<Row> curve =
                model("weibull").setCovariates("arm").fit(Samples.trial()).table("fitted_curve");
        assertTable(1e-7, curve.where("round(time, 6) IN (13, 26, 39)"), """
                time  kaplan_meier       fitted
                13    0.740384615384615  0.727177415682706
                26    0.423076923076923  0.43738534637284
                39    0.317307692307692  0.235864760216551
                """);
    }
}
