package dev.riskset.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Vectors;
import dev.riskset.parametric.family.Functionals;
import dev.riskset.parametric.family.RoystonParmar;
import dev.riskset.regression.Coefficients;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/**
 * The expected fits come from R: the log-likelihood was written out from log H, with knots from {@code quantile}, and
 * maximised by {@code optim} and then Newton's method, with scores by complex steps. The sandwich is
 * {@code V %*% crossprod(rowsum(U, g)) %*% V}, for the weighted scores U and the inverse information V.
 */
class TimeVaryingTest {
    private static final Dataset<Row> ROWS = Sparks.SPARK
            .range(200)
            .selectExpr(
                    "id",
                    "id * 7 % 11 / 10D + 2 AS x",
                    "id % 2 AS z",
                    "1 + id % 3 AS w",
                    "id DIV 4 AS g",
                    "2D + id % 7 AS stop")
            .selectExpr("*", "exp(x - 2) * pow(-ln((id * 37 % 101 + 0.5D) / 101), 0.7 + 0.5 * z) AS death")
            .selectExpr("*", "least(death, stop) AS time", "death <= stop AS event")
            .selectExpr("*", "IF(id % 5 = 0, time / 4, 0) AS entry");

    private static Parametric spline() {
        return new Parametric().setDistribution("royston-parmar");
    }

    private static Parametric model(String... covariates) {
        return spline().setTimeCol("time").setEventCol("event").setCovariates(covariates);
    }

    /** The inner knot of x is none of the baseline's. */
    private static Parametric adjusted(Parametric model) {
        return model.setCovariates("x", "z")
                .setTimeVarying(Map.of("x", 2, "z", 1))
                .setEntryCol("entry")
                .setWeightCol("w")
                .setClusterCol("g");
    }

    /** To hold the one product at 0 is to fit the model without it. */
    @Test
    void theProfileTestOfAProductIsItsLikelihoodRatio() {
        ParametricModel varying = model("x", "z")
                .setTimeVarying(Map.of("z", 1))
                .setConfMethod("profile")
                .fit(ROWS);
        ChiSquare expected = ChiSquare.likelihoodRatio(
                Tables.cell(varying.table("summary"), "log_likelihood"),
                Tables.cell(model("x", "z").fit(ROWS).table("summary"), "log_likelihood"),
                1);
        Dataset<Row> product = varying.coefficients().where("term = 'z:(spline1)'");

        Tables.assertRow(1e-7, product, "p_value_profile", expected.pValue());
        assertThat(Tables.cell(product, "estimate"))
                .isBetween(Tables.cell(product, "conf_low"), Tables.cell(product, "conf_high"));
        assertThat(varying.warnings()).isEmpty();
    }

    @Test
    void intervalsWithEntryWeightsAndClustersMatchR() {
        ParametricModel fit = adjusted(spline().setLowerCol("time").setUpperCol("IF(event, 1.5 * time, NULL)"))
                .fit(ROWS);

        assertThat(Tables.texts(fit.coefficients(), "term"))
                .containsExactly(
                        "(intercept)",
                        "x",
                        "z",
                        "(spline1)",
                        "(spline2)",
                        "(spline3)",
                        "x:(spline1)",
                        "x:(spline2)",
                        "z:(spline1)");
        Tables.assertClose(
                1e-7,
                Tables.column(fit.coefficients(), "estimate"),
                -1.195193550030802,
                0.175430854991930,
                0.503993138100539,
                -1.154616790599440,
                0.113034031850625,
                -0.266194602685568,
                1.094611147744933,
                0.026407095771478,
                -0.718143835630584);
        Tables.assertClose(
                1e-6,
                Tables.column(fit.coefficients(), "std_error"),
                2.198148426264056,
                0.952675460687706,
                0.229688641794506,
                1.235676805123908,
                0.073392868971368,
                0.131940023368244,
                0.575181303817204,
                0.023239642782444,
                0.156240099970609);
        Tables.assertClose(
                1e-12,
                Tables.column(fit.table("knots").where("covariate = 'x'"), "time"),
                0.0032025713549537,
                1.4323986371108677,
                6.933065999767398);
    }

