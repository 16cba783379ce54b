package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.chart.Trace;
import dev.riskset.engine.InputException;
import dev.riskset.engine.table.Result;
import dev.riskset.numeric.Vectors;
import dev.riskset.report.Plots;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * By hand, with deaths at the midpoint. From 0 to 10, group a has m = 1/20, so q = 0.4 and L = 8; group b has m = 1/45, so
 * q = 0.2 and L = 9. At 10 they have e = 10 and 20. So e is 8 + 0.6·10 = 14 and 9 + 0.8·20 = 25.
 */
class DecomposeTest {
    private static final String COLUMNS = "arm string, age int, deaths int, heart int, pyears int";
    private static final Dataset<Row> COUNTS =
            Sparks.frame(COLUMNS, "a", 0, 45, 10, 900, "a", 10, 10, 8, 100, "b", 0, 20, 15, 900, "b", 10, 5, 2, 100);

    private static Decompose counted() {
        return new Decompose()
                .setGroupCol("arm")
                .setAgeCol("age")
                .setDeathsCol("deaths")
                .setExposureCol("pyears")
                .setCausesCols("heart");
    }

    private static Decompose listed() {
        return new Decompose()
                .setGroupCol("arm")
                .setAgeCol("age")
                .setMxCol("deaths / pyears")
                .setCausesCols("heart / pyears AS heart");
    }

    private static Dataset<Row> with(Object... cells) {
        return COUNTS.union(Sparks.frame(COLUMNS, cells));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf"})
    void splitsTheGapAsByHand(String execution) {
        Result result = Sparks.under(execution, () -> counted().analyze(COUNTS));
        Tables.assertTable(1e-13, result.table("summary"), "group  ex  reference_ex  difference\nb  25  14  11");
        // Direct: 9 − 8, and 0.6·(20 − 10). Indirect: the 0.2 more survivors live 20 years each.
        Tables.assertTable(1e-13, result.table("ages"), """
                age  direct  indirect  contribution
                0    1       4         5
                10   6       0         6
                """);
        // The heart's shares of m₂ − m₁ are 5/−25 and −6/−5.
        Tables.assertTable(1e-13, result.table("age_causes"), """
                age  cause    contribution
                0    heart    -1
                0    (other)  6
                10   heart    7.2
                10   (other)  -1.2
                """);
        Tables.assertClose(1e-13, Tables.column(result.table("causes"), "contribution"), 6.2, 4.8);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void ratesAreLikeTheirCounts() {
        Tables.assertSameResult(listed().analyze(COUNTS), counted().analyze(COUNTS));
    }

    @Test
    void eachGroupHasItsOwnLifeTable() {
        Dataset<Row> rows = with("a", 1, 3, 0, 800, "b", 1, 2, 0, 700);
        double[] ex = Tables.column(
                new LifeTable()
                        .setByCols("arm")
                        .setAgeCol("age")
                        .setDeathsCol("deaths")
                        .setExposureCol("pyears")
                        .setAx("coale-demeny")
                        .setMaleCol("arm = 'a'")
                        .transform(rows)
                        .where("age = 0"),
                "ex");
        Result result = counted()
                .setAx("coale-demeny")
                .setMaleCol("arm = 'a'")
                .setReference("arm", "b")
                .analyze(rows);
        Tables.assertRow(1e-13, result.table("summary"), "ex reference_ex", ex);
        Tables.assertClose(
                1e-13, new double[] {Vectors.sum(Tables.column(result.table("ages"), "contribution"))}, ex[0] - ex[1]);
    }

    @Test
    void thinAgesAreJoinedAndThinGroupsSkipped() {
        Result result = counted().analyze(with("c", 0, 45, 0, 900, "c", 10, 0, 0, 100, "d", 10, 5, 0, 100));
        // With one open interval, e is exposure over deaths.
        Tables.assertRow(
                1e-13, result.table("summary").where("group = 'c'"), "ex reference_ex", 1000 / 45.0, 1000 / 55.0);
        assertThat(Tables.texts(result.table("summary"), "group")).containsExactly("b", "c");
        assertThat(result.warnings())
                .satisfiesExactly(
                        text -> assertThat(text).contains("arm=c", "open"),
                        text -> assertThat(text).contains("arm=d", "empty"));
    }

    @Test
    void ratesAtOtherAgesOrEndingInZeroAreSkipped() {
        Result result =
                listed().analyze(with("c", 0, 45, 0, 900, "c", 10, 0, 0, 100, "d", 0, 5, 0, 100, "d", 5, 5, 0, 100));
        assertThat(Tables.texts(result.table("summary"), "group")).containsExactly("b");
        assertThat(result.warnings()).hasSize(2).allMatch(text -> text.contains("empty"));
    }

    @Test
    void theReferenceIsTheLowestOfTheWholeInput() {
        Result result = counted().setByCols("arm > 'b' AS late").analyze(with("c", 0, 4, 0, 90, "d", 0, 5, 0, 90));
        assertThat(Tables.texts(result.table("summary"), "group")).containsExactly("b");
        assertThat(result.warnings()).singleElement().asString().contains("late=true", "reference");
    }

    @Test
    void refusesWhatCannotBe() {
        assertThatThrownBy(() -> counted().setCausesCols("heart", "heart + 1").analyze(COUNTS))
                .hasMessageContaining("causes that sum");
        assertThatThrownBy(() -> counted().setMaleCol("age = 0").analyze(COUNTS))
                .hasMessageContaining("male must be the same");
        assertThatThrownBy(() -> listed().analyze(COUNTS.union(COUNTS))).hasMessageContaining("one row per age");
        assertThatThrownBy(() -> counted().setAx("observed")).hasMessageContaining("ax must be");
        assertThatThrownBy(() -> Sparks.under(
                        "udaf", () -> counted().setAx("coale-demeny").analyze(COUNTS)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("from age 0 to 1");
    }

    @Test
    void thePlotStacksGainsUpAndLossesDown() {
        List<Trace> layers =
                Trace.stacked(new double[] {0, 10, 20}, List.of(new double[] {-1, 2}, new double[] {6, 3}));
        assertThat(layers.get(1).x()).containsExactly(0, 10, 10, 20);
        assertThat(layers.get(1).y()).containsExactly(0, 0, 2, 2);
        assertThat(layers.get(1).top()).containsExactly(6, 6, 5, 5);
        assertThat(Plots.of(counted().analyze(COUNTS))
                        .withLabels(Map.of("heart", "Heart disease"))
                        .get("decomposition")
                        .svg())
                .contains("b: +11.00 years", ">Heart disease<", ">(other)<");
    }
}
