package dev.riskset.registry;

import static dev.riskset.testing.Tables.assertRow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.InputException;
import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built-in standards, and the forms of input that standardisation takes. */
class StandardizeTest {
    private static final Dataset<Row> CELLS =
            Sparks.frame("age int, cases int, years double", 2, i -> new Object[] {50 * i, 4 + 7 * i, 900 - 600 * i});

    /** Its crude rate is 0.0065, and it leads one to expect 1.8 + 6 cases in {@link #CELLS}. */
    private static final Dataset<Row> STANDARD =
            Sparks.frame("age int, population int, mx double", 0, 3, 0.002, 50, 1, 0.02);

    private static Standardize direct() {
        return new Standardize().setAgeCol("age").setEventsCol("cases").setExposureCol("years");
    }

    private static double[] numbers(String text) {
        return Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    /** Each group has the rate 1 in one band and 0 in the others, so its standardised rate is that band's share. */
    private static void assertWeights(String standard, double[] ages, double[] weights) {
        int bands = ages.length;
        Dataset<Row> rows = Sparks.frame("band int, age double, mx double", bands * bands, i ->
                new Object[] {i / bands, ages[i % bands], i / bands == i % bands ? 1 : 0});
        Dataset<Row> table = new Standardize()
                .setAgeCol("age")
                .setRateCol("mx")
                .setByCols("band")
                .setStandard(standard)
                .transform(rows);
        double total = Arrays.stream(weights).sum();
        Tables.assertClose(
                1e-13,
                Tables.column(table, "rate"),
                Arrays.stream(weights).map(weight -> weight / total).toArray());
        assertThat(Tables.column(table, "conf_low")).containsOnly(Double.NaN);
    }

    @ParameterizedTest
    @CsvSource({
        "world, 12 10 9 9 8 8 6 6 6 6 5 4 4 3 2 1 0.5 0.5",
        "who2000, 8.86 8.69 8.60 8.47 8.22 7.93 7.61 7.15 6.59 6.04 5.37 4.55 3.72 2.96 2.21 1.52 0.91 0.63",
        "esp1976, 8 7 7 7 7 7 7 7 7 7 7 6 5 4 3 2 1 1",
        "esp2013, 5 5.5 5.5 5.5 6 6 6.5 7 7 7 7 6.5 6 5.5 5 4 2.5 1.5 1",
        "nordic, 5.9 6.6 6.2 5.8 6.1 6.8 7.3 7.3 7.0 6.9 7.4 6.1 4.8 4.1 3.9 3.5 2.4 1.9"
    })
    void standardsInBandsOfFiveYears(String standard, String percentages) {
        double[] weights = numbers(percentages);
        assertWeights(
                standard,
                IntStream.range(0, weights.length)
                        .mapToDouble(band -> 5.0 * band)
                        .toArray(),
                weights);
    }

    @ParameterizedTest
    @CsvSource({"icss1, 7 12 23 29 29", "icss2, 28 17 21 20 14", "icss3, 60 10 10 10 10"})
    void standardsOfCancerPatients(String standard, String percentages) {
        assertWeights(standard, numbers("15 45 55 65 75"), numbers(percentages));
    }

    @Test
    void theStandardMillionOfTheUnitedStates() {
        double[] weights = numbers(
                "13818 55317 72533 73032 72169 66478 64529 71044 80762 81851 72118 62716 48454 38793 34264 31773 26999 17842 15508");
        assertThat(Arrays.stream(weights).sum()).isEqualTo(1e6);
        assertWeights("us2000", numbers("0 1 5 10 15 20 25 30 35 40 45 50 55 60 65 70 75 80 85"), weights);
    }

    @Test
    void anAgeLimitLeavesOutTheOlderRowsAndTheirWeight() {
        assertRow(
                1e-13,
                direct().setStandard(STANDARD).setAgeLimit(50).transform(CELLS),
                "events exposure rate",
                4,
                900,
                4 / 900.0);
    }

    // R: smr <- poisson.test(15, 7.8, conf.level = 0.9); 2 * ppois(14, 7.8, FALSE)
    @Test
    void aTotalOfEventsIsComparedWithTheStandardsRates() {
        Dataset<Row> table = new Standardize()
                .setMethod("indirect")
                .setAgeCol("age")
                .setTotalEventsCol("15")
                .setExposureCol("years")
                .setStandard(STANDARD)
                .setStandardRateCol("mx")
                .setPer(1000)
                .setConfLevel(0.9)
                .transform(CELLS);
        double low = 1.18542698602266;
        double high = 2.96117048206913;
        assertRow(
                1e-10,
                table,
                "events expected ratio ratio_conf_low ratio_conf_high p_value",
                15,
                7.8,
                15 / 7.8,
                low,
                high,
                0.028236670998762);
        assertRow(1e-10, table, "rate conf_low conf_high", 6.5 * 15 / 7.8, 6.5 * low, 6.5 * high);
    }

    @Test
    void expectedEventsGiveARateOnlyWithTheStandardsCrudeRate() {
        Standardize smr =
                new Standardize().setMethod("indirect").setEventsCol("cases").setExpectedCol("years / 100");
        assertRow(1e-13, smr.transform(CELLS), "expected ratio exposure rate", 12, 1.25, Double.NaN, Double.NaN);
        assertRow(1e-13, smr.setStandardCrudeRate(0.008).transform(CELLS), "rate", 0.01);
    }

    @Test
    void strataAreMatchedByValue() {
        Standardize bySex = new Standardize()
                .setEventsCol("cases")
                .setExposureCol("years")
                .setStrataCols("sex")
                .setStandard(Sparks.frame("sex string, population int", "M", 1, "F", 4));
        assertRow(
                1e-13,
                bySex.transform(CELLS.selectExpr("*", "IF(age = 0, 'F', 'M') AS sex")),
                "rate",
                0.8 * 4 / 900 + 0.2 * 11 / 300);
        assertThatThrownBy(() -> bySex.transform(CELLS.selectExpr("*", "'female' AS sex")))
                .hasMessageContaining("no row for the stratum female");
    }

    @Test
    void aGapInTheAgesStopsOnlyTheDirectMethod() {
        Dataset<Row> gapped = CELLS.selectExpr("IF(age = 0, '0-19', '50+') AS age", "cases", "years");
        assertThatThrownBy(() -> direct().setStandard(STANDARD).analyze(gapped))
                .hasMessageContaining("no rows between");
        Result result = direct().setMethod("indirect")
                .setStandard(STANDARD)
                .setStandardRateCol("mx")
                .analyze(gapped);
        assertRow(1e-13, result.table("standardized"), "expected", 7.8);
        assertThat(result.warnings()).singleElement().asString().contains("no rows between");
    }

    @Test
    void refusesAStandardThatDoesNotFit() {
        assertRefusal(direct().setStandard("world").setAgeLimit(52), "52 is not an age of the standard");
        assertRefusal(direct().setStandard("world").setAgeLimit(0), "leaves nothing of the standard");
        assertRefusal(direct().setStandard("world").setStrataCols("cases"), "has ages only");
        assertRefusal(direct().setStandard("world").setMethod("indirect"), "name a table with rates");
        assertRefusal(direct().setStandard(STANDARD).setStandardPopulationCol("0"), "population is 0");
    }

    @Test
    void refusesInputOfTheWrongForm() {
        assertRefusal(direct().setStandard("world").setRateCol("cases"), "either events or rate");
        assertRefusal(direct().setExpectedCol("cases"), "with the direct method");
        assertRefusal(new Standardize().setAgeCol("0").setRateCol("cases").setStandard(STANDARD), "one row per age");
        assertRefusal(
                new Standardize()
                        .setMethod("indirect")
                        .setTotalEventsCol("cases")
                        .setExpectedCol("1"),
                "must repeat one total");
    }

    private static void assertRefusal(Standardize stage, String words) {
        assertThatThrownBy(() -> stage.transform(CELLS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
