package dev.riskset.outcomes;

import static dev.riskset.testing.Tables.assertRow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** Tests and predictions of the ordinal and multinomial models. */
class SeveralLevelsTest {
    private static final Dataset<Row> ROWS = Samples.trial().selectExpr("int(time) % 3 AS y", "x");
    private static final Dataset<Row> NEW = Sparks.frame("x double", 1.5);

    // R: d$y <- d$time %% 3; fit <- MASS::polr(factor(y) ~ x, d, control = list(reltol = 1e-15))
    //    loglik <- function(b) {
    //        below <- cbind(0, plogis(b[1] + b[3] * d$x), plogis(b[2] + b[4] * d$x), 1)
    //        sum(log(below[cbind(1:16, d$y + 2)] - below[cbind(1:16, d$y + 1)])) }
    //    at <- c(fit$zeta, -coef(fit), -coef(fit)); u <- numDeriv::grad(loglik, at)
    //    u %*% solve(-numDeriv::hessian(loglik, at), u); predict(fit, data.frame(x = 1.5), type = "probs")
    @Test
    void theProportionalOddsTestIsTheScoreTestOfSeparateSlopes() {
        OutcomeModel fit = new Ordinal()
                .setOutcomeCol("y")
                .setCovariates("x")
                .setPredict(NEW)
                .fit(ROWS);
        assertRow(1e-6, fit.goodnessOfFit().where("test = 'proportional-odds'"), "statistic df", 10.3711414011551, 1);
        Tables.assertClose(
                1e-6,
                Tables.column(fit.predictions(), "probability"),
                0.452364796038288,
                0.124970259336029,
                0.422664944625683);
    }

    // R: fit <- nnet::multinom(relevel(factor(y), "2") ~ x, d, reltol = 1e-15, trace = FALSE)
    //    coef(fit); deviance(update(fit, . ~ 1)) - deviance(fit); predict(fit, data.frame(x = 1.5), type = "probs")
    //    16 * summary(lm(x ~ factor(y), d))$r.squared # the score test of one covariate
    @Test
    void aMultinomialModelWithAnotherReferenceMatchesMultinom() {
        OutcomeModel fit = new Multinomial()
                .setOutcomeCol("y")
                .setCovariates("x")
                .setReference("y", "2")
                .setTermTests(true)
                .setPredict(NEW)
                .fit(ROWS);
        assertThat(Tables.texts(fit.coefficients(), "level")).containsExactly("0", "0", "1", "1");
        Tables.assertClose(
                1e-6,
                Tables.column(fit.coefficients(), "estimate"),
                -0.0452635250676322,
                0.0704053291694961,
                -1.48613624369196,
                -2.04623564529505);
        assertRow(
                1e-9, fit.table("term_tests").where("test = 'likelihood-ratio'"), "statistic df", 3.76670098706951, 2);
        assertRow(1e-9, fit.tests().where("test = 'score'"), "statistic df", 3.14394450850475, 2);
        double[] chances = {0.512469902540779, 0.00507033962336838, 0.482459757835852};
        Tables.assertClose(1e-6, Tables.column(fit.predictions().orderBy("level"), "probability"), chances);
        Dataset<Row> likeliest = fit.transform(NEW);
        assertThat(Tables.texts(likeliest, "prediction")).containsExactly("0");
        assertRow(1e-6, likeliest, "probability", chances[0]);
    }

    @Test
    void refusesWhatCannotBeFitted() {
        assertThatThrownBy(() ->
                        new Ordinal().setOutcomeCol("y").setLevels("0", "1").fit(ROWS))
                .hasMessageContaining("also has the level '2'");
        assertThatThrownBy(
                        () -> new Ordinal().setOutcomeCol("y").setWhere("y = 0").fit(ROWS))
                .hasMessageContaining("a single level");
        assertThatThrownBy(() ->
                        new Multinomial().setOutcomeCol("y").setOffsetCol("x").fit(ROWS))
                .hasMessageContainingAll("offset", "multinomial");
    }
}
