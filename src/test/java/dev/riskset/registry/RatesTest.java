package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RatesTest {
    private static final Dataset<Row> CELLS = Sparks.frame(
            "arm string, age int, cases int, years double",
            "a",
            0,
            4,
            900,
            "a",
            50,
            11,
            300,
            "b",
            0,
            9,
            700,
            "b",
            50,
            30,
            450);

    private static double[] cells(Dataset<Row> table, String... names) {
        return Stream.of(names).mapToDouble(name -> Tables.cell(table, name)).toArray();
    }

    private static Standardize standardize() {
        return new Standardize()
                .setEventsCol("cases")
                .setExposureCol("years")
                .setAgeCol("age")
                .setGroupCol("arm");
    }

    // R: poisson.test(15, 1200)$conf.int; poisson.test(c(39, 15), c(1150, 1200))
    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf"})
    void exactLimitsMatchR(String execution) {
        Result result = Sparks.under(
                execution,
                () -> new Rates()
                        .setEventsCol("cases")
                        .setExposureCol("years")
                        .setGroupCol("arm")
                        .analyze(CELLS));
        Tables.assertClose(
                1e-10, cells(result.table("rates"), "conf_low", "conf_high"), 0.00699615511065276, 0.02061684905957153);
        Tables.assertClose(
                1e-10,
                cells(result.table("comparisons"), "ratio", "ratio_conf_low", "ratio_conf_high"),
                2.71304347826087,
                1.46226268599968,
                5.29774578844365);
    }

    @Test
    void theMantelHaenszelRatioByHand() {
        Dataset<Row> adjusted = new Rates()
                .setEventsCol("cases")
                .setExposureCol("years")
                .setGroupCol("arm")
                .setStrataCols("age")
                .setReference(Map.of("arm", "b"))
                .analyze(CELLS)
                .table("adjusted");
        assertThat(Tables.cell(adjusted, "ratio"))
                .isCloseTo(
                        (4 * 700 / 1600.0 + 11 * 450 / 750.0) / (9 * 900 / 1600.0 + 30 * 300 / 750.0), within(1e-14));
    }

    // R: epitools::ageadjust.direct(c(4, 11), c(900, 300), stdpop = c(80, 20)); Segi's standard has 80% under 50.
    @Test
    void aDirectRateMatchesEpitools() {
        Tables.assertClose(
                1e-10,
                cells(
                        standardize().setStandard("world").setAgeBreaks(0, 50).transform(CELLS),
                        "rate",
                        "conf_low",
                        "conf_high"),
                0.01088888888888889,
                0.00605750933128476,
                0.01828038367341240);
    }

    @Test
    void aGroupAgainstItsOwnRatesHasARatioOfOne() {
        Dataset<Row> own = CELLS.where("arm = 'a'").selectExpr("age", "years AS population", "cases / years AS rate");
        Dataset<Row> table =
                standardize().setMethod("indirect").setStandard(own).transform(CELLS);
        Tables.assertClose(1e-14, Tables.column(table, "ratio"), 1, 39 / (700 * 4 / 900.0 + 450 * 11 / 300.0));
        assertThat(Tables.cell(table, "rate")).isCloseTo(15 / 1200.0, within(1e-15));
    }

    @Test
    void aSuppressedRateIsNotGivenAwayByItsRatio() {
        Result result = standardize().setStandard("average").setMinCount(16).analyze(CELLS);
        assertThat(Tables.texts(result.table("standardized"), "suppressed")).containsExactly("true", "false");
        assertThat(cells(result.table("standardized"), "events", "rate", "conf_high"))
                .containsOnly(Double.NaN);
        assertThat(Tables.cell(result.table("comparisons"), "ratio")).isNaN();
    }

    @Test
    void aBandWithoutExposureEmptiesTheRate() {
        Result result = standardize().setStandard("esp2013").analyze(CELLS);
        assertThat(Tables.cell(result.table("standardized"), "rate")).isNaN();
        assertThat(result.warnings()).singleElement().asString().contains("empty");
    }
}
