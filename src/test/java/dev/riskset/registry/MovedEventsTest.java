package dev.riskset.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.riskset.cli.Shell;
import dev.riskset.registry.disclosure.HiddenRows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Under {@code disclosure: strict}, two registers that differ only in how the deaths are shared among hidden rows give
 * the same release. Each area has five bands, which serve as groups, as ages and as years of follow-up.
 */
class MovedEventsTest {
    private static final int MIN_COUNT = 8;
    private static final int AREAS = 8;
    private static final int BANDS = 5;
    private static final int PEOPLE_IN_BAND = 24;

    private static final String RECORDS = " --birth born --entry entered --exit exited --event dead";
    private static final String COUNTS = " --events dead --exposure years --group band";

    /** How many deaths the areas have. */
    enum Deaths {
        /** Any number in each band. */
        MIXED,
        /** No small count, or a small total. Life tables and curves then keep no figure that depends on hidden rows. */
        ALL_OR_FEW
    }

    @TempDir
    Path folder;

    static Stream<Arguments> jobs() {
        return Stream.of(
                Arguments.of(Deaths.MIXED, "person-years --age-breaks 60,61,62,63,64 --population RATES" + RECORDS),
                Arguments.of(Deaths.MIXED, "rates --strata age" + COUNTS),
                Arguments.of(
                        Deaths.MIXED,
                        "standardize --age age --standard world --age-breaks 0,60 --cumulate-to 60 --years-lost 60"
                                + COUNTS),
                Arguments.of(
                        Deaths.ALL_OR_FEW,
                        "standardize --method indirect --age age --standard RATES --standard-rate mx" + COUNTS),
                Arguments.of(Deaths.ALL_OR_FEW, "life-table --age-breaks 60,61,62,63,64" + RECORDS),
                Arguments.of(Deaths.ALL_OR_FEW, "relative-survival --breaks 0,1,2,3,4,5 --population RATES" + RECORDS));
    }

    @ParameterizedTest
    @MethodSource("jobs")
    void movingDeathsBetweenHiddenRowsChangesNothing(Deaths kind, String job) throws IOException {
        SplittableRandom random = new SplittableRandom(job.hashCode());
        List<int[]> deaths = IntStream.range(0, AREAS)
                .mapToObj(area -> draw(kind, area, random))
                .toList();
        List<int[]> moved = deaths.stream().map(area -> moved(area, random)).toList();
        // The rows that cannot be used differ too, so that any count of rows would show.
        Map<String, String> release = release(job, register(deaths, 11), "strict");
        assertThat(release).containsKeys("csv/report.html", "xlsx/results.xlsx/xl/sharedStrings.xml");
        assertThat(release.get("csv warnings")).contains("left out some rows");
        Map<String, String> other = release(job, register(moved, 14), "strict");
        assertThat(other.keySet()).isEqualTo(release.keySet());
        release.forEach((name, text) -> assertThat(other.get(name)).as(name).isEqualTo(text));
        assertThat(IntStream.range(0, AREAS).filter(area -> !Arrays.equals(deaths.get(area), moved.get(area))))
                .as("the areas in which deaths moved")
                .hasSizeGreaterThanOrEqualTo(2);
    }

    @Test
    void basicSuppressionFailsTheSameTest() throws IOException {
        String job = "rates" + COUNTS;
        assertThat(release(job, register(List.of(new int[] {20, 3, 6, 12, 15}), 11), "basic")
                        .get("csv/comparisons.csv"))
                .isNotEqualTo(release(job, register(List.of(new int[] {20, 4, 5, 12, 15}), 11), "basic")
                        .get("csv/comparisons.csv"));
    }

    private static int[] draw(Deaths kind, int area, SplittableRandom random) {
        if (kind == Deaths.MIXED) {
            return random.ints(BANDS, 0, 16).toArray();
        }
        if (area % 4 == 0) {
            return random.ints(BANDS, MIN_COUNT, 16).toArray();
        }
        int[] few = new int[BANDS];
        random.ints(MIN_COUNT - 1, 0, BANDS).forEach(band -> few[band]++);
        return few;
    }

