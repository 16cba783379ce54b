package dev.riskset.cox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Samples;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** In the trial, arm a has 5 events in 8 rows and arm b has 6. Of the 11 events, 2 in each arm come before time 10. */
class LevelCountsTest {
    private static List<String> counts(Result result) {
        return result.table("level_counts").collectAsList().stream()
                .map(row -> row.mkString("|"))
                .toList();
    }

    @Test
    void thePiecesOfARowCountOnce() {
        Result result = new Cox()
                .setTimeCol("time")
                .setEventCol("event")
                .setCovariates("arm", "x * _t AS drift", "x > 1 AND _t < 10 AS early")
                .analyze(Samples.trial());
        assertThat(counts(result))
                .containsExactly(
                        "arm|a|true|8.0|5.0",
                        "arm|b|false|8.0|6.0",
                        "drift|null|false|16.0|11.0",
                        "early|false|true|null|8.0",
                        "early|true|false|null|3.0");
        assertThat(result.opening().size()).contains("16 people with 11 events.");
    }

    @Test
    void aCompetingEventIsNoEvent() {
        Dataset<Row> rows = Samples.trial().selectExpr("*", "IF(time < 10, 2 * event, event) AS cause");
        assertThat(counts(new FineGray()
                        .setTimeCol("time")
                        .setCauseCol("cause")
                        .setCauseOfInterest("1")
                        .setCovariates("arm")
                        .analyze(rows)))
                .containsExactly("arm|a|true|8.0|3.0", "arm|b|false|8.0|4.0");
    }

    @Test
    void aSubjectWithRecurrentEventsCountsOnce() {
        Dataset<Row> rows = Samples.trial().selectExpr("*", "concat(arm, CAST(time AS INT) % 2) AS id");
        assertThat(counts(new Recurrent()
                        .setTimeCol("time")
                        .setEventCol("event")
                        .setIdCol("id")
                        .setModel("wlw")
                        .setCovariates("arm")
                        .analyze(rows)))
                .containsExactly("arm|a|true|2.0|5.0", "arm|b|false|2.0|6.0");
    }
}
