package dev.riskset.parametric;

import static dev.riskset.testing.Tables.assertTable;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Ratios, predictions and the options that change the likelihood. All limits are 90% ones. */
class ParametricRegressionTest {
    private static Parametric model(String family) {
        return new Parametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setDistribution(family)
                .setCovariates("x")
                .setConfLevel(0.9);
    }

    // The limits of a quantity with this gradient in the coefficients of f, by the delta method.
    // R: limits <- function(value, g) value + c(0, qnorm(c(0.05, 0.95))) * sqrt(sum(g * vcov(f) %*% g))
    @Test
    void aWeibullHasTimeRatiosAndHazardRatios() {
        ParametricModel fit = model("weibull").fit(Samples.trial());
        // R: f <- survreg(Surv(time, event) ~ x, d); b <- coef(f); s <- f$scale
        //    l <- confint(f, "x", level = 0.9); c(l, exp(c(b[2], l)))
        assertTable(1e-7, fit.coefficients().where("term = 'x'"), """
                conf_low            conf_high           ratio              ratio_conf_low    ratio_conf_high
                -0.905154065864745  -0.416105273142245  0.516525991408587  0.40447956380858  0.659610827524742
                """);
        // R: exp(limits(-b[2] / s, c(0, -1, b[2]) / s))
        assertTable(1e-7, fit.table("ratios"), """
                term  kind    ratio             ratio_conf_low   ratio_conf_high
                x     hazard  4.80483268675853  2.1207014396185  10.886217511078
                """);
    }

    // At x = 1 and time 20, w is the log of the cumulative hazard.
    // R: w <- (log(20) - sum(b)) / s
    @Test
    void predictionsHaveLimitsOnTheLogScaleOfTheHazards() {
        ParametricModel fit = model("weibull")
                .setPredict(Sparks.frame("x double", 1))
                .setTimes(20)
                .setQuantiles(0.3)
                .fit(Samples.trial());
        // R: c(sum(b), exp(w), exp(-exp(limits(w, c(1 / s, 1 / s, w))))[c(1, 3, 2)])
        assertTable(1e-7, fit.predictions(), """
                linear_predictor  cumhaz           survival           conf_low            conf_high
                2.80524113313092  1.5723906720893  0.207548408594433  0.0608582700713882  0.413435231558326
                """);
        // R: exp(limits(w - log(20 * s), c(1 / s, 1 / s, w + 1)))
        assertTable(1e-7, fit.predictions(), """
                hazard             hazard_conf_low    hazard_conf_high
                0.186795980652401  0.085556570233135  0.407832365098465
                """);
        // R: with(predict(f, data.frame(x = 1), "uquantile", p = 0.3, se.fit = TRUE),
        //      exp(fit + qnorm(c(0.05, 0.95)) * se.fit))
        assertTable(1e-7, fit.table("quantiles"), """
                conf_low          conf_high
                7.90840702066799  14.508730989746
                """);
    }

    // R: f <- survreg(Surv(time, event) ~ x, d, dist = "loglogistic"); b <- coef(f); s <- f$scale
    //    exp(limits(b[2] / s, c(0, 1, -b[2]) / s))
    @Test
    void aLogLogisticHasRatiosOfTheOddsOfSurvival() {
        assertTable(1e-7, model("loglogistic").fit(Samples.trial()).table("ratios"), """
                kind           ratio              ratio_conf_low      ratio_conf_high
                survival-odds  0.143161565433401  0.0511331772672712  0.400820659162527
                """);
    }

    // R: f <- glm(event ~ factor(piece) + x + offset(log(time - tstart)), poisson, epsilon = 1e-14,
    //      survSplit(Surv(time, event) ~ x, d, cut = 14, episode = "piece"))
    //    exp(limits(coef(f)[3], c(0, 0, 1)))
    @Test
    void aPiecewiseHazardRatioIsThatOfPoissonRegression() {
        assertTable(
                1e-7,
                model("piecewise-exponential")
                        .setBreaks(14)
                        .fit(Samples.trial())
                        .table("ratios"),
                """
                kind    ratio             ratio_conf_low    ratio_conf_high
                hazard  2.70646225750641  1.37307561363921  5.3346937914749
                """);
    }

