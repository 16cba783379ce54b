package dev.riskset.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.text.Domain;
import dev.riskset.engine.text.TextStyle;
import dev.riskset.io.read.binary.Archive;
import dev.riskset.testing.Extract;
import dev.riskset.testing.Fuzzing;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Damaged files must give rows or a clear refusal. The tests' JVM caps the memory. */
class DetectionFuzzTest {
    private static final List<String> PIECES = List.of(
            ",",
            ";",
            "\t",
            "|",
            " ",
            "\"",
            "\"\"",
            "\n",
            "\r\n",
            "\r",
            "sep=",
            "\uFEFF",
            "\0",
            "é",
            "'=",
            "=\"",
            "1.234",
            "1,5",
            "6+",
            "NA",
            ".",
            "31/12/2020",
            "99.99.9999",
            "31FEB2020",
            "1e999",
            "-",
            "007",
            "time",
            "#",
            "---",
            "Source: ",
            "2019",
            "a,b\\time",
            "true");
    private static final ReadOptions DETECT = Reading.options();
    private static final List<String> SHAPING =
            List.of("columns=a,b,c", "columns=a:1-2,b:4", "fill-down=arm", "unpivot=year=n", "skip=1");
    private static final String SEED_FILE = "time;born;arm\n1,5;31.03.1950;\"a;b\"\n2;01.01.1960;c\n";

    @Test
    @Timeout(60)
    void textFiles() {
        SplittableRandom random = new SplittableRandom(1);
        Fuzzing.run(4000, () -> {
            byte[] bytes = Fuzzing.mutate(random.nextBoolean() ? SEED_FILE : "", PIECES, random)
                    .getBytes(List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.ISO_8859_1)
                            .get(random.nextInt(3)));
            ReadOptions options =
                    random.nextBoolean() ? DETECT : Reading.options(SHAPING.get(random.nextInt(SHAPING.size())));
            readAll(Dialect.detect(bytes, options, new Findings("input")), bytes, options);
        });
    }

    @Test
    @Timeout(60)
    void workbooks(@TempDir Path folder) throws IOException {
        byte[] whole = Files.readAllBytes(Extract.write(folder, 3).resolve("trial.xlsx"));
        SplittableRandom random = new SplittableRandom(2);
        Fuzzing.run(500, () -> {
            byte[] bytes = whole.clone();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            readWorkbook(bytes);
        });
    }

    /** Damage inside a sound archive, which no checksum gives away. */
    @Test
    @Timeout(60)
    void sheets() throws IOException {
        Map<String, byte[]> parts = new HashMap<>();
        byte[] whole = Reading.workbook(book -> {
            Worksheet sheet = book.newWorksheet("data");
            IntStream.range(0, 12).forEach(k -> sheet.value(k / 3, k % 3, k < 3 ? "name" : Integer.toString(k)));
            sheet.range(1, 0, 2, 1).merge();
        });
        try (Archive zip = new Archive(new SeekableInMemoryByteChannel(whole))) {
            for (String name : zip.names()) {
                parts.put(name, zip.open(name).readAllBytes());
            }
        }
        String name = "xl/worksheets/sheet1.xml";
        String xml = new String(parts.get(name), UTF_8);
        List<MatchResult> numbers =
                Pattern.compile("[A-C]?\\d+").matcher(xml).results().toList();
        List<String> others = List.of("XFD1", "ZZZZZZ1", "A2000000000", "A0", "-1", "2000000000", "C3", "");
        SplittableRandom random = new SplittableRandom(3);
        Fuzzing.run(120, () -> {
            MatchResult at = numbers.get(random.nextInt(numbers.size()));
            String other = others.get(random.nextInt(others.size()));
            parts.put(name, (xml.substring(0, at.start()) + other + xml.substring(at.end())).getBytes(UTF_8));
            readWorkbook(Reading.zip(parts));
        });
    }

    @Test
    @Timeout(60)
    void archives() throws IOException {
        byte[] whole = Reading.zip(Map.of("a.csv", SEED_FILE.getBytes(UTF_8), "readme", new byte[9]));
        SplittableRandom random = new SplittableRandom(4);
        Fuzzing.run(500, () -> {
            try (Archive zip = new Archive(new SeekableInMemoryByteChannel(damaged(whole, random)))) {
                assertThat(zip.open(zip.dataFile()).readAllBytes())
                        .asString(UTF_8)
                        .isEqualTo(SEED_FILE);
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"people-117.dta,DTA", "people-119.dta,DTA", "people.sas7bdat,SAS7BDAT"})
    @Timeout(60)
    void statisticalFiles(String name, ReadOptions.Format format) throws IOException {
        byte[] whole = Reading.statistical(name);
        SplittableRandom random = new SplittableRandom(5);
        ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Fuzzing.run(500, () -> {
            byte[] bytes = damaged(whole, random);
            long before = memory.getCurrentThreadAllocatedBytes();
            try {
                StatisticalFile.detect(() -> new ByteArrayInputStream(bytes), format, DETECT);
            } finally {
                assertThat(memory.getCurrentThreadAllocatedBytes() - before).isLessThan(100 << 20);
            }
        });
    }

    /** Cut short, or with bytes changed near those that are not zero, where the lengths are. */
    private static byte[] damaged(byte[] whole, SplittableRandom random) {
        if (random.nextInt(10) == 0) {
            return Arrays.copyOf(whole, random.nextInt(whole.length));
        }
        byte[] bytes = whole.clone();
        for (int edits = random.nextInt(1, 4); edits > 0; ) {
            int at = random.nextInt(bytes.length - 3);
            if (whole[at] != 0) {
                bytes[at + random.nextInt(4)] = (byte) (random.nextBoolean() ? 127 : random.nextInt());
                edits--;
            }
        }
        return bytes;
    }

    private static void readWorkbook(byte[] bytes) throws IOException {
        readAll(Workbook.detect(() -> new ByteArrayInputStream(bytes), DETECT, new Findings("input")), bytes, DETECT);
    }

    /** The rows that a task would read must be those of the sample, and every cell must parse or be NaN. */
    private static void readAll(Grid.Sample sample, byte[] bytes, ReadOptions options) throws IOException {
        InputException.check(!sample.rows().isEmpty(), "no header");
        Findings findings = new Findings("input");
        TextTable table = TextTable.of(sample, options, findings);
        List<String[]> rows = Iterators.toList(table.rows(table.data(sample).iterator()));
        Iterator<Line> again = sample.grid().lines(() -> new ByteArrayInputStream(bytes));
        assertThat(Iterators.toList(table.rowsOfFile(again, "file"))).containsExactlyElementsOf(rows);
        List<TextStyle> styles = Styles.of(
                table.names(), rows, sample.separator(), table.header().isFlagged(), options, findings);
        IntStream.range(0, styles.size()).forEach(j -> FillDown.seemsNeeded(rows, j));
        for (String[] row : rows) {
            for (int j = 0; j < styles.size(); j++) {
                styles.get(j).level(row[j]);
                for (Domain domain : Domain.values()) {
                    styles.get(j).parse(Objects.toString(row[j], ""), domain);
                }
            }
        }
    }
}
