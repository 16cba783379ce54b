package dev.riskset.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.job.Analyses;
import dev.riskset.testing.Sparks;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands and the Java of the README and the docs, on made-up files with the columns that they name. */
class ExamplesTest {
    private static final Pattern COMMAND = Pattern.compile("(?m)^ {4,}jobs/riskset ((?:.*\\\\\n)*.*)");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|[^\\s\\\\]+");
    private static final Set<String> PATHS = Set.of(
            "--input", "--records", "--predict", "--population", "--exposures", "--output", "--model", "--save-model");

    private static final Map<String, String> FILES = Map.ofEntries(
            Map.entry("lung", "t * 30 AS time, 1 + d AS status, 1 + a AS sex, age, 50 + 10 * k AS karno, k AS inst"),
            Map.entry("trial", "t AS time, d AS dead, age, a AS arm"),
            Map.entry("new", "age, a AS arm"),
            Map.entry("veteran", "t AS time, d AS status, k AS celltype, a AS trt"),
            Map.entry(
                    "spells",
                    "id DIV 2 AS id, id % 2 * 40 AS start, id % 2 * 40 + t AS stop, d AS dead, a AS transplant"),
            Map.entry("bladder", "id DIV 2 AS id, id % 2 * 40 + t AS stop, d AS recurred, a AS trt, k AS size"),
            Map.entry(
                    "melanoma",
                    "t AS days, elt(1 + k, 'alive', 'melanoma', 'other') AS status, a AS ulcer, age AS thickness"),
            Map.entry("births", "2000 + 40 * t AS grams, a = 1 AS smoker, concat('R', k) AS region, age"),
            Map.entry("matched", "id DIV 4 AS `set`, id % 4 = 0 AS `case`, a AS exposed"),
            Map.entry("survey", "elt(1 + k, 'none', 'mild', 'severe') AS pain, age, a AS arm"),
            Map.entry(
                    "cells",
                    "k AS cases, k AS deaths, k AS events, 1 AS expected, 100 * t AS pyears, a AS smoking, a AS smoker, d AS band, id % 20 * 5 AS age"),
            Map.entry(
                    "counts",
                    "id % 5 AS year, 1 + k AS died, d AS lost, 100 AS alive, id DIV 10 AS age, 1 + k AS deaths, 500 AS pyears, id % 2 AS sex"),
            Map.entry(
                    "years",
                    "2000 + id DIV 10 AS year, id % 10 DIV 2 * 20 AS age, id % 2 AS sex, (60 - id DIV 5 + k) * (1 + id % 10) AS deaths, 9000 AS pyears"),
            Map.entry("deaths", "2000 + id DIV 40 AS year, id % 40 DIV 2 * 5 AS age, id % 2 AS sex, 1 + k AS deaths"),
            Map.entry(
                    "january", "2000 + id DIV 20 AS year, id % 20 DIV 2 * 10 AS age, id % 2 AS sex, 500 + t AS people"),
            Map.entry(
                    "drugs",
                    "id DIV 2 AS id, 2010 + t / 8 AS date, elt(1 + a, 'C10', 'A10') AS atc, 0.25 AS supply, k AS dose"),
            Map.entry("national", "id AS age, 0.01 AS mx"),
            Map.entry("transplants", "t AS days, k AS cause, a AS arm, age"),
            Map.entry("published", "id AS age, 1000 - 4 * id AS lx"),
            Map.entry(
                    "people", "1920 + id / 3 AS born, 2010 AS registered, 2010 + t / 4 AS exited, d AS dead, a AS sex"),
            Map.entry(
                    "patients",
                    "id, 2010 - age - t AS born, 2010 AS diagnosed, 2010 + t / 4 AS exited, d AS dead, a AS sex, id % 2 AS site"),
            Map.entry("rates", "id DIV 2 AS age, id % 2 AS sex, 0.01 AS mx"));

