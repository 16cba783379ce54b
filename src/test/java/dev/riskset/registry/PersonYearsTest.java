package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;

class PersonYearsTest {
    private static PersonYears split() {
        return new PersonYears()
                .setBirthCol("birth")
                .setEntryCol("entry")
                .setExitCol("exit")
                .setEventCol("dead");
    }

    private static Dataset<Row> person(String birth, String entry, String exit) {
        return Sparks.frame("birth string, entry string, exit string, dead boolean", birth, entry, exit, true);
    }

    @Property(tries = 15, seed = "1")
    void splittingConservesDeathsAndTime(@ForAll long seed, @ForAll boolean earlier) {
        SplittableRandom random = new SplittableRandom(seed);
        Dataset<Row> records = Samples.records(seed, 150);
        Result result = split().setWeightCol("w")
                .setBoundary(earlier ? "earlier" : "later")
                .setAgeBreaks(random.ints(12, 10, 360)
                        .sorted()
                        .distinct()
                        .mapToDouble(quarters -> quarters / 4.0)
                        .toArray())
                .setPeriodBreaks("2001 to 2010 by " + (1 + random.nextInt(4)))
                .setCohortBreaks(1925, 1940, 1980)
                .setBreaks("0 to 6 by 1/" + (1 + random.nextInt(12)))
                .analyze(records);
        Row truth = records.selectExpr("sum(w * double(dead))", "sum(w * double(datediff(exit, entry))) / 365.25D")
                .first();
        ToDoubleFunction<String> total = name ->
                Arrays.stream(Tables.column(result.table("cells"), name)).sum()
                        + Tables.cell(result.table("summary"), "outside_" + name);
        Tables.assertClose(
                1e-12,
                new double[] {total.applyAsDouble("events"), total.applyAsDouble("exposure")},
                truth.getDouble(0),
                truth.getDouble(1));
    }

    @Property(tries = 5, seed = "2")
    void cellsMatchACountOfEveryDay(@ForAll long seed) {
        Dataset<Row> records = Samples.records(seed, 30);
        Map<String, Double> days = new HashMap<>();
        for (Row row : records.selectExpr("string(birth)", "string(entry)", "string(exit)")
                .collectAsList()) {
            LocalDate birth = LocalDate.parse(row.getString(0));
            LocalDate.parse(row.getString(1))
                    .datesUntil(LocalDate.parse(row.getString(2)))
                    .forEach(day ->
                            days.merge(day.getYear() + "/" + birth.until(day).getYears(), 1.0, Double::sum));
        }
        List<Row> cells = split().setAgeBreaks("0 to 100")
                .setPeriodBreaks("2000 to 2020")
                .transform(records)
                .where("exposure > 0")
                .collectAsList();
        assertThat(cells)
                .hasSize(days.size())
                .allSatisfy(cell -> assertThat(cell.getDouble(3) * 365.25)
                        .isCloseTo(days.get((int) cell.getDouble(0) + "/" + (int) cell.getDouble(1)), within(1e-8)));
    }

    @Test
    void aDeathOnABirthdayIsAtTheNewAgeUnlessAskedOtherwise() {
        Dataset<Row> leapling = person("1948-02-29", "2019-01-01", "2019-03-01");
        assertThat(Tables.column(split().setAgeBreaks(70, 71).transform(leapling), "events"))
                .containsExactly(0, 1);
        assertThat(Tables.column(
                        split().setAgeBreaks(70, 71).setBoundary("earlier").transform(leapling), "events"))
                .containsExactly(1);
    }

    @Test
    void onlyTheWindowIsObserved() {
        Dataset<Row> rows = Sparks.frame(
                "birth double, entry double, exit double, dead boolean",
                1950,
                2000,
                2012,
                true,
                1950,
                2011,
                null,
                null,
                1950,
                2000,
                2005,
                true);
        Result result = split().setStart("2010").setEnd("2012").analyze(rows);
        assertThat(result.table("cells").first()).isEqualTo(RowFactory.create(0.0, 3.0));
        assertThat(result.rows().used()).isEqualTo(2);
    }

    @Test
    void expectedEventsIntegrateThePopulationRate() {
        Dataset<Row> rates = Sparks.frame(
                "age int, period int, mx double", 0, 2000, 0.01, 60, 2000, 0.02, 0, 2010, 0.03, 60, 2010, 0.06);
        Dataset<Row> life =
                Sparks.frame("birth double, entry double, exit double, dead boolean", 1949.5, 2009, 2011.25, false);
        assertThat(Tables.cell(split().setPopulation(rates).transform(life), "expected"))
                .isCloseTo(0.5 * 0.01 + 0.5 * 0.02 + 1.25 * 0.06, within(1e-14));
        assertThat(Tables.cell(
                        split().setPopulation(rates)
                                .setPopulationTrend("linear")
                                .transform(life),
                        "expected"))
                .isCloseTo(0.5 * 0.028 + 0.5 * 0.056 + 0.06 + 0.25 * 0.064, within(1e-14));
        assertThatThrownBy(() -> split().setPopulation(rates.where("age > 0")).transform(life))
                .hasMessageContaining("population has no rate at age 59");
    }

    @Test
    void suppressedCellsAreEmptiedAndRefusedAsInput() {
        Dataset<Row> cells =
                split().setAgeBreaks(0).setMinCount(5).transform(person("1950-01-01", "2000-01-01", "2001-01-01"));
        assertThat(cells.first()).isEqualTo(RowFactory.create(0.0, null, null, true));
        assertThatThrownBy(() -> new LifeTable()
                        .setAgeCol("age")
                        .setDeathsCol("events")
                        .setExposureCol("exposure")
                        .transform(cells))
                .hasMessageContaining("suppressed");
    }

    @Test
    void datesOutOfOrderNameBothColumns() {
        assertThatThrownBy(() -> split().transform(person("1950-01-01", "2001-01-01", "2000-01-01")))
                .hasMessageContaining("'exit' before 'entry' (such as 2000-01-01 and 2001-01-01)");
    }
}
