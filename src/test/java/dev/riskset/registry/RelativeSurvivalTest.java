package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.stage.Digest;
import dev.riskset.engine.table.Result;
import dev.riskset.report.Plots;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RelativeSurvivalTest {
    private static final Dataset<Row> RATES = Sparks.frame("age int, mx double", 0, 0.01, 70, 0.2);

    private static RelativeSurvival estimator(Dataset<Row> rates) {
        return new RelativeSurvival()
                .setBirthCol("birth")
                .setOriginCol("entry")
                .setExitCol("exit")
                .setEventCol("dead")
                .setPopulation(rates);
    }

    private static final Dataset<Row> TWO = Sparks.frame(
            "birth double, entry double, exit double, dead boolean", 1960, 2000, 2003, false, 1920, 2000, 2000.5, true);

    @Test
    void everyMethodOnTwoPatientsByHand() {
        ToDoubleFunction<String> relative = method -> Tables.cell(
                estimator(RATES)
                        .setBreaks(0, 1)
                        .setEnd("2003")
                        .setMethod(method)
                        .transform(TWO),
                "relative");
        double observed = Math.exp(-1 / 1.5);
        double meanSurvival = (Math.exp(-0.01) + Math.exp(-0.2)) / 2;
        double hakulinenRate = 2 * (1 - meanSurvival) / (-Math.expm1(-0.01) / 0.01 - Math.expm1(-0.2) / 0.2);
        double excess = Math.exp(0.1) - Math.expm1(0.01) - Math.expm1(0.1);
        Tables.assertClose(
                1e-12,
                Stream.of("ederer2", "ederer1", "hakulinen", "actuarial", "pohar-perme")
                        .mapToDouble(relative)
                        .toArray(),
                Math.exp(-(1 - 0.11) / 1.5),
                observed / meanSurvival,
                observed * Math.exp(hakulinenRate),
                0.5 / meanSurvival,
                Math.exp(-excess / (Math.expm1(0.01) / 0.01 + Math.expm1(0.1) / 0.2)));
    }

    private static Result registry() {
        return new Simulate().setPeople(600_000).analyze(Sparks.SPARK);
    }

    @Test
    void poharPermeRecoversNetSurvivalAndTheCrudeProbabilitiesTheCauses() {
        Result registry = registry();
        Dataset<Row> patients =
                registry.table("people").where("year(diagnosis) < 2015").cache();
        Row last = estimator(registry.table("population"))
                .setOriginCol("diagnosis")
                .setEnd("2020")
                .transform(patients)
                .where("time = 5")
                .first();
        String location =
                "4 - 0.02 * age + CASE site WHEN 'lung' THEN -1 WHEN 'skin' THEN 0.8 ELSE 0 END + CASE stage WHEN 'II' THEN -0.5 WHEN 'III' THEN -1.2 ELSE 0 END + IF(treated, 0.4, 0)";
        Row truth = patients.selectExpr(
                        "avg(exp(-exp((ln(5) - (" + location + ")) / exp(0.2))))",
                        "avg(IF(years < 5 AND cause = 'disease', 1D, 0D))",
                        "avg(IF(years < 5 AND cause = 'other', 1D, 0D))")
                .first();
        patients.unpersist();
        double error = last.getAs("std_error");
        assertThat(error).isLessThan(0.005);
        assertThat(last.<Double>getAs("relative")).isCloseTo(truth.getDouble(0), within(3 * error));
        assertThat(last.<Double>getAs("observed")).isLessThan(truth.getDouble(0) - 10 * error);
        assertThat(last.<Double>getAs("crude_disease")).isCloseTo(truth.getDouble(1), within(0.006));
        assertThat(last.<Double>getAs("crude_other")).isCloseTo(truth.getDouble(2), within(0.006));
        assertThat(last.<Double>getAs("crude_other")
                        + last.<Double>getAs("crude_disease")
                        + last.<Double>getAs("observed"))
                .isCloseTo(1, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf", "rdd"})
    void bothWaysToStandardiseFollowTheirDefinitions(String execution) {
        Dataset<Row> patients = Samples.records(1, 300)
                .withColumn("old", functions.expr("floor(months_between(entry, birth) / 12) >= 50"));
        Dataset<Row> standard = Sparks.frame("age int, population int", 0, 1, 50, 3);
        Supplier<RelativeSurvival> estimator = () -> estimator(RATES).setBreaks("0 to 3");
        double[] groups = Tables.column(
                estimator.get().setByCols("old").transform(patients).where("time = 3"), "relative");
        Dataset<Row> traditional = Sparks.under(
                execution, () -> estimator.get().setStandard(standard).transform(patients));
        assertThat(Tables.column(traditional, "relative")[2])
                .isCloseTo(0.25 * groups[0] + 0.75 * groups[1], within(1e-12));

        long old = patients.where("old").count();
        Dataset<Row> weighted = estimator
                .get()
                .setWeightCol("IF(old, 0.75 / " + old + ", 0.25 / " + (300 - old) + ")")
                .transform(patients);
        Dataset<Row> brenner = Sparks.under(
                execution,
                () -> estimator
                        .get()
                        .setStandard(standard)
                        .setStandardization("brenner")
                        .transform(patients));
        Tables.assertSameTable(
                brenner.select("observed", "relative", "crude_disease"),
                weighted.select("observed", "relative", "crude_disease"));
    }

    @Test
    void aPeriodAnalysisIsDelayedEntry() {
        Dataset<Row> patients = Samples.records(2, 200);
        Dataset<Row> delayed = patients.where("exit >= date'2004-01-01'")
                .withColumn("seen", functions.expr("greatest(entry, date'2004-01-01')"));
        Tables.assertSameTable(
                estimator(RATES).setStart("2004").transform(patients),
                estimator(RATES).setEntryCol("seen").transform(delayed));
        assertThatThrownBy(() -> estimator(RATES)
                        .setEntryCol("seen")
                        .setMethod("ederer1")
                        .transform(delayed))
                .hasMessageContaining("delayed entry");
    }

    @Test
    void tooFewPatientsShowNoEstimate() {
        Row row = estimator(RATES)
                .setBreaks(0, 1)
                .setMinCount(2)
                .transform(TWO)
                .select("events", "relative", "suppressed")
                .first();
        assertThat(row.get(0)).isNull();
        assertThat(row.get(1)).isNotNull();
        assertThat(Tables.cell(estimator(RATES).setBreaks(0, 1).setMinCount(3).transform(TWO), "relative"))
                .isNaN();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pohar-perme", "ederer2"})
    void eachPeriodIsWhatItsStartAndEndGive(String method) {
        Dataset<Row> patients =
                Samples.records(3, 300).withColumn("exit", functions.expr("IF(dead OR w > 1, exit, NULL)"));
        Supplier<RelativeSurvival> estimator = () -> estimator(RATES)
                .setMethod(method)
                .setBreaks("0 to 3")
                .setByCols("sex")
                .setWeightCol("w")
                .setStandard(Sparks.frame("age int, population int", 0, 1, 50, 3));
        Result periods = Sparks.under(
                method.equals("ederer2") ? "rdd" : "auto",
                () -> estimator.get().setPeriodBreaks(2002, 2004, 2007, 2009).analyze(patients));
        assertThat(periods.table("at_by_age").columns()).startsWith("sex", "period", "age", "time");
        for (int[] years : new int[][] {{2002, 2004}, {2004, 2007}, {2007, 2009}}) {
            Result alone = estimator
                    .get()
                    .setStart("" + years[0])
                    .setEnd("" + years[1])
                    .analyze(patients);
            for (String table : List.of("curve", "curve_by_age")) {
                Tables.assertSameTable(
                        periods.table(table).where("period = " + years[0]).drop("period"), alone.table(table));
            }
        }
        assertThat(periods.opening().size())
                .isEqualTo(estimator
                        .get()
                        .setStart("2002")
                        .setEnd("2009")
                        .analyze(patients)
                        .opening()
                        .size());
    }

    @Test
    void periodsAreCutToTheWindowAndNeedAMethodWithDelayedEntry() {
        Supplier<RelativeSurvival> estimator =
                () -> estimator(RATES).setBreaks(0, 3).setPeriodBreaks(2000, 2001, 2004, 2006);
        Result result = estimator.get().setEnd("2002").analyze(TWO);
        assertThat(Tables.column(result.table("curve"), "exposure")).containsExactly(1.5, 1);
        assertThat(result.warnings())
                .anyMatch(text -> text.startsWith("[period=2000], [period=2001]: nobody's follow-up reaches 3"));
        assertThat(estimator.get().transformSchema(TWO.schema()).fieldNames())
                .isEqualTo(result.table("curve").columns());
        assertThatThrownBy(() -> estimator.get().setEnd("1999").analyze(TWO))
                .hasMessageContaining("no period lies between");
        assertThatThrownBy(() -> estimator.get().setMethod("ederer1").analyze(TWO))
                .hasMessageContaining("period-breaks cannot be used with method ederer1");
    }

    @Test
    void timesAreReadOffTheCurveAndDoNotChangeIt() {
        Dataset<Row> patients = Samples.records(4, 200);
        Result result = estimator(RATES).setTimes(7, 0, 0.5).analyze(patients);
        Dataset<Row> at = result.table("at");
        Tables.assertRow(0, at, "time relative std_error", 0, 1, 0);
        Tables.assertSameTable(
                at.where("time > 0"),
                result.table("curve").where("time IN (0.5, 7)").selectExpr(at.columns()));
        Tables.assertSameTable(
                result.table("curve").where("time <= 5"), estimator(RATES).transform(patients));
        assertThatThrownBy(() -> estimator(RATES).setTimes(0.1).analyze(TWO)).hasMessageContaining("whole months");
        assertThatThrownBy(() -> estimator(RATES).setTimes(1825).analyze(TWO)).hasMessageContaining("give years");
        assertThatThrownBy(() -> estimator(RATES).setBreaks(0, 1).setTimes(2).analyze(TWO))
                .hasMessageContaining("add it to breaks");
    }

    @Test
    void theAgeGroupsArePrintedAndDrawn() {
        Result result = estimator(RATES)
                .setBreaks(0, 1)
                .setStandard("icss1")
                .setByCols("sex")
                .analyze(Samples.records(5, 300));
        assertThat(new Digest(result).tables())
                .extracting(main -> main.table().rows())
                .containsExactly(2, 10);
        assertThat(Plots.of(result).get("net-survival-by-age").svg())
                .contains(">sex: F<", ">sex: M<", ">15<", ">45<", ">75<");
    }
}
