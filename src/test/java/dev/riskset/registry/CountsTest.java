package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Life tables from counts over several years, and from two files. */
class CountsTest {
    private static LifeTable oneFile() {
        return new LifeTable()
                .setAgeCol("age")
                .setDeathsCol("deaths")
                .setExposureCol("people")
                .setPeriodCol("year");
    }

    private static Dataset<Row> deaths() {
        return Sparks.frame(
                "area long, year int, age string, deaths double",
                1L,
                1989,
                "0",
                2,
                1L,
                1989,
                "60",
                5,
                1L,
                1989,
                "70",
                3,
                1L,
                1989,
                "unk",
                5,
                1L,
                1990,
                "60",
                8,
                1L,
                1990,
                null,
                2);
    }

    /** Area 1 grows on 1 January 1990. Area 2 has no deaths, and the areas are text here. */
    private static Dataset<Row> populations() {
        return Sparks.frame(
                "area string, year string, age string, people double",
                "1",
                "1989",
                "0-59",
                100,
                "1",
                "1989",
                "60+",
                40,
                "1",
                "1990-",
                "0-59",
                120,
                "1",
                "1990-",
                "60+",
                60,
                "1",
                "1990+",
                "0-59",
                200,
                "1",
                "1990+",
                "60+",
                90,
                "1",
                "1991",
                "0-59",
                220,
                "1",
                "1991",
                "60+",
                70,
                "2",
                "1990",
                "0-59",
                10,
                "2",
                "1990",
                "60+",
                4,
                "2",
                "1991",
                "0-59",
                12,
                "2",
                "1991",
                "60+",
                6);
    }

    private static LifeTable twoFiles() {
        return oneFile()
                .setExposures(populations())
                .setExposureType(HasCounts.ExposureType.JANUARY)
                .setByCols("area");
    }

    /** One age, with as many deaths as the year is past 2000. */
    private static Dataset<Row> years(int... years) {
        return Sparks.frame("year int, age double, deaths double, people double", years.length, i ->
                new Object[] {years[i], 0.0, years[i] - 2000.0, 100.0});
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf"})
    void unknownAgesAreSpreadWithinTheYearAndJanuaryPopulationsAveraged(String execution) {
        // The deaths are multiplied by 15/10 in 1989, and by 10/8 in 1990.
        Tables.assertTable(
                1e-14,
                Sparks.under(execution, () -> twoFiles().setUnknownAge("spread").transform(deaths())),
                """
                area  period  age  deaths  exposure
                1     1989    0    3       110
                1     1989    60   12      50
                1     1990    0    0       210
                1     1990    60   10      80
                2     1990    0    0       11
                2     1990    60   0       5
                """);
    }

    @Test
    void deathsBelowTheFirstBreakTakeTheirShareBeforeYearsArePooled() {
        Result result = twoFiles()
                .setUnknownAge("spread")
                .setAgeBreaks(60)
                .setPeriodBreaks(1989, 1991)
                .analyze(deaths());
        Tables.assertRow(1e-14, result.table("table"), "period deaths exposure", 1989, 12 + 10, 50 + 80);
        assertThat(result.rowsLeftOut()).containsEntry("an age below the first break", 1L);
    }

    @Test
    void unknownAgesAreDroppedByDefault() {
        Result result = twoFiles().setWhere("area = 1").analyze(deaths());
        Tables.assertClose(0, Tables.column(result.table("table"), "deaths"), 2, 8, 0, 8);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("2 rows with an unknown value in 'age'"));
    }

    @Test
    void anUnknownAgeNeedsNoExposureAndAddsNone() {
        Dataset<Row> counts = Sparks.frame(
                "year string, age string, deaths double, people double",
                "1950-1954",
                "0",
                4,
                100,
                "1950-1954",
                "UNK",
                1,
                null,
                "1950-1954",
                "Unknown",
                1,
                50,
                "1955-1959",
                "UNK",
                3,
                null);
        Result result = oneFile().setUnknownAge("spread").analyze(counts);
        Tables.assertTable(0, result.table("table"), "period  deaths  exposure\n1950  6  100");
        assertThat(result.warnings()).singleElement().asString().contains("1955", "dropped");
    }

