package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.table.Result;
import dev.riskset.report.Plots;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetSurvivalExtrasTest {
    private static final double RATE = 0.1;
    private static final Dataset<Row> RATES = Sparks.frame("age int, mx double", 0, RATE);
    private static final String PATIENT = "birth double, entry double, exit double, dead boolean, arm string, site int";
    private static final Dataset<Row> FIVE = Sparks.frame(
            PATIENT, 1950, 2000, 2000.5, true, "a", 1, 1950, 2000, 2003, false, "a", 1, 1950, 2000, 2000.25, true, "b",
            1, 1950, 2000, 2001.5, true, "b", 1, 1950, 2000, 2001.25, true, "b", 2);

    private static RelativeSurvival estimator() {
        return new RelativeSurvival()
                .setBirthCol("birth")
                .setOriginCol("entry")
                .setExitCol("exit")
                .setEventCol("dead")
                .setPopulation(RATES);
    }

    private static double weight(double time) {
        return Math.exp(RATE * time);
    }

    private static double weightedYears(double to) {
        return Math.expm1(RATE * to) / RATE;
    }

    @Test
    void theTestByHand() {
        // Site 2 has only one arm, so adds nothing. Site 1 has one interval, in which W = exp(0.1 t).
        double yearsA = weightedYears(0.5) + weightedYears(2);
        double yearsB = weightedYears(0.25) + weightedYears(1.5);
        double share = yearsA / (yearsA + yearsB);
        double score =
                (1 - share) * (weight(0.5) - RATE * yearsA) - share * (weight(0.25) + weight(1.5) - RATE * yearsB);
        double variance = Math.pow(1 - share, 2) * weight(1) + share * share * (weight(0.5) + weight(3));
        RelativeSurvival test = estimator().setBreaks(0, 2).setGroupCol("arm").setStrataCols("site");
        Result result = test.analyze(FIVE);
        Tables.assertRow(1e-12, result.table("tests"), "statistic df", score * score / variance, 1);
        Tables.assertClose(1e-12, Tables.column(result.table("groups"), "score"), score, -score);
        Tables.assertClose(1e-12, Tables.column(result.table("groups"), "variance"), variance, variance);
        Tables.assertRow(0, test.analyze(FIVE.where("arm = 'a'")).table("tests"), "statistic df", Double.NaN, 0);
    }

    @Test
    void groupsLeadThePeriodsAndTheTestIgnoresTheStandard() {
        Dataset<Row> patients = Samples.records(1, 300);
        Supplier<RelativeSurvival> periods = () -> estimator()
                .setBreaks("0 to 3")
                .setPeriodBreaks(2000, 2005, 2010)
                .setTimes(2);
        Supplier<RelativeSurvival> grouped =
                () -> periods.get().setGroupCol("sex").setStrataCols("w");
        Result result = Sparks.under("udaf", () -> grouped.get().analyze(patients));
        Tables.assertSameTable(
                result.table("at"),
                periods.get().setByCols("sex").analyze(patients).table("at").withColumnRenamed("sex", "group"));
        assertThat(result.table("curve").schema()).isEqualTo(grouped.get().transformSchema(patients.schema()));
        assertThat(result.table("groups").columns()).containsExactly("group", "period", "score", "variance");
        Tables.assertSameTable(
                result.table("tests").where("period = 2005").drop("period"),
                estimator()
                        .setBreaks("0 to 3")
                        .setStart("2005")
                        .setEnd("2010")
                        .setGroupCol("sex")
                        .setStrataCols("w")
                        .analyze(patients)
                        .table("tests"));
        Tables.assertSameTable(
                grouped.get()
                        .setStandard(Sparks.frame("age int, population int", 0, 1, 50, 3))
                        .analyze(patients)
                        .table("tests"),
                result.table("tests"));
    }

    @Test
    void conditionalSurvivalNeedsNoEarlierFollowUp() {
        // From 2001 on there are 2 deaths in 1.75 years of the second year, and none in 1 year of the third.
        Result result = estimator()
                .setMethod("ederer2")
                .setBreaks("0 to 3")
                .setStart("2001")
                .setGiven(1, 0)
                .analyze(FIVE);
        double second = Math.exp(RATE - 2 / 1.75);
        double third = second * Math.exp(RATE);
        double none = Double.NaN;
        Tables.assertClose(
                1e-12, Tables.column(result.table("conditional"), "relative"), none, none, none, second, third);
        Tables.assertRow(
                1e-12,
                result.table("conditional").where("given = 1 AND time = 3"),
                "std_error",
                third * Math.sqrt(2) / 1.75);
        assertThat(Plots.of(result).get("conditional-survival").svg()).contains("given the years already survived");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pohar-perme", "ederer1", "actuarial"})
    void conditionalSurvivalIsARatioOfTheCurve(String method) {
        Result result = estimator()
                .setMethod(method)
                .setBreaks("0 to 3")
                .setGiven(1)
                .setStandard(Sparks.frame("age int, population int", 0, 1, 50, 3))
                .setStandardization("brenner")
                .analyze(Samples.records(1, 300));
        double[] curve = Tables.column(result.table("curve"), "relative");
        Tables.assertClose(
                1e-12,
                Tables.column(result.table("conditional"), "relative"),
                curve[1] / curve[0],
                curve[2] / curve[0]);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void crudeErrorsMatchNumericalDerivatives(boolean actuarial) {
        Dataset<Row> last = estimator()
                .setMethod(actuarial ? "actuarial" : "pohar-perme")
                .setBreaks(0, 1, 2)
                .transform(FIVE)
                .where("time = 2");
        double[] variances = new double[2];
        for (int k = 0; k < 2; k++) {
            double[] more = {2, 2};
            double[] fewer = {2, 2};
            more[k] += 1e-5;
            fewer[k] -= 1e-5;
            double ofDeaths = actuarial ? 2 * (1 - 2.0 / (5 - 2 * k)) : 2;
            for (int cause = 0; cause < 2; cause++) {
                variances[cause] +=
                        ofDeaths * Math.pow((crude(more, actuarial)[cause] - crude(fewer, actuarial)[cause]) / 2e-5, 2);
            }
        }
        Tables.assertRow(
                1e-8,
                last,
                "crude_disease_std_error crude_other_std_error",
                Math.sqrt(variances[0]),
                Math.sqrt(variances[1]));
    }

    /** The five patients' crude probabilities after two years. Of 5 and 3 at risk, they live 3.75 and 1.75 years. */
    private static double[] crude(double[] deaths, boolean actuarial) {
        double[] years = {3.75, 1.75};
        double[] crude = new double[2];
        double survival = 1;
        for (int k = 0; k < 2; k++) {
            double factor = actuarial ? 1 - deaths[k] / (5 - 2 * k) : Math.exp(-deaths[k] / years[k]);
            double lived = survival * (1 - factor) * years[k] / deaths[k];
            crude[0] += lived * (deaths[k] / years[k] - RATE);
            crude[1] += lived * RATE;
            survival *= factor;
        }
        return crude;
    }

    /** Twenty young patients with 3 deaths a year, and twenty old ones with so many in each of two years. */
    private static Dataset<Row> withOldDeaths(int first, int second) {
        return Sparks.frame(PATIENT, 40, i -> {
            int early = i < 20 ? 3 : first;
            int all = early + (i < 20 ? 3 : second);
            return new Object[] {
                i < 20 ? 1970 : 1930, 2000, i % 20 < early ? 2000.5 : i % 20 < all ? 2001.5 : 2003, i % 20 < all, "a", 1
            };
        });
    }

    private static RelativeSurvival standardized() {
        return estimator()
                .setBreaks(0, 1, 2)
                .setTimes(1, 2)
                .setMinCount(3)
                .setStandard(Sparks.frame("age int, population int", 0, 1, 50, 1));
    }

    private static long numbersIn(Result result, String table) {
        return result.table(table).drop("age", "start", "time").collectAsList().stream()
                .flatMap(row -> IntStream.range(0, row.size()).mapToObj(row::get))
                .filter(Number.class::isInstance)
                .count();
    }

    @Test
    void oneSmallCountHidesTheWholeCurveButItsRoundedEnd() {
        Dataset<Row> patients = withOldDeaths(12, 1);
        Result strict = standardized().setDisclosure("strict").analyze(patients);
        Row open = standardized().transform(patients).where("time = 2").first();
        double[] rounded = Stream.of("relative", "conf_low", "conf_high")
                .mapToDouble(name -> Math.round(1000 * open.<Double>getAs(name)) / 1000.0)
                .toArray();
        for (String table : List.of("curve", "at")) {
            assertThat(numbersIn(strict, table)).isEqualTo(3);
            Tables.assertRow(0, strict.table(table).where("time = 2"), "relative conf_low conf_high", rounded);
            assertThat(numbersIn(strict, table + "_by_age")).isZero();
            assertThat(Tables.texts(strict.table(table + "_by_age"), "suppressed"))
                    .containsOnly("true");
        }
        assertThat(strict.opening().size().orElseThrow()).doesNotContainPattern("\\d");
        assertThat(Plots.of(strict).get("net-survival").svg()).contains("all that is shown");
    }

    @Test
    void aCurveWithFewDeathsKeepsNothingAndWarnsOfNothing() {
        Result strict = estimator()
                .setBreaks(0, 1, 2)
                .setMinCount(5)
                .setDisclosure("strict")
                .analyze(FIVE);
        assertThat(numbersIn(strict, "curve")).isZero();
        assertThat(strict.warnings()).isEmpty();
    }

    @Test
    void withoutSmallCountsNothingIsHidden() {
        Dataset<Row> patients = withOldDeaths(4, 0);
        Tables.assertSameResult(
                standardized().setDisclosure("strict").analyze(patients),
                standardized().analyze(patients));
    }

    @Test
    void refusesWhatItCannotDo() {
        assertThatThrownBy(() ->
                        estimator().setGroupCol("arm").setMethod("ederer2").analyze(FIVE))
                .hasMessageContainingAll("group", "ederer2");
        assertThatThrownBy(() -> estimator().setStrataCols("site").analyze(FIVE))
                .hasMessageContainingAll("strata", "group");
        assertThatThrownBy(() -> estimator().setGiven(5).analyze(FIVE)).hasMessageContaining("given: 5 is the last");
        assertThatThrownBy(() -> estimator().setGiven(0.3).analyze(FIVE)).hasMessageContaining("given: 0.3 is not");
        assertThatThrownBy(
                        () -> standardized().setDisclosure("strict").setGiven(1).analyze(FIVE))
                .hasMessageContainingAll("disclosure", "given");
        assertThatThrownBy(() -> standardized()
                        .setDisclosure("strict")
                        .setGroupCol("arm")
                        .analyze(FIVE))
                .hasMessageContainingAll("disclosure", "group");
    }
}
