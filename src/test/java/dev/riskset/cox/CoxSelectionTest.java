package dev.riskset.cox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.testing.Samples;
import dev.riskset.testing.Tables;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** In the R calls, {@code fx}, {@code farm} and {@code both} are {@code coxph} on {@code d} with those covariates. */
class CoxSelectionTest {
    private static Cox selection(String search) {
        return new Cox()
                .setTimeCol("time")
                .setEventCol("event")
                .setCovariates("x", "arm")
                .setSelection(search);
    }

    private static void assertSteps(Cox model, List<String> expected, double... statistics) {
        Dataset<Row> steps = model.fit(Samples.trial()).table("steps");
        assertThat(Tables.texts(steps.selectExpr("concat(action, ' ', term) AS move"), "move"))
                .isEqualTo(expected);
        Tables.assertClose(1e-7, Tables.column(steps, "statistic"), statistics);
    }

    // R: fx$score; coxph(Surv(time, event) ~ x + arm, d, init = c(coef(fx), 0), iter.max = 0)$score
    @Test
    void theScoreTestOfEntryIsTakenAtTheCurrentEstimates() {
        assertSteps(
                selection("forward").setEntryTest("score").setEntryP(0.9),
                List.of("enter x", "enter arm"),
                10.4492217655474,
                0.235795778242474);
    }

    // R: 2 * diff(fx$loglik)
    @Test
    void maxStepsStopsBeforeASecondEntry() {
        assertSteps(selection("forward").setEntryP(0.9).setMaxSteps(1), List.of("enter x"), 11.1817412477292);
    }

    // R: anova(farm, both)
    @Test
    void aKeptCovariateIsThereFromTheStartAndStays() {
        assertSteps(selection("stepwise").setKeep("arm"), List.of("enter x"), 11.3784014692038);
    }

    // R: coef(both)[2]^2 / vcov(both)[2, 2]
    @Test
    void removalIsByWaldsTest() {
        assertSteps(selection("backward"), List.of("remove arm"), 0.234093899299713);
    }

    // R: AIC(f) and f$score of each fit; -2 * fx$loglik[1]
    @Test
    void everySubsetHasItsCriterionAndScoreTest() {
        CoxModel fit = selection("aic").fit(Samples.trial());
        Dataset<Row> subsets = fit.table("subsets").orderBy("covariates");
        assertThat(Tables.texts(subsets, "covariates")).containsExactly("(none)", "arm", "x", "x + arm");
        Tables.assertClose(
                1e-9,
                Tables.column(subsets, "aic"),
                42.5057617379863,
                44.4668670719216,
                33.3240204902571,
                35.0884656027177);
        Tables.assertClose(
                1e-9,
                Tables.column(subsets, "score"),
                Double.NaN,
                0.0389655994312685,
                10.4492217655474,
                10.8280137896808);
        assertThat(Tables.texts(fit.coefficients(), "term")).containsExactly("x");
    }
}
