package dev.riskset.outcomes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.InputException;
import dev.riskset.engine.stage.Digest;
import dev.riskset.engine.table.Result;
import dev.riskset.report.Plots;
import dev.riskset.report.Report;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DescribeTest {
    private static Dataset<Row> patients() {
        Object[][] rows = {
            {"a", 1, 61, "I"}, {"a", 3, 47, "II"}, {"a", 2, 70, "III"}, {"a", 2, 55.5, "I"},
            {"b", 2, null, "I"}, {"b", 1, 66, "II"}, {"b", 4, 58, "III"}, {"b", 1, 80, "III"}
        };
        return Sparks.frame("g string, w double, x double, s string", rows.length, i -> rows[i]);
    }

    private static Describe describe() {
        return new Describe().setVariablesCols("x", "s").setGroupCol("g").setWeightCol("w");
    }

    // R, on rows repeated by their weights: mean(x), sd(x), quantile(x, type = 2), prop.table(table(g, s), 1); and with
    // p and q the
    // shares of II and III, sqrt(mahalanobis(p, q, (diag(p) - p %o% p + diag(q) - q %o% q) / 2))
    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf", "rdd"})
    void matchesR(String execution) {
        Result result = Sparks.under(execution, () -> describe().analyze(patients()));
        Tables.assertTable(1e-13, result.table("variables"), """
                variable  group  n   missing  mean              sd                min  q1    median  q3    max  smd
                x         a      8   0        56.625            9.69075406177013  47   47    55.5    65.5  70   NA
                x         b      6   2        63                8.92188320927819  58   58    58      66    80   0.684434729146925
                x         (all)  14  2        59.3571428571429  9.58650608413195  47   55.5  58      66    80   NA
                s         a      8   0        NA                NA                NA   NA    NA      NA    NA   NA
                s         b      8   0        NA                NA                NA   NA    NA      NA    NA   0.857746691565859
                s         (all)  16  0        NA                NA                NA   NA    NA      NA    NA   NA
                """);
        Tables.assertTable(1e-13, result.table("levels").where("group = 'b'"), """
                level  n  percent  smd
                I      2  25       -0.272165526975909
                II     1  12.5     -0.603022689155527
                III    5  62.5     0.816496580927726
                """);
    }

    @Test
    void printsAsAPaperDoes() {
        Result result = describe().analyze(patients());
        assertThat(new Digest(result).text()).contains("""
                characteristic                      g=a                   g=b                 (all)    smd
                n                                     8                     8                    16
                x, mean (sd)               56.63 (9.69)          63.00 (8.92)          59.36 (9.59)  0.684
                  median [q1, q3]  55.50 [47.00, 65.50]  58.00 [58.00, 66.00]  58.00 [55.50, 66.00]
                  (missing)                           0                     2                     2
                s, n (%)                                                                             0.858
                  I                            3 (37.5)              2 (25.0)              5 (31.3)
                """);
        assertThat(Plots.of(result).get("balance").svg()).contains(">x<", ">s<", ">0.1<");
    }

    @Test
    void smallCountsAreShownNowhere() {
        Result result = describe()
                .setWeightCol("IF(g = 'a', w, 0.925)")
                .setVariablesCols("x", "g AS arm")
                .setMinCount(5)
                .analyze(patients());
        Tables.assertTable(0, result.table("levels").where("suppressed"), """
                level  group  n   percent  smd
                b      b      NA  NA       NA
                b      (all)  NA  NA       NA
                """);
        assertThat(result.table("variables")
                        .where("min IS NOT NULL OR max IS NOT NULL")
                        .collectAsList())
                .isEmpty();
        assertThat(Report.of(result)).contains("&lt;5").doesNotContainPattern(">3\\.7");
    }

    @Test
    void aFarOriginCostsNoDigitsAndAConstantHasNoSpread() {
        Dataset<Row> variables = Sparks.under(
                        "rdd",
                        () -> describe()
                                .setVariablesCols("x + 1e10", "x * 0 + 0.1")
                                .analyze(patients()))
                .table("variables");
        Tables.assertClose(
                1e-6, Tables.column(variables, "sd"), 9.69075406177013, 8.92188320927819, 9.58650608413195, 0, 0, 0);
        assertThat(Tables.column(variables, "smd")[4]).isNaN();
    }

    @Test
    void byGroupsShareTheirPassesAndMayLackTheReference() {
        Dataset<Row> rows = Sparks.SPARK
                .range(600)
                .selectExpr(
                        "id % 50 AS centre",
                        "IF(id % 50 = 0, 0, id % 3) AS g", "sin(id) AS x", "id % 7 > 2 AS s", "1 + id % 4 AS w");
        Describe describe = describe().setByCols("centre").setReference("g", "1");
        Result local = describe.analyze(rows);
        assertThat(Sparks.jobsOf(
                        () -> Tables.assertSameResult(Sparks.under("rdd", () -> describe.analyze(rows)), local)))
                .isLessThan(20);
        assertThat(local.warnings()).singleElement().asString().contains("centre=0", "no level 1");
    }

    @Test
    void levelsThatDifferOnlyInCaseHaveTheirOwnColumns() {
        assertThat(describe()
                        .setGroupCol("IF(g = 'a', 'F', 'f') AS sex")
                        .analyze(patients())
                        .table("table_one")
                        .columns())
                .containsExactly("characteristic", "sex=F", "sex=f'", "(all)", "smd");
    }

    @Test
    void refusesWhatItCannotDescribe() {
        assertRefused(new Describe(), "variables is required");
        assertRefused(describe().setVariablesCols("x", "x"), "listed twice");
        assertRefused(describe().setCategoricalCols("w"), "'w' is not among the variables");
        assertRefused(describe().setVariablesCols("DATE '2020-01-01' AS day"), "year(day)");
        assertRefused(describe().setReference("g", "c"), "no level 'c'");
        assertRefused(describe().setGroupCol("IF(g = 'a', '(all)', g)"), "has a level (all)");
        assertThatThrownBy(() -> new Describe()
                        .setVariablesCols("id")
                        .setCategoricalCols("id")
                        .analyze(Sparks.SPARK.range(3001)))
                .hasMessageContaining("'id' has over 3,000 levels");
    }

    private static void assertRefused(Describe describe, String words) {
        assertThatThrownBy(() -> describe.analyze(patients()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
