package dev.riskset.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;

class SimulateTest {
    @Test
    void theSeedAloneDecidesAPerson() {
        Function<Simulate, List<Row>> first = simulate ->
                simulate.analyze(Sparks.SPARK).table("people").where("id <= 20").collectAsList();
        assertThat(first.apply(new Simulate().setPeople(20)))
                .isEqualTo(first.apply(new Simulate().setPeople(1000)))
                .isNotEqualTo(first.apply(new Simulate().setPeople(20).setSeed(2)));
    }

    @Test
    void theBackgroundHasTheLifeExpectancyOfTheBook() {
        Dataset<Row> table = new LifeTable()
                .setAgeCol("age")
                .setMxCol("mx")
                .setAx("constant")
                .transform(new Simulate().analyze(Sparks.SPARK).table("population"));
        assertThat(Tables.cell(table, "ex")).isCloseTo(75.37, within(0.015));
    }

    @Test
    void peopleAreFollowedInTheYearsAndRegionsGiven() {
        Simulate simulate =
                new Simulate().setPeople(2000).setRegions(2).setFirstYear(1990).setLastYear(1992);
        Row seen = simulate.analyze(Sparks.SPARK)
                .table("people")
                .selectExpr("string(min(entry))", "year(max(exit))", "max(region)")
                .first();
        assertThat(seen).isEqualTo(RowFactory.create("1990-01-01", 1992, "R2"));
        assertThatThrownBy(() -> simulate.setLastYear(1989).analyze(Sparks.SPARK))
                .hasMessageContaining("first-year must not be after last-year");
    }

    @Test
    void theSchemaIsKnownBeforeAnybodyIsDrawn() {
        Dataset<Row> nothing = Sparks.SPARK.emptyDataFrame();
        assertThat(new Simulate().transformSchema(nothing.schema()).simpleString())
                .contains("birth:date")
                .isEqualTo(new Simulate().transform(nothing).schema().simpleString());
    }

    /** The checksum is that of the people whom version 1.0.0 draws. */
    @Test
    void aSeedKeepsItsPeople() {
        SyntheticPeople people = new SyntheticPeople(7, new SyntheticMortality(2010, 2019, 4, 1, 1, 0), false);
        CRC32 checksum = new CRC32();
        LongStream.rangeClosed(1, 20_000)
                .forEach(id -> checksum.update(people.person(id).mkString(",").getBytes(UTF_8)));
        assertThat(checksum.getValue()).isEqualTo(2627557259L);
        Result plain = new Simulate().setSeed(7).setPeople(1).analyze(Sparks.SPARK);
        assertThat(plain.table("people")
                        .selectExpr("sex", "region", "unix_date(birth)")
                        .first())
                .isEqualTo(RowFactory.create("F", "R2", 1618));
        assertThat(plain.table("population").columns()).containsExactly("age", "mx");
    }

    private static Simulate varied() {
        return new Simulate()
                .setRegions(3)
                .setMaleRatio(2.25)
                .setRegionRatio(4)
                .setImprovement(0.05)
                .setPrevalent(true);
    }

    /** Of 100,000 born in the book's table, 99,064 reach the age of 1. */
    @Test
    void thePopulationHasTheFactorsGiven() {
        Dataset<Row> infants = varied().analyze(Sparks.SPARK)
                .table("population")
                .where("age = 0 AND (period <= 2010 OR period = 2012)");
        double[] expected = DoubleStream.of(1 / 1.5, 1.5)
                .flatMap(sex -> DoubleStream.of(sex / 2, sex, sex * 2))
                .flatMap(group -> DoubleStream.of(group, group, group * 0.95 * 0.95))
                .map(factor -> -factor * Math.log(0.99064))
                .toArray();
        Tables.assertClose(1e-12, Tables.column(infants, "mx"), expected);
        assertThat(infants.where("sex = 'M' AND region = 'R3'").collectAsList())
                .isEqualTo(infants.collectAsList().subList(15, 18));
        assertThat(varied().setRegions(1_000_000)
                        .analyze(Sparks.SPARK)
                        .table("population")
                        .first()
                        .getString(1))
                .isEqualTo("R1");
    }

    @Test
    void peopleDieAtThoseRatesAndTheDiseaseIsSteady() {
        Result registry = varied().setPeople(200_000).analyze(Sparks.SPARK);
        Dataset<Row> people = registry.table("people");
        List<Row> cells = new PersonYears()
                .setBirthCol("birth")
                .setEntryCol("entry")
                .setExitCol("exit")
                .setEventCol("dead AND cause = 'other'")
                .setEnd("2020")
                .setPeriodBreaks(2010, 2015, 2020)
                .setByCols("sex", "region")
                .setPopulation(registry.table("population"))
                .setMatchCols("sex", "region")
                .transform(people)
                .collectAsList();
        assertThat(cells).hasSize(12).allSatisfy(cell -> {
            double expected = cell.getAs("expected");
            assertThat(cell.<Double>getAs("events")).isCloseTo(expected, within(3.5 * Math.sqrt(expected)));
        });

        // Without prevalent patients, the first two years would have far fewer deaths from the disease than the last
        // two.
        Row deaths = people.where("cause = 'disease'")
                .selectExpr("count_if(year(exit) < 2012)", "count_if(year(exit) >= 2018)", "count_if(exit < entry)")
                .first();
        assertThat((double) deaths.getLong(0) / deaths.getLong(1)).isBetween(0.8, 1.2);
        assertThat(deaths.getLong(2)).isZero();
    }

    @Test
    void prescriptionsAreMadeOnlyOnRequestAndLieBetweenDiagnosisAndExit() {
        Simulate simulate = new Simulate().setPeople(3000);
        assertThat(simulate.analyze(Sparks.SPARK).tableNames()).containsExactly("people", "population", "truth");
        Result result = simulate.setPrescriptions(true).analyze(Sparks.SPARK);
        Dataset<Row> inTime = result.table("prescriptions")
                .join(result.table("people"), "id")
                .selectExpr("int(date >= diagnosis AND date < coalesce(exit, DATE '2020-01-01')) AS x");
        assertThat(Tables.column(inTime, "x")).hasSizeGreaterThan(50).containsOnly(1);
    }
}
