package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class RegistryOpeningsTest {
    private static final Dataset<Row> COUNTS = Sparks.frame(
            "g string, age int, deaths int, years int",
            "a",
            0,
            2,
            100,
            "a",
            50,
            1,
            50,
            "b",
            0,
            20,
            1000,
            "b",
            50,
            30,
            500);

    /** One dies after half a year, and the other lives for three years. */
    private static final Dataset<Row> TWO = Sparks.frame(
            "birth double, entry double, exit double, dead boolean", 1960, 2000, 2003, false, 1920, 2000, 2000.5, true);

    private static <S extends HasRecords<S>> S onRecords(S stage) {
        return stage.setBirthCol("birth")
                .setEntryCol("entry")
                .setExitCol("exit")
                .setEventCol("dead");
    }

    private static void assertOpening(Result result, String size, String... method) {
        assertThat(result.opening().size()).hasValue(size);
        assertThat(result.opening().method().orElseThrow()).contains(method);
    }

    @Test
    void countsAreTotalledWithoutTheHiddenRows() {
        LifeTable life = new LifeTable()
                .setAgeCol("age")
                .setDeathsCol("deaths")
                .setExposureCol("years")
                .setByCols("g");
        assertOpening(life.analyze(COUNTS), "53 deaths in 1,650 person-years.", "2 life tables", "95%", "Chiang");
        assertOpening(
                life.setMinCount(5).analyze(COUNTS),
                "At least 50 deaths in 1,500 person-years; what min-count hides is not counted.",
                "Chiang");
        String partial = "At least 50 events in 1,500 units of person-time; what min-count hides is not counted.";
        Rates rates = new Rates()
                .setEventsCol("deaths")
                .setExposureCol("years")
                .setGroupCol("g")
                .setPer(1000);
        assertOpening(rates.analyze(COUNTS), "53 events in 1,650 units of person-time.", "per 1,000", "exact Poisson");
        assertOpening(rates.setMinCount(5).analyze(COUNTS), partial, "rate ratios");
        Standardize direct = new Standardize()
                .setEventsCol("deaths")
                .setExposureCol("years")
                .setAgeCol("age")
                .setByCols("g")
                .setStandard("esp2013")
                .setAgeBreaks(0, 50)
                .setMinCount(5);
        assertOpening(
                direct.analyze(COUNTS),
                partial,
                "directly standardised for age",
                "European Standard Population of 2013");
        assertOpening(
                new Standardize()
                        .setMethod("indirect")
                        .setEventsCol("deaths")
                        .setExpectedCol("years / 100")
                        .analyze(COUNTS),
                "53 events.",
                "SMR");
    }

    @Test
    void listedRatesHaveNoCounts() {
        assertOpening(
                new LifeTable()
                        .setAgeCol("age")
                        .setMxCol("deaths / years")
                        .setByCols("g")
                        .analyze(COUNTS),
                "4 listed values, without counts of people or deaths.",
                "listed mx");
    }

    @Test
    void recordsAreCounted() {
        PersonYears split = onRecords(new PersonYears()).setAgeBreaks(0, 60);
        assertOpening(
                split.analyze(TWO), "2 person records, with 1 death in 3.5 person-years.", "split exactly by age");
        assertOpening(split.setMinCount(2).analyze(TWO), "The counts are hidden by min-count.", "person-years");
        RelativeSurvival net = onRecords(new RelativeSurvival())
                .setPopulation(Sparks.frame("age int, mx double", 0, 0.01))
                .setBreaks(0, 1, 2)
                .setStandard("icss1");
        assertOpening(
                net.analyze(TWO),
                "2 patients followed for up to 2 years, with 1 death in 2.5 person-years.",
                "Net survival",
                "Pohar Perme",
                "International Cancer Survival Standard 1");
        assertOpening(
                net.setMinCount(2).setMethod("ederer2").analyze(TWO),
                "The counts are hidden by min-count.",
                "Ederer II");
    }

    @Test
    void aSimulationSaysWhatVaries() {
        assertOpening(
                new Simulate()
                        .setPeople(1200)
                        .setMaleRatio(2)
                        .setImprovement(0.01)
                        .analyze(Sparks.SPARK),
                "1,200 people in 4 regions, followed from 2010 to the end of 2019.",
                "varied by sex and year.");
    }
}