    @TempDir
    private static Path folder;

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                    Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")),
                    docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList()
                    .stream();
        }
    }

    private static Dataset<Row> rows(String columns) {
        return Sparks.SPARK.sql(
                "SELECT " + columns
                        + " FROM (SELECT id, 1 + pmod(hash(id, 1), 35) AS t, int(pmod(hash(id, 2), 3) > 0) AS d,"
                        + " pmod(hash(id, 3), 2) AS a, pmod(hash(id, 4), 3) AS k, 40 + pmod(hash(id, 5), 30) AS age FROM range(0, 200, 1, 1))");
    }

    @BeforeAll
    static void writeFiles() throws IOException {
        for (Map.Entry<String, String> file : FILES.entrySet()) {
            Dataset<Row> rows = rows(file.getValue());
            Files.write(
                    folder.resolve(file.getKey() + ".csv"),
                    Stream.concat(
                                    Stream.of(String.join(",", rows.columns())),
                                    rows.collectAsList().stream().map(row -> row.mkString(",")))
                            .toList());
        }
        Files.copy(
                folder.resolve("rates.csv"),
                Files.createDirectory(folder.resolve("life-table")).resolve("table.csv"));
    }

    @Test
    void everyCommandRuns() throws IOException {
        int run = 0;
        for (Path page : pages().toList()) {
            String text = Files.readString(page);
            Pattern.compile("(?s)```yaml\n# (\\S+)\n(.*?)```")
                    .matcher(text)
                    .results()
                    .forEach(job -> write(job.group(1), job.group(2)));
            for (String command :
                    COMMAND.matcher(text).results().map(match -> match.group(1)).toList()) {
                if (command.contains("jobs/release.yaml")) {
                    // It is long, and ShippedJobsTest runs it.
                    continue;
                }
                Shell shell = Shell.run(arguments(command).toArray());
                assertThat(shell.status())
                        .as("%s: %s%n%s", page, command, shell.err())
                        .isZero();
                run++;
            }
        }
        assertThat(run).isGreaterThan(30);
    }

    static Stream<String> analyses() {
        return Analyses.all().stream().map(analysis -> analysis.about().name());
    }

    /** The marked options of the example are enough by themselves, and none of them can be left out. */
    @ParameterizedTest
    @MethodSource("analyses")
    void theHelpEndsWithAnExampleAndMarksWhatIsRequired(String name) {
        String help = Shell.run(name, "--help").out();
        List<String> example = arguments(StringUtils.substringAfter(help, "\nExample:\n  riskset "));
        assertThat(example).startsWith(name);
        Shell whole = Shell.run(example.toArray());
        assertThat(whole.status()).as(whole.err()).isZero();

        List<String> needed = new ArrayList<>(Analyses.named(name).needsInput() ? List.of("input") : List.of());
        for (List<List<String>> alternatives :
                Analyses.usage(Analyses.named(name)).requirements()) {
            alternatives.forEach(options ->
                    options.forEach(option -> assertThat(help).containsPattern("\n  --" + option + " .*\\(required")));
            needed.addAll(alternatives.stream()
                    .filter(options -> options.stream().allMatch(option -> example.contains("--" + option)))
                    .findFirst()
                    .orElseThrow());
        }
        Shell least = runWithOnly(example, needed::contains);
        assertThat(least.status()).as(least.err()).isZero();
        for (String left : needed) {
            Shell without = runWithOnly(example, option -> needed.contains(option) && !option.equals(left));
            assertThat(without.status())
                    .as("without %s: %s", left, without.err())
                    .isEqualTo(Failures.MISTAKE);
        }
    }

    private static Shell runWithOnly(List<String> command, Predicate<String> kept) {
        List<String> words = new ArrayList<>(command.subList(0, 1));
        for (int i = 1; i < command.size(); i += 2) {
            if (kept.test(command.get(i).substring(2))) {
                words.addAll(command.subList(i, i + 2));
            }
        }
        return Shell.run(words.toArray());
    }

    private static void write(String name, String text) {
        try {
            Files.writeString(folder.resolve(name), text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** With every path in the test's folder, and fewer people. */
    private static List<String> arguments(String command) {
        List<String> words = new ArrayList<>();
        WORD.matcher(command).results().forEach(match -> {
            String word = Objects.requireNonNullElse(match.group(1), match.group())
                    .replace("/data/", folder + "/data/")
                    .replace("1000000", "60000");
            boolean isPath =
                    !words.isEmpty() && PATHS.contains(words.get(words.size() - 1)) && word.matches(".*[./].*");
            words.add(
                    isPath || word.matches("[\\w-]+\\.yaml")
                            ? folder.resolve(word).toString()
                            : word);
        });
        if (words.contains("jobs/registry.yaml")) {
            words.addAll(List.of("--set", "size=20000", "--set", "output=" + folder.resolve("registry")));
        }
        return words;
    }

    /** A block that declares a type is a member of the page's class, and any other the body of a method. */
    @Test
    void everyJavaExampleCompilesAndRuns() throws IOException, ReflectiveOperationException {
        StringBuilder members = new StringBuilder();
        StringBuilder body = new StringBuilder();
        for (Path page : pages().toList()) {
            Pattern.compile("(?s)```java\n(.*?)```")
                    .matcher(Files.readString(page))
                    .results()
                    .map(match -> match.group(1))
                    .forEach(block -> {
                        if (block.matches("(?s)(public final class|record) .*")) {
                            members.append("static ").append(block);
                        } else {
                            body.append("{\n").append(block).append("}\n");
                        }
                    });
        }
        String imports = Stream.concat(
                        Stream.of(
                                        "curves cox parametric parametric.family outcomes registry regression report sql evaluation likelihood numeric io.read engine.block engine.input engine.option engine.pass engine.stage engine.table engine.text"
                                                .split(" ", -1))
                                .map(name -> "dev.riskset." + name + ".*"),
                        Stream.of(
                                "java.util.*",
                                "org.apache.spark.sql.*",
                                "org.apache.spark.ml.*",
                                "org.apache.spark.ml.param.ParamMap",
                                "org.apache.spark.ml.tuning.*",
                                "org.apache.spark.ml.feature.VectorAssembler",
                                "org.apache.spark.ml.util.Identifiable"))
                .map(name -> "import " + name + ";\n")
                .collect(Collectors.joining());
        Path source = Files.writeString(
                folder.resolve("Examples.java"),
                imports + "public class Examples {\n" + members
                        + "public static void run(SparkSession spark, Dataset<Row> lung, Dataset<Row> patients, Dataset<Row> births, Dataset<Row> expected, String folder) throws Exception {\n"
                        + body + "}}");
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = javax.tools.ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        messages,
                        messages,
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-d",
                        "target/test-classes",
                        source.toString());
        assertThat(status).as(messages.toString(UTF_8)).isZero();
        Dataset<Row> births = rows(FILES.get("births"));
        Class.forName("Examples")
                .getMethod(
                        "run",
                        SparkSession.class,
                        Dataset.class,
                        Dataset.class,
                        Dataset.class,
                        Dataset.class,
                        String.class)
                .invoke(
                        null,
                        Sparks.SPARK,
                        rows(FILES.get("lung")),
                        rows("t / 4 AS years, d = 1 AS dead, age, concat('S', k) AS stage"),
                        births,
                        births,
                        folder.toString());
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFile(Path page) throws IOException {
        assertThat(Pattern.compile("]\\(([^)#]+)")
                        .matcher(Files.readString(page))
                        .results()
                        .map(link -> page.resolveSibling(link.group(1))))
                .allMatch(Files::exists);
    }
}
