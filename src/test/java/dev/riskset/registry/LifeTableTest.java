package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.table.Result;
import dev.riskset.registry.lifetable.Kannisto;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class LifeTableTest {
    private static final double EMPTY = Double.NaN;

    private static LifeTable fromCounts() {
        return new LifeTable().setAgeCol("age").setDeathsCol("deaths").setExposureCol("exposure");
    }

    private static Dataset<Row> counts(Object... cells) {
        return Sparks.frame("age double, deaths double, exposure double", cells);
    }

    @Test
    void twoIntervalsByHand() {
        // q = 10 × 0.05 / (1 + 5 × 0.05) = 0.4, and e = 10 × 0.6 + 5 × 0.4 + 0.6 × 4.
        Dataset<Row> table = fromCounts().transform(counts(60, 5, 100, 70, 25, 100));
        Tables.assertClose(1e-14, Tables.column(table, "lx"), 100_000, 60_000);
        Tables.assertClose(1e-14, Tables.column(table, "ex"), 10.4, 4);
        Tables.assertClose(
                1e-14, Tables.column(table, "ex_std_error"), Math.sqrt(81 * 0.16 * 0.6 / 5 + 0.36 * 16 / 25), 0.8);
    }

    @Test
    void aConstantHazardHasOneLifeExpectancyAtAllAges() {
        Tables.assertClose(
                1e-13,
                Tables.column(
                        fromCounts().setAx("constant").transform(counts(0, 2, 100, 0.1, 4, 200, 40, 1, 50)), "ex"),
                50,
                50,
                50);
    }

    @Test
    void everyListedColumnGivesTheSameTable() {
        Dataset<Row> table = fromCounts().transform(counts(0, 3, 500, 5, 8, 900, 40, 30, 700, 60, 50, 400));
        for (LifeTable listed : List.of(
                new LifeTable().setMxCol("mx"),
                new LifeTable().setQxCol("qx").setLastEx("ex"),
                new LifeTable().setLxCol("lx").setLastEx("8"))) {
            Tables.assertSameTable(
                    listed.setAgeCol("age").transform(table).select("mx", "qx", "lx", "nLx", "ex"),
                    table.select("mx", "qx", "lx", "nLx", "ex"));
        }
        Dataset<Row> abridged = new LifeTable()
                .setAgeCol("age")
                .setMxCol("mx")
                .setAgeBreaks(0, 40)
                .transform(table);
        Tables.assertSameTable(
                abridged.select("lx", "Tx", "ex"), table.where("age IN (0, 40)").select("lx", "Tx", "ex"));
    }

    @Test
    void thinOldAgesAreJoinedAndAGapEmptiesWhatDependsOnIt() {
        Result joined = fromCounts().analyze(counts(60, 1, 50, 70, 4, 10, 80, 0, 6));
        Tables.assertClose(1e-14, Tables.column(joined.table("table"), "mx"), 0.02, 0.25);
        assertThat(joined.warnings()).singleElement().asString().contains("open");
        Result gap = fromCounts().analyze(counts(60, 1, 50, 70, 0, 0, 80, 3, 6));
        Tables.assertClose(1e-14, Tables.column(gap.table("table"), "ex"), EMPTY, EMPTY, 2);
        assertThat(gap.warnings()).singleElement().asString().contains("empty");
    }

    @Test
    void kannistoRecoversItsOwnCurve() {
        Kannisto truth = new Kannisto(0.06, 0.12);
        Dataset<Row> rows = Sparks.frame("age double, deaths double, exposure double", 20, i ->
                new Object[] {80 + i, 1000 * truth.rate(80.5 + i), 1000});
        Result result = fromCounts().setSmoothFrom(95).setAgeBreaks("80 to 110").analyze(rows);
        Tables.assertClose(
                1e-10,
                new double[] {Tables.cell(result.table("kannisto"), "a"), Tables.cell(result.table("kannisto"), "b")},
                0.06,
                0.12);
        assertThat(Tables.column(result.table("table"), "mx")[30]).isCloseTo(truth.rate(110.5), within(1e-10));
    }

    @Test
    void bothSexesAreSmoothedFromWhereEitherHasFewDeaths() {
        // Deaths fall by 20 a year of age, to 100 at 88 for men of region 0, and two years later for each further
        // table.
        Dataset<Row> rows = Sparks.frame(
                "region int, sex string, age double, deaths double, exposure double", 4 * 12, i -> new Object[] {
                    i / 24,
                    i / 12 % 2 == 0 ? "M" : "F",
                    80 + i % 12,
                    260 + 40 * (i / 12) - 20 * (i % 12),
                    3000 - 230 * (i % 12)
                });
        Result result = fromCounts()
                .setByCols("region", "sex")
                .setMaleCol("sex = 'M'")
                .setSmoothFrom("auto")
                .analyze(rows);
        assertThat(Tables.column(result.table("kannisto"), "smooth_from")).containsExactly(88, 88, 95, 95);
    }

    @Test
    void deletingHalfTheDeathsDoublesLifeUnderAConstantHazard() {
        Result result =
                fromCounts().setAx("constant").setCauseDeathsCol("deaths / 2").analyze(counts(0, 10, 100, 20, 20, 200));
        Tables.assertClose(1e-13, Tables.column(result.table("table"), "cause_probability"), 0.5, 0.5);
        Tables.assertClose(1e-13, Tables.column(result.table("deleted"), "ex_gain"), 10, 10);
    }

    @Test
    void infantRulesFollowTheSex() {
        Dataset<Row> rows =
                Sparks.frame("age string, deaths int, exposure int", "<1", 1, 100, "1-4", 1, 1000, "5+", 1, 70);
        Tables.assertClose(
                1e-14,
                Tables.column(
                        fromCounts().setAx("coale-demeny").setMaleCol("true").transform(rows), "ax"),
                0.045 + 0.02684,
                1.651 - 0.02816,
                70);
        assertThatThrownBy(() -> fromCounts()
                        .setAx("coale-demeny")
                        .setMaleCol("exposure > 99")
                        .transform(rows))
                .hasMessageContaining("male must be the same");
    }
}
