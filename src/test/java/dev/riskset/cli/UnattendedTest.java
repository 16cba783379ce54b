package dev.riskset.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.cox.Cox;
import dev.riskset.cox.CoxModel;
import dev.riskset.job.Analyses;
import dev.riskset.testing.Extract;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an office relies on when nobody watches a job. */
class UnattendedTest {
    @TempDir
    private Path folder;

    private static Shell succeed(Object... words) {
        Shell shell = Shell.run(words);
        assertThat(shell.status()).as(shell.err()).isZero();
        return shell;
    }

    @Test
    void theTestJobHasEveryAnalysis() throws IOException {
        assertThat(Path.of("src/test/resources/jobs/every-analysis.yaml"))
                .content()
                .contains(Analyses.all().stream()
                        .map(analysis -> "analysis: " + analysis.about().name() + ",")
                        .toList());
    }

    @Test
    void namesAndLevelsStayText() throws IOException {
        Path data = Files.writeString(
                Files.createDirectory(folder.resolve("a b'c`$(x)..")).resolve("d.csv"),
                "\"t\"\"; DROP TABLE x; --\",a.b `c`\n1,=1+1\n2,../up\n3,-5 mg\n4,-\n");
        Path out = folder.resolve("o'u t");
        succeed(
                "kaplan-meier",
                "--input",
                data.getParent().resolve("../" + data.getParent().getFileName() + "/d.csv"),
                "--time",
                "t\"; DROP TABLE x; --",
                "--by",
                "a.b `c`",
                "--output",
                out);
        assertThat(out.resolve("curve.csv")).content().contains("\n'=1+1,1,", "\n../up,2,", "\n'-5 mg,3,", "\n-,4,");
        assertThat(succeed("kaplan-meier", "--input", out.resolve("curve.csv"), "--time", "time", "--by", "a.b `c`")
                        .out())
                .contains("\n=1+1 ")
                .doesNotContain("'=");
    }

    @Test
    void earlyDatesSurviveParquetBothWays() throws IOException {
        Path data = Files.writeString(folder.resolve("d.csv"), "day,t\n1500-03-01,1\n1850-01-01,2\n");
        succeed(
                "kaplan-meier",
                "--input",
                data,
                "--time",
                "t",
                "--by",
                "to_date(day) AS day,to_timestamp(day) AS stamp",
                "--format",
                "parquet",
                "--output",
                folder.resolve("first"));
        succeed(
                "kaplan-meier",
                "--input",
                folder.resolve("first/curve.parquet"),
                "--time",
                "time",
                "--by",
                "day,stamp",
                "--output",
                folder.resolve("second"));
        assertThat(folder.resolve("second/curve.csv"))
                .content()
                .contains("1500-03-01,1500-03-01 00:00:00,1,", "1850-01-01,1850-01-01 00:00:00,2,");
    }

    @Test
    void catalogTablesGoInAndOut() {
        String database = "d" + UUID.randomUUID().toString().substring(0, 8);
        Sparks.SPARK.sql("CREATE DATABASE " + database);
        Sparks.frame("t double", 1, 2).write().saveAsTable(database + ".people");
        Function<String, Shell> run = tables -> Shell.run(
                "kaplan-meier",
                "--input",
                "table:" + database + ".people",
                "--time",
                "t",
                "--tables",
                tables,
                "--output",
                "table:" + database + ".km");
        Supplier<List<String>> names = () ->
                Tables.texts(Sparks.SPARK.sql("SHOW TABLES IN " + database).where("NOT isTemporary"), "tableName");

        assertThat(run.apply("curve,quantiles").status()).isZero();
        assertThat(Tables.column(Sparks.SPARK.table(database + ".km_curve"), "survival"))
                .containsExactly(0.5, 0);
        assertThat(run.apply("curve").status()).isZero();
        assertThat(names.get()).containsExactlyInAnyOrder("people", "km_curve", "km_manifest");

        // As a run leaves them that is killed while it renames. The next finishes that, even if it then fails.
        for (String table : List.of("curve", "manifest")) {
            Sparks.SPARK.sql("ALTER TABLE %s.km_%s RENAME TO %1$s.km_riskset_draft_%2$s".formatted(database, table));
        }
        assertThat(run.apply("at").status()).isEqualTo(2);
        assertThat(names.get()).containsExactlyInAnyOrder("people", "km_curve", "km_manifest");

        Sparks.frame("mine int", 1).write().saveAsTable(database + ".km_summary");
        assertThat(run.apply("curve,summary").err()).contains("km_summary", "not part of a Riskset result");
        assertThat(names.get()).containsExactlyInAnyOrder("people", "km_curve", "km_manifest", "km_summary");
        Sparks.SPARK.sql("DROP DATABASE " + database + " CASCADE");
    }

