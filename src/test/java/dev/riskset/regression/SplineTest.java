package dev.riskset.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.cox.Cox;
import dev.riskset.cox.CoxModel;
import dev.riskset.engine.InputException;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * In the R calls, {@code S} is {@code function(x) Hmisc::rcspline.eval(x, knots = c(32, 48, 64, 80), inclx = TRUE)}, whose knots are
 * {@code quantile(age, c(.05, .35, .65, .95))}, and {@code f} is {@code coxph(Surv(time, event) ~ S(age) + log(dose) + arm)}.
 */
class SplineTest {
    private static Dataset<Row> people() {
        return Sparks.frame("age int, dose int, arm string, time double, event int, w int", 120, i -> new Object[] {
            30 + i * 37 % 53,
            1 + i * 11 % 17,
            List.of("a", "b", "c").get(i % 3),
            1.0 + i * 29 % 61,
            i % 4 == 0 ? 0 : 1,
            1 + i % 5
        });
    }

    private static Cox cox(String... covariates) {
        return new Cox().setTimeCol("time").setEventCol("event").setCovariates(covariates);
    }

    // R: coef(f); b' solve(V) b over each test's terms; twice the loss of log-likelihood without S(age); and
    // D %*% b with sqrt(diag(D %*% V %*% t(D))), where D is S(c(35, 100)) less S(median(age))
    @ParameterizedTest
    @ValueSource(strings = {"auto", "rdd"})
    void matchesCoxph(String execution) {
        CoxModel model = Sparks.under(
                execution,
                () -> cox("spline(age)", "log(dose)", "arm")
                        .setTermTests(true)
                        .setAlongCol("age")
                        .setValues("35", "100")
                        .fit(people()));
        Tables.assertClose(1e-14, Tables.column(model.table("spline_knots"), "value"), 32, 48, 64, 80);
        assertThat(model.estimates().terms()).startsWith("spline1(age)", "spline2(age)", "spline3(age)");
        Tables.assertClose(
                1e-7,
                model.estimates().values(),
                -0.0232832537788784,
                0.0705249944958344,
                -0.2000371044884870,
                -0.0791123338020778,
                0.0770694642132319,
                0.1231968624013575);
        Tables.assertClose(
                1e-7,
                Tables.column(model.table("joint_tests"), "statistic"),
                0.491463547531641,
                0.443846526547592,
                0.284067231116768,
                0.220375972786129);
        Tables.assertRow(
                1e-7,
                model.table("term_tests").where("term = 'spline(age)' AND test = 'likelihood-ratio'"),
                "statistic",
                0.486994963882921);
        Tables.assertClose(
                1e-7, Tables.column(model.table("ratio_curve"), "estimate"), 0.111077517047019, -0.373984739427372);
        Tables.assertClose(
                1e-7, Tables.column(model.table("ratio_curve"), "std_error"), 0.287877729672542, 1.026213153757575);
    }

    @Test
    void weightsPlaceKnotsAsRepeatedRowsDo() {
        Tables.assertSameTable(
                cox("spline(age, 5)").setWeightCol("w").fit(people()).table("spline_knots"),
                cox("spline(age, 5)")
                        .fit(people().selectExpr("*", "explode(sequence(1, w))"))
                        .table("spline_knots"));
    }

    @Test
    void aRowCountsOnceThoughItIsSplitAtEventTimes() {
        Tables.assertClose(
                1e-14,
                Tables.column(cox("spline(age)", "dose * log(_t)").fit(people()).table("spline_knots"), "value"),
                32,
                48,
                64,
                80);
    }

    /** At the dose 4, the ratio of doubling it in arm b is 2 to the power of that arm's slope. */
    @Test
    void theCurveFollowsNamesAndInteractions() {
        CoxModel model = cox("log(dose) AS l", "arm", "l * 2 AS twice:arm")
                .setAlongCol("dose")
                .setValues("8")
                .setReference("dose", "4")
                .setAt(Map.of("arm", "b"))
                .fit(people());
        double slope = model.estimates().value("l") + 2 * model.estimates().value("twice:arm=b");
        Tables.assertRow(1e-12, model.table("ratio_curve"), "ratio", Math.pow(2, slope));
    }

    @Test
    void selectionMovesASplineWhole() {
        CoxModel model = cox("spline(age)").setSelection("forward").setEntryP(1).fit(people());
        Tables.assertRow(0, model.table("steps"), "df", 3);
    }

    @Test
    void aSavedModelScoresWithItsKnots(@TempDir Path folder) throws IOException {
        CoxModel model =
                cox("spline(age)", "age:arm", "spline(log(dose), 3):arm").fit(people());
        String path = folder.resolve("model").toString();
        model.save(path);
        Tables.assertSameTable(
                CoxModel.load(path).transform(people().where("age < 40")),
                model.transform(people()).where("age < 40"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "spline(arm)|categorical", "spline(age, 8)|3 to 7 knots", "spline(age, 40, 50)|three or more",
                        "spline(age, 40, 60, 50)|must increase",
                "spline(age):spline(age, 3)|two different splines", "age:spline(log(_t))|no default knots",
                        "ns(age, 3)|spline(x, 4)", "2 * spline(age)|by itself"
            })
    void refusesASplineThatCannotBe(String entry, String words) {
        assertThatThrownBy(() -> cox(entry).fit(people()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void refusesACurveThatIsNotDefined() {
        assertThatThrownBy(() -> cox("age").setAlongCol("dose").fit(people()))
                .hasMessageContaining("no entry of covariates uses 'dose'");
        assertThatThrownBy(() -> cox("age:dose").setAlongCol("dose").fit(people()))
                .hasMessageContaining("depends on 'age'");
        assertThatThrownBy(() -> cox("arm").setAlongCol("arm").setValues("d").fit(people()))
                .hasMessageContaining("no level 'd'");
    }
}
