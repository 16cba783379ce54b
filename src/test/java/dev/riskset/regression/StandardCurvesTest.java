package dev.riskset.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.cox.Cox;
import dev.riskset.cox.CoxModel;
import dev.riskset.engine.InputException;
import dev.riskset.parametric.Parametric;
import dev.riskset.parametric.ParametricModel;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StandardCurvesTest {
    private static final List<String> TABLES = List.of("standardized", "standardized_rmst", "standardized_differences");

    private static Dataset<Row> people() {
        return Sparks.frame("id int, age int, arm string, site int, time double, event int", 120, i -> new Object[] {
            i, 30 + i * 37 % 53, List.of("a", "b", "c").get(i % 3), i / 7 % 2, 1.0 + i * 29 % 61, i % 4 == 0 ? 0 : 1
        });
    }

    private static Cox cox(String... covariates) {
        return new Cox()
                .setTimeCol("time")
                .setEventCol("event")
                .setCovariates(covariates)
                .setStandardizeCol("arm")
                .setTimes(30)
                .setRmstHorizon(50);
    }

    private static Parametric parametric(String... covariates) {
        return new Parametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setCovariates(covariates)
                .setStandardizeCol("arm")
                .setTimes(30)
                .setRmstHorizon(50);
    }

    // R: b and V of coxph(Surv(time, event) ~ age + arm + strata(site), ties = "breslow"); then mean(exp(-r * H)) as a
    // function of b and all steps, differentiated by complex steps
    @ParameterizedTest
    @ValueSource(strings = {"auto", "rdd"})
    void coxFollowsTheDeltaMethodOverAllSteps(String execution) {
        CoxModel model = Sparks.under(
                execution,
                () -> cox("age", "arm").setStrataCols("site").setTies("breslow").fit(people()));
        Tables.assertRow(
                1e-8, ofC(model.table("standardized")), "survival std_error", 0.5859081665031040, 0.0665658701782741);
        Tables.assertRow(
                1e-8, ofC(model.table("standardized_rmst")), "rmst std_error", 33.21615293940661, 2.323767569412739);
        Dataset<Row> differences = ofC(model.table("standardized_differences"));
        Tables.assertClose(1e-8, Tables.column(differences, "difference"), -0.0469370365633834, -1.7842054640128850);
        Tables.assertClose(1e-8, Tables.column(differences, "std_error"), 0.0790139851112740, 3.002602404337902);
    }

    // R: survreg(Surv(time, event) ~ age + arm), then mean(l * gamma(1 + 1/k) * pgamma((50/l)^k, 1/k)) for the scales l
    // and the shape k, differentiated by central differences
    @Test
    void weibullAreasAreIncompleteGammaFunctions() {
        ParametricModel model = parametric("age", "arm").fit(people());
        Tables.assertRow(
                1e-7, ofC(model.table("standardized_rmst")), "rmst std_error", 32.37673202007794, 2.20211327274148);
        Tables.assertRow(
                1e-7,
                ofC(model.table("standardized_differences")).where("measure = 'rmst'"),
                "difference std_error",
                -0.777489980908967,
                2.95815139239477);
    }

    @Test
    void risksBeyondTheRangeOfDoublesChangeNothing() {
        Cox cox = cox("age", "arm").setStrataCols("site");
        CoxModel plain = cox.fit(people());
        CoxModel shifted = cox.setOffsetCol("2000 * site - 1000").fit(people());
        TABLES.forEach(table -> Tables.assertSameTable(shifted.table(table), plain.table(table)));
    }

    private static Dataset<Row> ofC(Dataset<Row> table) {
        return table.where("value = 'c'");
    }

    @Test
    void expressionsOffsetsAndStrataAreComputedAnew() {
        Dataset<Row> people = people().withColumn("age", functions.expr("if(id = 5, null, age)"));
        CoxModel model = cox("log(age) AS size", "size * site", "arm")
                .setOffsetCol("age / 100")
                .setStrataCols("age > 55")
                .setStandardizeCol("age")
                .setValues("70")
                .setStandardizeWhere("age < 60")
                .setPredict(people.where("age < 60").withColumn("age", functions.lit(70)))
                .fit(people);
        assertIsTheMeanPrediction(model.table("standardized"), model.table("predictions"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "distribution=generalized-gamma",
                "distribution=royston-parmar",
                "distribution=exponential-linear-mean",
                "strata=arm",
                "cure=mixture"
            })
    void aParametricCurveIsTheMeanPrediction(String option) {
        String[] parts = option.split("=", 2);
        Parametric model = parametric("age", "arm").setValues("c");
        model.withText(
                model.options().stream()
                        .filter(own -> own.name().equals(parts[0]))
                        .findFirst()
                        .orElseThrow(),
                parts[1]);
        Dataset<Row> set = people().withColumn("arm", functions.lit("c"));
        ParametricModel all = model.setPredict(set).fit(people());
        assertIsTheMeanPrediction(all.table("standardized"), all.table("predictions"));
        ParametricModel one = model.setStandardizeWhere("id = 0").fit(people());
        Tables.assertClose(
                1e-9,
                Tables.column(one.table("standardized"), "conf_low"),
                Tables.column(one.table("predictions"), "conf_low")[0]);
    }

    private static void assertIsTheMeanPrediction(Dataset<Row> standardized, Dataset<Row> predictions) {
        Tables.assertClose(
                1e-10,
                Tables.column(standardized, "survival"),
                Arrays.stream(Tables.column(predictions, "survival")).average().orElseThrow());
    }

    /** The copies make some strata large, so that their bins meet steps in segments. With weights all are small. */
    @Test
    void largeStrataOfLateEntrantsEqualWeightedSmallOnes() {
        Dataset<Row> people = people().selectExpr(
                        "*", "time * (id % 5) / 6 AS entry", "if(site = 0 AND id % 4 <> 1, 800, 1) AS copies");
        Cox cox = cox("age")
                .setEntryCol("entry")
                .setStrataCols("site", "id % 4 = 1")
                .setStandardizeCol("site")
                .setStandardizeWhere("arm <> 'a'");
        CoxModel repeated = Sparks.under("rdd", () -> cox.fit(people.selectExpr("*", "explode(sequence(1, copies))")));
        CoxModel weighted = cox.setWeightCol("copies").fit(people);
        TABLES.forEach(table -> Tables.assertSameTable(repeated.table(table), weighted.table(table)));
    }

    @Test
    void whatAGroupCannotEstimateIsEmpty() {
        CoxModel model = cox("age", "arm")
                .setByCols("site")
                .setValues("b", "c")
                .setTimes(0, 100)
                .fit(people().where("site = 0 OR arm <> 'c'"));
        Dataset<Row> curves = model.table("standardized");
        assertThat(curves.where("survival IS NOT NULL").count()).isEqualTo(3);
        assertThat(curves.where("time = 0 AND survival = 1 AND std_error = 0").count())
                .isEqualTo(3);
        assertThat(model.table("standardized_differences")
                        .where("p_value IS NOT NULL AND time = 0")
                        .count())
                .isZero();
        assertThat(model.warnings())
                .anyMatch(text -> text.startsWith("[site=1]: standardize") && text.contains("arm=c"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "standardize | site | neither covariates nor strata use 'site'",
                "standardize | age | needs values",
                "values | d | no level 'd'",
                "standardize-where | age | true or false",
                "standardize-where | age < 0 | none of the fitted rows",
                "penalty | ridge | standardize cannot be used with penalty",
                "frailty | site | standardize cannot be used with frailty",
                "covariates | arm,age * _t | standardize cannot be used with covariates in _t"
            })
    void refuses(String option, String value, String message) {
        Cox cox = cox("age", "arm");
        cox.withText(
                cox.options().stream()
                        .filter(own -> own.name().equals(option))
                        .findFirst()
                        .orElseThrow(),
                value);
        assertThatThrownBy(() -> cox.fit(people()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
