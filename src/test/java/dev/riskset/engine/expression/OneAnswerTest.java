package dev.riskset.engine.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.io.read.Inputs;
import dev.riskset.registry.Rates;
import dev.riskset.testing.Sparks;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One random cohort in several formats, orders and spellings, against random expressions that Java evaluates as well. */
class OneAnswerTest {
    private static final int PEOPLE = 2300;
    private static final int EXPRESSIONS = 12;
    private static final List<String> NAMES = List.of("code", "dose", "entered", "died", "smokes", "site");

    private record Person(int code, double dose, LocalDate entered, LocalDate died, boolean smokes, String site) {
        List<Object> cells() {
            return Arrays.asList(code, dose, entered, died, smokes, site);
        }
    }

    private record Formula<T>(String sql, Function<Person, T> value) {}

    private final SplittableRandom random = new SplittableRandom(15);

    @Test
    void everyFormatGivesOneAnswer(@TempDir Path folder) throws IOException {
        List<Person> people = Stream.generate(this::person).limit(PEOPLE).toList();
        List<Formula<Double>> times =
                Stream.generate(() -> number(3)).limit(EXPRESSIONS).toList();
        List<Formula<Boolean>> events =
                Stream.generate(() -> condition(2)).limit(EXPRESSIONS).toList();
        for (Path file : files(folder, people)) {
            Dataset<Row> rows = Inputs.read(Sparks.SPARK, file.toString());
            for (int k = 0; k < EXPRESSIONS; k++) {
                Formula<Double> time = times.get(k);
                Formula<Boolean> event = events.get(k);
                Row rates = new Rates()
                        .setExposureCol("abs(" + time.sql + ")")
                        .setEventsCol(event.sql)
                        .transform(rows)
                        .first();
                double exposure =
                        people.stream().map(time.value).mapToDouble(Math::abs).sum();
                assertThat(rates.<Double>getAs("exposure"))
                        .as("%s in %s", time.sql, file)
                        .isCloseTo(exposure, within(1e-10 * exposure));
                assertThat(rates.<Double>getAs("events"))
                        .as("%s in %s", event.sql, file)
                        .isEqualTo((double)
                                people.stream().filter(event.value::apply).count());
            }
        }
    }

    private Person person() {
        LocalDate entered = LocalDate.of(2015, 1, 1).plusDays(random.nextInt(1000));
        // So few die that the living fill the reader's sample when they come first.
        LocalDate died = random.nextInt(12) == 0 ? entered.plusDays(random.nextInt(900)) : null;
        return new Person(
                random.nextInt(80000, 90000),
                random.nextInt(400) / 8.0,
                entered,
                died,
                random.nextBoolean(),
                List.of("La Côte", "Bern", "Zürich").get(random.nextInt(3)));
    }

    private Formula<Double> number(int depth) {
        return switch (random.nextInt(depth == 0 ? 4 : 9)) {
            case 0 -> new Formula<>("dose", person -> person.dose);
            case 1 -> new Formula<>("right(code, 2)", person -> (double) (person.code % 100));
            case 2 ->
                both(random.nextBoolean() ? "(%s - %s)" : "datediff(%s, %s)", date(), date(), (later, earlier) ->
                        (double) (later.toEpochDay() - earlier.toEpochDay()));
            case 3 ->
                both("(month(%s) + year(%s))", date(), date(), (a, b) -> (double) (a.getMonthValue() + b.getYear()));
            case 4 -> both("(%s + %s)", number(depth - 1), number(depth - 1), Double::sum);
            case 5 -> both("(%s * 1.5 - %s / 4)", number(depth - 1), number(depth - 1), (a, b) -> a * 1.5 - b / 4);
            case 6 -> both("least(%s + 0, %s)", number(depth - 1), number(depth - 1), Math::min);
            default -> both("if(%s, %s + 0, 7)", condition(depth - 1), number(depth - 1), (holds, x) -> holds ? x : 7);
        };
    }

    private Formula<LocalDate> date() {
        LocalDate end = LocalDate.of(2017, 6, 30);
        return List.<Formula<LocalDate>>of(
                        new Formula<>("entered", Person::entered),
                        new Formula<>(
                                "coalesce(died, entered)",
                                person -> person.died == null ? person.entered : person.died),
                        new Formula<>(
                                "least(died, '2017-06-30')",
                                person -> person.died == null || person.died.isAfter(end) ? end : person.died),
                        new Formula<>(
                                "date_add(entered, code % 7)", person -> person.entered.plusDays(person.code % 7)))
                .get(random.nextInt(4));
    }

