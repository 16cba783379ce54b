package dev.riskset.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.registry.Rates;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders as sites have them. */
class FoldersTest {
    @TempDir
    private Path folder;

    private Dataset<Row> read(String location) {
        return Inputs.read(Sparks.SPARK, folder + "/" + location);
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    /** One file, and not the folder that Spark makes of it. */
    private void parquet(String name, String... columns) throws IOException {
        Path parts = Files.createTempDirectory(folder, "_parts");
        Sparks.SPARK
                .range(0, 10, 1, 1)
                .selectExpr(columns)
                .write()
                .mode("overwrite")
                .parquet(parts.toString());
        Files.createDirectories(folder.resolve(name).getParent());
        try (Stream<Path> files = Files.list(parts)) {
            Files.move(
                    files.filter(file -> file.toString().endsWith(".parquet"))
                            .findFirst()
                            .orElseThrow(),
                    folder.resolve(name));
        }
    }

    private static Rates rates() {
        return new Rates().setEventsCol("true").setExposureCol("t");
    }

    @Test
    void sparkReadsTheFilesThatAreListed() throws IOException {
        parquet("d/2019.parquet", "1 AS t");
        parquet("d/2020.parquet/part-0.parquet", "2 AS t");
        parquet("d/_old/part-0.parquet", "100 AS t");
        parquet("d/.ipynb_checkpoints/2019.parquet", "100 AS t");
        for (String location : List.of("d", "d/*")) {
            assertThat(Tables.cell(rates().transform(read(location)), "exposure"))
                    .isEqualTo(30);
        }
        assertThat(read("d/*/*").count()).isEqualTo(10);
        assertThat(read("d/_old").count()).isEqualTo(10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "csv.zip", "parquet"})
    void foldersThatNameAColumnGiveIt(String format) throws IOException {
        for (String area : List.of("01", "1")) {
            String name = "d/year=2019/site=a%2Fb c/area=" + area + "/rows." + format;
            if (format.equals("parquet")) {
                parquet(name, area.length() + " AS t");
                continue;
            }
            String text = "t\n" + (area.length() + "\n").repeat(10);
            write(name, text);
            if (format.endsWith("zip")) {
                try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
                    zip.putNextEntry(new ZipEntry("rows.csv"));
                    zip.write(text.getBytes(UTF_8));
                }
            }
        }
        Dataset<Row> table = rates().setByCols("area")
                .setWhere("year = 2019 AND site = 'a/b c'")
                .transform(read("d"));
        assertThat(Tables.texts(table, "area")).containsExactly("01", "1");
        assertThat(Tables.column(table, "exposure")).containsExactly(20, 10);
        Files.copy(
                folder.resolve("d/year=2019/site=a%2Fb c/area=1/rows." + format), folder.resolve("d/stray." + format));
        assertThat(Tables.cell(rates().transform(read("d")), "exposure")).isEqualTo(40);
        assertThatThrownBy(() -> rates().setWhere("year = 2019").analyze(read("d")))
                .hasMessageContaining("no column 'year'");
    }

    @Test
    void aColumnThatSomeFilesLackIsRefusedWhereItIsUsed() throws IOException {
        parquet("d/a.parquet", "1 AS t", "'F' AS sex");
        parquet("d/b.parquet", "1 AS t", "'F' AS gender");
        assertThat(Tables.cell(rates().transform(read("d")), "exposure")).isEqualTo(20);
        assertThatThrownBy(() -> rates().setWhere("sex = 'F'").analyze(read("d")))
                .hasMessageContainingAll("where: the column 'sex'", "b.parquet");
        assertThatThrownBy(() -> rates().setByCols("gender").analyze(read("d")))
                .hasMessageContainingAll("'gender'", "a.parquet");
    }

    @Test
    void timestampsInNanosecondsSpoilNoOtherColumn() throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType(
                "message rows { required double t; required int64 seen (TIMESTAMP(NANOS,false)); }");
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(
                        new org.apache.hadoop.fs.Path(folder + "/pandas.parquet"))
                .withType(schema)
                .build()) {
            // 2020-03-31 12:00:00.000000001
            writer.write(new SimpleGroup(schema).append("t", 2.5).append("seen", 1_585_656_000_000_000_001L));
        }
        assertThat(Tables.cell(rates().transform(read("pandas.parquet")), "exposure"))
                .isEqualTo(2.5);
        Rates dated = rates().setExposureCol("100 * day(seen) + hour(seen)");
        assertThatThrownBy(() -> dated.analyze(read("pandas.parquet")))
                .hasMessageContainingAll("'seen'", "nanosAsLong");
        double read = Sparks.with(
                "spark.sql.legacy.parquet.nanosAsLong",
                "true",
                () -> Tables.cell(dated.transform(read("pandas.parquet")), "exposure"));
        assertThat(read).isEqualTo(3112);
    }

    @ParameterizedTest
    @CsvSource({
        "Delta, _delta_log/00000000000000000000.json",
        "Iceberg, metadata/v1.metadata.json",
        "Hudi, .hoodie/20240101120000000.commit"
    })
    void aTablesFilesAreNeverReadAsPlainOnes(String kind, String log) throws IOException {
        parquet("lake/people/year=2019/removed.parquet", "1 AS t");
        write("lake/people/" + log, "{}");
        assertThatThrownBy(() -> read("lake/people")).hasMessageContainingAll("is a " + kind + " table", "cannot read");
        for (String part : List.of("lake", "lake/*", "lake/people/year=2019", "lake/people/*/*.parquet")) {
            assertThatThrownBy(() -> read(part)).hasMessageContainingAll("is a " + kind + " table", "removed");
        }
    }

    @Test
    void aJobFileIsOpenedWithTheSessionsHadoopSettings() throws IOException {
        write("job.yaml", "analysis: simulate");
        String link = "fs.viewfs.mounttable.site.link./jobs";
        String text = Sparks.with(
                link,
                folder.toUri().toString(),
                () -> JobFiles.read("viewfs://site/jobs/job.yaml", 100, () -> Sparks.SPARK));
        assertThat(text).isEqualTo("analysis: simulate");
    }
}
