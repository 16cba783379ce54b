package dev.riskset.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.text.Notation;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A seeded trial as files, and a way to compare the result folders made from them. */
public final class Extract {
    private Extract() {}

    /** Writes trial.csv and trial.xlsx. Rows come in pairs, of which the second enters when the first leaves. */
    public static Path write(Path folder, int rows) throws IOException {
        SplittableRandom random = new SplittableRandom(8);
        List<String> lines = new ArrayList<>(List.of("pair,arm,age,time,dead,cause,entry,exit"));
        long exit = 0;
        for (int i = 0; i < rows; i++) {
            boolean treated = random.nextBoolean();
            int age = random.nextInt(40, 80);
            long time = 1 + (long) (200 * random.nextExponential() * Math.exp((treated ? 0.5 : 0) - 0.02 * (age - 60)));
            int cause = random.nextInt(3);
            long entry = i % 2 == 0 ? 0 : exit;
            exit = entry + time;
            lines.add(Stream.of(
                            i / 2,
                            treated ? "drug" : "placebo",
                            age,
                            time / 100.0,
                            Math.min(cause, 1),
                            cause,
                            entry,
                            exit)
                    .map(Object::toString)
                    .collect(Collectors.joining(",")));
        }
        Files.createDirectories(folder);
        Files.write(folder.resolve("trial.csv"), lines);
        try (OutputStream out = Files.newOutputStream(folder.resolve("trial.xlsx"));
                Workbook book = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("trial");
            for (int i = 0; i < Math.min(lines.size(), 1000); i++) {
                String[] cells = lines.get(i).split(",", -1);
                for (int j = 0; j < cells.length; j++) {
                    sheet.value(i, j, cells[j]);
                }
            }
        }
        return folder;
    }

    /** The CSV files below a folder, by their paths from it. */
    public static SortedMap<String, String> tables(Path folder) throws IOException {
        SortedMap<String, String> tables = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".csv")).toList()) {
                tables.put(folder.relativize(file).toString(), Files.readString(file));
            }
        }
        return tables;
    }

    /** Asserts that two results have the same rows in the same order, up to round-off. */
    public static void assertSameTables(Path actual, Path expected) throws IOException {
        SortedMap<String, String> got = tables(actual);
        assertThat(got.keySet()).isNotEmpty().isEqualTo(tables(expected).keySet());
        tables(expected).forEach((name, text) -> {
            String[] wanted = text.split("[,\n]", -1);
            String[] cells = got.get(name).split("[,\n]", -1);
            assertThat(cells).as(name).hasSameSizeAs(wanted);
            for (int i = 0; i < cells.length; i++) {
                double number = Notation.PLAIN.parse(wanted[i]);
                if (Double.isNaN(number)) {
                    assertThat(cells[i]).as(name).isEqualTo(wanted[i]);
                } else {
                    assertThat(Notation.PLAIN.parse(cells[i]))
                            .as(name)
                            .isCloseTo(number, within(1e-7 * Math.abs(number) + 1e-10));
                }
            }
        });
    }
}
