package dev.riskset.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.InputException;
import dev.riskset.engine.table.Result;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.Arrays;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/**
 * Each test of two groups against its definition. The R calls share these lines:
 *
 * <pre>{@code
 * g <- d$x > 0.45; t <- sort(unique(d$time[d$event == 1])); j <- findInterval(d$time, t)
 * risk <- function(rows) sapply(t, function(u) sum(rows & d$time >= u))
 * died <- function(rows) sapply(t, function(u) sum(rows & d$time == u & d$event))
 * n <- risk(TRUE); m <- died(TRUE); p <- risk(g) / n; S <- cumprod(1 - m / n); before <- c(1, head(S, -1))
 * weighted <- function(w) c(sum(w * (died(g) - m * p)), sum(w^2 * m * (n - m) / pmax(n - 1, 1) * p * (1 - p)))
 * scored <- function(a) c(sum(a[g]), sum(a^2) / 15 * 8 * 8 / 16)
 * }</pre>
 */
class TwoGroupsTest {
    // R: weighted(1)
    private static final double LOGRANK_SCORE = 3.41227106227106;
    private static final double LOGRANK_VARIANCE = 1.48624746742879;

    private static Compare compare(String... tests) {
        return new Compare()
                .setTimeCol("time")
                .setEventCol("event")
                .setGroupCol("x > 0.45")
                .setTests(tests);
    }

    private static void assertSecondGroup(Result result, double[] scores, double[] variances) {
        Dataset<Row> second = result.table("groups").where("string(group) = 'true'");
        Tables.assertClose(1e-12, Tables.column(second, "score"), scores);
        Tables.assertClose(1e-12, Tables.column(second, "variance"), variances);
        double[] z = new double[scores.length];
        Arrays.setAll(z, i -> scores[i] / Math.sqrt(variances[i]));
        Tables.assertClose(1e-12, Tables.column(result.table("tests"), "z"), z);
    }

    // R: weighted(1); weighted(n); weighted(cumprod(1 - m / (n + 1))); weighted(before^0.5 * (1 - before)^2)
    @Test
    void weightedTestsFollowTheirWeights() {
        assertSecondGroup(
                compare("cox-mantel", "gehan-breslow", "peto-prentice", "fleming-harrington(0.5,2)")
                        .analyze(Samples.trial()),
                new double[] {LOGRANK_SCORE, 40, 2.53514132925898, 0.162118983104286},
                new double[] {LOGRANK_VARIANCE, 240.333333333333, 0.899930973847974, 0.0035845168960845});
    }

    // R: scored(d$event - cumsum(m / n)[j]); scored(S[j] - 1 + d$event * before[j]);
    // scored(d$event * n[j] - cumsum(m)[j])
    @Test
    void scoreTestsFollowTheirScores() {
        assertSecondGroup(
                compare("logrank-scores", "peto-peto", "gehan-mantel").analyze(Samples.trial()),
                new double[] {LOGRANK_SCORE, 2.74615384615385, 40},
                new double[] {2.24472527472527, 1.24173027613412, 263.466666666667});
    }

    /**
     * In three intervals the second group has 4 of 4, 1 of 2 and 1 of 3 deaths, and 8 of 15.5, 3 of 10 and 1 of 6.5
     * exposed. Nobody of it is left for the open interval.
     */
    @Test
    void mantelHaenszelSumsOverLifeTableIntervals() {
        double score = (4 - 4 * 8 / 15.5) + (1 - 2 * 3 / 10.0) + (1 - 3 / 6.5);
        double variance = 4 * 11.5 / 14.5 * 8 * 7.5 / (15.5 * 15.5)
                + 2 * 8 / 9.0 * 3 * 7 / (10 * 10)
                + 3 * 3.5 / 5.5 * 5.5 / (6.5 * 6.5);
        assertSecondGroup(
                compare("mantel-haenszel").setBreaks(10, 20, 40).analyze(Samples.trial()),
                new double[] {score},
                new double[] {variance});
    }

