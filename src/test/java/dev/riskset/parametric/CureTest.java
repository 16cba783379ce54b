package dev.riskset.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.numeric.Jet;
import dev.riskset.parametric.family.Cure;
import dev.riskset.parametric.family.CureFamily;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Functionals;
import dev.riskset.regression.Coefficients;
import dev.riskset.testing.Derivatives;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The expected fits come from R: the log-likelihood was written out from S, differentiated by
 * {@code deriv(..., hessian = TRUE)}, and maximised by {@code optim} and then Newton's method. The sandwich is
 * {@code V %*% crossprod(rowsum(U, g)) %*% V}, for the weighted scores U and the inverse information V.
 */
class CureTest {
    private static Dataset<Row> rows(int count) {
        return Sparks.SPARK
                .range(count)
                .selectExpr(
                        "id",
                        "id * 7 % 11 / 10D + 2 AS x",
                        "id % 2 AS z",
                        "1 + id % 3 AS w",
                        "id DIV 4 AS g",
                        "2D + id % 7 AS stop")
                .selectExpr(
                        "*",
                        "IF(id * 29 % 53 / 53D < 0.25 + 0.3 * z, 99, exp(x - 2) * pow(-ln((id * 37 % 101 + 0.5D) / 101), 0.7)) AS death")
                .selectExpr("*", "least(death, stop) AS time", "death <= stop AS event")
                .selectExpr("*", "IF(id % 5 = 0, time / 4, 0) AS entry");
    }

    private static Parametric model(Cure kind) {
        return new Parametric().setTimeCol("time").setEventCol("event").setCure(kind);
    }

    private static Parametric adjusted(Parametric model) {
        return model.setCovariates("x")
                .setCureCovariates("z")
                .setEntryCol("entry")
                .setWeightCol("w")
                .setClusterCol("g");
    }

    @Test
    void aMixtureOfIntervalsWithEntryWeightsAndClustersMatchesR() {
        ParametricModel fit = adjusted(new Parametric()
                        .setCure("mixture")
                        .setLowerCol("time")
                        .setUpperCol("IF(event, 1.5 * time, NULL)"))
                .fit(rows(120));
        assertThat(Tables.texts(fit.coefficients(), "term"))
                .containsExactly("(intercept)", "x", "log(scale)", "(cure)", "(cure):z");
        Tables.assertClose(
                1e-8,
                Tables.column(fit.coefficients(), "estimate"),
                -2.3843110860181,
                1.1964420969031,
                -0.39113798451098,
                -0.91343831726519,
                1.0837782301447);
        Tables.assertClose(
                1e-6,
                Tables.column(fit.coefficients(), "std_error"),
                0.88825096216047,
                0.31493692680675,
                0.088902331611161,
                0.37362474843724,
                0.64798896821779);
        Tables.assertRow(1e-9, fit.tests(), "statistic df", 41.803290445959, 2);
    }

    @Test
    void aNonMixtureMatchesR() {
        ParametricModel fit =
                Sparks.under("udaf", () -> adjusted(model(Cure.NON_MIXTURE)).fit(rows(120)));
        Tables.assertClose(
                1e-8,
                Tables.column(fit.coefficients(), "estimate"),
                -2.6339554914441,
                1.2822584428542,
                -0.45061189659548,
                -0.79652070730562,
                0.94725744750982);
        Tables.assertClose(
                1e-6,
                Tables.column(fit.coefficients(), "std_error"),
                0.88254807222911,
                0.32005597737592,
                0.083493067581388,
                0.32078814332954,
                0.59731734753372);
        Tables.assertRow(1e-11, fit.summary(), "parameters log_likelihood", 5, -292.0661517587);
    }

    // The censorings come so late that those rows are surely cured. So π is 2/6 with the binomial error.
    // The uncured are an exponential sample of four with mean 2.5, whose log has the error 1/2.
    @Test
    void lateCensoringGivesTheCuredShareByHand() {
        Dataset<Row> rows = Sparks.frame("time double, event int", 1, 1, 2, 1, 3, 1, 4, 1, 1000, 0, 1000, 0);
        ParametricModel fit = model(Cure.MIXTURE)
                .setDistribution("exponential")
                .setIdCol("time")
                .setQuantiles(0.5, 0.7)
                .fit(rows);
        double median = 2.5 * Math.log(2);
        Tables.assertRow(
                1e-7,
                fit.table("cure"),
                "cure_fraction std_error median_uncured median_conf_high",
                1.0 / 3,
                Math.sqrt(2.0 / 9 / 6),
                median,
                median * Math.exp(1.959963984540054 / 2));
        Tables.assertClose(1e-9, Tables.column(fit.table("quantiles"), "time"), 2 * median, Double.NaN);
        Tables.assertRow(1e-9, fit.residuals().where("id = 1000"), "cox_snell", Math.log(3));
        Tables.assertRow(1e-9, fit.table("fitted_curve").where("time = 5"), "fitted", (1 + 2 * Math.exp(-2)) / 3);
        assertThat(fit.result().tableNames()).doesNotContain("parameters", "ratios", "estimates");
    }

    @Test
    void withoutCensoringNobodyIsCured() {
        Dataset<Row> rows = rows(120).where("event");
        ParametricModel fit = model(Cure.MIXTURE).setCovariates("x").fit(rows);
        ParametricModel plain =
                new Parametric().setTimeCol("time").setCovariates("x").fit(rows);
        Tables.assertSameTable(
                fit.coefficients().where("term != '(cure)'").select("estimate"),
                plain.coefficients().select("estimate"));
        assertThat(fit.result().warnings()).anyMatch(text -> text.contains("(cure) is infinite"));
    }

