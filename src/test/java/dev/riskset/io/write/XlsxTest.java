package dev.riskset.io.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.riskset.engine.InputException;
import dev.riskset.engine.table.Notes;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.io.read.Inputs;
import dev.riskset.job.Analyses;
import dev.riskset.job.Audience;
import dev.riskset.job.JobFile;
import dev.riskset.job.Runner;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.DataTypes;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XlsxTest {
    @TempDir
    private Path folder;

    private Path out() {
        return folder.resolve("out");
    }

    /** Publishes a table as t, and gives the warnings. */
    private List<String> publish(String output, Table table, String... steps) throws IOException {
        List<String> warnings = new ArrayList<>();
        try (Publication publication = Publication.to(Sparks.SPARK, output)) {
            for (String step : steps) {
                publication.writeTable(step, "t", table, TableFormat.XLSX, true).ifPresent(warnings::add);
            }
            publication.writeManifest("", new Manifest(Sparks.SPARK, "test", Map.of(), 0));
            publication.commit();
        }
        return warnings;
    }

    private List<String> publish(Table table) throws IOException {
        return publish(out().toString(), table, "");
    }

    private void run(String job) throws IOException {
        org.apache.hadoop.fs.Path base = new org.apache.hadoop.fs.Path(folder.toString());
        new Runner(Sparks.SPARK, new Audience() {}, JobFile.parse(job, base, Map.of())).run();
    }

    private ReadableWorkbook open() throws IOException {
        return new ReadableWorkbook(out().resolve(Xlsx.FILE).toFile(), new ReadingOptions(true, false));
    }

    private List<String> sheetNames() throws IOException {
        try (ReadableWorkbook book = open()) {
            return book.getSheets().map(Sheet::getName).toList();
        }
    }

    private List<Row> rows(String sheet) throws IOException {
        try (ReadableWorkbook book = open()) {
            return book.findSheet(sheet).orElseThrow().read();
        }
    }

    private List<Cell> column(int index) throws IOException {
        return rows("t").stream().skip(1).map(row -> row.getCell(index)).toList();
    }

    private List<String> notes() throws IOException {
        return rows("Notes").stream()
                .map(row -> row.getCellText(0) + ": " + row.getCellText(1))
                .toList();
    }

    private Dataset<org.apache.spark.sql.Row> readBack(String sheet) {
        return Inputs.read(Sparks.SPARK, out().resolve(Xlsx.FILE).toString(), "sheet", sheet);
    }

    private static Table texts(String... texts) {
        return Table.of(Shape.EMPTY.texts("text"), rows -> List.of(texts).forEach(rows::add));
    }

    @Test
    void ourReaderFindsTheSameValues() throws IOException {
        List<String> texts = List.of("007", "1-4", "=1+1", "1e5", "123456789012345678", "a\u0001b_x0041_ <Å & \"😀\">");
        double[] numbers = {0.1 + 0.2, 1.0 / 3, -2e-300, 1e22, 2019, Math.PI};
        long[] ids = {1, -5, 999_999_999_999_999L, 123_456_789_012_345_678L, Long.MIN_VALUE, 0};
        List<String> days = List.of("2020-02-29", "1899-12-31", "1900-02-28", "1900-03-01", "1582-10-10", "9999-12-31");
        Shape shape = Shape.EMPTY.texts("text").numbers("x").wholes("id").and(DataTypes.DateType, "day");
        assertThat(publish(Table.of(
                        shape,
                        rows -> IntStream.range(0, 6)
                                .forEach(i -> rows.add(texts.get(i), numbers[i], ids[i], days.get(i))))))
                .isEmpty();

        Dataset<org.apache.spark.sql.Row> read = readBack("t");
        assertThat(Tables.texts(read, "text")).isEqualTo(texts);
        assertThat(Tables.texts(read, "x").stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .isEqualTo(numbers);
        assertThat(Tables.texts(read, "id").stream().mapToLong(Long::parseLong).toArray())
                .isEqualTo(ids);
        assertThat(Tables.texts(read, "day")).isEqualTo(days);
        assertThat(column(0)).map(Cell::getType).containsOnly(CellType.STRING);
        assertThat(column(1)).map(Cell::getType).containsOnly(CellType.NUMBER);
        assertThat(column(2).get(3).getType()).isEqualTo(CellType.STRING);
        assertThat(column(3).get(0).getDataFormatString()).isEqualTo("yyyy-mm-dd");
    }

    @Test
    void aDataFrameKeepsItsTypesAndOrderOverSeveralBatches() throws IOException {
        publish(Table.of(Sparks.SPARK
                .range(0, 15_000, 1, 3)
                .selectExpr(
                        "id",
                        "id = 0 AS flag",
                        "CAST(NULL AS DOUBLE) AS nothing",
                        "TIMESTAMP'2021-03-24 12:30:05' AS moment",
                        "CAST(0.1 AS FLOAT) AS single",
                        "12.50 AS price",
                        "1234567890.1234567890 AS exact")));
        List<Row> rows = rows("t");
        assertThat(rows.stream()
                        .skip(1)
                        .mapToLong(row -> row.getCell(0).asNumber().longValue())
                        .toArray())
                .isEqualTo(LongStream.range(0, 15_000).toArray());
        Row first = rows.get(1);
        assertThat(first.getCell(1).asBoolean()).isTrue();
        assertThat(first.getCellText(2)).isEmpty();
        assertThat(first.getCell(3).asDate()).isEqualTo(LocalDateTime.of(2021, 3, 24, 12, 30, 5));
        assertThat(first.getCell(4).asNumber()).isEqualByComparingTo("0.1");
        assertThat(first.getCell(5).asNumber()).isEqualByComparingTo("12.5");
        assertThat(first.getCell(6).asString()).isEqualTo("1234567890.1234567890");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "period | 2019 | 2020 | 0 | 0",
                "year_dx | 2019.5 | 2020 | 0.0 | 0.0",
                "n_risk | 12000 | 3 | '#,##0' | '#,##0'",
                "exposure | 123456.789 | 250.123 | '#,##0.0' | '#,##0.0'",
                "survival | 0.987654321 | 0.123456789 | 0.0000 | 0.0000",
                "qx | 1 | 0.000123456 | 0.000000 | 0.000000",
                "ex | 78.123456 | 2.345678 | 0.00 | 0.00",
                "estimate | 150.12345 | -0.00000123 | 0.0000 | 0.00E+00",
                "p_value | 0.04321 | 2e-11 | 0.0000 | 0.00E+00"
            })
    void aFormatSuitsItsColumn(String name, double first, double second, String firstCode, String secondCode) {
        ColumnFormat format = new ColumnFormat(name, List.of(first, second));
        assertThat(List.of(format.code(first), format.code(second))).containsExactly(firstCode, secondCode);
    }

    @Test
    void awkwardTextIsEscapedAndLongTextIsKeptBeside() throws IOException {
        String tooLong = "x".repeat(CellText.LONGEST + 1);
        assertThat(publish(texts("a\u0001b", "_x0041_", " two\nlines ", tooLong.substring(1), tooLong)))
                .singleElement()
                .asString()
                .contains("32,767 characters", "t.csv");
        assertThat(column(0))
                .map(Cell::getRawValue)
                .containsExactly(
                        "a_x0001_b", "_x005F_x0041_", " two\nlines ", tooLong.substring(1), tooLong.substring(2) + "…");
        assertThat(Files.readAllLines(out().resolve("t.csv"))).endsWith(tooLong);
    }

    @Test
    void aTableBeyondASheetGoesBesideIt() throws IOException {
        assertThat(publish(
                        out().toString(), Table.of(Sparks.SPARK.range(1_048_576).toDF()), "big"))
                .singleElement()
                .asString()
                .contains("1,048,575 rows", "big.t.csv");
        assertThat(sheetNames()).containsExactly("Notes");
        assertThat(notes()).anyMatch(line -> line.startsWith("big.t.csv: "));
        assertThat(Files.readAllLines(out().resolve("big.t.csv")).size()).isEqualTo(1 + 1_048_576);
        publish(texts("small"));
        assertThat(out().toFile().list()).containsOnly(Xlsx.FILE, "manifest.json");
    }

    @Test
    void sheetNamesAreShortAndDistinctAndAStoreTakesTheFile() throws IOException {
        Sparks.SPARK.sparkContext().hadoopConfiguration().set("fs.store.impl", FailingStore.class.getName());
        FailingDisk.CHANGES_LEFT.set(Integer.MAX_VALUE);
        String stem = "s".repeat(29);
        publish("store:" + out(), texts("old"), "old");
        publish("store:" + out(), texts(), "km", "KM", stem + "-women", stem + "-men");
        assertThat(sheetNames()).containsExactly("Notes", "km.t", "KM.t~2", stem + ".t", stem + "~2");
    }

    @Test
    void theNotesIntroduceAStep() throws IOException {
        Result result = new Result(Sparks.SPARK, new Notes())
                .madeBy("cox", Analyses.named("cox"))
                .introduced(
                        opening -> opening.method("How.").size(() -> "On whom.").cautions(() -> List.of("Beware.")));
        result.warn("left out 2 rows");
        try (Publication publication = Publication.to(Sparks.SPARK, out().toString())) {
            publication.writeNotes("model (cox)", result, Map.of("ties", "efron"));
            publication.writeManifest("", new Manifest(Sparks.SPARK, "test", Map.of(), 0));
            publication.commit();
        }
        assertThat(notes().get(0)).startsWith("Made by Riskset " + Manifest.version());
        assertThat(notes())
                .endsWith(
                        "model (cox): ",
                        "Analysis: cox",
                        "Method: How.",
                        "Size: On whom.",
                        "Caution: Beware.",
                        "Warning: left out 2 rows",
                        "Option ties: efron");
    }

    @Test
    void stepsShareAWorkbookThatOnlyAWholeRunReplaces() throws IOException {
        Files.writeString(folder.resolve("in.csv"), "deaths,years\n20,1000\n30,1000\n,1000\n");
        String job = """
                output: out
                format: xlsx
                report: false
                steps:
                  hidden: {analysis: rates, input: in.csv, events: deaths, exposure: years, min-count: 5}
                  plain: {analysis: rates, input: in.csv, events: deaths, exposure: years, format: csv}
                  open: {analysis: rates, input: in.csv, events: deaths, exposure: years}
                """;
        run(job);
        run(job);
        assertThatThrownBy(() -> run(job + "  bad: {analysis: rates, input: in.csv, events: no, exposure: years}"))
                .isInstanceOf(InputException.class);

        assertThat(folder.toFile().list()).containsOnly("in.csv", "out");
        assertThat(sheetNames()).containsExactly("Notes", "hidden.rates", "open.rates");
        // 50 deaths in 2,000 years.
        assertThat(Tables.texts(readBack("open.rates"), "rate")).containsExactly("0.025");
        assertThat(out().resolve("plain/rates.csv")).exists();
        JsonNode manifest =
                new ObjectMapper().readTree(out().resolve("open/manifest.json").toFile());
        assertThat(manifest.at("/sheets/rates").asText()).isEqualTo("open.rates");
        List<String> notes = notes();
        int open = notes.indexOf("open (rates): ");
        assertThat(notes.subList(0, open)).contains("Option min-count: 5").noneMatch(line -> line.contains("left out"));
        assertThat(notes.subList(open, notes.size())).anyMatch(line -> line.startsWith("Warning: left out 1 "));
    }

    @Test
    void aCatalogIsRefusedBeforeAnyWork() {
        assertThatThrownBy(() -> run("{analysis: simulate, people: 10, format: xlsx, output: 'table:book'}"))
                .hasMessageContaining("format: xlsx needs a folder");
    }
}
