package dev.riskset.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.riskset.cox.Cox;
import dev.riskset.cox.CoxModel;
import dev.riskset.cox.FineGray;
import dev.riskset.cox.Recurrent;
import dev.riskset.engine.InputException;
import dev.riskset.numeric.Tails;
import dev.riskset.outcomes.ConditionalLogistic;
import dev.riskset.outcomes.Logistic;
import dev.riskset.outcomes.Multinomial;
import dev.riskset.outcomes.Ordinal;
import dev.riskset.outcomes.OutcomeModel;
import dev.riskset.outcomes.OutcomeRegression;
import dev.riskset.outcomes.Poisson;
import dev.riskset.parametric.Parametric;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.ml.Estimator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class FewEventsTest {
    private static final double Z = 1.959963984540054;

    // R: i <- 0:59; d <- data.frame(x = i %% 7, b = 1 * (i %% 3 == 0), s = i %% 2, w = 1 + i %% 4,
    //   time = 2 + (i * 37) %% 11 + i %% 7, event = 1 * (i %% 5 > 0 & i %% 3 > 0), entry = (i %% 4) / 2 * (i %% 7 > 2)
    // * 3)
    private static Dataset<Row> rows() {
        return Sparks.frame("x int, b int, s int, w int, time double, event int, entry double", 60, i -> new Object[] {
            i % 7,
            i % 3 == 0 ? 1 : 0,
            i % 2,
            1 + i % 4,
            2 + i * 37 % 11 + i % 7,
            i % 5 > 0 && i % 3 > 0 ? 1 : 0,
            i % 7 > 2 ? 1.5 * (i % 4) : 0
        });
    }

    private static Cox cox() {
        return new Cox()
                .setEntryCol("entry")
                .setTimeCol("time")
                .setEventCol("event")
                .setStrataCols("s")
                .setWeightCol("w")
                .setCovariates("x", "b");
    }

    /** The exposed have 4 events among 4, and the others 1 among 3. */
    private static Dataset<Row> fourfold() {
        return Sparks.frame("x int, y int, w int", 1, 1, 4, 0, 1, 1, 0, 0, 2);
    }

    private static Logistic logistic() {
        return new Logistic().setOutcomeCol("y").setCovariates("x").setWeightCol("w");
    }

    // R: f <- function(b) { m <- coxph(Surv(entry, time, event) ~ x + b + strata(s), d[rep(1:60, d$w), ], init = b,
    //   iter.max = 0); m$loglik[1] - log(det(m$var)) / 2 }, maximised by Newton's steps on differences.
    // The limits are uniroot's, with optimize over the coefficient of x.
    @Test
    void aCoxModelOfALevelWithoutEventsMatchesTheDefinition() {
        CoxModel fit =
                cox().setFirth(true).setConfMethod("profile").setTermTests(true).fit(rows());
        Dataset<Row> level = fit.coefficients().where("term = 'b'");
        Tables.assertRow(
                1e-8, level, "estimate conf_low conf_high", -4.573991316002613, -9.41187804880165, -2.63934073708261);
        Tables.assertRow(1e-7, level, "p_value_profile", Tails.chiSquareAbove(67.50323722448536, 1));
        Tables.assertRow(1e-9, fit.table("term_tests").where("term = 'b'"), "statistic", 67.50323722448536);
        Tables.assertRow(1e-9, fit.tests(), "statistic df", 76.70713262632921, 2);
        Tables.assertRow(
                1e-9,
                fit.summary(),
                "penalized_log_likelihood log_likelihood aic bic",
                -230.44101086189755,
                -232.80457352228532,
                Double.NaN,
                Double.NaN);
        assertThat(Tables.texts(fit.tests(), "test")).containsExactly("likelihood-ratio", "wald");
        assertThat(fit.result().tableNames()).doesNotContain("ph_test");
    }

    @Test
    void aCoxModelEndsAlikeInSegmentsAndFarFromItsRiskSetsMeans() {
        Cox apart = cox().setCovariates("x + 1e5 * s", "b").setFirth(true);
        for (CoxModel fit : List.of(
                apart.fit(rows()),
                Sparks.under("rdd", () -> cox().setFirth(true).fit(rows())))) {
            Tables.assertClose(
                    1e-7, Tables.column(fit.coefficients(), "estimate"), -0.182284101868077, -4.573991316002613);
        }
    }

    /** In a saturated model the correction adds ½ to every count. With one row in each group, I is half the Hessian. */
    @Test
    void saturatedModelsGainHalfAnEvent() {
        Tables.assertClose(
                1e-8,
                Tables.column(logistic().setFirth(true).fit(fourfold()).coefficients(), "estimate"),
                Math.log(1.5 / 2.5),
                Math.log(4.5 / 0.5 * 2.5 / 1.5));
        Dataset<Row> pair = Sparks.frame("x int, y int, w int", 0, 0, 1, 1, 1, 1);
        Tables.assertClose(
                1e-8,
                Tables.column(logistic().setFirth(true).fit(pair).coefficients(), "estimate"),
                -Math.log(3),
                Math.log(9));
        Poisson rates =
                new Poisson().setEventsCol("3 * y").setExposureCol("1 + x").setCovariates("x");
        Tables.assertClose(
                1e-8,
                Tables.column(rates.setFirth(true).fit(pair).coefficients(), "estimate"),
                Math.log(0.5),
                Math.log(3.5 / 2 / 0.5));
    }

    /** With no events in a person-time of 1, l = −exp(b) has the supremum 0. */
    @Test
    void anInfiniteEstimateHasOneLimit() {
        OutcomeModel none = new Poisson()
                .setEventsCol("0 * y")
                .setConfMethod("profile")
                .fit(fourfold().limit(1));
        Tables.assertRow(1e-8, none.coefficients(), "conf_low conf_high", Double.NaN, Math.log(Z * Z / 2));

        OutcomeModel fit = logistic().setConfMethod("profile").fit(fourfold());
        double statistic = 2 * (Math.log(1 / 3.0 * 4 / 9) - 5 * Math.log(5 / 7.0) - 2 * Math.log(2 / 7.0));
        Tables.assertRow(
                1e-8,
                fit.coefficients().where("term = 'x'"),
                "conf_high p_value_profile",
                Double.NaN,
                Tails.chiSquareAbove(statistic, 1));
        assertThat(fit.result().warnings()).singleElement().asString().contains("infinite", "firth");
    }

    // R: uniroot on the log-likelihood of survreg(Surv(time, event) ~ x, d, scale = exp(v))
    @Test
    void aWeibullsScaleMatchesSurvregWhateverTheOrigin() {
        Dataset<Row> table = new Parametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setCovariates("x + 1e8")
                .setConfMethod("profile")
                .fit(rows())
                .coefficients();
        Tables.assertRow(
                1e-8,
                table.where("term = 'log(scale)'"),
                "conf_low conf_high p_value_profile",
                -1.499170000114301,
                -0.937143087970477,
                Double.NaN);
        // So far out, the intercept is all but −1e8 times the slope.
        assertThat(Tables.column(table, "conf_low")[0] / Tables.column(table, "conf_high")[1])
                .isCloseTo(-1e8, withinPercentage(1e-4));
    }

    @Test
    void modelsThatAreLogisticInDisguiseHaveItsLimits() {
        Function<OutcomeRegression<?>, double[]> limits = model -> {
            model.setCovariates("x");
            model.setConfMethod(HasConfMethod.ConfMethod.PROFILE);
            return Tables.column(model.fit(rows()).coefficients().orderBy("term"), "conf_low");
        };
        double[] logistic = limits.apply(new Logistic().setOutcomeCol("event"));
        Tables.assertClose(1e-7, limits.apply(new Multinomial().setOutcomeCol("event")), logistic);
        Tables.assertClose(1e-7, limits.apply(new Ordinal().setOutcomeCol("1 - event")), logistic);
    }

    @Test
    void aConditionalModelHasTheLimitsOfCoxsDiscreteOne() {
        Tables.assertSameTable(
                new ConditionalLogistic()
                        .setOutcomeCol("event")
                        .setStrataCols("w")
                        .setCovariates("x", "time")
                        .setConfMethod("profile")
                        .fit(rows())
                        .coefficients(),
                new Cox()
                        .setTimeCol("w")
                        .setEventCol("event")
                        .setStrataCols("w")
                        .setTies("discrete")
                        .setCovariates("x", "time")
                        .setConfMethod("profile")
                        .fit(rows())
                        .coefficients());
    }

    @Test
    void allLimitsOfAllGroupsShareAFewPasses() {
        Logistic model = new Logistic()
                .setOutcomeCol("event")
                .setCovariates("x", "time", "entry")
                .setWeightCol("100 * w")
                .setByCols("s")
                .setConfMethod("profile");
        int jobs = Sparks.under("rdd", () -> {
            OutcomeModel fit = model.fit(rows());
            return Sparks.jobsOf(() -> fit.result().get("coefficients"));
        });
        // The 16 limits and 6 tests would take three or more each.
        assertThat(jobs).isBetween(3, 10);
    }

    @Test
    void whatHasNoLikelihoodIsRefused() {
        Map<String, Supplier<Cox>> settings = Map.of(
                "cluster", () -> cox().setClusterCol("w"),
                "frailty", () -> cox().setFrailtyCol("w"),
                "penalty", () -> cox().setPenalty("ridge"),
                "sampling", () -> cox().setWeightType("sampling"));
        settings.forEach((word, model) -> {
            assertRefused(model.get().setFirth(true), "firth", word);
            assertRefused(model.get().setConfMethod("profile"), "profile", word);
        });
        assertRefused(cox().setFirth(true).setSelection("forward"), "firth", "selection");
        assertRefused(cox().setFirth(true).setTies("exact"), "firth", "exact");
        assertRefused(logistic().setFirth(true).setLink("probit"), "firth", "link");
        assertRefused(new Poisson().setEventsCol("event").setExpectedCol("w").setFirth(true), "firth", "expected");
        assertRefused(new Recurrent().setConfMethod("profile"), "profile", "robust");
        assertRefused(new FineGray().setConfMethod("profile"), "profile", "fine-gray");
    }

    private static void assertRefused(Estimator<?> model, String... words) {
        assertThatThrownBy(() -> model.fit(rows()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }
}