    // With π above 0 the hazard falls, but evenly spread times need a rising one.
    // The limit is the exponential, with l = −n(log mean + 1).
    @Test
    void aNonMixtureWithoutCureReachesItsLimit() {
        Dataset<Row> rows = Sparks.frame("time double, event int", 1, 1, 2, 1, 3, 1, 4, 1, 5, 1);
        ParametricModel fit =
                model(Cure.NON_MIXTURE).setDistribution("exponential").fit(rows);
        Tables.assertRow(1e-9, fit.summary(), "log_likelihood", -5 * (Math.log(3) + 1));
        assertThat(fit.result().warnings()).anyMatch(text -> text.contains("(cure) is infinite"));
    }

    // Along this ridge the model tends to a Weibull, but only as 1/log(−logit π). These times are a Weibull's
    // quantiles.
    @Test
    void aLognormalNonMixtureWithoutCureIsInfiniteToo() {
        Dataset<Row> rows = Sparks.SPARK.range(60).selectExpr("sqrt(-ln((id + 0.5D) / 60)) AS time", "true AS event");
        ParametricModel fit =
                model(Cure.NON_MIXTURE).setDistribution("lognormal").fit(rows);
        ParametricModel limit = new Parametric().setTimeCol("time").fit(rows);

        assertThat(fit.result().warnings()).anyMatch(text -> text.contains("(cure) is infinite"));
        assertThat(Tables.column(fit.summary(), "log_likelihood")[0])
                .isCloseTo(Tables.column(limit.summary(), "log_likelihood")[0], within(0.05));
    }

    @Test
    void aSavedModelScoresAlike(@TempDir Path folder) throws IOException {
        Dataset<Row> rows = rows(120);
        ParametricModel fit = model(Cure.NON_MIXTURE)
                .setCovariates("x * 2 AS twice")
                .setCureCovariates("twice", "z", "1 - z")
                .setCategoricalCols("z")
                .setHorizon(2)
                .setTables("coefficients")
                .fit(rows);
        assertThat(fit.estimates().value("(cure):1 - z")).isNaN();
        String path = folder.resolve("model").toString();
        fit.save(path);
        Tables.assertSameTable(ParametricModel.load(path).transform(rows), fit.transform(rows));
        Coefficients b = fit.estimates();
        // The first row has x = 2 and z = 0.
        double cured = 1 / (1 + Math.exp(-b.value("(cure)") - 4 * b.value("(cure):twice")));
        double spent = Math.exp(
                (Math.log(2) - b.value("(intercept)") - 4 * b.value("twice")) / Math.exp(b.value("log(scale)")));
        Tables.assertRow(1e-10, fit.transform(rows), "survival", Math.pow(cured, -Math.expm1(-spent)));
    }

    @ParameterizedTest
    @EnumSource(Cure.class)
    void everyFamilyHasTheRightDerivativesAndMedian(Cure kind) {
        for (Distribution distribution : Families.ACCELERATED) {
            CureFamily family = new CureFamily(kind, distribution.family());
            double[] c =
                    Arrays.stream(family.start(2)).map(value -> value - 0.3).toArray();
            for (double t : new double[] {0.1, 2, 9}) {
                Derivatives.assertMatchFiniteDifferences(
                        point -> family.logDensity(t, Jet.variables(point)).toEvaluation(), c);
                Derivatives.assertMatchFiniteDifferences(
                        point -> family.logHazard(t, Jet.variables(point)).toEvaluation(), c);
            }
            double median = family.medianOfUncured(Jet.constants(c)).value();
            assertThat(Math.exp(
                            -family.cumulativeHazard(median, Jet.constants(c)).value()))
                    .isCloseTo((1 + 1 / (1 + Math.exp(0.3))) / 2, within(1e-10));
            assertThat(new Functionals(family, Jet.constants(c)).quantile(0.9).value())
                    .isInfinite();
        }
    }

    @Test
    void jointTestsCountTheTermsOfCureButTheRatioCurveDoesNot() {
        Parametric model = model(Cure.MIXTURE).setCovariates("x").setCureCovariates("x", "z");
        ParametricModel fit =
                model.setAlongCol("x").setValues("3").setReference("x", "2").fit(rows(120));
        assertThat(Tables.texts(fit.table("joint_tests"), "variable")).containsExactly("x", "z");
        assertThat(Tables.column(fit.table("joint_tests"), "df")).containsExactly(2, 1);
        for (String column : new String[] {"estimate", "std_error"}) {
            Tables.assertClose(
                    1e-10,
                    Tables.column(fit.table("ratio_curve"), column),
                    Tables.column(fit.coefficients().where("term = 'x'"), column));
        }
        assertThatThrownBy(() -> model.setAlongCol("z").setReference(Map.of()).fit(rows(120)))
                .hasMessageContaining("no entry of covariates uses 'z'");
    }

    @Test
    void refusesWhatDoesNotGoWithCure() {
        Map.of(
                        "strata", model(Cure.MIXTURE).setStrataCols("z"),
                        "fixed", model(Cure.MIXTURE).setFixed("gamma", 1),
                        "selection", model(Cure.MIXTURE).setCovariates("x").setSelection("forward"),
                        "plots", model(Cure.MIXTURE).setPlots(true),
                        "term-tests", model(Cure.MIXTURE).setCovariates("x").setTermTests(true),
                        "gompertz", model(Cure.MIXTURE).setDistribution("gompertz"),
                        "nowhere", model(Cure.MIXTURE).setCureCovariates("nowhere"),
                        "twice", model(Cure.MIXTURE).setCovariates("x").setCureCovariates("x", "x"),
                        "cure-covariates", new Parametric().setTimeCol("time").setCureCovariates("z"))
                .forEach((word, model) ->
                        assertThatThrownBy(() -> model.fit(rows(20))).hasMessageContainingAll(word, "cure"));
    }
}