    /** One interval, in which the second group has 6 of 8 deaths and 9 of 19 exposed. */
    @Test
    void mantelHaenszelTakesGroupedCounts() {
        Result result = new Compare()
                .setTimeCol("year")
                .setGroupCol("treated")
                .setDeathsCol("died")
                .setWithdrawnCol("lost")
                .setEnteringCol("alive")
                .setWidth(1)
                .setTests("mantel-haenszel")
                .analyze(Sparks.frame(
                        "treated boolean, year int, alive int, died int, lost int",
                        false,
                        0,
                        10,
                        2,
                        0,
                        true,
                        0,
                        10,
                        6,
                        2));
        assertSecondGroup(result, new double[] {6 - 8 * 9 / 19.0}, new double[] {8 * 11 / 18.0 * 9 * 10 / (19 * 19)});
    }

    // R: with(survdiff(Surv(time, event) ~ g, d), sum((obs - exp)^2 / exp))
    @Test
    void theApproximateLogRankTestComparesObservedWithExpected() {
        Result result = compare("logrank-approx").analyze(Samples.trial());
        Tables.assertClose(1e-12, Tables.column(result.table("groups"), "observed"), 5, 6);
        Tables.assertClose(
                1e-12, Tables.column(result.table("groups"), "expected"), 8.41227106227106, 2.58772893772894);
        Tables.assertClose(1e-12, Tables.column(result.table("tests"), "statistic"), 5.88366166201177);
    }

    // R: summary(survfit(Surv(time, event) ~ g, d), rmean = 20)$table; the difference has the summed variances, and
    // its limits are qnorm(0.95) errors away
    @Test
    void restrictedMeansMatchSurvfitAndTheirDifferenceFollowsTheConfidenceLevel() {
        Result result = compare("rmst").setRmstHorizon(20).setConfLevel(0.9).analyze(Samples.trial());
        Dataset<Row> means = result.table("rmst");
        Tables.assertClose(1e-12, Tables.column(means, "rmst"), 19.1428571428571, 12.125);
        Tables.assertClose(1e-12, Tables.column(means, "rmst_std_error"), 0.79356008551933, 2.31010574252926);
        Tables.assertClose(1e-12, Tables.column(means, "conf_low"), Double.NaN, -11.0355871814269);
        Tables.assertClose(1e-12, Tables.column(means, "conf_high"), Double.NaN, -3.00012710428738);
        Tables.assertClose(1e-12, Tables.column(result.table("tests"), "z"), 2.87310189187452);
    }

    @Test
    void continuityShrinksTheScoreButNotPastZero() {
        Dataset<Row> tests = compare("logrank", "fleming-harrington(0.5,2)")
                .setContinuity(0.5)
                .transform(Samples.trial());
        Tables.assertClose(
                1e-12, Tables.column(tests, "statistic"), Math.pow(LOGRANK_SCORE - 0.5, 2) / LOGRANK_VARIANCE, 0);
    }

    @Test
    void aTestIsEmptyIfNoEventFindsBothGroupsAtRisk() {
        Result result = compare("logrank").setEventCol("time > 50").analyze(Samples.trial());
        assertThat(Tables.cell(result.table("tests"), "p_value")).isNaN();
        assertThat(result.warnings()).singleElement().asString().contains("logrank is empty");
    }

    private static void assertRefused(Compare compare, String... words) {
        assertThatThrownBy(() -> compare.analyze(Samples.trial()).table("tests"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void refusalsNameWhatIsAtFault() {
        assertRefused(compare("logrnak"), "logrnak", "logrank");
        assertRefused(compare("fleming-harrington(1"), "two powers");
        assertRefused(compare("mantel-haenszel"), "breaks", "width");
        assertRefused(compare("logrank").setWidth(5), "width", "mantel-haenszel");
        assertRefused(compare("logrank").setRmstHorizon(5), "rmst-horizon");
        assertRefused(compare("rmst").setStrataCols("arm"), "rmst", "strata");
        assertRefused(compare("peto-peto").setStrataCols("arm").setExact(true), "exact", "strata");
        assertRefused(compare("cox-f"), "cox-f", "censoring");
        assertRefused(compare("logrank").setGroupCol("time > 0"), "single level");
        assertRefused(compare("logrank").setGroupCol("time % 3").setAlternative("less"), "alternative", "3 levels");
    }
}
