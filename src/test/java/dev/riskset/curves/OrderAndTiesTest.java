package dev.riskset.curves;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderAndTiesTest {
    private static Result trend(String... labels) {
        return new Compare()
                .setTimeCol("time")
                .setEventCol("event")
                .setGroupCol("elt(int(time % 3) + 1, '" + String.join("', '", labels) + "')")
                .setTrend(true)
                .analyze(Samples.trial());
    }

    @Test
    void aTrendTakesIntervalsInTheirOwnOrderAndWarnsOfOtherText() {
        Result intervals = trend("<=5", "6-10", ">10");
        Result words = trend("a", "b", "c");
        Tables.assertSameTable(intervals.table("trend"), words.table("trend"));
        assertThat(intervals.warnings()).isEmpty();
        assertThat(words.warnings()).singleElement().asString().contains("a, b", "order");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1, 1e12})
    void aLifeTableKnowsABreakInAnyUnitOfTime(double unit) {
        // The second time is 0.1 less round-off.
        Dataset<Row> rows = Sparks.frame("time double, event int", 0.05 * unit, 1, (2000.3 - 2000.2) * unit, 1);
        Dataset<Row> table = new ClinicalLifeTable()
                .setTimeCol("time")
                .setEventCol("event")
                .setBreaks(0.1 * unit)
                .transform(rows);
        assertThat(Tables.column(table, "n_event")).containsExactly(1, 1);
    }
}
