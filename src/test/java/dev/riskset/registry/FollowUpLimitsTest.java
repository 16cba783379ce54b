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

/** Windows given as dates, and what relative survival does where patients are lacking. */
class FollowUpLimitsTest {
    private static final Dataset<Row> PATIENTS = Sparks.frame("birth int, exit double", 1960, 2000.5, 1950, 2001.5);

    private static RelativeSurvival estimator() {
        return new RelativeSurvival()
                .setBirthCol("birth")
                .setOriginCol("2000")
                .setExitCol("exit")
                .setEventCol("true")
                .setMethod("ederer2")
                .setPopulation(Sparks.frame("age int, mx double", 0, 0.02));
    }

    @Test
    void theEndOfAWindowIsNotObserved() {
        Dataset<Row> person = Sparks.frame("entry string, exit string", "2000-01-01", "2020-01-01");
        PersonYears split = new PersonYears()
                .setEntryCol("entry")
                .setExitCol("exit")
                .setEventCol("true")
                .setStart("2010-12-01");
        Result result = split.setEnd("2010-12-31").analyze(person);
        assertRow(1e-12, result.table("cells"), "events exposure", 0, 30 / 365.25);
        assertThat(result.warnings()).singleElement().asString().contains("31 December", "end: 2011");
        assertThatThrownBy(() -> split.setEnd("2009").analyze(person)).hasMessageContaining("start must be before end");
        assertThatThrownBy(() -> split.setEnd("soon").analyze(person)).hasMessageContaining("'soon' is neither a date");
    }

    /** Each of the first two years has one death, in 1½ and in ½ a year of exposure. */
    @Test
    void estimatesEndWhereNobodyIsFollowed() {
        Result result = estimator().setBreaks(0, 1, 2, 3).analyze(PATIENTS);
        Tables.assertClose(
                1e-12,
                Tables.column(result.table("curve"), "relative"),
                Math.exp(0.02 - 1 / 1.5),
                Math.exp(0.04 - 1 / 1.5 - 2),
                Double.NaN);
        assertThat(result.warnings()).anyMatch(text -> text.contains("nobody is followed"));
    }

    /** The patient of 40 is too young for the standard, and the one of 50 lives through the year. */
    @Test
    void underBrennersWeightsAnEmptyAgeGroupIsLeftOut() {
        Result result = estimator()
                .setBreaks(0, 1)
                .setStandard("icss1")
                .setAgeBreaks(45, 65)
                .setStandardization("brenner")
                .analyze(PATIENTS);
        assertRow(1e-12, result.table("curve"), "n_risk relative", 1, Math.exp(0.02));
        assertThat(result.warnings())
                .anyMatch(text -> text.contains("outside the standard"))
                .anyMatch(text -> text.contains("the others share its weight"));
    }

    @Test
    void refusesAMethodThatTheDesignCannotServe() {
        assertThatThrownBy(() -> estimator().setMethod("hakulinen").analyze(PATIENTS))
                .hasMessageContaining("needs end");
        assertThatThrownBy(() ->
                        estimator().setMethod("actuarial").setStart("2001").analyze(PATIENTS))
                .hasMessageContainingAll("start", "follows everybody from the origin");
    }
}