    @Test
    void weightsApplyToTheDeathsAloneAndTotalsAreLeftOutOfThePopulations() {
        Dataset<Row> people =
                Sparks.frame("sex string, age double, people double", "F", 0, 300, "M", 0, 200, "Total", 0, 500);
        Result result = new LifeTable()
                .setAgeCol("age")
                .setDeathsCol("1")
                .setWeightCol("copies")
                .setExposureCol("people")
                .setExposures(people)
                .analyze(Sparks.frame("age double, copies double", 0, 3, 7.5, 2));
        Tables.assertRow(0, result.table("table"), "deaths exposure", 5, 500);
        assertThat(result.warnings()).singleElement().asString().contains("exposures", "Total");
    }

    @Test
    void populationsThatDoNotFitAreRefused() {
        assertThatThrownBy(() -> twoFiles().setAgeBreaks(0, 18).analyze(deaths()))
                .hasMessageContainingAll("age-breaks", "18");
        assertThatThrownBy(() -> twoFiles().setWhere("year = '1989'").analyze(deaths()))
                .hasMessageContainingAll("exposures", "1989", "area=1");
        assertThatThrownBy(() -> oneFile().setExposureType("january").analyze(years(2001)))
                .hasMessageContaining("needs exposures");
        assertThatThrownBy(() -> new LifeTable()
                        .setAgeCol("age")
                        .setMxCol("deaths")
                        .setPeriodCol("year")
                        .analyze(years(2001)))
                .hasMessageContaining("period cannot be used with mx");
    }

    @Test
    void aWindowIsNamedByItsMiddlePeriodOrTheEarlierOfTwo() {
        Dataset<Row> counts = years(2001, 2002, 2003, 2004);
        Tables.assertTable(
                0, oneFile().setWindow(3).transform(counts), "period  deaths  exposure\n2002  6  300\n2003  9  300");
        Tables.assertTable(0, oneFile().setWindow(4).transform(counts), "period  deaths  exposure\n2002  10  400");
    }

    @Test
    void aWindowWithAPeriodWithoutExposureIsLeftOut() {
        Result result = oneFile().setPeriodBreaks("2001 to 2005").setWindow(2).analyze(years(2001, 2003, 2004, 2005));
        Tables.assertTable(0, result.table("table"), "period  deaths\n2003  7");
        assertThat(result.warnings()).singleElement().asString().contains("window", "2002");
    }

    @Test
    void windowsOfRecordsEqualTheWiderPeriod() {
        Dataset<Row> people =
                Sparks.frame("birth double, exit double", 1930, 2000.5, 1935, 2001.25, 1940, 2001.5, 1950, 2003);
        Supplier<LifeTable> table = () -> new LifeTable()
                .setBirthCol("birth")
                .setExitCol("exit")
                .setAgeBreaks(50, 65)
                .setAx("observed");
        Tables.assertSameTable(
                table.get()
                        .setPeriodBreaks(2000, 2001, 2002)
                        .setWindow(2)
                        .transform(people)
                        .select("period", "deaths", "ax", "ex"),
                table.get().setPeriodBreaks(2000, 2002).transform(people).select("period", "deaths", "ax", "ex"));
    }

    @Test
    void windowsNeedEnoughEvenlySpacedPeriods() {
        assertThatThrownBy(() -> oneFile().setWindow(2).analyze(years(2001, 2002, 2004)))
                .hasMessageContainingAll("window", "2004");
        assertThatThrownBy(() -> oneFile().setWindow(3).analyze(years(2001, 2002)))
                .hasMessageContainingAll("window is 3", "2 periods");
    }
}
