package dev.riskset.parametric;

import static dev.riskset.testing.Tables.assertTable;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Samples;
import org.junit.jupiter.api.Test;

class ChooseDistributionTest {
    private static ChooseDistribution choose(String... families) {
        return new ChooseDistribution().setTimeCol("time").setEventCol("event").setDistributions(families);
    }

    // R: fit <- function(family, model) survreg(model, d, dist = family)
    //    families <- c("exponential", "weibull", "lognormal")
    //    l <- sapply(families, function(family) fit(family, Surv(time, event) ~ x)$loglik[2]); k <- c(2, 3, 3)
    @Test
    void familiesAreRankedAndNestedOnesTested() {
        Result result =
                choose("exponential", "weibull", "lognormal").setCovariates("x").analyze(Samples.trial());
        // R: cbind(k, l, l + sum(d$event * log(d$time)))
        assertTable(1e-10, result.table("ranking"), """
                distribution  parameters  log_likelihood     log_likelihood_log_time
                exponential   2           -46.0847844423319  -16.4380538481595
                weibull       3           -41.6956027208475  -12.0488721266751
                lognormal     3           -41.5731789247365  -11.9264483305641
                """);
        // R: aic <- 2 * k - 2 * l; bic <- log(16) * k - 2 * l; cbind(aic, bic, rank(aic), rank(bic))
        assertTable(1e-10, result.table("ranking"), """
                aic               bic               aic_rank  bic_rank  covariates
                96.1695688846638  97.7147463291434  3         3         x
                89.3912054416949  91.7089716084143  2         2         x
                89.1463578494729  91.4641240161923  1         1         x
                """);
        // R: s <- 2 * (l[2] - l[1]); c(s, 1, 1 - pchisq(s, 1))
        assertTable(1e-9, result.table("tests"), """
                distribution  within   statistic         df  p_value
                exponential   weibull  8.77836344296887  1   0.00304824562004924
                """);
    }

    // At the 1% level x enters the Weibull model, but not the exponential one.
    // R: rbind(fit("exponential", Surv(time, event) ~ 1)$loglik[2], l[2])
    @Test
    void eachFamilySelectsItsOwnCovariates() {
        Result result = choose("exponential", "weibull")
                .setCovariates("arm", "x")
                .setSelection("forward")
                .setEntryP(0.01)
                .analyze(Samples.trial());
        assertTable(1e-10, result.table("ranking"), """
                log_likelihood
                -48.5457029219616
                -41.6956027208475
                """);
        assertThat(result.tableNames()).containsExactly("ranking");
    }

    // There are only two distinct times, for four knots.
    // R: 11 * (log(11 / sum(pmin(d$time, 5))) - 1)
    @Test
    void aFamilyThatCannotBeFittedIsLeftOutWithAWarning() {
        Result result = choose("exponential", "royston-parmar")
                .setTimeCol("least(time, 5)")
                .analyze(Samples.trial());
        assertTable(1e-10, result.table("ranking"), """
                distribution  log_likelihood
                exponential   -32.5469490928034
                """);
        assertThat(result.table("tests").collectAsList()).isEmpty();
        assertThat(result.warnings()).singleElement().asString().contains("royston-parmar", "distinct knots");
    }
}
