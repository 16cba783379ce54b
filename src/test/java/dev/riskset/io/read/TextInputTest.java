package dev.riskset.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.curves.KaplanMeier;
import dev.riskset.curves.KaplanMeierCurve;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextInputTest {
    @TempDir
    private Path folder;

    private Findings findings = new Findings("input");

    private Dataset<Row> read(byte[] bytes, String... options) throws IOException {
        findings = new Findings("input");
        Path file = Files.write(folder.resolve("it's [a] 100% file.csv"), bytes);
        return Inputs.read(Sparks.SPARK, file.toString(), Reading.options(options), findings);
    }

    private Dataset<Row> read(String text, String... options) throws IOException {
        return read(text.getBytes(UTF_8), options);
    }

    /** The distinct values of x as a number, by way of the event times of a curve. */
    private static double[] numbers(Dataset<Row> rows) {
        return Tables.column(new KaplanMeierCurve().setTimeCol("x").transform(rows), "time");
    }

    private static List<String> levels(Dataset<Row> rows, String by) {
        return Tables.texts(
                new KaplanMeier()
                        .setTimeCol("1")
                        .setByCols(by + " AS level")
                        .fit(rows)
                        .summary(),
                "level");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,g\n1.5,é\n2000,b\n",
                "\uFEFF\"x\",\"g\"\r\n\"1.5\",\" é \"\r\n\"2,000\",b\r\n\u001A",
                "x;g\r1,5;e\u0301\r\r;\r2.000;b",
                "sep=|\nx|g\n15e-1|é\n2 000|b\n",
                "Report, 2020\nby the office\n\nx\tg\n1,5\té\n2'000\tb\n",
                "Report;;\nMade;2020;\n;;\nx;g;note\n1,5;é;\"two\nlines\"\n2000;b;5'11\"\n",
                "Table 1, females\tModified: 2023;  v6\n\n   X   G\n  1.5   é\n 2000   \"b\"\n",
                "\"x\" \"g\"\n\"1\" 1.5 \"é\"\n\"2\" 2000 \"b\"\n",
                "x, g\n1.5, é,\n2000, b,\n",
                "x   g\n1,5 é\n2000,0 b\n"
            })
    void everyWayOfSavingGivesTheSameRows(String text) throws IOException {
        assertThat(numbers(read(text))).containsExactly(1.5, 2000);
        assertThat(levels(read(text), "g")).containsExactly("b", "é");
        Sparks.SPARK.conf().set("spark.riskset.execution", "rdd");
        try {
            assertThat(numbers(read(text))).containsExactly(1.5, 2000);
        } finally {
            Sparks.SPARK.conf().unset("spark.riskset.execution");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void encodingsAreToldApart(String encoding) throws IOException {
        assertThat(levels(read("x,g\n1,Zürich €\n".getBytes(encoding)), "g")).containsExactly("Zürich €");
        assertThat(findings.warnings()).hasSize(encoding.startsWith("windows") ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x;g\\n1.234;a\\n567;a | decimal | decimal=comma | 567 | 1234",
                "x,g\\n\"1,234\",a\\n5,a | decimal | decimal=point | 5 | 1234",
                "x,g\\n1.234,\"1,2\"\\n5,3 | decimal | decimal=point | 1.234 | 5",
                "x,g\\n1,a\\n2,a\\n?,a | '?' | missing=? | 1 | 2",
                "x,g\\n1,a\\n2,a\\n-99,a | -99 | missing=-99 | 1 | 2"
            })
    void doubtIsRefusedAndAnOptionSettlesIt(String file, String words, String option, double first, double second)
            throws IOException {
        String text = file.replace("\\n", "\n");
        assertThatThrownBy(() -> numbers(read(text))).hasMessageContaining(words);
        assertThat(numbers(read(text, option))).containsExactly(first, second);
    }

    @Test
    void oneDateDecidesTheOrderOfAll() throws IOException {
        assertThat(levels(read("a,b\n01/02/2020,13/02/2020\n"), "month(a)")).containsExactly("2");
        assertThat(levels(read("a,b\n01/02/2020,2/13/2020 0:00\n"), "month(a)")).containsExactly("1");
        for (String open : List.of("01/02/2020,03/04/2020", "13/02/2020,02/13/2020", "13/02/20,1", "13FEB20,1")) {
            assertThatThrownBy(() -> levels(read("a,b\n" + open + "\n"), "month(a)"))
                    .hasMessageContaining("date-format");
        }
        assertThat(levels(read("a\n01/02/26\n01/02/25\n", "date-format=%d/%m/%y", "latest-year=2025"), "year(a)"))
                .containsExactly("1926", "2025");
    }

    @Test
    void aPlusMarksACensoringOnlyWithoutAnEvent() throws IOException {
        Dataset<Row> rows = read("x,e\n1,1\n2+,0\n3 +,0\n4,1\n");
        assertThat(Tables.column(new KaplanMeierCurve().setTimeCol("x").transform(rows), "n_censor"))
                .containsExactly(0, 1, 1, 0);
        assertThatThrownBy(
                        () -> new KaplanMeier().setTimeCol("x").setEventCol("e").fit(rows))
                .hasMessageContaining("'2+'");
    }

    @Test
    void aLargeFileIsSplitReadOnceAndJudgedToItsEnd() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(("A title\n\nx,g\n" + "1,a rather long label\n".repeat(120_000)).getBytes(UTF_8));
        bytes.writeBytes("2,\"late\nbreak\"\n3,Zürich\n4,5,6\n".getBytes(StandardCharsets.ISO_8859_1));
        Sparks.SPARK.conf().set("spark.sql.files.maxPartitionBytes", 1 << 19);
        try {
            Dataset<Row> rows = read(bytes.toByteArray());
            assertThat(rows.rdd().getNumPartitions()).isGreaterThan(4);
            assertThatThrownBy(() -> numbers(rows)).hasMessageContainingAll("set encoding", "'4,5,6'");
            KaplanMeierCurve curve = new KaplanMeierCurve().setTimeCol("x").setOnInvalid("drop");
            assertThat(Sparks.jobsOf(() -> curve.analyze(rows))).isEqualTo(1);
            assertThat(Tables.column(curve.transform(rows), "n_event")).containsExactly(120_000, 1);
        } finally {
            Sparks.SPARK.conf().unset("spark.sql.files.maxPartitionBytes");
        }
    }

    @Test
    void aStrayQuoteCannotSwallowRows() {
        assertThatThrownBy(() -> new KaplanMeier()
                        .setTimeCol("x")
                        .setOnInvalid("drop")
                        .fit(read("x,g\n0,a\n1,\"a\n2,b\n3,\"c\n4,d\n")))
                .hasMessageContaining("quote");
    }

    @Test
    void theFilesOfAFolderMustShareTheirHeader() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "x,y\n1,2\n");
        Files.writeString(folder.resolve("b.csv"), "\uFEFFX,Y\n3,4\n");
        Files.writeString(folder.resolve("empty.csv"), "");
        Supplier<double[]> all = () -> numbers(Inputs.read(Sparks.SPARK, folder.toString()));
        assertThat(all.get()).containsExactly(1, 3);
        Files.writeString(folder.resolve("c.csv"), "y,x\n5,6\n");
        assertThatThrownBy(all::get).hasMessageContaining("c.csv");
    }

    @Test
    void anEndlessLineIsRefused() {
        assertThatThrownBy(() -> read("x".repeat(3 << 20))).hasMessageContaining("1,000,000 characters");
    }

    @Test
    void aSheetGivesItsDatesAndNumbersWhateverTheirFormat() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("notes").value(0, 0, "see the next sheet");
            Worksheet sheet = book.newWorksheet("data");
            sheet.value(0, 1, "A title");
            sheet.value(2, 1, "x");
            sheet.value(2, 2, "born");
            sheet.value(2, 3, "area");
            sheet.value(3, 1, 1234.567);
            sheet.style(3, 1).format("#,##0 \"days\"").set();
            sheet.value(3, 2, LocalDate.of(1950, 2, 1));
            sheet.style(3, 2).format("dd/mm/yy").set();
            sheet.value(3, 3, "007");
        }
        Dataset<Row> rows = read(bytes.toByteArray(), "sheet=data");
        assertThat(numbers(rows)).containsExactly(1234.567);
        assertThat(levels(rows, "born")).containsExactly("1950-02-01");
        assertThat(levels(rows, "area")).containsExactly("007");
        assertThatThrownBy(() -> read(bytes.toByteArray(), "sheet=date")).hasMessageContaining("did you mean 'data'");
    }

    @Test
    void jsonLinesTakeSpellingsAndReportBrokenLines() throws IOException {
        String lines = "{\"x\": 1, \"d\": \"01/02/2020\"}\n{\"x\": -99, \"d\": \"01/02/2020\"}\n";
        assertThat(numbers(read(lines, "missing=-99"))).containsExactly(1);
        assertThat(levels(read(lines, "date-format=mdy"), "month(d)")).containsExactly("1");
        assertThatThrownBy(() -> numbers(read(lines + "{\"x\": 3,\n", "missing=-99")))
                .hasMessageContaining("JSON object");
    }
}
