package dev.riskset.outcomes;

import static dev.riskset.testing.Tables.assertRow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** Tables beyond two by two, and numeric variables by outcome. */
class LargerTablesTest {
    private static final String TEST = "statistic df p_value";

    private static Dataset<Row> test(Dataset<Row> tests, String name) {
        return tests.where("test = '" + name + "'");
    }

    // R: r <- data.frame(dose = rep(c(0, 1, 4), each = 3), grade = 1:3, n = c(9, 4, 2, 5, 6, 3, 1, 5, 8))
    //    t <- xtabs(n ~ dose + grade, r); p <- r[rep(1:9, r$n), ]
    //    chisq.test(t); loglin(t, list(1, 2), print = FALSE)$lrt
    //    42 / 43 * chisq.test(t)$statistic; 42 * summary(lm(grade ~ factor(dose), p))$r.squared
    //    42 * cor(p$dose, p$grade)^2
    @Test
    void aThreeByThreeTableMatchesR() {
        int[] dose = {0, 1, 4};
        int[] n = {9, 4, 2, 5, 6, 3, 1, 5, 8};
        Result result = new Contingency()
                .setGroupCol("dose")
                .setOutcomeCol("grade")
                .setWeightCol("n")
                .analyze(Sparks.frame(
                        "dose int, grade int, n int", 9, i -> new Object[] {dose[i / 3], 1 + i % 3, n[i]}));
        Dataset<Row> tests = result.table("tests");
        assertThat(Tables.texts(tests, "test"))
                .containsExactly("pearson", "likelihood-ratio", "mantel-haenszel", "mean-score", "trend");
        Tables.assertClose(
                1e-10,
                Tables.column(tests, "statistic"),
                11.4813675213675,
                12.2283943795486,
                11.214358974359,
                10.4738333333333,
                10.3842782152231);
        assertThat(Tables.column(tests, "df")).containsExactly(4, 4, 4, 2, 1);
        assertRow(
                1e-12,
                result.table("cells").where("group = 4 AND outcome = 3"),
                "observed expected proportion",
                8,
                14 * 13 / 43.0,
                8 / 14.0);
        assertThat(result.tableNames()).doesNotContain("effects");
    }

    // R: tapply(d$time, d$event, mean); tapply(d$time, d$event, sd); oneway.test(time ~ event, d, var.equal = TRUE)
    //    t.test(time ~ I(-event), d, var.equal = TRUE); wilcox.test(time ~ event, d, exact = FALSE, correct = FALSE)
    @Test
    void meansAndTheirTestsMatchR() {
        Result result = new Contingency()
                .setOutcomeCol("event")
                .setVariablesCols("time")
                .analyze(Samples.trial());
        Tables.assertClose(1e-12, Tables.column(result.table("means"), "mean"), 22, 20.3636363636364);
        Tables.assertClose(1e-12, Tables.column(result.table("means"), "std_dev"), 16.2326830807479, 15.8131130854916);
        Dataset<Row> tests = result.table("comparisons");
        assertRow(
                1e-10, test(tests, "anova"), "statistic df df2 p_value", 0.0362531969309463, 1, 14, 0.851726881940931);
        assertRow(1e-10, test(tests, "t"), TEST, -0.190402723013476, 14, 0.851726881940931);
        assertRow(1e-10, test(tests, "mann-whitney"), "p_value", 0.820493406297107);
    }
}
