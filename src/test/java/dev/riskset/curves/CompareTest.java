package dev.riskset.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.stage.Analysis;
import dev.riskset.engine.table.Result;
import dev.riskset.numeric.Tails;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompareTest {
    private static Compare compare(String... tests) {
        return new Compare()
                .setTimeCol("time")
                .setEventCol("event")
                .setGroupCol("arm")
                .setTests(tests);
    }

    // R: survdiff(Surv(time, event) ~ I(x > 0.45), d, rho = 0), then rho = 1, then with + strata(arm)
    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf", "rdd"})
    void matchesSurvdiff(String execution) {
        Compare tests = compare("logrank", "fleming-harrington(1,0)").setGroupCol("x > 0.45");
        Tables.assertClose(
                1e-12,
                Tables.column(Sparks.under(execution, () -> tests.transform(Samples.trial())), "statistic"),
                7.83422280446738,
                7.07980349155465);
        assertThat(Tables.cell(
                        Sparks.under(execution, () -> tests.setStrataCols("arm").transform(Samples.trial())),
                        "statistic"))
                .isCloseTo(6.55814928260519, within(1e-12));
    }

    @Property(tries = 5, seed = "1")
    void theCovarianceByPartsFollowsItsDefinition(@ForAll long seed) {
        Dataset<Row> cohort = Samples.cohort(seed, 120, 3);
        List<Row> rows = cohort.selectExpr("entry", "time", "double(event * w)", "double(w)", "g")
                .collectAsList();
        double[] score = new double[3];
        double[] variance = new double[3];
        for (double t :
                rows.stream().mapToDouble(row -> row.getDouble(1)).distinct().toArray()) {
            double[] n = new double[3];
            double[] d = new double[3];
            rows.stream()
                    .filter(row -> row.getDouble(0) < t && t <= row.getDouble(1))
                    .forEach(row -> {
                        n[row.getInt(4)] += row.getDouble(3);
                        d[row.getInt(4)] += row.getDouble(1) == t ? row.getDouble(2) : 0;
                    });
            double all = Arrays.stream(n).sum();
            double events = Arrays.stream(d).sum();
            for (int g = 0; g < 3; g++) {
                score[g] += Math.sqrt(all) * (d[g] - events * n[g] / all);
                variance[g] += all > 1 ? events * (all - events) / (all - 1) * n[g] * (1 - n[g] / all) : 0;
            }
        }
        Dataset<Row> groups = Sparks.under(
                "rdd",
                () -> compare("tarone-ware")
                        .setGroupCol("g")
                        .setEntryCol("entry")
                        .setWeightCol("w")
                        .analyze(cohort)
                        .table("groups"));
        Tables.assertClose(1e-10, Tables.column(groups, "score"), score);
        Tables.assertClose(1e-10, Tables.column(groups, "variance"), variance);
    }

    @Test
    void aPairIsTheTestOnItsTwoGroupsAlone() {
        Dataset<Row> cohort = Samples.cohort(4, 150, 3);
        Compare tests = compare("logrank", "peto-prentice", "peto-peto", "logrank-approx", "rmst", "mantel-haenszel")
                .setGroupCol("g")
                .setWidth(1)
                .setRmstHorizon(3)
                .setPairwise("bonferroni");
        Dataset<Row> pairs = Sparks.under("rdd", () -> tests.analyze(cohort).table("pairwise"))
                .where("group = 0 AND group2 = 2");
        Tables.assertSameTable(
                pairs.select("test", "z", "p_value"),
                tests.transform(cohort.where("g != 1")).select("test", "z", "p_value"));
        Tables.assertClose(
                1e-14,
                Tables.column(pairs, "p_value_adjusted"),
                Arrays.stream(Tables.column(pairs, "p_value"))
                        .map(p -> Math.min(1, 3 * p))
                        .toArray());
    }

    @Test
    void completeSeparationOfTwoAndThreeHasOneChanceInTen() {
        Dataset<Row> rows = Sparks.frame(
                "time double, event int, arm string", 4, 1, "a", 5, 1, "a", 1, 1, "b", 2, 1, "b", 3, 1, "b");
        Dataset<Row> tests = compare("kruskal-wallis", "logrank-scores", "logrank")
                .setExact(true)
                .setAlternative("greater")
                .transform(rows);
        Tables.assertClose(1e-14, Tables.column(tests, "p_value_exact"), 0.1, 0.1, Double.NaN);
        // H = 12/30 × (81/2 + 36/3) − 18; the scores of Cox's F are 12, 27, 47, 77 and 137 sixtieths.
        assertThat(Tables.cell(tests, "statistic")).isCloseTo(3, within(1e-13));
        assertThat(Tables.cell(compare("cox-f").transform(rows), "statistic"))
                .isCloseTo((77 + 137) / 2.0 / ((12 + 27 + 47) / 3.0), within(1e-7));
    }

    @Test
    void aTrendOverTwoGroupsIsTheirTest() {
        Result result = compare("logrank", "gehan-mantel").setTrend(true).analyze(Samples.trial());
        Tables.assertSameTable(result.table("trend"), result.table("tests").select("test", "z", "p_value"));
    }

    // R: p.adjust(c(0.01, 0.04, 0.03), method); ptukey(3.5, 3, Inf, lower.tail = FALSE)
    @Test
    void adjustmentsMatchR() {
        double[] p = {0.01, Double.NaN, 0.04, 0.03};
        Tables.assertClose(1e-14, Adjustment.HOLM.adjust(p, p, 3), 0.03, Double.NaN, 0.06, 0.06);
        Tables.assertClose(1e-14, Adjustment.BH.adjust(p, p, 3), 0.03, Double.NaN, 0.04, 0.04);
        assertThat(Tails.rangeAbove(3.5, 3)).isCloseTo(0.0355570418634439, within(1e-9));
        assertThat(Tails.rangeAbove(40, 2) / Tails.twoSided(40 / Math.sqrt(2))).isCloseTo(1, within(1e-9));
    }

    @Test
    void testsThatDoNotFitTheDataAreRefusedByName() {
        assertThatThrownBy(() -> compare("kruskal-wallis").analyze(Samples.trial()))
                .hasMessageContaining("kruskal-wallis cannot be used with censoring");
        assertThatThrownBy(() -> compare("peto-peto").setEntryCol("0").analyze(Samples.trial()))
                .hasMessageContaining("peto-peto cannot be used with entry");
        assertThatThrownBy(() ->
                        compare("peto-peto").setExact(true).setWeightCol("10").analyze(Samples.trial()))
                .hasMessageContaining("20 million");
    }

    @Test
    void neitherTestsNorGroupsCostJobs() {
        ToIntFunction<Analysis<?>> jobs = analysis -> Sparks.jobsOf(() -> {
            Result result = analysis.analyze(Sparks.SPARK
                    .range(0, 300_000, 1, 2)
                    .selectExpr("id", "rand(1) AS time", "rand(5) < 0.7 AS event", "rand(9) < 0.5 AS arm"));
            result.table(result.tableNames().get(0)).count();
        });
        assertThat(jobs.applyAsInt(compare("logrank", "gehan-breslow", "peto-peto")))
                .isEqualTo(jobs.applyAsInt(compare("logrank")));
        assertThat(jobs.applyAsInt(compare("logrank").setByCols("id % 3000")))
                .isLessThanOrEqualTo(jobs.applyAsInt(compare("logrank").setByCols("id % 2")));
        KaplanMeier curves = new KaplanMeier().setTimeCol("time").setEventCol("event");
        assertThat(jobs.applyAsInt(curves.setByCols("id % 3000")))
                .isLessThanOrEqualTo(jobs.applyAsInt(curves.setByCols("id % 2")));
    }
}
