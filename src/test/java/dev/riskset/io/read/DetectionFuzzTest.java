package dev.riskset.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazily;
import dev.riskset.engine.block.Domain;
import dev.riskset.engine.block.TextStyle;
import dev.riskset.testing.Extract;
import dev.riskset.testing.Fuzzing;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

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
            "true");
    private static final ReadOptions DETECT = new ReadOptions(Map.of(), Map.of());
    private static final String SEED_FILE = "time;born;arm\n1,5;31.03.1950;\"a;b\"\n2;01.01.1960;c\n";

    @Test
    @Timeout(60)
    void textFiles() {
        SplittableRandom random = new SplittableRandom(1);
        Fuzzing.run(4000, () -> {
            byte[] bytes = Fuzzing.mutate(random.nextBoolean() ? SEED_FILE : "", PIECES, random)
                    .getBytes(List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.ISO_8859_1)
                            .get(random.nextInt(3)));
            readAll(Dialect.detect(bytes, DETECT, new Findings("input")), bytes);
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
            readAll(Workbook.detect(new ByteArrayInputStream(bytes), DETECT, new Findings("input")), bytes);
        });
    }

    /** The rows that a task would read must be those of the sample, and every cell must parse or be NaN. */
    private static void readAll(Grid.Sample sample, byte[] bytes) throws IOException {
        assertThat(Lazily.toList(Lazily.map(sample.grid().lines(new ByteArrayInputStream(bytes)), Line::cells)))
                .isEqualTo(sample.rows().stream().map(Line::cells).toList());
        InputException.check(!sample.rows().isEmpty() && sample.rows().get(0).fault() == null, "no header");
        Header header = Header.of(sample.rows(), true);
        List<String[]> rows = sample.rows().stream().skip(1).map(header::row).toList();
        List<TextStyle> styles = Styles.of(header.names(), rows, sample.separator(), DETECT, new Findings("input"));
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