    private Formula<Boolean> condition(int depth) {
        LocalDate middle = LocalDate.of(2016, 6, 30);
        return switch (random.nextInt(depth == 0 ? 5 : 9)) {
            case 0 -> new Formula<>("died IS NOT NULL", person -> person.died != null);
            case 1 -> new Formula<>("(NOT smokes)", person -> !person.smokes);
            case 2 -> new Formula<>("site IN ('La Côte', 'Zürich')", person -> !person.site.equals("Bern"));
            case 3 -> new Formula<>("code LIKE '85%'", person -> person.code / 1000 == 85);
            case 4 -> new Formula<>("entered <= '2016-06-30'", person -> !person.entered.isAfter(middle));
            case 5 -> both("(%s + 0 > %s)", number(depth - 1), number(depth - 1), (a, b) -> a > b);
            case 6 -> both("(%s OR %s)", condition(depth - 1), condition(depth - 1), Boolean::logicalOr);
            default -> both("(%s AND %s)", condition(depth - 1), condition(depth - 1), Boolean::logicalAnd);
        };
    }

    private static <A, B, R> Formula<R> both(String form, Formula<A> a, Formula<B> b, BiFunction<A, B, R> operator) {
        return new Formula<>(
                form.formatted(a.sql, b.sql), person -> operator.apply(a.value.apply(person), b.value.apply(person)));
    }

    private static List<Path> files(Path folder, List<Person> people) throws IOException {
        Comparator<Person> livingFirst = Comparator.comparing(person -> person.died != null);
        Function<Object, String> german = cell -> cell instanceof LocalDate day
                ? day.format(DateTimeFormatter.ofPattern("dd/MM/yyyy"))
                : cell instanceof Boolean flag
                        ? (flag ? "yes" : "no")
                        : Normalizer.normalize(
                                cell.toString().replace('.', ',').replace(' ', '\u00A0'), Normalizer.Form.NFD);
        Function<Object, String> compact = cell -> cell instanceof Boolean flag
                ? (flag ? "1" : "0")
                : cell.toString().replace("-", "");
        Path parquet = folder.resolve("typed.parquet");
        Sparks.frame(
                        "code int, dose float, entered string, died string, smokes boolean, site string",
                        PEOPLE,
                        i -> people.get(i).cells().stream()
                                .map(cell -> cell instanceof LocalDate
                                        ? cell.toString()
                                        : cell instanceof Double x ? (Object) x.floatValue() : cell)
                                .toArray())
                .selectExpr("code", "dose", "date(entered) AS entered", "date(died) AS died", "smokes", "site")
                .write()
                .parquet(parquet.toString());
        return List.of(
                text(folder.resolve("plain.csv"), people.stream(), ",", "", Object::toString),
                text(folder.resolve("living-first.csv"), people.stream().sorted(livingFirst), ";", "NULL", german),
                text(
                        folder.resolve("dead-first.tsv"),
                        people.stream().sorted(livingFirst.reversed()),
                        "\t",
                        "[Not Available]",
                        compact),
                workbook(folder.resolve("sheet.xlsx"), people),
                Files.write(
                        folder.resolve("lines.jsonl"),
                        people.stream()
                                .sorted(livingFirst)
                                .map(OneAnswerTest::json)
                                .toList()),
                parquet);
    }

    private static Path text(
            Path file, Stream<Person> people, String separator, String mark, Function<Object, String> spelling)
            throws IOException {
        Stream<String> rows = people.map(person -> person.cells().stream()
                .map(cell -> cell == null ? mark : spelling.apply(cell))
                .collect(Collectors.joining(separator)));
        return Files.write(
                file,
                Stream.concat(Stream.of(String.join(separator, NAMES)), rows).toList());
    }

    private static String json(Person person) {
        return "{\"code\":%s.0,\"dose\":%s,\"entered\":%s,\"died\":\"%s\",\"smokes\":%s,\"site\":\"%s\"}"
                .formatted(
                        person.code,
                        person.dose,
                        person.entered.toString().replace("-", ""),
                        Objects.toString(person.died, "NaT"),
                        person.smokes ? 1 : 0,
                        person.site);
    }

    private static Path workbook(Path file, List<Person> people) throws IOException {
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("people");
            IntStream.range(0, NAMES.size()).forEach(j -> sheet.value(0, j, NAMES.get(j)));
            for (int i = 1; i <= people.size(); i++) {
                Person person = people.get(i - 1);
                sheet.value(i, 0, person.code);
                sheet.value(i, 1, person.dose);
                sheet.value(i, 2, person.entered);
                sheet.value(i, 3, person.died);
                sheet.value(i, 4, person.smokes);
                sheet.value(i, 5, person.site);
            }
            sheet.range(1, 2, people.size(), 3).style().format("yyyy-mm-dd").set();
        }
        return file;
    }
}
