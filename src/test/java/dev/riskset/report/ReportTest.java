package dev.riskset.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.cox.Cox;
import dev.riskset.curves.Compare;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.stage.Digest;
import dev.riskset.engine.table.Notes;
import dev.riskset.engine.table.PrintedTable;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.registry.LifeTable;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ReportTest {
    /** A result that says nothing of itself, with a table of tests as its headline. */
    private static Result bare(long rows, double... pValues) {
        Notes notes = new Notes();
        notes.rows().addRead(rows);
        return new Result(Sparks.SPARK, notes)
                .add(
                        "tests",
                        () -> Table.of(
                                Shape.EMPTY.texts("test").numbers("p_value", "odds_of_rain"),
                                table -> DoubleStream.of(pValues).forEach(p -> table.add("wald", p, 0))))
                .headline("tests")
                .madeBy("compare", new Compare());
    }

    private static Result lifeTables(int groups) {
        return new LifeTable()
                .setAgeCol("age")
                .setDeathsCol("d")
                .setExposureCol("y")
                .setByCols("g AS home_area")
                .setConfLevel(0.9)
                .analyze(Sparks.SPARK
                        .range(0, groups * 100L, 1, 1)
                        .selectExpr("id DIV 100 AS g", "id % 100 AS age", "10 AS d", "1000 AS y"));
    }

    private static String page(Result result) {
        return new Report("")
                .add(result.analysis(), result, List.of(), Map.of())
                .html();
    }

    @Test
    void everyViewOpensWithMethodSizeAndCautions() {
        Result result = bare(10, 0.5)
                .introduced(opening ->
                        opening.method("A <method>.").size(() -> "Ten people.").cautions(() -> List.of("It rains.")));
        assertThat(new Digest(result).text())
                .containsSubsequence("A <method>.", "Ten people.", "Caution: It rains.", "p_value");
        assertThat(List.of(page(result), Html.digest(result)))
                .allSatisfy(html -> assertThat(html)
                        .containsSubsequence(
                                "A &lt;method&gt;. Ten people.", "class=\"caution\"", "It rains.", "<table>"));
    }

    @Test
    void withoutAnOpeningThePurposeAndRowsStandIn() {
        assertThat(page(bare(1200, 0.5)))
                .contains("Log-rank and other tests of equal survival. 1,200 rows used of 1,200.");
    }

    @Test
    void theRowsAreNotToldIfThatGivesASmallCountAway() {
        Result result = bare(100, 0.5).madeBy("life-table", new LifeTable().setMinCount(5));
        result.rows().leaveOut(Reason.expected("no age"), 3);
        result.warn("left out 3 rows with no age");
        assertThat(List.of(page(result), Html.digest(result), new Digest(result).text()))
                .allSatisfy(text -> assertThat(text).doesNotContain("97 rows", ">97<", "3 rows"));
    }

    @Test
    void onlyAReportPaysForTheOpeningOfALargeResult() {
        AtomicInteger passes = new AtomicInteger();
        Result result = bare(1_000_001, 0.5)
                .introduced(opening -> opening.size(() -> "Pass " + passes.incrementAndGet())
                        .cautions(() -> List.of("Pass " + passes.incrementAndGet())));
        assertThat(new Digest(result).text() + Html.digest(result)).contains("1,000,001 rows used");
        assertThat(passes).hasValue(0);
        assertThat(page(result)).contains("Pass 1", "Pass 2");
    }

    @Test
    void aPValueIsNeverZero() {
        assertThat(new Digest(bare(1, 0, 2.14e-11, 0.00096, 0.04996, 1))
                        .tables()
                        .get(0)
                        .table()
                        .cells()
                        .get(1)
                        .values())
                .containsExactly("<1e-300", "2.1e-11", "9.6e-04", "0.0500", "1.0000");
    }

    @Test
    void aNameThatTheGlossaryLacksIsSpeltOut() {
        assertThat(page(bare(1, 0.5))).contains("title=\"odds_of_rain\">Odds of rain<", "title=\"p_value\">p-value<");
    }

    @Test
    void coxShowsItsEventsAndNamesItsRatio() {
        Result cox = new Cox()
                .setTimeCol("time")
                .setEventCol("event")
                .setCovariates("x")
                .analyze(Samples.trial());
        assertThat(page(cox))
                .containsSubsequence(
                        ">Cox regression<",
                        ">Hazard ratio<",
                        ">Number analysed<",
                        ">Events<",
                        ">Test of proportional hazards<")
                .doesNotContain("title=\"covariance\"");
    }

    @Test
    void aLongLifeTableIsOpenGroupByGroupUpToABound() {
        assertThat(page(lifeTables(30)))
                .contains(
                        ">Life table</h3>",
                        "title=\"ex\">Life expectancy<",
                        "title=\"ex_conf_low\">Lower 90% limit<",
                        ">home_area</th>")
                .contains("<h4>home_area: 0</h4>", "<h4>home_area: 23</h4>", "The first 2,400 of 3,000 rows")
                .doesNotContain("<details", "home_area: 24");
    }

    @Test
    void onPaperEachPartRepeatsTheKeysAndLimitsStayWithTheirEstimate() {
        Result result = lifeTables(1);
        PrintedTable table = PrintedTable.of(result.get("table"), result.spark(), 10);
        List<List<String>> parts = Grid.of("table", table, new Glossary(result)).onPaper().stream()
                .map(part -> part.fields().stream()
                        .map(field -> field.cells().name())
                        .toList())
                .toList();
        assertThat(parts)
                .hasSizeGreaterThan(1)
                .allSatisfy(part -> assertThat(part).startsWith("home_area", "age"))
                .anySatisfy(
                        part -> assertThat(part).containsSequence("ex", "ex_std_error", "ex_conf_low", "ex_conf_high"));
        assertThat(parts.stream().flatMap(List::stream).distinct()).containsExactlyElementsOf(table.columns());
    }
}
