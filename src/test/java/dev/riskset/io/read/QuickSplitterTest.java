package dev.riskset.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.Iterators;
import dev.riskset.engine.text.DateFormat;
import dev.riskset.engine.text.Notation;
import dev.riskset.testing.Fuzzing;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The quick way through a file's bytes gives the rows of the careful one. */
@Timeout(120)
class QuickSplitterTest {
    private static final List<String> PIECES = List.of(
            ",",
            ";",
            "\t",
            " ",
            "  ",
            "\"",
            "\"\"",
            "\"a\"",
            "\n",
            "\r\n",
            "\r",
            "\uFEFF",
            "\u00A0",
            "\0",
            "\u001A",
            "\uFFFF",
            "é",
            "e\u0301",
            "'",
            "'=1",
            "=\"007\"",
            "!",
            "#",
            ",,,",
            "\nSource: ours,,,\n");
    private static final Configuration HADOOP = new Configuration();

    @TempDir
    private Path folder;

    private static String table(String mark, String lineEnd, int rows) {
        return IntStream.rangeClosed(0, rows)
                .mapToObj(i -> i == 0
                        ? "id,name,x,day"
                        : i + "," + (i % 3 == 0 ? "\"a, b\"" : i % 3 == 1 ? "Tromsø" : "") + "," + i * 37 % 101
                                + ".5,2020-03-1" + i % 10)
                .map(line -> line.replace(",", mark) + lineEnd)
                .collect(Collectors.joining());
    }

    /** The dialect of the sound text, and the file with these bytes. */
    private SplitText text(byte[] sound, byte[] bytes) throws IOException {
        Grid.Sample sample = Dialect.detect(sound, Reading.options(), new Findings("input"));
        Path file = Files.write(folder.resolve("rows.csv"), bytes);
        return new SplitText(
                (Dialect) sample.grid(),
                TextTable.of(sample, Reading.options(), new Findings("input")),
                Set.of("Source: ours,,,"),
                new Partitions(List.of()),
                List.of(new SplitText.Piece(file.toUri().toString(), 0, bytes.length)),
                bytes.length);
    }

    private static List<List<String>> quickly(SplitText text, long pieceBytes, int... places) throws IOException {
        List<List<String>> rows = new ArrayList<>();
        for (SplitText.Piece piece : text.tasks(pieceBytes, 0, file -> false).stream()
                .flatMap(List::stream)
                .toList()) {
            try (PieceReader reader = new PieceReader(text, piece, places, HADOOP)) {
                for (ColumnarBatch batch = reader.next(); batch.numRows() > 0; batch = reader.next()) {
                    ColumnarBatch own = batch;
                    IntStream.range(0, own.numRows())
                            .forEach(i -> rows.add(IntStream.range(0, places.length)
                                    .mapToObj(
                                            j -> Objects.toString(own.column(j).getUTF8String(i), null))
                                    .toList()));
                }
            }
        }
        return rows;
    }

