package dev.riskset.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.cox.Cox;
import dev.riskset.engine.InputException;
import dev.riskset.engine.table.Result;
import dev.riskset.evaluation.BrierEvaluator;
import dev.riskset.testing.Extract;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewsTest {
    private static final String COX =
            "analysis 'cox', input 'table:cohort', time 'time', event 'event', covariates 'x, site'";

    private static Dataset<Row> cohort;

    @BeforeAll
    static void fit() {
        cohort = Samples.cohort(1, 300, 2);
        cohort.createOrReplaceTempView("cohort");
        view("fit", COX);
        view("shares", "analysis 'proportions', input 'table:cohort', outcome 'event'");
        view("terms", "result 'fit', table 'coefficients'");
    }

    private static Dataset<Row> view(String name, String options) {
        Sparks.SPARK.sql("CREATE OR REPLACE TEMPORARY VIEW " + name + " USING riskset OPTIONS (" + options + ")");
        return Sparks.SPARK.table(name);
    }

    private static Dataset<Row> part(String options) {
        return view("part", options);
    }

    private static Cox cox() {
        return new Cox().setTimeCol("time").setEventCol("event").setCovariates("x", "site");
    }

    @Test
    void aViewListsItsTablesAndOthersShowThem() {
        Result expected = cox().setConfLevel(0.9).analyze(cohort);
        Dataset<Row> listing = view("narrow", COX + ", CONF_LEVEL 0.9, path 'ignored'");
        assertThat(Tables.texts(listing.where("kind = 'table'"), "name")).isEqualTo(expected.tableNames());
        for (String table : expected.tableNames()) {
            Tables.assertSameTable(part("result 'narrow', table '" + table + "'"), expected.table(table));
        }
    }

    @Test
    void fiveTablesCostTheJobsOfOneFit() {
        List<String> tables = List.of("coefficients", "covariance", "summary", "tests", "ph_test");
        Sparks.under("rdd", () -> {
            int fitting = Sparks.jobsOf(() -> cox().fit(cohort));
            int direct = Sparks.jobsOf(() -> tables.forEach(cox().analyze(cohort)::get));
            int viewed = Sparks.jobsOf(() -> {
                view("once", COX);
                tables.forEach(table -> view(table + "_view", "result 'once', table '" + table + "'"));
            });
            assertThat(fitting).isGreaterThan(3);
            assertThat(viewed).isEqualTo(direct);
            // Reading a view is one job, however often that is done.
            assertThat(Sparks.jobsOf(() -> tables.forEach(
                            table -> Sparks.SPARK.table(table + "_view").collectAsList())))
                    .isEqualTo(tables.size());
            return true;
        });
    }

    @Test
    void aResultOutlivesTheViewOfItsInput() {
        cohort.where("true").createOrReplaceTempView("passing");
        view("lasting", COX.replace("table:cohort", "table:passing"));
        Sparks.SPARK.catalog().dropTempView("passing");
        System.gc();
        Tables.assertSameTable(
                part("result 'lasting', table 'ph_test'"), cox().fit(cohort).phTest());
    }

    @Test
    void aDivisionByZeroIsAMissingValueEvenInAnsiMode() {
        Sparks.with("spark.sql.ansi.enabled", "true", () -> {
            view("ratio", "analysis 'kaplan-meier', input 'table:cohort', time 'time / event', event 'event'");
            assertThat(Tables.column(part("result 'ratio', table 'rows'").where("rows = 'used'"), "count"))
                    .containsExactly((double) cohort.where("event = 1").count());
            assertThat(Tables.texts(part("result 'ratio', table 'warnings'"), "warning"))
                    .anyMatch(warning -> warning.contains("time / event"));
            assertThat(Sparks.SPARK.conf().get("spark.sql.ansi.enabled")).isEqualTo("true");
            return true;
        });
    }

    @Test
    void plotsAndTheReportAreViews() {
        assertThat(Tables.texts(part("result 'fit', table 'plots'"), "name")).contains("forest", "baseline");
        assertThat(part("result 'fit', plot 'forest'").first().getString(1))
                .startsWith("<svg")
                .contains("Hazard ratio");
        assertThat(part("result 'fit', table 'report'").first().getString(0))
                .startsWith("<!DOCTYPE html>")
                .contains("<svg");
        Row digest = part("result 'fit', table 'digest'").first();
        assertThat(digest.getString(0)).isEqualTo(cox().fit(cohort).toString());
        assertThat(digest.getString(1)).contains("<table>", "<svg").doesNotContain("<html");
    }

    @Test
    void aFitScoresAlikeBeforeAndAfterSaving(@TempDir Path folder) {
        Dataset<Row> expected =
                cox().setPredict(cohort).setTimes(1, 2).fit(cohort).predictions();
        String scoring = ", input 'table:cohort', times '1, 2', table 'predictions'";
        Tables.assertSameTable(part("result 'fit'" + scoring), expected);
        part("result 'fit', folder '" + folder + "', save_model 'cox'");
        view("loaded", "model '" + folder.resolve("cox") + "'");
        Tables.assertSameTable(part("result 'loaded'" + scoring), expected);
        Dataset<Row> scored = view("scored", "result 'loaded', transform 'table:cohort', horizon 2");
        Tables.assertSameTable(scored, cox().setHorizon(2).fit(cohort).transform(cohort));
        Tables.assertRow(
                1e-12,
                part("evaluator 'brier', input 'table:scored', time 'time', event 'event', horizon 2, table 'score'"),
                "value",
                new BrierEvaluator()
                        .setTimeCol("time")
                        .setEventCol("event")
                        .setHorizon(2)
                        .evaluate(scored));
    }

    @Test
    void aResultIsWrittenAsAJobWritesIt(@TempDir Path folder) throws IOException {
        part(COX + ", output '" + folder.resolve("at-once") + "'");
        part("result 'fit', output '" + folder.resolve("later") + "'");
        Extract.assertSameTables(folder.resolve("later"), folder.resolve("at-once"));
        assertThat(folder.resolve("later/manifest.json")).content().contains("x, site");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            input 'table:cohort'                                  | the option analysis is missing
            analysis 'coxph'                                      | did you mean 'cox'
            analysis 'cox', input 'table:cohort', tme 'time'      | did you mean 'time'
            analysis 'cox', result 'fit'                          | give only one
            result 'fit', table 'coeficients'                     | did you mean 'coefficients'
            result 'fit', plot 'forrest'                          | did you mean 'forest'
            result 'fit', ties 'breslow'                          | ties cannot be used with a result
            result 'fit', transform 'table:cohort', times '1'     | takes only horizon
            result 'terms'                                        | holds no result
            result 'nowhere'                                      | no table 'nowhere'
            result 'shares', input 'table:cohort'                 | holds no model
            result 'fit', conf_level 0.9, `conf-level` 0.8        | given twice
            encoded '{'                                           | no percent-encoded JSON
            evaluator 'auc', input 'table:cohort'                 | no evaluator 'auc'
            """)
    void aMistakeIsOneLine(String options, String words) {
        assertThatThrownBy(() -> part(options))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("riskset: error: ")
                .hasMessageContaining(words);
    }

    @Test
    void anUnseenLevelIsRefusedWhenTheViewIsMade() {
        cohort.withColumn("site", functions.lit("moon")).createOrReplaceTempView("strangers");
        assertThatThrownBy(() -> part("result 'fit', input 'table:strangers', times '1', table 'predictions'"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("moon");
    }

    @Test
    void aTableOfTheCatalogIsRefused() {
        assertThatThrownBy(() -> Sparks.SPARK.sql("CREATE TABLE kept USING riskset OPTIONS (" + COX + ")"))
                .hasMessageContaining("CREATE TEMPORARY VIEW");
    }
}
