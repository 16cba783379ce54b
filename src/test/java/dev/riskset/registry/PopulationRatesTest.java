package dev.riskset.registry;

import static dev.riskset.testing.Tables.assertRow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How records find their rates in a population table, and the limits of the relative survival that follows. */
class PopulationRatesTest {
    /** A woman and a man, both 60 at the start of 2009. She lives through the two years, and he dies after 1½. */
    private static final Dataset<Row> PEOPLE =
            Sparks.frame("sex string, exit double, dead boolean", "F", 2011, false, "M", 2010.5, true);

    /** From age 50 a woman's rate is 0.01 in the 2000s and 0.02 in the 2010s, and a man's is three times that. */
    private static final Dataset<Row> RATES =
            Sparks.frame("sex string, decade int, from_age int, hazard double", 8, i -> new Object[] {
                i < 4 ? "F" : "M",
                2000 + 10 * (i / 2 % 2),
                50 * (i % 2),
                i % 2 == 0 ? 0.001 : (i < 4 ? 0.01 : 0.03) * (1 + i / 2 % 2)
            });

    private static <S extends HasRecords<S> & HasPopulation<S>> S withRates(S stage) {
        return stage.setBirthCol("1949")
                .setEntryCol("2009")
                .setExitCol("exit")
                .setEventCol("dead")
                .setPopulation(RATES)
                .setPopulationAgeCol("from_age")
                .setPopulationPeriodCol("decade")
                .setPopulationRateCol("hazard")
                .setMatchCols("sex");
    }

    @Test
    void eachPersonTakesTheRatesOfTheirSexAgeAndPeriod() {
        Result result = withRates(new PersonYears()).setByCols("sex").analyze(PEOPLE);
        Tables.assertClose(1e-12, Tables.column(result.table("cells"), "expected"), 0.01 + 0.02, 0.03 + 0.5 * 0.06);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void timeBeyondTheLastPeriodTakesItsRatesWithAWarning() {
        Result result = withRates(new PersonYears()).setExitCol("2022").analyze(PEOPLE);
        assertRow(1e-12, result.table("cells"), "expected", 0.04 + 12 * 0.08);
        assertThat(result.warnings()).singleElement().asString().contains("beyond");
    }

    // One death and 0.09 expected in 3.5 years, over an interval of 2.
    // R: s <- exp(-2 * (1 - 0.09) / 3.5); e <- qnorm(c(0.05, 0.95)) * 2 / 3.5
    //    s * exp(e); s * (1 + e); s^exp(e / log(s))
    @ParameterizedTest
    @CsvSource({
        "log, 0.232255700188715, 1.52183426142647",
        "plain, 0.035720959612508, 1.15332013632788",
        "log-log, 0.0420204568016659, 0.918227145375134"
    })
    void relativeSurvivalHasUncappedLimitsOnEachScale(String scale, double low, double high) {
        Dataset<Row> curve = withRates(new RelativeSurvival())
                .setMethod("ederer2")
                .setBreaks(0, 2)
                .setConfType(scale)
                .setConfLevel(0.9)
                .transform(PEOPLE);
        double relative = Math.exp(-2 * (1 - 0.09) / 3.5);
        assertRow(1e-10, curve, "relative std_error conf_low conf_high", relative, relative * 2 / 3.5, low, high);
    }

    @Test
    void refusesRatesThatAreMissingOrAmbiguous() {
        assertThatThrownBy(() -> withRates(new PersonYears())
                        .setPopulation(RATES.where("sex = 'F'"))
                        .analyze(PEOPLE))
                .hasMessageContaining("no rates for sex = M, only for F");
        assertThatThrownBy(() -> withRates(new PersonYears())
                        .setPopulationPeriodCol("2000")
                        .analyze(PEOPLE))
                .hasMessageContaining("population has two rows for age");
        assertThatThrownBy(() -> new PersonYears().setMatchCols("sex").analyze(PEOPLE))
                .hasMessageContainingAll("match", "without population");
    }
}
