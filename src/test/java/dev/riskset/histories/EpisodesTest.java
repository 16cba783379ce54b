package dev.riskset.histories;

import static dev.riskset.testing.Tables.assertTable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.InputException;
import dev.riskset.engine.table.Result;
import dev.riskset.io.read.Inputs;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected pieces are worked out by hand from the definitions. */
class EpisodesTest {
    private static final Dataset<Row> PEOPLE = Sparks.frame(
            "id long, start double, stop double, how int, habit string, `odd.name` array<int>",
            7L,
            6,
            9,
            2,
            "never",
            new int[] {1},
            7L,
            1,
            4,
            0,
            "never",
            null,
            190001019876543211L,
            0,
            5,
            1,
            null,
            null,
            8L,
            3,
            3,
            1,
            null,
            null);

    private static final Dataset<Row> RECORDS = Sparks.frame(
            "pin string, t double, dose double, days double, habit string",
            "7",
            0,
            0.5,
            2,
            null,
            "7",
            5,
            0,
            1,
            "current",
            "7",
            5,
            null,
            1,
            "former",
            "7",
            7,
            2,
            null,
            null,
            "7",
            9,
            1,
            1,
            null,
            "007",
            2,
            1,
            1,
            null,
            "190001019876543211",
            2,
            1,
            1,
            null,
            "190001019876543212",
            3,
            1,
            1,
            null,
            "8",
            3,
            1,
            1,
            null,
            null,
            3,
            1,
            1,
            null);

    private static Episodes plain() {
        return new Episodes()
                .setIdCol("id")
                .setEntryCol("start")
                .setTimeCol("stop")
                .setCauseCol("how");
    }

    private static Episodes linked() {
        return plain().setRecords(RECORDS).setRecordIdCol("pin").setRecordTimeCol("t");
    }