    @Test
    void anExcessHazardMatchesR() {
        ParametricModel fit = adjusted(model()).setExpectedRateCol("0.05").fit(ROWS);

        Tables.assertRow(1e-11, fit.summary(), "parameters log_likelihood", 9, -466.32345584189);
        Tables.assertRow(
                1e-6,
                fit.table("joint_tests").where("variable = 'x' AND test = 'time-varying'"),
                "statistic df",
                7.4583871232764,
                2);
    }

    // With straight lines in log time, each level of z has a Weibull of its own.
    @Test
    void oneDegreeOfFreedomGivesEachLevelItsOwnWeibull() {
        ParametricModel fit = model("z")
                .setDf(1)
                .setTimeVarying("z", 1)
                .setAlongCol("z")
                .setTimes(2)
                .setIdCol("id")
                .fit(ROWS);
        ParametricModel apart = new Parametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setByCols("z")
                .setTimes(2)
                .setIdCol("id")
                .fit(ROWS);

        double[] hazard = Tables.column(apart.predictions(), "hazard");
        double[] high = Tables.column(apart.predictions(), "hazard_conf_high");
        Tables.assertRow(
                1e-6,
                fit.table("ratio_curve").where("value = 1"),
                "time ratio std_error",
                2,
                hazard[1] / hazard[0],
                Math.hypot(Math.log(high[0] / hazard[0]), Math.log(high[1] / hazard[1])) / 1.959963984540054);
        Tables.assertClose(
                1e-8,
                Tables.column(fit.residuals().orderBy("id"), "cox_snell"),
                Tables.column(apart.residuals().orderBy("id"), "cox_snell"));
        Tables.assertClose(
                1e-8,
                Tables.column(fit.predict(Sparks.frame("z int", 0, 1)).table("quantiles"), "time"),
                Tables.column(apart.table("quantiles"), "time"));
        Row point = fit.table("fitted_curve").takeAsList(40).get(39);
        double[] survival =
                Tables.column(fit.with(Parametric.HORIZON, point.getDouble(0)).transform(ROWS), "survival");
        assertThat(point.getDouble(2)).isCloseTo(Vectors.sum(survival) / 200, within(1e-12));
    }

    // Every knot of x is one of the baseline's, so that a shift of x leaves the model as it is.
    @Test
    void unitsAndOriginsCostNoDigits() {
        ParametricModel plain = model("x", "z").setDf(2).setTimeVarying("x", 2).fit(ROWS);
        ParametricModel moved = model("x * 10 + 1e8 AS x10", "z")
                .setTimeCol("time * 1e9")
                .setDf(2)
                .setTimeVarying("x10", 2)
                .fit(ROWS);

        for (String column : List.of("(spline1)", "(spline2)")) {
            assertThat(10 * moved.estimates().value("x10:" + column))
                    .isCloseTo(plain.estimates().value("x:" + column), within(1e-8));
            assertThat(10 * moved.estimates().stdError("x10:" + column))
                    .isCloseTo(plain.estimates().stdError("x:" + column), within(1e-7));
        }
    }

    // 1 − z is aliased, but its product with time is not. It is the model in which z varies, with the opposite sign.
    @Test
    void anAliasedTermMayStillVary() {
        Coefficients plain = model("z").setTimeVarying("z", 1).fit(ROWS).estimates();
        Coefficients other = model("z", "1 - z", "7")
                .setTimeVarying(Map.of("1-z", 1, "7", 2))
                .fit(ROWS)
                .estimates();

        assertThat(other.value("z")).isCloseTo(plain.value("z"), within(1e-8));
        assertThat(other.value("1 - z:(spline1)")).isCloseTo(-plain.value("z:(spline1)"), within(1e-8));
        assertThat(other.value("7:(spline2)")).isNaN();
    }

