package dev.riskset.cox;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.InputException;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** In the R calls, {@code d$cause <- d$event * (1 + (d$time %% 3 == 0))}. */
class IncidenceInferenceTest {
    private static final String CAUSE = "event * if(time % 3 = 0, 2, 1)";

    private static CumulativeIncidence incidence() {
        return new CumulativeIncidence().setTimeCol("time").setCauseCol(CAUSE);
    }

    private static FineGray fineGray(String covariate) {
        return new FineGray()
                .setTimeCol("time")
                .setCauseCol(CAUSE)
                .setCauseOfInterest("1")
                .setCovariates(covariate);
    }

    private static double[] graysTest(CumulativeIncidence incidence) {
        return Tables.column(incidence.analyze(Samples.trial()).table("tests"), "statistic");
    }

    // R: cmprsk::cuminc(d$time, d$cause, d$arm, rho = 1)$Tests, and with strata = d$x > 0.45 in place of rho
    @Test
    void graysTestTakesAPowerAndStrata() {
        Tables.assertClose(
                1e-10, graysTest(incidence().setGroupCol("arm").setRho(1)), 2.40286136592163, 2.70552135304003);
        Tables.assertClose(
                1e-10,
                graysTest(incidence().setGroupCol("arm").setStrataCols("x > 0.45")),
                2.68712096542265,
                4.76561586695362);
    }

    // R: cmprsk::cuminc(d$time, d$cause, d$time %% 4)$Tests, where -1 marks a singular covariance
    @Test
    void graysTestOfFourGroupsIsEmptyWhereItsCovarianceIsSingular() {
        Tables.assertClose(1e-10, graysTest(incidence().setGroupCol("time % 4")), Double.NaN, 17.3214129981956);
    }

    @Test
    void aPowerWithoutATestIsRefused() {
        assertThatThrownBy(() -> incidence().setRho(1).analyze(Samples.trial()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("rho", "group");
    }

    /** A quarter die of the first cause; after a censoring, half of the remaining three quarters die of the second. */
    @Test
    void theCurveHasEachCauseAtEveryEventTime() {
        Dataset<Row> curve = incidence()
                .setCauseCol("cause")
                .transform(Sparks.frame("time int, cause int", 1, 1, 2, 0, 3, 2, 4, 0))
                .orderBy("cause", "time");
        Tables.assertClose(0, Tables.column(curve, "n_risk"), 4, 2, 4, 2);
        Tables.assertClose(0, Tables.column(curve, "n_event"), 1, 0, 0, 1);
        Tables.assertClose(1e-14, Tables.column(curve, "incidence"), 0.25, 0.25, 0, 0.375);
    }

    // R: summary(survfit(Surv(time, factor(cause)) ~ 1, d, conf.int = 0.9, conf.type = "log-log"), times = 25)
    @Test
    void theIncidencesLimitsFollowTheConfidenceLevel() {
        Dataset<Row> at = incidence()
                .setConfLevel(0.9)
                .setTimes(25)
                .analyze(Samples.trial())
                .table("at");
        Tables.assertClose(1e-10, Tables.column(at, "std_error"), 0.118825478940969, 0.12683814592976);
        Tables.assertClose(1e-10, Tables.column(at, "conf_low"), 0.108840840673548, 0.116295394575581);
        Tables.assertClose(1e-10, Tables.column(at, "conf_high"), 0.477418685613773, 0.507987289679918);
    }

    // R: rows <- finegray(Surv(time, factor(cause)) ~ ., transform(d, id = 1:16))
    // fit <- coxph(Surv(fgstart, fgstop, fgstatus) ~ x, rows, weights = fgwt, cluster = id, ties = "breslow")
    // confint(fit, level = 0.9); 1 - summary(survfit(fit, data.frame(x = 0.5)), times = 25)$surv
    @Test
    void fineGraysLimitsAndPredictionMatchTheExpandedRows() {
        CoxModel fit = fineGray("x")
                .setConfLevel(0.9)
                .setPredict(Sparks.frame("x double", 0.5))
                .setTimes(25)
                .fit(Samples.trial());
        Tables.assertClose(1e-7, Tables.column(fit.coefficients(), "conf_low"), -0.415970142771204);
        Tables.assertClose(1e-7, Tables.column(fit.coefficients(), "conf_high"), 0.827325005456467);
        Tables.assertClose(1e-7, Tables.column(fit.predictions(), "incidence"), 0.266385292381114);
    }

    // R: that fit with I(x * log(fgstop)), on survSplit(Surv(fgstart, fgstop, fgstatus) ~ ., rows, cut = d$time)
    @Test
    void fineGrayTakesATermInTime() {
        Dataset<Row> table = fineGray("x * log(_t)").fit(Samples.trial()).coefficients();
        Tables.assertClose(1e-7, Tables.column(table, "estimate"), -0.0249284057005184);
        Tables.assertClose(1e-7, Tables.column(table, "std_error"), 0.129833491557723);
    }
}