    private static List<List<String>> carefully(SplitText text, byte[] bytes, int... places) {
        Iterator<Line> lines = text.dialect()
                .fromTop(text.dialect().encoding().decode(bytes).lines().iterator());
        List<Line> data = Iterators.toList(text.table().header().below(lines, "rows.csv"));
        data.removeIf(line -> text.notes().contains(line.text()));
        return Iterators.toList(text.table().rows(data.iterator())).stream()
                .map(row -> IntStream.of(places).mapToObj(j -> row[j]).toList())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"',', UTF-8", ";, windows-1252", "'\t', UTF-8"})
    void damagedLinesGiveTheSameRows(String mark, String encoding) throws IOException {
        SplittableRandom random = new SplittableRandom(mark.charAt(0));
        Charset charset = Charset.forName(encoding);
        String sound = table(mark, "\n", 12);
        int body = sound.indexOf('\n') + 1;
        for (int trial = 0; trial < 600; trial++) {
            byte[] bytes = (sound.substring(0, body) + Fuzzing.mutate(sound.substring(body), PIECES, random))
                    .getBytes(charset);
            if (trial % 4 == 0) {
                bytes[random.nextInt(body, bytes.length)] = (byte) random.nextInt(256);
            }
            SplitText text = text(sound.getBytes(charset), bytes);
            int[] places = IntStream.rangeClosed(0, 4)
                    .filter(j -> j == 4 || random.nextBoolean())
                    .toArray();
            assertThat(QuickSplitter.of(text, Map.of())).isPresent();
            assertThat(quickly(text, bytes.length, places))
                    .as(new String(bytes, charset))
                    .isEqualTo(carefully(text, bytes, places));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void piecesShareTheLinesWhereverTheyAreCut(String lineEnd) throws IOException {
        byte[] small = table(",", lineEnd, 6).strip().getBytes(UTF_8);
        SplitText text = text(small, small);
        for (int size = 1; size <= small.length; size++) {
            assertThat(quickly(text, size, 0, 1, 3, 4))
                    .as("pieces of %d", size)
                    .hasSize(6)
                    .isEqualTo(carefully(text, small, 0, 1, 3, 4));
        }
        // Several buffers and batches.
        byte[] large = table(",", lineEnd, 40_000).getBytes(UTF_8);
        text = text(small, large);
        assertThat(quickly(text, 700_001, 0, 1, 4)).hasSize(40_000).isEqualTo(carefully(text, large, 0, 1, 4));
    }

    @Test
    void longLinesMakeShortBatches() throws IOException {
        String sound = table(",", "\n", 6);
        byte[] bytes = (sound + ("7," + "x".repeat(900_000) + ",1,\n").repeat(25)).getBytes(UTF_8);
        SplitText text = text(sound.getBytes(UTF_8), bytes);
        try (PieceReader reader = new PieceReader(text, text.files().get(0), new int[] {0}, HADOOP)) {
            assertThat(IntStream.range(0, 3).map(batch -> reader.next().numRows()))
                    .containsExactly(6 + 19, 6, 0);
        }
    }

    @Test
    void numbersAreReadAsJavaReadsThem() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 50_000; trial++) {
            StringBuilder digits = new StringBuilder();
            random.ints(random.nextInt(1, 21), 0, 10).forEach(digits::append);
            String text = (random.nextBoolean() ? "-" : "")
                    + digits.insert(random.nextInt(digits.length() + 1), random.nextInt(4) == 0 ? "" : ".");
            assertThat(Double.valueOf(Notation.PLAIN.parse(text))).as(text).isEqualTo(Double.valueOf(text));
            assertThat(Double.valueOf(Notation.COMMA.parse(text.replace('.', ','))))
                    .as(text)
                    .isEqualTo(Double.valueOf(text));
        }
    }

    /** A time of day takes a date past the masks, to the patterns. */
    @ParameterizedTest
    @CsvSource({
        "'', %3$04d-%2$02d-%1$02d",
        "'', %3$04d%2$02d%1$02d",
        "'', %02d.%02d.%04d",
        "dd/MM/yyyy, %02d/%02d/%04d",
        "mdy, %2$02d/%1$02d/%3$04d",
        "ddMMyyyy, %02d%02d%04d",
        "MM.dd.yyyy, %2$02d.%1$02d.%3$04d"
    })
    void masksReadDatesAsThePatternsDo(String format, String spelling) {
        DateFormat dates = DateFormat.of(format, 2030);
        for (int year : new int[] {0, 987, 1900, 2000, 2023, 3000, 9999}) {
            for (int month : new int[] {0, 1, 2, 4, 12, 13, 99}) {
                for (int day : new int[] {0, 1, 12, 29, 31, 32, 99}) {
                    String text = spelling.formatted(day, month, year);
                    assertThat(Double.valueOf(dates.parsePartial(text)))
                            .as(text)
                            .isEqualTo(Double.valueOf(dates.parsePartial(text + " 00:00")));
                }
            }
        }
    }
}