    /** Makes only moves after which the same rows are hidden, since the choice of rows is no secret. */
    private static int[] moved(int[] deaths, SplittableRandom random) {
        Set<Integer> hidden = hidden(deaths);
        int[] now = deaths;
        for (int move = 0; move < 200; move++) {
            int from = random.nextInt(BANDS);
            int to = random.nextInt(BANDS);
            int[] next = now.clone();
            next[from]--;
            next[to]++;
            if (hidden.contains(from) && hidden.contains(to) && hidden(next).equals(hidden)) {
                now = next;
            }
        }
        return now;
    }

    private static Set<Integer> hidden(int[] deaths) {
        SortedMap<Integer, Double> events = new TreeMap<>();
        IntStream.range(0, BANDS).forEach(band -> events.put(band, (double) deaths[band]));
        return HiddenRows.covered(events, MIN_COUNT).keys();
    }

    /** Everybody leaves in the middle of a band, dead or alive, so the exposures do not depend on the deaths. */
    private static String register(List<int[]> deaths, int unusable) {
        StringBuilder text = new StringBuilder("area,band,age,born,entered,exited,years,dead\n");
        for (int area = 0; area < deaths.size(); area++) {
            for (int band = 0; band < BANDS; band++) {
                for (int person = 0; person < PEOPLE_IN_BAND; person++) {
                    text.append(String.format(
                            Locale.ROOT,
                            "%d,%d,%d,1940,2000,%s,%s,%d\n",
                            area,
                            band,
                            60 * (person % 2),
                            2000.5 + band,
                            0.5 + band,
                            person < deaths.get(area)[band] ? 1 : 0));
                }
            }
        }
        return text
                + "0,0,0,1940,2000,2000.5,0.5,\n".repeat(unusable)
                + ("0,0,0,1940,2000,19" + (80 + unusable) + ",-" + unusable + ",0\n").repeat(unusable);
    }

    /** All that the job prints and writes, by name, but for the time that it took and the manifest's counts. */
    private Map<String, String> release(String job, String register, String disclosure) throws IOException {
        Path input = Files.writeString(folder.resolve("register.csv"), register);
        Path rates = Files.writeString(folder.resolve("rates.csv"), "age,mx\n0,0.001\n60,0.02\n");
        Map<String, String> release = new TreeMap<>();
        for (String format : List.of("csv", "xlsx")) {
            Path output = folder.resolve(format);
            Shell shell = Shell.run(Stream.concat(
                            Stream.of(job.split(" ")).map(word -> word.equals("RATES") ? rates : word),
                            Stream.of(
                                    "--input",
                                    input,
                                    "--output",
                                    output,
                                    "--format",
                                    format,
                                    "--by",
                                    "area",
                                    "--on-invalid",
                                    "drop",
                                    "--min-count",
                                    MIN_COUNT,
                                    "--disclosure",
                                    disclosure))
                    .toArray());
            assertThat(shell.status()).as(shell.err()).isZero();
            release.put(format + " printed", shell.out().replaceAll(" in [\\d.]+ s\\b", ""));
            release.put(
                    format + " warnings",
                    shell.err().lines().filter(line -> line.contains("warning")).collect(Collectors.joining("\n")));
            try (Stream<Path> files = Files.walk(output)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    read(file, folder.relativize(file).toString().replace('\\', '/'), release);
                }
            }
        }
        return release;
    }

    private static void read(Path file, String name, Map<String, String> release) throws IOException {
        if (name.endsWith("/manifest.json")) {
            release.put(
                    name,
                    new ObjectMapper()
                            .readTree(file.toFile())
                            .required("warnings")
                            .toString());
        } else if (name.endsWith(".xlsx")) {
            try (ZipFile zip = new ZipFile(file.toFile())) {
                for (ZipEntry entry : zip.stream().toList()) {
                    String xml = new String(zip.getInputStream(entry).readAllBytes(), UTF_8);
                    release.put(
                            name + "/" + entry.getName(), xml.replaceAll("<dcterms:created.*</dcterms:created>", ""));
                }
            }
        } else if (!name.endsWith(".crc")) {
            release.put(name, Files.readString(file));
        }
    }
}
