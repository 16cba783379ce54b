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

/** The life table's rules for ax, its radix and limits, its smoothing, and tables from person records. */
class LifeTableOptionsTest {
    private static final Dataset<Row> TWO_AGES =
            Sparks.frame("age int, deaths int, exposure int", 60, 5, 100, 70, 25, 100);

    private static LifeTable fromCounts() {
        return new LifeTable().setAgeCol("age").setDeathsCol("deaths").setExposureCol("exposure");
    }

    /** Infant death rates of 0.01, 0.05 and 0.2 reach every piece of the rules; first for girls, then for boys. */
    private static Dataset<Row> infants() {
        int[] ages = {0, 1, 5};
        int[] deaths = {10, 50, 200};
        return Sparks.frame("boy boolean, level int, age int, deaths int, exposure int", 18, i ->
                new Object[] {i >= 9, i / 3 % 3, ages[i % 3], i % 3 == 0 ? deaths[i / 3 % 3] : 20, 1000});
    }

    @Test
    void andreevAndKingkadesRuleInEachOfItsPieces() {
        Dataset<Row> table = fromCounts()
                .setAx("andreev-kingkade")
                .setByCols("boy", "level")
                .setMaleCol("boy")
                .transform(infants());
        Tables.assertClose(
                1e-13,
                Tables.column(table.where("age = 0"), "ax"),
                0.14903 - 2.05527 * 0.01,
                0.04667 + 3.88089 * 0.05,
                0.31411,
                0.14929 - 1.99545 * 0.01,
                0.02832 + 3.26021 * 0.05,
                0.29915);
        Tables.assertClose(
                1e-13,
                Tables.column(table.where("age = 1"), "ax"),
                1.522 - 1.518 * 0.01,
                1.522 - 1.518 * 0.05,
                1.361,
                1.651 - 2.816 * 0.01,
                1.651 - 2.816 * 0.05,
                1.352);
    }

    @Test
    void withoutTheSexAnInfantRuleTakesTheMeanOfBoth() {
        Dataset<Row> table =
                fromCounts().setAx("coale-demeny").setWhere("level = 2").transform(infants());
        assertRow(1e-13, table, "ax qx", 0.34, 0.2 / (1 + 0.66 * 0.2));
    }

    /** Here q = 10 × 0.05 / (1 + 5 × 0.05) = 0.4, and the open interval has e = 4 with the error 4 / √25. */
    @Test
    void theRadixScalesTheSurvivorsAndTheLevelSetsTheLimits() {
        Dataset<Row> table = fromCounts().setRadix(1000).setConfLevel(0.9).transform(TWO_AGES);
        assertRow(1e-13, table, "lx dx nLx Tx ex", 1000, 400, 8000, 10_400, 10.4);
        double z = 1.64485362695147; // qnorm(0.95)
        assertRow(1e-12, table.where("age = 70"), "ex_conf_low ex_conf_high", 4 - z * 0.8, 4 + z * 0.8);
    }

    @Test
    void aColumnMayGiveTheYearsLivedByTheDead() {
        assertRow(1e-13, fromCounts().setAx("exposure / 50").transform(TWO_AGES), "ax qx", 2, 0.5 / (1 + 8 * 0.05));
    }

    /** Half die in ten years and live five of them, so the rate is 0.5 / 7.5. */
    @Test
    void withoutLastExTheLastAgeTakesTheRateBeforeIt() {
        Result result = new LifeTable()
                .setAgeCol("age")
                .setLxCol("alive")
                .setRadix(1)
                .analyze(Sparks.frame("age int, alive int", 60, 80, 70, 40));
        assertRow(1e-13, result.table("table").where("age = 70"), "lx ex", 0.5, 15);
        assertThat(result.warnings()).singleElement().asString().contains("last-ex");
    }

    /** Only the rates from 85 on lie on the curve, so a fit from the default age of 80 would miss it. */
    @Test
    void theCurveIsFittedFromTheAgeGiven() {
        Dataset<Row> rows = Sparks.frame("age int, deaths double, exposure double", 15, i -> {
            double odds = 0.06 * Math.exp(0.12 * (i + 0.5));
            return new Object[] {80 + i, i < 5 ? 300 : 1000 * odds / (1 + odds), 1000};
        });
        assertRow(
                1e-9,
                fromCounts().setSmoothFrom(90).setFitFrom(85).analyze(rows).table("kannisto"),
                "a b",
                0.06,
                0.12);
        Result thin = fromCounts().setSmoothFrom(90).setFitFrom(93).analyze(rows);
        assertThat(Tables.cell(thin.table("kannisto"), "a")).isNaN();
        assertThat(thin.warnings()).anyMatch(text -> text.contains("not smoothed"));
    }

    /**
     * Four people die at 2, 6, 14 and 30. With the observed ax the table is that of their own lives, so e(0) is their mean age at
     * death, and the cause that killed one of them has the probability ¼.
     */
    @Test
    void anExtinctCohortLivesToItsMeanAgeAtDeath() {
        Dataset<Row> table = new LifeTable()
                .setBirthCol("1900")
                .setExitCol("died")
                .setEventCol("true")
                .setAgeBreaks(0, 10)
                .setCohortBreaks(1900, 1901)
                .setAx("observed")
                .setCauseDeathsCol("died = 1914")
                .transform(Sparks.frame("died double", 1902, 1906, 1914, 1930));
        assertRow(1e-12, table, "cohort deaths exposure ax qx ex cause_probability", 1900, 2, 28, 4, 0.5, 13, 0.25);
    }

    @Test
    void refusesOptionsThatDoNotFitTheInput() {
        assertRefusal(new LifeTable(), "give records");
        assertRefusal(fromCounts().setMxCol("deaths"), "different forms of input");
        assertRefusal(fromCounts().setFitFrom(85), "without smooth-from");
        assertRefusal(fromCounts().setAx("observed"), "needs person records");
        assertRefusal(fromCounts().setAx("andreev-kingkade"), "a first interval from age 0 to 1");
        assertRefusal(fromCounts().setAx("exposure"), "more than the interval's width");
    }

    @Test
    void refusesAListedColumnThatIsNoLifeTable() {
        assertRefusal(new LifeTable().setAgeCol("age").setLxCol("deaths"), "lx rises at age 70");
        assertRefusal(new LifeTable().setAgeCol("60").setMxCol("0.1"), "one row per age");
        assertRefusal(
                new LifeTable().setAgeCol("age").setMxCol("0.1").setAgeBreaks(60, 62.5),
                "62.5 is not an age of the table");
    }

    private static void assertRefusal(LifeTable stage, String words) {
        assertThatThrownBy(() -> stage.transform(TWO_AGES))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
