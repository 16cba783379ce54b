package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.stage.Digest;
import dev.riskset.engine.table.Result;
import dev.riskset.report.Plot;
import dev.riskset.report.Plots;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class StrictLifeTableTest {
    private static final double EMPTY = Double.NaN;

    private static LifeTable strict() {
        return new LifeTable()
                .setAgeCol("age")
                .setDeathsCol("deaths")
                .setExposureCol("exposure")
                .setMinCount(5)
                .setDisclosure("strict");
    }

    private static Dataset<Row> counts(int at55, int at60, int at65) {
        return Sparks.frame("age int, deaths int, exposure int", 55, at55, 1000, 60, at60, 1000, 65, at65, 2000);
    }

    @Test
    void aHiddenTableKeepsRoundedExpectanciesAtItsFirstAgeAndAt65() {
        // At 65, e = 19.8 with error 1.97, and at 55 about 28.9 with error 1.9. So both go to whole years.
        Result result = strict().analyze(counts(2, 6, 101));
        Dataset<Row> table = result.table("table");
        Tables.assertClose(0, Tables.column(table, "ex"), 29, EMPTY, 20);
        Tables.assertClose(0, Tables.column(table, "ex_conf_low"), 25, EMPTY, 16);
        for (String column : List.of("deaths", "exposure", "mx", "ax", "lx", "Tx", "ex_std_error")) {
            Tables.assertClose(0, Tables.column(table, column), EMPTY, EMPTY, EMPTY);
        }
        assertThat(table.where("suppressed").count()).isEqualTo(3);
        Tables.assertRow(0, result.table("lifespan"), "age ex e_dagger median_age", 55, EMPTY, EMPTY, EMPTY);
    }

    @Test
    void age65NeedsEnoughDeathsOnEachSide() {
        Tables.assertClose(0, Tables.column(strict().transform(counts(2, 2, 101)), "ex"), 29, EMPTY, EMPTY);
        Tables.assertClose(0, Tables.column(strict().transform(counts(1, 2, 1)), "ex"), EMPTY, EMPTY, EMPTY);
    }

    @Test
    void aTableWithoutSmallCountsIsShownWhole() {
        Tables.assertSameResult(
                strict().analyze(counts(0, 6, 101)),
                strict().setDisclosure("basic").analyze(counts(0, 6, 101)));
    }

    @Test
    void movingADeathBetweenHiddenRowsChangesNothingShown() {
        Dataset<Row> survey = Sparks.frame("age int, prevalence double", 0, 0.2);
        for (LifeTable stage :
                List.of(strict().setHealth(survey), strict().setSmoothing("topals"), strict().setSmoothFrom(65))) {
            Result one = stage.analyze(counts(2, 6, 101));
            Result other = stage.analyze(counts(3, 5, 101));
            Tables.assertSameResult(one, other);
            assertThat(shown(one)).isEqualTo(shown(other));
            assertThat(one.warnings()).isEmpty();
        }
    }

    private static List<String> shown(Result result) {
        return Stream.concat(
                        Stream.of(new Digest(result).text()),
                        Plots.of(result).all().stream().map(Plot::svg))
                .toList();
    }

    @Test
    void causesAreRefused() {
        assertThatThrownBy(() -> strict().setCauseDeathsCol("deaths").analyze(counts(2, 6, 101)))
                .hasMessageContaining("cause-deaths cannot be used with disclosure: strict");
    }
}
