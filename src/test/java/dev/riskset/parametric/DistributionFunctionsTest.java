package dev.riskset.parametric;

import static dev.riskset.testing.Tables.assertTable;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DistributionFunctionsTest {
    private static DistributionFunctions family(String name) {
        return new DistributionFunctions().setDistribution(name);
    }

    private static Result tables(DistributionFunctions stage) {
        return stage.analyze(Sparks.SPARK.emptyDataFrame());
    }

    // R: t <- c(2, 5); s <- 1 - plnorm(t, 1, 0.5); f <- dlnorm(t, 1, 0.5); m <- exp(1 + 0.5^2 / 2)
    @Test
    void aLognormalIsTabulated() {
        Result result = tables(family("lognormal")
                .setParameter("mu", 1)
                .setParameter("sigma", 0.5)
                .setTimes(2, 5)
                .setQuantiles(0.1));
        // R: cbind(t, s, 1 - s, f, f / s, -log(s))
        assertTable(1e-10, result.table("functions"), """
                time  survival           cdf                density             hazard             cumhaz
                2     0.73029506926509   0.26970493073491   0.330464565983484   0.452508280407858  0.314306622035595
                5     0.111445663293192  0.888554336706808  0.0759212694975989  0.681240231823686  2.19421813158798
                """);
        // R: cbind(m * pnorm((1 + 0.5^2 - log(t)) / 0.5) / s - t, diff(c(0, -log(s))) / diff(c(0, t)), -log(s) / t)
        assertTable(1e-8, result.table("functions"), """
                mean_residual_life  average_failure_rate  average_failure_rate_from_zero
                1.65806059934008    0.157153311017798     0.157153311017798
                1.52574559974397    0.626637169850795     0.438843626317596
                """);
        // The hazard peaks where the standard normal's hazard at z is z + σ.
        // R: z <- uniroot(function(z) dnorm(z) / pnorm(-z) - z - 0.5, c(-5, 5), tol = 1e-14)$root
        //    cv <- sqrt(exp(0.5^2) - 1)
        //    c(m, (m * cv)^2, cv, exp(1 - 0.5^2), exp(1 + 0.5 * z))
        assertTable(1e-7, result.table("summary"), """
                mean              variance          cv                 mode              hazard_peak
                3.08021684891803  2.69475812434495  0.532940350027788  2.11700001661267  4.78542674009893
                """);
        // R: c(0.1, qlnorm(0.1, 1, 0.5))
        assertTable(1e-10, result.table("quantiles"), """
                quantile  time
                0.1       1.43221789349868
                """);
    }

    @Test
    void modesAndPeaksMatchTheirFormulas() {
        // R: c(qweibull(0.5, 3, 10), 10 * (2 / 3)^(1 / 3), NA)
        assertTable(
                1e-7,
                tables(family("weibull").setParameters(Map.of("lambda", 0.1, "gamma", 3.0)))
                        .table("summary"),
                """
                median            mode              hazard_peak
                8.84997044500518  8.73580464736299  NA
                """);
        // R: c(qgamma(0.5, 3, 0.1), (3 - 1) / 0.1, NA)
        assertTable(
                1e-7,
                tables(family("gamma").setParameters(Map.of("lambda", 0.1, "gamma", 3.0)))
                        .table("summary"),
                """
                median            mode  hazard_peak
                26.7406031372356  20    NA
                """);
        // With S = 1/(1 + αt³), αt³ is 1 at the median, 2/4 at the mode and 2 at the hazard's peak.
        // R: (c(1, 2 / 4, 2) / 0.1)^(1 / 3)
        assertTable(
                1e-7,
                tables(family("loglogistic").setParameters(Map.of("alpha", 0.1, "gamma", 3.0)))
                        .table("summary"),
                """
                median            mode             hazard_peak
                2.15443469003188  1.7099759466767  2.71441761659491
                """);
        // R: c(4 + log(2) / 0.1, 4, NA)
        assertTable(
                1e-7,
                tables(family("two-parameter-exponential").setParameters(Map.of("lambda", 0.1, "guarantee", 4.0)))
                        .table("summary"),
                """
                median            mode  hazard_peak
                10.9314718055995  4     NA
                """);
    }

    // A piece holds its upper end.
    // R: rbind(c(0.1, 0.1 * 2, 1 / 0.5), c(0.5, 0.1 * 2 + 0.5 * 1, 1 / 0.5))
    @Test
    void aPiecewiseHazardStepsAtItsBreaks() {
        Result result = tables(family("piecewise-exponential")
                .setBreaks(2)
                .setParameters(Map.of("rate1", 0.1, "rate2", 0.5))
                .setTimes(2, 3));
        assertTable(1e-8, result.table("functions"), """
                hazard  cumhaz  mean_residual_life
                0.1     0.2     2
                0.5     0.7     2
                """);
    }
}
