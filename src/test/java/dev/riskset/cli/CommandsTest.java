package dev.riskset.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.Words;
import dev.riskset.engine.stage.Analysis;
import dev.riskset.job.Analyses;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    @TempDir
    private Path folder;

    private Path data;

    @BeforeEach
    void writeData() throws IOException {
        data = Files.writeString(
                folder.resolve("data [1].csv"), "weeks,status,arm\n1,2,\"a, \"\"x\"\"\"\n2,1,01\n3,2,01\nNA,1,01\n");
    }

    private Shell kaplanMeier(Object... more) {
        return Shell.run(Stream.concat(
                        Stream.of("kaplan-meier", "--input", data, "--time", "weeks", "--event=status = 2"),
                        Stream.of(more))
                .toArray());
    }

    private Path job(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void helpAndMistakenOptionsNeedNoSpark() {
        Supplier<SparkSession> none = () -> {
            throw new AssertionError("Spark was started");
        };
        for (Analysis<?> analysis : Analyses.all()) {
            assertThat(Shell.run(none, analysis.about().name(), "--help").out())
                    .contains(analysis.options().stream()
                            .map(option -> "--" + option)
                            .toList());
        }
        assertThat(Shell.run(none, "kaplan-meier", "--conf-levle", "0.9"))
                .isEqualTo(new Shell(
                        2,
                        "",
                        "riskset: error: kaplan-meier has no option 'conf-levle'; did you mean 'conf-level'?\n"));
    }

    @Test
    void withoutOutputTablesArePrintedAligned() {
        Shell shell = kaplanMeier("--tables", "quantiles", "--quantiles", "0.25");
        assertThat(shell.out().lines().toList())
                .startsWith(
                        "kaplan-meier: quantiles",
                        "quantile  time  conf_low  conf_high  std_error  wald_low  wald_high  interpolated",
                        "    0.25     1         1                                                     0.75");
        assertThat(shell.err()).isEqualTo("riskset: warning: left out 1 row with a missing value in time 'weeks'\n");
    }

    @Test
    void withoutOutputOrTablesTheSummaryIsPrinted() {
        assertThat(kaplanMeier("--times", "2").out())
                .startsWith("kaplan-meier\n")
                .containsSubsequence(
                        "kaplan-meier: summary\n",
                        "kaplan-meier: at\n",
                        "More tables: curve, ",
                        "--tables curve",
                        "--output")
                .doesNotContain("kaplan-meier: curve");
    }

    @Test
    void anUnknownOptionListsTheAnalysisOwnFirst() {
        assertThat(Shell.run("cox", "--zzzzzz", "1").err())
                .contains("choose from time, event, entry")
                .doesNotContain("encoding");
    }

    @Test
    void twoSwappedLettersAreOneSlip() {
        assertThat(Shell.run("cox", "--tiem", "t").err()).endsWith("did you mean 'time' or 'ties'?\n");
        assertThat(Words.suggest("tiem", List.of("term", "time", "item_"))).isEqualTo("did you mean 'time'?");
    }

    @Test
    void theGeneralHelpGroupsTheAnalysesByQuestion() {
        assertThat(Shell.run("--help").out())
                .containsSubsequence(
                        "do groups differ?\n  kaplan-meier ",
                        "Which factors",
                        "\n  cox ",
                        "competing causes?",
                        "\n  fine-gray ")
                .contains(Analyses.all().stream()
                        .map(analysis -> "\n  " + analysis.about().name() + " ")
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "rdd"})
    void resultsAndTheManifestAreWritten(String execution) throws IOException {
        Path out = folder.resolve("out");
        assertThat(Sparks.under(execution, () -> kaplanMeier("--by", "arm", "--output", out))
                        .status())
                .isZero();
        assertThat(Files.readAllLines(out.resolve("curve.csv")))
                .endsWith("01,2,2,0,1,1,0,1,1,0,0", "01,3,1,1,0,0,,,,1,1", "\"a, \"\"x\"\"\",1,1,1,0,0,,,,1,1");
        assertThat(out.resolve("manifest.json"))
                .content()
                .contains("\"read\" : 4", "\"used\" : 3", "\"event\" : \"status = 2\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "rdd"})
    void noCellIsLostToAnExpressionOrAShortLine(String execution) throws IOException {
        Files.writeString(data, "weeks,status,age\n1,2,50\n2,1,old\n3,2,70\n4,2\n");
        Shell shell = Sparks.under(execution, () -> kaplanMeier("--where", "age > 60"));
        assertThat(shell.status()).isEqualTo(2);
        assertThat(shell.err()).contains("'old'", "fewer cells than the header").hasLineCount(1);
    }

    @Test
    void aResultReplacesOnlyAResultAndAFailureLeavesIt() throws IOException {
        Path out = folder.resolve("out");
        kaplanMeier("--output", out);
        Files.writeString(out.resolve(".keep"), "mine");
        assertThat(kaplanMeier("--output", out, "--by", "nothing").status()).isEqualTo(2);
        assertThat(out.resolve("curve.csv")).exists();
        assertThat(kaplanMeier("--output", out, "--tables", "summary").status()).isZero();
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder(".keep", "summary.csv", "manifest.json", "report.html");
        Files.writeString(out.resolve("notes.txt"), "mine");
        assertThat(kaplanMeier("--output", out).err()).contains("notes.txt");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("out", "data [1].csv");
    }

    @Test
    void stepsPassTablesOnAndSettingsAreFilled() throws IOException {
        Files.writeString(folder.resolve("people.csv"), "born,died\n1900,1950.5\n1900,1980\n");
        Path job = job("job.yaml", """
                output: out-${year}
                steps:
                  cells: {analysis: person-years, input: people.csv, birth: born, exit: died, age-breaks: [0, ${old:-60}]}
                  table: {analysis: life-table, input: "step:cells/cells", age: age, deaths: events, exposure: exposure}
                """);
        assertThat(Shell.run("run", job).err()).contains("--set year=");
        assertThat(Shell.run("run", job, "--set", "year=1", "--set", "odl=70").err())
                .contains("did you mean 'old'");
        assertThat(Shell.run("run", job, "--set", "year=2025").status()).isZero();
        assertThat(Tables.column(Shell.table(folder.resolve("out-2025/table/table.csv")), "exposure"))
                .containsExactly(110.5, 20);
    }

    @Test
    void aCommaBetweenBracesCannotDropAColumn() throws IOException {
        Shell shell =
                Shell.run("run", job("job.yaml", "{analysis: kaplan-meier, input: a.csv, time: t, by: sex, stage}"));
        assertThat(shell.err()).contains("'stage' has no value", "brackets");
    }

    @Test
    void keepGoingReportsEachFailureInOneLine() throws IOException {
        Path bad = job("bad.yaml", "analysis: [\n");
        Path good = job("good.yaml", "{analysis: simulate, tables: truth, output: truth}");
        assertThat(Shell.run("run", bad, good).status()).isEqualTo(2);
        assertThat(folder.resolve("truth")).doesNotExist();
        Shell shell = Shell.run("run", "--keep-going", bad, good);
        assertThat(shell.status()).isEqualTo(2);
        assertThat(shell.err()).startsWith(bad + ": error: not valid YAML on line");
        assertThat(folder.resolve("truth/truth.csv")).exists();
    }
}