    // R: f <- survreg(Surv(time, event) ~ x, d, scale = 1 / 2)
    @Test
    void aFixedShapeHasNoErrorAndCountsAsNoParameter() {
        ParametricModel fit = model("weibull").setFixed("gamma", 2).fit(Samples.trial());
        // R: rbind(summary(f)$table[, 1:2], c(log(1 / 2), NA))
        assertTable(1e-7, fit.coefficients(), """
                term         estimate            std_error
                (intercept)  3.47189027664598    0.178446807111182
                x            -0.670851951115092  0.172172892623909
                log(scale)   -0.693147180559945  NA
                """);
        // R: c(2, f$loglik, AIC(f))
        assertTable(1e-10, fit.summary(), """
                parameters  null_log_likelihood  log_likelihood     aic
                2           -49.2398880965404    -41.9258427041917  87.8516854083834
                """);
        // R: f <- survreg(Surv(time, event) ~ 0 + x + offset(rep(3, 16)), d, dist = "lognormal")
        //    rbind(c(3, NA), summary(f)$table[, 1:2])
        assertTable(
                1e-7,
                model("lognormal")
                        .setFixed(Map.of("mu", 3.0))
                        .fit(Samples.trial())
                        .coefficients(),
                """
                estimate            std_error
                3                   NA
                -0.58156901866121   0.134421893445788
                -0.561339872651987  0.219612151528035
                """);
    }

    // R: summary(survreg(Surv(time, event) ~ x + strata(arm), d))$table[, 1:2]
    @Test
    void eachStratumHasItsOwnScale() {
        Result result = model("weibull").setStrataCols("arm").analyze(Samples.trial());
        assertTable(1e-7, result.table("coefficients"), """
                term              estimate            std_error
                (intercept)       3.43559829479883    0.15035817461447
                x                 -0.641656084223936  0.144791628631392
                log(scale):arm=a  -0.738224560669876  0.352658725929609
                log(scale):arm=b  -1.01970100622535   0.359817133678969
                """);
        assertThat(result.tableNames()).doesNotContain("parameters", "ratios");
    }

    // An event adds log(rate + h) - H. Newton's method finds the maximum.
    // R: H <- quote(exp((log(time) - b0 - b1 * x) / exp(s)))
    //    terms <- deriv3(bquote(event * log(time / 2000 + .(H) / (exp(s) * time)) - .(H)), c("b0", "b1", "s"))
    //    p <- c(b0 = 3.6, b1 = -0.8, s = -0.8)
    //    for (step in 1:30) { v <- eval(terms, c(d, p)); i <- -colSums(attr(v, "hessian"))
    //      p <- p + solve(i, colSums(attr(v, "gradient"))) }
    @Test
    void anExpectedRateLeavesTheExcessHazardToTheModel() {
        ParametricModel fit = model("weibull").setExpectedRateCol("time / 2000").fit(Samples.trial());
        // R: cbind(p, sqrt(diag(solve(i))))
        assertTable(1e-7, fit.coefficients(), """
                estimate            std_error
                3.95319982038694    0.448699396741501
                -1.02792536675199   0.318668314276022
                -0.951404754603755  0.32891009789126
                """);
        // R: sum(v)
        assertTable(1e-10, fit.summary(), """
                log_likelihood
                -37.8606974276
                """);
    }

    // R: f <- survreg(Surv(time, event) ~ x + strata(arm), d); eta <- sum(coef(f))
    //    cbind(eta, qsurvreg(0.5, eta, f$scale), 1 - psurvreg(20, eta, f$scale))
    @Test
    void aRowIsScoredWithTheScaleOfItsStratum() {
        ParametricModel fit =
                model("weibull").setStrataCols("arm").setHorizon(20).fit(Samples.trial());
        assertTable(1e-7, fit.transform(Sparks.frame("x double, arm string", 1, "a", 1, "b")), """
                linear_predictor  prediction        survival
                2.79394221057489  13.7187437118586  0.217556573041532
                2.79394221057489  14.3211860693004  0.173828666078797
                """);
    }
}
