package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartialDatesTest {
    private static Result split(String action, String entry, String exit) {
        return new PersonYears()
                .setEntryCol("entry")
                .setExitCol("exit")
                .setEventCol("true")
                .setPartialDates(action)
                .analyze(Sparks.frame(
                        "entry string, exit string",
                        entry,
                        exit,
                        "2000-01-01",
                        "2000-01-01",
                        "2000-01-01",
                        "2000-01-01"));
    }

    @ParameterizedTest
    @CsvSource({
        "2019-03, 2019-04-01, 16", // the 16th of 31 days
        "2019-02-99, 2019-03-01, 15", // the 14th of 28
        "20199999, 2020-01-01, 183", // 2 July
        "2019-03, 2019-03-05, 2", // not after the exit
        "2019-03-21, 2019-03, 5", // not before the entry
        "2019-12-01, 2019, 15",
        "2019-04, 99.04.2019, 7" // the 15th, then midway from there to the 30th
    })
    void aDateIsTheMiddleOfItsPossibleDays(String entry, String exit, int days) {
        Result result = split("midpoint", entry, exit);
        assertThat(Tables.cell(result.table("summary"), "exposure") * 365.25).isCloseTo(days, within(1e-9));
        assertThat(result.rows().used()).isEqualTo(3);
        assertThat(result.warnings()).anyMatch(text -> text.startsWith("filled in 1 row with an incomplete date"));
    }

    @Test
    void theyAreRefusedByDefaultAndWhenNoDayIsPossible() {
        assertThatThrownBy(() -> split("refuse", "2019-03", "2019-04-01"))
                .hasMessageContainingAll("2019-03", "partial-dates: midpoint");
        assertThatThrownBy(() -> split("midpoint", "2019-05", "2019-04-01"))
                .hasMessageContaining("'exit' before 'entry'");
    }
}
