package dev.riskset.curves;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Three groups of the trial. In the R calls, {@code g <- findInterval(d$x, c(0, 1))}. */
class SeveralGroupsTest {
    private static Compare logRank() {
        return new Compare().setTimeCol("time").setEventCol("event").setGroupCol("int(x >= 0) + int(x >= 1)");
    }

    // R: z <- combn(0:2, 2, function(pair) sqrt(survdiff(Surv(time, event) ~ g, d, subset = g %in% pair)$chisq))
    // ptukey(z * sqrt(2), 3, Inf, lower.tail = FALSE); pchisq(z^2, 2, lower.tail = FALSE)
    @ParameterizedTest
    @CsvSource({
        "tukey, 0.594248273791866, 0.0428692291312164, 0.0725229242008688",
        "scheffe, 0.623169022817659, 0.0556298695982296, 0.0904942895595732"
    })
    void pairsAreAdjustedForAllThreeGroups(String adjustment, double first, double second, double third) {
        Dataset<Row> pairs =
                logRank().setPairwise(adjustment).analyze(Samples.trial()).table("pairwise");
        Tables.assertClose(1e-12, Tables.column(pairs, "z"), 0.972561044159083, 2.40376163501645, 2.19201666465213);
        Tables.assertClose(1e-7, Tables.column(pairs, "p_value_adjusted"), first, second, third);
    }

    // R: s <- survdiff(Surv(time, event) ~ g, d); z <- sum(0:2 * (s$obs - s$exp)) / sqrt(0:2 %*% s$var %*% 0:2)
    @Test
    void aTrendMayBeOneSided() {
        Result result = logRank().setTrend(true).setAlternative("less").analyze(Samples.trial());
        Tables.assertClose(1e-12, Tables.column(result.table("tests"), "statistic"), 9.60568472191935);
        Tables.assertClose(1e-12, Tables.column(result.table("trend"), "z"), 2.7083398804153);
        Tables.assertClose(1e-12, Tables.column(result.table("trend"), "p_value"), 0.996618963361524);
    }

    // R: sums <- do.call(cbind, combn(9, 3, function(a) combn(setdiff(1:9, a), 3, function(b)
    //   c(sum(a), sum(b), 45 - sum(a, b))), simplify = FALSE)), the rank sums of all 1680 reassignments.
    // The counts are of those whose H, colSums(sums^2) / 22.5 - 30, reaches the observed one; and of those in which
    // diff(range(sums))^2 / 45 (Tukey) or H (Scheffé) reaches the pair's z^2.
    @ParameterizedTest
    @CsvSource({"tukey, 270", "scheffe, 282"})
    void exactKruskalWallisPairsCountReassignments(String adjustment, int asExtremeAsTheWidestPair) {
        int[] times = {1, 2, 5, 3, 6, 7, 4, 8, 9};
        Result result = new Compare()
                .setTimeCol("time")
                .setEventCol("true")
                .setGroupCol("g")
                .setTests("kruskal-wallis")
                .setExact(true)
                .setPairwise(adjustment)
                .analyze(Sparks.frame("time int, g int", times.length, i -> new Object[] {times[i], i / 3}));
        Tables.assertClose(1e-12, Tables.column(result.table("groups"), "rank_sum"), 8, 16, 21);
        Tables.assertClose(1e-12, Tables.column(result.table("tests"), "p_value_exact"), 282 / 1680.0);
        Dataset<Row> pairs = result.table("pairwise");
        Tables.assertClose(
                1e-12, Tables.column(pairs, "z"), -8 / Math.sqrt(45), -13 / Math.sqrt(45), -5 / Math.sqrt(45));
        Tables.assertClose(
                1e-12,
                Tables.column(pairs, "p_value_exact"),
                912 / 1680.0,
                asExtremeAsTheWidestPair / 1680.0,
                1392 / 1680.0);
    }
}