    private static void assertRefused(Episodes episodes, String... words) {
        assertThatThrownBy(() -> episodes.analyze(PEOPLE))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf"})
    void cutsAndCountsEveryKindOfVariable(String execution) {
        Episodes episodes = linked().setEverCols("dose > 0 AS using")
                .setCountCols("dose")
                .setLatestCols("habit")
                .setRecordEventsCols("dose >= 1 AS high")
                .setDuration("using", "days")
                .setLag("dose", "1");
        Result result = Sparks.under(execution, () -> episodes.analyze(PEOPLE));
        Dataset<Row> pieces = result.table("episodes");
        assertTable(0, pieces.orderBy("id", "episode"), """
                episode  entry  time  event  cause  using  dose  habit   high
                1        1      2     0      0      1      0.5   never   0
                2        2      4     0      0      0      0.5   never   0
                3        6      7     0      0      0      0.5   former  1
                4        7      8     0      0      0      0.5   former  0
                5        8      9     1      2      0      2.5   former  1
                1        0      2     0      0      0      0     NA      1
                2        2      3     0      0      1      0     NA      0
                3        3      5     1      1      0      1     NA      0""");
        assertTable(0, result.table("records"), """
                variable  records  ignored  missing  unknown_id  before_entry  after_exit  in_gap  at_entry  at_exit  within  tied
                using     10       2        2        3           1             0           0       0         1        1       0
                dose      10       2        1        3           0             1           0       1         0        2       0
                habit     10       8        0        0           0             0           2       0         0        0       1
                high      10       3        1        3           0             0           0       0         1        2       0""");
        Tables.assertRow(0, result.table("summary"), "people rows events exposure", 2, 8, 2, 11);
        assertThat(result.warnings())
                .anyMatch(text -> text.contains("unknown"))
                .anyMatch(text -> text.contains("tied"));
        assertThat(result.rowsUsed()).isEqualTo(3);
        assertThat(pieces.schema().simpleString())
                .isEqualTo(episodes.transformSchema(PEOPLE.schema()).simpleString())
                .contains("odd.name:array<int>", "cause:int");
    }

    @Test
    void datesCountFromTheFirstEntryAndASecondStepAddsARegister() {
        Dataset<Row> spells = Sparks.frame(
                "id int, came string, went string, dead boolean",
                1,
                "2008-01-01",
                "2009-01-01",
                false,
                1,
                "2009-06-01",
                "2012-01-01",
                true,
                2,
                "2011-01-01",
                null,
                null);
        Result first = new Episodes()
                .setIdCol("id")
                .setEntryCol("came")
                .setExitCol("went")
                .setEventCol("dead")
                .setStart("2010")
                .setEnd("2012")
                .setPeriodBreaks(2011, 2013)
                .analyze(spells);
        assertThat(first.rowsLeftOut()).containsExactly(Map.entry("no time between start and end", 1L));
        Dataset<Row> second = new Episodes()
                .setIdCol("id")
                .setEntryCol("entry")
                .setTimeCol("time")
                .setEventCol("event")
                .setOriginCol("IF(id = 1, DATE '2008-01-01', DATE '2011-01-01')")
                .setRecords(Sparks.frame("id int, day string", 1, "2010-12-22", 2, "2011-01-01"))
                .setRecordTimeCol("day")
                .setEverCols("true AS drug")
                .setLag("drug", "10")
                .transform(first.table("episodes"));
        assertTable(1e-14, second.selectExpr("*", "entry * 365.25 AS a", "time * 365.25 AS b"), """
                id  episode  a     b     event  period  drug
                1   1        731   1096  0      NA      0
                1   2        1096  1461  0      2011    1
                2   1        0     10    0      2011    0
                2   2        10    365   0      2011    1""");
    }

    @Test
    void eachRowMayHaveItsOwnOrigin() {
        Dataset<Row> pieces = new Episodes()
                .setIdCol("1")
                .setEntryCol("a")
                .setOriginCol("a")
                .setExitCol("b")
                .setBreaks(1)
                .setRecords(Sparks.frame("t double", 2004.5))
                .setRecordTimeCol("t")
                .setCountCols("true AS n")
                .transform(Sparks.frame("a double, b double", 2004, 2006, 2000, 2001));
        assertTable(0, pieces, """
                entry  time  event  interval_start  n
                0      1     1      0               0
                0      0.5   0      0               0
                0.5    1     0      0               1
                1      2     1      1               1""");
    }

    @Test
    void cellsOfTextFilesAreReadAsEverywhereElse(@TempDir Path folder) throws IOException {
        Path people = Files.writeString(
                folder.resolve("people.csv"),
                "id;years;dead;weight\n1000;2,5;1;70,5\n1e3;3,5;0;80,5\n5;NA;1;60,5\n6;0;1;60,5\n");
        Path records = Files.writeString(
                folder.resolve("records.csv"),
                "id,t,took,days\n1000,1.5,yes,9\n1e3,1.5,no,9\n1e3,soon,yes,9\n1000,1,yes,-1\n");
        Episodes episodes = new Episodes()
                .setIdCol("id")
                .setTimeCol("years")
                .setEventCol("dead")
                .setRecords(Inputs.read(Sparks.SPARK, records.toString()))
                .setRecordTimeCol("t")
                .setEverCols("took")
                .setDuration("took", "days");
        Dataset<Row> input = Inputs.read(Sparks.SPARK, people.toString());
        assertThatThrownBy(() -> episodes.analyze(input))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("records: ", "record-time 't'", "'soon'", "negative value in duration 'days'");
        Result result = episodes.setOnInvalid("drop").analyze(input);
        Tables.assertRow(0, result.table("records"), "records ignored missing within", 4, 1, 2, 1);
        Tables.assertRow(0, result.table("summary"), "people rows events exposure", 2, 3, 1, 6);
        assertThat(result.rowsUsed()).isEqualTo(2);
        assertThat(result.table("episodes").schema().apply("weight"))
                .isEqualTo(input.schema().apply("weight"));
    }

    @Test
    void overlapsAreRefusedOrTheirPeopleDropped() {
        Episodes fromZero = linked().setEntryCol("0").setEverCols("dose");
        assertRefused(fromZero, "overlap", "'7'", "on-invalid: drop");
        Result result = fromZero.setOnInvalid("drop").analyze(PEOPLE);
        assertThat(result.rowsUsed()).isEqualTo(2);
        Tables.assertRow(0, result.table("records"), "unknown_id", 5);
        Tables.assertRow(0, result.table("summary"), "people exposure", 2, 8);
    }

    @Test
    void namesAndOptionsThatCannotBeMeantAreRefused() {
        assertRefused(linked().setEverCols("dose AS Event"), "'Event'", "result");
        assertRefused(linked().setEverCols("habit"), "'habit'", "input");
        assertRefused(linked().setEverCols("dose").setCountCols("dose"), "'dose'", "another variable");
        assertRefused(linked().setRecordEventsCols("dose").setLag("dose", "1"), "lag", "'dose'");
        assertRefused(linked().setEverCols("dose").setDuration("dose", "-1"), "duration", "0 or more");
        assertRefused(
                linked().setEverCols("dose").setRecordTimeCol("DATE '2020-01-01'"), "dates in record-time", "origin");
        assertRefused(linked(), "records makes no variable");
        assertRefused(plain().setEverCols("dose"), "ever", "without records");
        assertRefused(plain().setPeriodBreaks(2000, 2001), "period-breaks", "origin");
        assertRefused(plain().setEnd("2020"), "end", "exit");
    }

    @Test
    void theTablesReadTheShuffleAndNotTheInputs() {
        LongAccumulator reads = Sparks.SPARK.sparkContext().longAccumulator();
        FilterFunction<Row> counted = row -> {
            reads.add(1);
            return true;
        };
        Result result = linked().setRecords(RECORDS.repartition(2).filter(counted))
                .setEverCols("dose")
                .analyze(PEOPLE.repartition(2).filter(counted));
        long before = reads.sum();
        assertThat(result.table("episodes").count()).isEqualTo(4);
        assertThat(reads.sum()).isPositive().isEqualTo(before);
    }
}
