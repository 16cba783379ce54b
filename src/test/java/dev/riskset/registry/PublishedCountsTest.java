package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.curves.KaplanMeier;
import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import dev.riskset.testing.Texts;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Age labels, totals and plausibility. */
class PublishedCountsTest {
    @TempDir
    private Path folder;

    /** A row for each label, with 10, 21, 33, ... deaths in about 1,000 person-years. */
    private Dataset<Row> bands(String... labels) {
        return Texts.read(
                folder,
                IntStream.range(0, labels.length)
                        .mapToObj(k -> "|" + labels[k] + ";" + (10 + 11 * k) + ";" + (1000 + k))
                        .collect(Collectors.joining("", "age;deaths;pop", "")));
    }

    private static LifeTable lifeTable() {
        return new LifeTable().setAgeCol("age").setDeathsCol("deaths").setExposureCol("pop");
    }

    private static Rates rates() {
        return new Rates().setEventsCol("deaths").setExposureCol("pop");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0|1-4|5-9|10+",
                "< 1 year|01-04 years|5 to 9|10 and over",
                "unter 1 Jahr|1 bis unter 5 Jahre|5 bis unter 10 Jahre|10 Jahre und mehr",
                "Y_LT1|Y1-4|Y5-9|Y_GE10",
                "AGELT1|AGE1-4|AGE5-9|AGE10PLUS",
                "0-1|1-5|5-10|10+",
                "[0,1)|[1,5)|[5,10)|>=10",
                "<1|1|5|10+"
            })
    void everySpellingGivesTheSameAges(String labels) {
        Result result = lifeTable().analyze(bands(labels.split("\\|")));
        assertThat(Tables.column(result.table("table"), "age")).containsExactly(0, 1, 5, 10);
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf", "rdd"})
    void labelsMustTileTheAges(String execution) {
        Sparks.under(execution, () -> {
            assertThatThrownBy(() -> lifeTable().analyze(bands("0-4", "10-14", "15+")))
                    .hasMessageContainingAll("'0-4'", "'10-14'", "no rows between");
            assertThatThrownBy(() -> lifeTable().analyze(bands("0-4", "5-9", "5-14", "15+")))
                    .hasMessageContainingAll("'5-9'", "'5-14'", "overlap");
            assertThatThrownBy(() -> lifeTable().setAgeBreaks(10, 15).analyze(bands("0-4", "5-14", "15+")))
                    .hasMessageContainingAll("'5-14'", "at 10");
            assertThat(lifeTable().analyze(bands("0-4", "5-14")).warnings())
                    .singleElement()
                    .asString()
                    .contains("'5-14'", "closed");
            assertThat(lifeTable()
                            .setAgeBreaks(0, 10, 45)
                            .analyze(bands("0", "5", "15", "45"))
                            .warnings())
                    .anyMatch(text -> text.contains("cuts the band from '5'"));
            return "";
        });
    }

    @Test
    void aGapInOneGroupLeavesTheOthers() {
        Result result = lifeTable()
                .setByCols("area")
                .analyze(Texts.read(
                        folder, "area,age,deaths,pop|a,0-4,1,90|a,5-9,2,80|a,10+,7,70|b,0-4,1,50|b,10+,4,40"));
        assertThat(Tables.texts(result.table("table"), "area")).containsOnly("a");
        assertThat(result.warnings()).singleElement().asString().contains("area=b", "'0-4'", "'10+'");
    }

    @Test
    void aStandardMayJoinBandsButNotCutThem() {
        Standardize direct =
                new Standardize().setAgeCol("age").setEventsCol("deaths").setExposureCol("pop");
        Dataset<Row> standard = Texts.read(folder, "age,population|0-9,3|10+,1");
        assertThat(Tables.cell(direct.setStandard(standard).transform(bands("0-4", "5-9", "10+")), "rate"))
                .isCloseTo(0.75 * 31 / 2001 + 0.25 * 32 / 1002, within(1e-15));
        assertThatThrownBy(() -> direct.analyze(bands("0-4", "5-14", "15+")))
                .hasMessageContainingAll("the standard cuts", "'5-14'");
        assertThatThrownBy(() -> direct.analyze(bands("0-4", "5+"))).hasMessageContaining("'5+'");
        assertThatThrownBy(() -> direct.setStandard(Texts.read(folder, "age,population|0-4,3|10+,1"))
                        .analyze(bands("0-4", "5-9", "10+")))
                .hasMessageContainingAll("standard's age", "'0-4'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf", "rdd"})
    void totalsAreLeftOutWhereTheyWouldBeAdded(String execution) {
        Sparks.under(execution, () -> {
            Dataset<Row> rows = Texts.read(
                    folder,
                    "sex,age,deaths,pop|F,0-49,1,100|F,50+,8,60|F,All ages,9,160|M,0-49,2,110|M,50+,11,50|M,All ages,13,160"
                            + "|T,0-49,3,210|T,50+,19,110|T,All ages,22,320");
            Result crude = rates().analyze(rows);
            assertThat(Tables.cell(crude.table("rates"), "events")).isEqualTo(22);
            assertThat(crude.warnings())
                    .hasSize(2)
                    .anyMatch(text -> text.contains("'All ages' in 'age'"))
                    .anyMatch(text -> text.contains("'T' in 'sex'"));
            assertThat(Tables.column(rates().setByCols("sex").transform(rows), "events"))
                    .containsExactly(9, 13, 22);
            assertThat(Tables.column(rates().setTotals("keep").transform(rows), "events"))
                    .containsExactly(88);
            assertThat(rates().setWhere("sex = 'T' AND age = 'All ages'")
                            .analyze(rows)
                            .warnings())
                    .isEmpty();
            assertThat(Tables.column(lifeTable().transform(rows), "deaths")).containsExactly(3, 19);
            return rows;
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,3,100|b,4,150|c,9,170|England,7,250",
                "DE1,7,250|DE11,3,100|DE12,4,150|DE21,2,10|DE22,2,20|DE23,2,33|DE24,2,47|DE25,1,60",
                "a,3,100|b,4,150|c,9,170|Total,17,421"
            })
    void subtotalsAndRoundedTotalsAreFoundToo(String lines) {
        assertThat(Tables.cell(rates().transform(Texts.read(folder, "area,deaths,pop|" + lines)), "events"))
                .isEqualTo(16);
    }

    @Test
    void whatNobodyLivesDrawsAWarning() {
        PersonYears years =
                new PersonYears().setBirthCol("born").setExitCol("exited").setEventCol("true");
        Dataset<Row> rows = Texts.read(folder, "born,exited|1950-01-01,9999-12-31|1950-01-01,2000-01-01");
        assertThat(years.analyze(rows).warnings())
                .singleElement()
                .asString()
                .contains("1 row", "130 years", "9999-12-31");
        assertThat(years.setEnd("2020").analyze(rows).warnings()).isEmpty();
        KaplanMeier curve = new KaplanMeier().setEventCol("true");
        assertThat(curve.setTimeCol("exited - born").fit(rows).warnings())
                .singleElement()
                .asString()
                .contains("9999-12-31");
        assertThat(curve.setTimeCol("least(exited - born, 3650)").fit(rows).warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.4, 25, / 1000", "0.999, 0.975, -ln(mx)"})
    void ratesInOtherUnitsDrawAWarning(double young, double old, String remedy) {
        Result result = new RelativeSurvival()
                .setBirthCol("1950")
                .setOriginCol("2010")
                .setExitCol("exit")
                .setEventCol("true")
                .setBreaks(0, 1)
                .setPopulation(Sparks.frame("age int, mx double", 0, young, 70, old))
                .analyze(Sparks.frame("exit double", 2010.5, 2012));
        assertThat(result.warnings())
                .anyMatch(text -> text.contains("population-rate") && text.contains(remedy))
                .anyMatch(text -> text.contains("fewer than ten people"));
    }
}