    @Test
    void aKeyIsAWholeSplineOrItsLinearPartAndTakesAwayRatios() {
        Parametric model = model("spline(x, 3)", "z", "w", "x:w");
        ParametricModel linear = model.setTimeVarying(Map.of("x", 1)).fit(ROWS);
        ParametricModel whole = model.setTimeVarying(Map.of("spline(x,3)", 1)).fit(ROWS);

        assertThat(linear.estimates().terms()).endsWith("(spline3)", "x:(spline1)");
        assertThat(whole.estimates().terms()).endsWith("spline1(x):(spline1)", "spline2(x):(spline1)");
        assertThat(Tables.column(whole.table("joint_tests").where("variable = 'x'"), "df"))
                .containsExactly(5, 2, 1, 2);
        for (String table : List.of("coefficients", "ratios")) {
            assertThat(Tables.texts(linear.table(table).where("ratio IS NOT NULL"), "term"))
                    .containsExactly("z", "w");
        }
    }

    // Between the knots at log times 0 and 4, log H rises to above 0, falls to below it, and rises again.
    @Test
    void aQuantileIsTheFirstTimeAtWhichItsShareIsReached() {
        RoystonParmar spline = new RoystonParmar(new double[] {0, 1, 3, 4}, 0);
        double[] c = {-1, 3, 3, -3};
        double[] turns = spline.turns(c);
        assertThat(turns).hasSize(3);
        for (int k = 1; k < turns.length; k++) {
            assertThat(spline.hazard(turns[k], Jet.constants(c)).value()).isCloseTo(0, within(1e-10));
        }

        double time = new Functionals(spline, Jet.constants(c))
                .quantile(-Math.expm1(-1))
                .value();
        assertThat(time).isLessThan(turns[1]);
        assertThat(spline.cumulativeHazard(time, Jet.constants(c)).value()).isCloseTo(1, within(1e-12));
        assertThat(new Functionals(spline, Jet.constants(0, -1, 0, 0))
                        .quantile(0.5)
                        .value())
                .isNaN();
    }

    @Test
    void aHazardBelowZeroIsWarnedOfAndLeftEmpty() {
        // A row that is censored at time 0 adds nothing to the fit, so nothing keeps its hazard above 0.
        Dataset<Row> rows = ROWS.selectExpr("time", "event", "z")
                .union(Sparks.frame("time double, event boolean, z int", 0, false, 9));
        ParametricModel fit = model("z")
                .setDf(1)
                .setTimeVarying("z", 1)
                .setAlongCol("z")
                .setValues("9")
                .setTimes(1)
                .fit(rows);

        assertThat(fit.result().warnings()).anyMatch(text -> text.contains("hazard of 1 row is below 0"));
        Tables.assertRow(0, fit.table("ratio_curve"), "estimate std_error ratio", Double.NaN, Double.NaN, Double.NaN);
        assertThat(fit.transform(rows).where("prediction IS NULL").count()).isEqualTo(1);
    }

    @Test
    void refusesWhatDoesNotGoWithIt() {
        Map.of(
                        "royston-parmar", model("x").setTimeVarying("x", 1).setDistribution("weibull"),
                        "selection", model("x").setTimeVarying("x", 1).setSelection("forward"),
                        "term-tests", model("x").setTimeVarying("x", 1).setTermTests(true),
                        "'z' is not among", model("x").setTimeVarying("z", 1),
                        "whole number", model("x").setTimeVarying("x", 0),
                        "two keys", model("spline(x)").setTimeVarying(Map.of("x", 1, "spline(x)", 2)),
                        "needs times", model("x").setTimeVarying("x", 1).setAlongCol("x"),
                        "value in at",
                                model("x", "z")
                                        .setTimeVarying("x", 1)
                                        .setAlongCol("z")
                                        .setTimes(1),
                        "do not increase", model("x").setTimeVarying("x", 2).setKnots(4, 5))
                .forEach((words, model) ->
                        assertThatThrownBy(() -> model.fit(ROWS)).hasMessageContainingAll(words, "time-varying"));
    }
}
