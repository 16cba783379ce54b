package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.table.Result;
import dev.riskset.report.Plots;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrevalenceTest {
    private static Prevalence on(String indexDate) {
        return new Prevalence()
                .setOriginCol("origin")
                .setExitCol("exit")
                .setEventCol("dead")
                .setIndexDate(indexDate);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf"})
    void theLostTakeTheFactorsStrictlyWithinTheirGap(String execution) {
        // Deaths come at 0.1 years (1 of 6), 0.3 (1 of 4), 0.7 (1 of 3) and 4 (1 of 1); times differ by round-off.
        Dataset<Row> cases = Sparks.frame(
                "origin double, exit double, dead boolean",
                2019.3,
                2019.4,
                false,
                2015.1,
                2015.2,
                true,
                2016.4,
                2016.7,
                true,
                2017.1,
                2017.8,
                true,
                2001,
                2005,
                true,
                2015,
                2016,
                false,
                2020,
                2021,
                true);
        Dataset<Row> table =
                Sparks.under(execution, () -> on("2020").setDurations(5, 0.7).transform(cases));
        // The first is lost from 0.1 to 0.7, so takes only 3/4. The other, from 1 to 5, takes the factor 0.
        Tables.assertRow(
                1e-12, table.where("duration = 0.7"), "diagnosed alive dead lost lost_alive", 1, 0, 0, 1, 0.75);
        Tables.assertRow(1e-12, table.where("duration = 5"), "diagnosed alive dead lost prevalent", 5, 0, 3, 2, 0.75);
    }

    @Test
    void datesCountCalendarYearsAndRealBirthdays() {
        Dataset<Row> cases = Sparks.frame(
                "birth string, origin string, exit string, dead boolean",
                "1960-02-29",
                "2019-03-01",
                null,
                null,
                "1960-03-01",
                "2019-02-28",
                "2020-02-29",
                true,
                "1950-01-01",
                "2019-02-28",
                "2020-02-28",
                true,
                "2010-01-01",
                "2019-06-01",
                null,
                false);
        Result result = on("2020-02-29")
                .setBirthCol("birth")
                .setAgeBreaks(20, 60)
                .setDurations(1, 2)
                .analyze(cases);
        Dataset<Row> table = result.table("prevalence");
        Tables.assertClose(0, Tables.column(table, "age"), 20, 60, 60);
        Tables.assertClose(0, Tables.column(table, "duration"), 2, 1, 2);
        Tables.assertClose(0, Tables.column(table, "diagnosed"), 1, 1, 2);
        // R: qgamma(c(0.025, 0.975), 1:2)
        Tables.assertRow(1e-10, table, "prevalent conf_low conf_high", 1, 0.025317807984289876, 5.571643390938899);
        assertThat(Plots.of(result).get("prevalence").svg()).contains("Age on that day");
    }

    /** Each case's series, origin, exit, death and weight. Times are continuous, and many cases are lost. */
    private static double[][] randomCases() {
        SplittableRandom random = new SplittableRandom(5);
        return Stream.generate(() -> {
                    double origin = random.nextDouble(2005, 2020);
                    return new double[] {
                        random.nextInt(10) == 0 ? 1 : 0,
                        origin,
                        origin + random.nextDouble(9),
                        random.nextInt(2),
                        random.nextInt(1, 4)
                    };
                })
                .limit(600)
                .toArray(double[][]::new);
    }

    /** The definition, by a loop over all deaths for each lost case. */
    private static double lostAlive(double[][] cases, double duration) {
        ToDoubleFunction<double[]> time = own -> Math.min(own[2], 2020) - own[1];
        double total = 0;
        for (double[] lost : cases) {
            if (lost[3] == 0 && lost[2] < 2020 && lost[1] >= 2020 - duration) {
                double alive = lost[4];
                for (double[] dead : cases) {
                    double at = time.applyAsDouble(dead);
                    if (dead[0] == lost[0]
                            && dead[3] == 1
                            && dead[2] < 2020
                            && at > time.applyAsDouble(lost)
                            && at < 2020 - lost[1]) {
                        alive *= 1
                                - dead[4]
                                        / Stream.of(cases)
                                                .filter(own -> own[0] == lost[0] && time.applyAsDouble(own) >= at)
                                                .mapToDouble(own -> own[4])
                                                .sum();
                    }
                }
                total += alive;
            }
        }
        return total;
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf", "rdd"})
    void curvesCutIntoSegmentsFollowTheDefinition(String execution) {
        double[][] cases = randomCases();
        Dataset<Row> rows = Sparks.frame(
                "stage double, origin double, exit double, dead double, w double",
                cases.length,
                i -> Arrays.stream(cases[i]).boxed().toArray());
        Dataset<Row> table = Sparks.under(
                execution,
                () -> on("2020")
                        .setStrataCols("stage")
                        .setWeightCol("w")
                        .setDurations(3, 10)
                        .transform(rows));
        Tables.assertClose(1e-11, Tables.column(table, "lost_alive"), lostAlive(cases, 3), lostAlive(cases, 10));
    }

    @Test
    void refusesWhatItCannotCount() {
        Dataset<Row> cases = Sparks.frame("origin string, exit string, dead boolean", "2019-03-01", "2019-05-01", true);
        assertThatThrownBy(() -> on("2020").setDurations(0.5).analyze(cases))
                .hasMessageContainingAll("durations", "0.5");
        assertThatThrownBy(() -> on("2020").setAgeBreaks(0, 50).analyze(cases)).hasMessageContaining("birth");
        assertThatThrownBy(() -> on("soon").analyze(cases)).hasMessageContainingAll("index-date", "soon");
        assertThatThrownBy(() -> on("2019").analyze(cases)).hasMessageContaining("on or after index-date");
        Result none = on("2040").analyze(cases);
        assertThat(none.warnings()).singleElement().asString().contains("empty");
        assertThat(Plots.of(none).all()).isEmpty();
    }
}
