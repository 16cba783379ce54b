package dev.riskset.registry;

import static dev.riskset.testing.Tables.assertClose;
import static dev.riskset.testing.Tables.column;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.stage.Digest;
import dev.riskset.engine.table.Result;
import dev.riskset.report.Html;
import dev.riskset.report.Report;
import dev.riskset.testing.Sparks;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** What {@code disclosure: strict} empties in tables of events and exposure, and in the words around them. */
class StrictDisclosureTest {
    private static final double NONE = Double.NaN;

    /** Ward b is small, and c has the fewest of the rest. */
    private static final Dataset<Row> WARDS = Sparks.frame(
            "ward string, age int, cases int, years double",
            "a",
            0,
            20,
            100,
            "b",
            0,
            2,
            100,
            "c",
            0,
            7,
            100,
            "d",
            0,
            10,
            100,
            "e",
            0,
            -77,
            100,
            "f",
            0,
            null,
            100);

    private static Rates rates() {
        return new Rates()
                .setEventsCol("cases")
                .setExposureCol("years")
                .setGroupCol("ward")
                .setStrataCols("age")
                .setOnInvalid("drop")
                .setMinCount(5)
                .setDisclosure("strict");
    }

    @Test
    void comparisonsWithAHiddenGroupAreEmpty() {
        Result result = rates().analyze(WARDS);
        assertClose(0, column(result.table("rates"), "events"), 20, NONE, NONE, 10);
        assertClose(1e-12, column(result.table("comparisons"), "ratio"), NONE, NONE, 0.5);
        assertClose(0, column(result.table("adjusted"), "homogeneity_df"), NONE, NONE, 0);
    }

    @Test
    void theIndirectMethodHidesTheSameGroups() {
        Dataset<Row> table = new Standardize()
                .setMethod("indirect")
                .setEventsCol("cases")
                .setExpectedCol("years")
                .setGroupCol("ward")
                .setMinCount(5)
                .setDisclosure("strict")
                .transform(WARDS.where("cases > 0"));
        assertClose(1e-12, column(table, "ratio"), 0.2, NONE, NONE, 0.1);
    }

    @Test
    void equalCellsAreHiddenInTheOrderOfTheirKeys() {
        // Deaths by age and follow-up: 1 at (60, 0), and 5 at both (60, 1) and (70, 0). Two more are beyond the breaks.
        Dataset<Row> people = Sparks.frame(
                "area string, entered double, exited double, n int",
                "a",
                60,
                60.5,
                1,
                "a",
                60,
                61.5,
                5,
                "a",
                70,
                70.5,
                5,
                "a",
                50,
                50.5,
                2,
                "b",
                60,
                60.5,
                4);
        Result result = new PersonYears()
                .setBirthCol("0")
                .setEntryCol("entered")
                .setExitCol("exited")
                .setWeightCol("n")
                .setByCols("area")
                .setAgeBreaks(60, 70)
                .setBreaks(0, 1, 2)
                .setMinCount(5)
                .setDisclosure("strict")
                .analyze(people);
        assertClose(
                0, column(result.table("cells").orderBy("area", "age", "follow_up"), "events"), NONE, NONE, 5, NONE);
        assertClose(0, column(result.table("summary"), "events"), 11, NONE);
        assertClose(0, column(result.table("summary"), "outside_exposure"), NONE, 0);
    }

    @Test
    void warningsNeitherCountRowsNorQuoteCells() {
        Result result = rates().setWhere("ward <> 'z'").analyze(WARDS);
        assertThat(result.warnings())
                .anyMatch(warning -> warning.startsWith("left out some rows with a missing value"))
                .anyMatch(warning -> warning.endsWith("equals 'z'"))
                .noneMatch(warning -> warning.matches(".*(77|1 row).*"));
        assertThat(new Digest(result).text() + Html.digest(result) + Report.of(result))
                .doesNotContain("rows used", "Rows of the input", "At least");
        assertThat(rates().setDisclosure("basic").analyze(WARDS).warnings())
                .anyMatch(warning -> warning.matches("left out 1 row .*77.*"));
    }
}
