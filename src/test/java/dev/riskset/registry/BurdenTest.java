package dev.riskset.registry;

import static dev.riskset.testing.Tables.assertRow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.InputException;
import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** Cumulative risk and years of life lost, on three bands. */
class BurdenTest {
    private static final double NONE = Double.NaN;
    private static final Dataset<Row> CELLS = Sparks.frame(
            "age int, cases int, years double, remaining double", 0, 2, 1000, 60, 20, 6, 2000, 30, 50, 12, 500, 0);
    private static final Dataset<Row> STANDARD = Sparks.frame("age int, population int", 0, 3, 20, 5, 50, 2);

    private static Standardize direct() {
        return new Standardize()
                .setAgeCol("age")
                .setEventsCol("cases")
                .setExposureCol("years")
                .setStandard(STANDARD)
                .setPer(1000);
    }

    @Test
    void theCumulativeRateWeightsEachBandByItsWidth() {
        // 20 * 2/1000 + 30 * 6/2000, with the variance 0.02² * 2 + 0.015² * 6. The limits are R's
        // qgamma(0.025, 0.13^2/0.00215, 0.13/0.00215) and qgamma(0.975, 0.15^2/0.00255, 0.15/0.00255).
        double low = 0.05562187749257209;
        double high = 0.2639776097798271;
        assertRow(
                1e-10,
                direct().setCumulateTo(50).analyze(CELLS).table("cumulative"),
                "cumulative_rate std_error conf_low conf_high risk risk_conf_low risk_conf_high",
                0.13,
                Math.sqrt(0.00215),
                low,
                high,
                1 - Math.exp(-0.13),
                1 - Math.exp(-low),
                1 - Math.exp(-high));
    }

    @Test
    void theLastBandEndsAtTheAgeLimit() {
        Result result = direct().setStandard("average")
                .setAgeLimit(60)
                .setCumulateTo(60)
                .analyze(CELLS);
        assertRow(1e-12, result.table("cumulative"), "cumulative_rate", 0.13 + 10 * 12 / 500.0);
    }

    @Test
    void yearsAreLostFromTheMiddleOfEachBand() {
        // 2 events lose 40 years and 6 lose 15. Per 1000, the rate is 0.3 * 80 + 0.5 * 90/2,
        // and its variance 0.3² * 2 * 40² + 0.25² * 6 * 15².
        double error = Math.sqrt(372.375);
        double factor = Math.exp(1.959963984540054 * error / 46.5);
        assertRow(
                1e-12,
                direct().setYearsLost("50").analyze(CELLS).table("years_lost"),
                "years mean crude_rate rate std_error conf_low conf_high",
                170,
                8.5,
                170 / 3.5,
                46.5,
                error,
                46.5 / factor,
                46.5 * factor);
    }

    @Test
    void aColumnGivesEachEventItsOwnYears() {
        // The second band has two more rows: 1 event that loses 10 years, and exposure alone, which needs no years.
        Dataset<Row> more =
                Sparks.frame("age int, cases int, years double, remaining double", 30, 1, 0, 10, 40, 0, 500, null);
        assertRow(
                1e-12,
                direct().setYearsLost("remaining").analyze(CELLS.union(more)).table("years_lost"),
                "years crude_rate rate std_error",
                310,
                310 / 4.0,
                0.3 * 120 + 0.2 * 190,
                Math.sqrt(0.09 * 2 * 3600 + 0.04 * (6 * 900 + 100)));
    }

    @Test
    void fewEventsThatAddToARowHideIt() {
        Result result = direct().setCumulateTo(20)
                .setYearsLost("remaining")
                .setMinCount(9)
                .analyze(CELLS);
        assertRow(0, result.table("standardized"), "events", 20);
        assertRow(0, result.table("cumulative"), "cumulative_rate risk_conf_high", NONE, NONE);
        assertRow(0, result.table("years_lost"), "years rate", NONE, NONE);
        assertThat(Tables.texts(result.table("years_lost"), "suppressed")).containsExactly("true");
    }

    @Test
    void aBandWithoutExposureEmptiesWhatNeedsIt() {
        Result young = direct().setCumulateTo(50).setYearsLost("50").analyze(CELLS.where("age < 50"));
        assertRow(1e-12, young.table("cumulative"), "cumulative_rate", 0.13);
        assertRow(1e-12, young.table("years_lost"), "years rate", 170, NONE);
        Result gap = direct().setStandard("average")
                .setAgeBreaks(0, 20, 50)
                .setCumulateTo(50)
                .analyze(CELLS.where("age <> 20"));
        assertRow(0, gap.table("cumulative"), "cumulative_rate", NONE);
        assertThat(gap.warnings()).anyMatch(warning -> warning.contains("cumulative rate is empty"));
    }

    @Test
    void refusalsNameTheOption() {
        assertRefused(direct().setCumulateTo(0), "cumulate-to: 0 ");
        assertRefused(direct().setCumulateTo(60), "choose from 20, 50");
        assertRefused(direct().setAgeBreaks(0, 50).setYearsLost("20"), "years-lost: 20 ");
        assertRefused(direct().setAgeLimit(20).setYearsLost("50"), "years-lost: 50 ");
        assertRefused(direct().setYearsLost("30 - age"), "years-lost");
        assertRefused(direct().setMethod("indirect").setYearsLost("50"), "years-lost needs");
        assertRefused(direct().setStrataCols("remaining").setCumulateTo(50), "cumulate-to");
    }

    private static void assertRefused(Standardize stage, String words) {
        assertThatThrownBy(() -> stage.analyze(CELLS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
