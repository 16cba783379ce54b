package dev.riskset.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Drawing;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurvivalPlotTest {
    private static final int PEOPLE = 6000;

    private static double entry(int i) {
        return 18 + i % 50;
    }

    private static double exit(int i) {
        return entry(i) + 0.001 + i * 37 % PEOPLE / 200.0;
    }

    private static Dataset<Row> adults() {
        return Sparks.frame("entry double, time double, event int, g int", PEOPLE, i ->
                new Object[] {entry(i), exit(i), i % 3 == 0 ? 1 : 0, i % 2});
    }

    private static KaplanMeier curves() {
        return new KaplanMeier().setTimeCol("time").setEventCol("event");
    }

    private static Compare arms() {
        return new Compare().setTimeCol("time").setEventCol("event").setGroupCol("arm");
    }

    private static double[] atRisk(double[] ticks, IntPredicate counted) {
        return Arrays.stream(ticks)
                .map(age -> IntStream.range(0, PEOPLE)
                        .filter(counted)
                        .filter(i -> entry(i) < age && age <= exit(i))
                        .count())
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "rdd"})
    void delayedEntryStartsAtTheFirstEntryWithTheTrueNumbersAtRisk(String execution) throws Exception {
        Result result =
                Sparks.under(execution, () -> curves().setEntryCol("entry").analyze(adults()));
        Drawing survival = Drawing.of(result, "survival");
        assertThat(survival.ticks()).startsWith(20, 30);
        assertThat(survival.atRisk()).containsExactly(atRisk(survival.ticks(), i -> true));
        assertThat(survival.curve().get(0)).containsExactly(new double[] {18, 1}, within(0.03));
        assertThat(Drawing.of(result, "cumulative-hazard").curve().get(0))
                .containsExactly(new double[] {18, 0}, within(0.03));
        assertThat(result.opening().size()).contains("6,000 rows with 2,000 events.");

        Drawing compared = Drawing.of(
                Sparks.under(
                        execution,
                        () -> arms().setGroupCol("g").setEntryCol("entry").analyze(adults())),
                "survival");
        assertThat(compared.atRisk()).containsExactly(atRisk(compared.ticks(), i -> i % 2 == 0));
        double last = Tables.cell(
                curves().setEntryCol("entry")
                        .fit(adults().where("g = 0"))
                        .curve()
                        .orderBy(functions.desc("time")),
                "survival");
        assertThat(compared.curve().get(compared.curve().size() - 1)[1]).isCloseTo(last, within(0.002));
    }

    @Test
    void aLoadedModelWithDelayedEntryHasNoNumbersAtRisk(@TempDir Path folder) throws Exception {
        String path = folder.resolve("model").toString();
        curves().setEntryCol("time / 2").setTables("curve").fit(Samples.trial()).save(path);
        Result loaded = KaplanMeierModel.load(path).result();
        assertThat(Drawing.of(loaded, "survival").texts())
                .contains("Survival probability")
                .doesNotContain("Number at risk");
        assertThat(loaded.opening().method().orElseThrow()).contains("Kaplan-Meier estimate with delayed entry");
    }

    @Test
    void aLandmarkStartsTheCurveAndTheAxis() throws Exception {
        Drawing drawing = Drawing.of(curves().setLandmark(20).analyze(Samples.trial()), "survival");
        assertThat(drawing.ticks()).startsWith(20, 25);
        assertThat(drawing.atRisk()).startsWith(7, 5);
        assertThat(drawing.curve().get(0)).containsExactly(new double[] {20, 1}, within(0.02));
    }

    @Test
    void marksAreDenseWhereCensoringsAre() throws Exception {
        // Of 2,000 censorings, 300 lie before 80 and 1,700 after it.
        Dataset<Row> rows = Sparks.frame("time double, event int", 2500, i -> new Object[] {
            i < 300 ? i * 80.0 / 300 : i < 2000 ? 80 + (i - 299) * 20.0 / 1700 : (i - 2000) / 5.0, i < 2000 ? 0 : 1
        });
        Drawing many = Drawing.of(curves().analyze(rows), "survival");
        assertThat(many.texts()).anyMatch(text -> text.contains("one for every 20 censorings"));
        assertThat(many.marks()).hasSize(100).filteredOn(mark -> mark[0] > 80).hasSize(85);

        Drawing few = Drawing.of(curves().analyze(Samples.trial()), "survival");
        assertThat(few.marks().stream().mapToDouble(mark -> mark[0]).toArray())
                .containsExactly(new double[] {5, 12, 17, 30, 46}, within(0.02));
    }

    @Test
    void incidenceIsTheCurveAndItsBandUpsideDown() throws Exception {
        Drawing drawing =
                Drawing.of(curves().setPlotIncidence(true).setConfType("plain").analyze(Samples.trial()), "survival");
        assertThat(drawing.texts())
                .contains("Cumulative incidence (1 − survival)")
                .doesNotContain("Survival probability");
        assertThat(drawing.atRisk()).startsWith(16);
        assertThat(drawing.curve().get(0)).containsExactly(new double[] {0, 0}, within(0.01));
        // One of sixteen has the event at 3, so Greenwood's error is binomial.
        double high = 1.0 / 16 + 1.959964 * Math.sqrt(15.0 / 16 / 16 / 16);
        assertThat(drawing.curve())
                .anyMatch(point -> Math.abs(point[0] - 3) < 0.02 && Math.abs(point[1] - 1.0 / 16) < 0.002);
        assertThat(drawing.band())
                .anyMatch(point -> Math.abs(point[0] - 3) < 0.02 && Math.abs(point[1] - high) < 0.002);
    }

    @Test
    void compareDrawsItsGroupsWithTheFirstTest() throws Exception {
        // survdiff(Surv(time, event) ~ arm, d)$pvalue is 0.8417463, and 0.712757 with strata(x > 0.45).
        Result result = arms().setTests("logrank", "tarone-ware").analyze(Samples.trial());
        Drawing plain = Drawing.of(result, "survival");
        assertThat(plain.texts())
                .contains("Kaplan-Meier survival (p = 0.84)", "arm:")
                .containsSequence("Number at risk", "a", "8")
                .anyMatch(text -> text.contains("By the log-rank test, p = 0.84."));
        assertThat(result.opening().method())
                .contains(
                        "Survival is compared between the levels of arm by the log-rank test and the Tarone-Ware test.");
        assertThat(result.opening().size()).contains("16 people with 11 events.");

        Drawing alone = Drawing.of(curves().setByCols("arm").analyze(Samples.trial()), "survival");
        Drawing stratified = Drawing.of(arms().setStrataCols("x > 0.45").analyze(Samples.trial()), "survival");
        assertThat(stratified.texts()).anyMatch(text -> text.contains("the stratified log-rank test, p = 0.71."));
        for (Drawing drawing : List.of(plain, stratified)) {
            assertThat(drawing.curve()).containsExactlyElementsOf(alone.curve());
            assertThat(drawing.band()).containsExactlyElementsOf(alone.band());
        }
        Drawing robust = Drawing.of(arms().setClusterCol("round(x)").analyze(Samples.trial()), "survival");
        assertThat(robust.band())
                .containsExactlyElementsOf(Drawing.of(
                                curves().setByCols("arm")
                                        .setClusterCol("round(x)")
                                        .analyze(Samples.trial()),
                                "survival")
                        .band());
    }

    @Test
    void eachByGroupHasAPanelWithItsOwnTest() throws Exception {
        // survdiff(Surv(time, event) ~ arm, d, subset = x > 0.45)$pvalue is 0.7814833, and 0.8086959 for the rest.
        Dataset<Row> rows = Samples.trial().withColumn("dose", functions.expr("if(x > 0.45, 'high', 'low')"));
        assertThat(Drawing.of(arms().setByCols("dose").analyze(rows), "survival")
                        .texts())
                .contains("dose: high (p = 0.78)", "dose: low (p = 0.81)");
    }

    @Test
    void aPValueIsNeverZeroNorRoundedUpToTheLevel() {
        assertThat(Stream.of(0.0, 2.3e-11, 4e-5, 0.00123, 0.04961, 1.0).map(PValue::text))
                .containsExactly("p < 1e-300", "p = 2e-11", "p = 4e-5", "p = 0.0012", "p = 0.0496", "p = 1");
    }
}