    @Test
    void aSecondInputHasOptionsOfItsOwn() throws IOException {
        Path data = Extract.write(folder, 50).resolve("trial.csv");
        Path profiles = Files.writeString(folder.resolve("new.txt"), "arm~age\ndrug~50\n");
        succeed(
                "logistic",
                "--input",
                data,
                "--outcome",
                "dead",
                "--covariates",
                "arm,age",
                "--predict",
                profiles,
                "--predict-delimiter",
                "~",
                "--output",
                folder.resolve("out"));
        assertThat(folder.resolve("out/manifest.json"))
                .content()
                .contains("\"delimiter\" : \"~\"", "\"delimiter\" : \"comma\"", "\"bytes\" : " + Files.size(data));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rdd", "udaf"})
    void aRerunGivesTheSameBytesAndNothingStaysCached(String execution) throws IOException {
        Extract.write(folder, 300);
        Consumer<String> run = out -> Sparks.under(
                execution,
                () -> Sparks.with(
                        "spark.riskset.kernel",
                        "scalar",
                        () -> succeed(
                                "run",
                                "src/test/resources/jobs/three-fits.yaml",
                                "--set",
                                "data=" + folder,
                                "--set",
                                "output=" + folder.resolve(out))));
        int cached = Sparks.SPARK.sparkContext().getPersistentRDDs().size();
        run.accept("first");
        run.accept("second");
        assertThat(Extract.tables(folder.resolve("second")))
                .isNotEmpty()
                .isEqualTo(Extract.tables(folder.resolve("first")));
        Shell failed = Sparks.under(
                execution,
                () -> Shell.run(
                        "cox", "--input", folder.resolve("trial.csv"), "--time", "time - 1", "--covariates", "age"));
        assertThat(failed.status()).isEqualTo(2);
        assertThat(Sparks.SPARK.sparkContext().getPersistentRDDs().size()).isEqualTo(cached);
    }

    @Test
    void limitsAreRefusedWithTheirRemedy() throws IOException {
        Path data = Extract.write(folder, 7000).resolve("trial.csv");
        assertThat(Shell.run("cox", "--input", data, "--time", "time", "--covariates", "pair", "--categorical", "pair")
                        .err())
                .contains("3,000 levels", "if it is an id");
        assertThat(Shell.run("run", Files.writeString(folder.resolve("deep.yaml"), "a: " + "[".repeat(100_000)))
                        .err())
                .contains("20 levels deep");
        assertThat(Shell.run("run", Files.writeString(folder.resolve("long.yaml"), "#".repeat(2 << 20)))
                        .err())
                .contains("is it a data file?");
    }

    @Test
    void changingAnEstimatorLeavesItsModelAlone() {
        Dataset<Row> rows = Sparks.frame("t double, x double", 1, 1, 2, 0, 3, 1, 4, 0, 5, 0);
        Cox cox = new Cox().setTimeCol("t").setCovariates("x");
        Dataset<Row> expected = cox.fit(rows).table("ph_test");
        CoxModel model = cox.fit(rows);
        cox.withText(Cox.TRANSFORM, "log");
        Tables.assertSameTable(model.table("ph_test"), expected);
    }
}
