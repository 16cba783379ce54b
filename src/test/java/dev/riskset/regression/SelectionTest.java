package dev.riskset.regression;

import static dev.riskset.testing.Tables.assertTable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.table.Result;
import dev.riskset.parametric.Parametric;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Tables;
import org.junit.jupiter.api.Test;

/** The steps by which covariates are chosen, in a Weibull model. */
class SelectionTest {
    private static Parametric select(String search) {
        return new Parametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setCovariates("arm", "x", "x * x AS square")
                .setSelection(search);
    }

    // R: d$square <- d$x^2; fit <- function(terms) survreg(reformulate(terms, "Surv(time, event)"), d)
    //    l <- function(terms) fit(terms)$loglik[2]; chi <- function(s) cbind(s, 1, 1 - pchisq(s, 1))
    //    chi(2 * (l(c("arm", "x")) - l("arm")))
    @Test
    void forwardSelectionStartsFromWhatIsKeptAndStopsAtMaxSteps() {
        Result result =
                select("forward").setKeep("arm").setEntryP(1).setMaxSteps(1).analyze(Samples.trial());
        assertTable(1e-8, result.table("steps"), """
                action  term  statistic         df  p_value
                enter   x     12.5101665880861  1   0.000404743513316541
                """);
        assertThat(Tables.texts(result.table("coefficients"), "term"))
                .containsExactly("(intercept)", "arm=b", "x", "log(scale)");
    }

    // R: wald <- function(terms, term) summary(fit(terms))$table[term, "z"]^2
    //    chi(c(wald(c("arm", "x", "square"), "armb"), wald(c("x", "square"), "x")))
    @Test
    void backwardSelectionRemovesByWaldsTestAllButWhatIsKept() {
        Parametric backward = select("backward").setKeep("square").setStayP(0);
        assertTable(1e-7, backward.fit(Samples.trial()).table("steps"), """
                action  term  statistic           df  p_value
                remove  arm   0.0215341685424511  1   0.883333100472476
                remove  x     7.23746470269632    1   0.00713977280218725
                """);
        assertThat(Tables.texts(backward.setMaxSteps(1).fit(Samples.trial()).table("steps"), "term"))
                .containsExactly("arm");
    }

    // R: chi(c(2 * (l("x") - l("1")), wald("x", "x")))
    @Test
    void stepwiseSelectionStopsWhenTheNewcomerLeaves() {
        assertTable(1e-7, select("stepwise").setStayP(0).fit(Samples.trial()).table("steps"), """
                action  term  statistic         df  p_value
                enter   x     12.1814888497035  1   0.000482661044881594
                remove  x     19.7481433646402  1   8.83474783397453e-06
                """);
    }

    // R: v <- sapply(list("x", c("arm", "x"), c("x", "square"), c("arm", "x", "square")), l); k <- c(3, 4, 4, 5)
    //    cbind(k, v, 2 * k - 2 * v, log(16) * k - 2 * v)
    @Test
    void everySubsetHoldsWhatIsKept() {
        assertTable(1e-10, select("aic").setKeep("x").fit(Samples.trial()).table("subsets"), """
                covariates        parameters  log_likelihood     aic               bic
                x                 3           -41.6956027208475  89.3912054416949  91.7089716084143
                arm + x           4           -41.5251937803186  91.0503875606373  94.1407424495964
                x + square        4           -39.5781900802409  87.1563801604818  90.2467350494409
                arm + x + square  5           -39.5675201290091  89.1350402580182  92.9979838692171
                """);
    }

    @Test
    void aSearchThatCannotRunIsRefused() {
        assertThatThrownBy(() -> select("forward").setKeep("age").fit(Samples.trial()))
                .hasMessageContainingAll("keep", "'age' is not among the covariates");
        assertThatThrownBy(() -> new Parametric()
                        .setTimeCol("time")
                        .setSelection("forward")
                        .fit(Samples.trial()))
                .hasMessageContaining("selection needs covariates");
        assertThatThrownBy(() -> new Parametric()
                        .setTimeCol("time")
                        .setCovariates("x")
                        .setMaxSteps(1)
                        .fit(Samples.trial()))
                .hasMessageContainingAll("max-steps", "without selection");
    }

    // R: robust <- function(term) survreg(reformulate(term, "Surv(time, event)"), d, cluster = d$time %% 5)
    //    chi(max(sapply(c("arm", "x", "square"), function(term) summary(robust(term))$table[2, "z"]^2)))
    @Test
    void withClustersACovariateEntersByTheRobustWaldTest() {
        Parametric forward = select("forward").setClusterCol("time % 5").setMaxSteps(1);
        assertTable(1e-7, forward.fit(Samples.trial()).table("steps"), """
                term    statistic         df  p_value
                square  26.4039358705146  1   2.76975521629197e-07
                """);
    }
}
