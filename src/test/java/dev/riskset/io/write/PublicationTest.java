package dev.riskset.io.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.InputException;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.testing.Extract;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublicationTest {
    @TempDir
    private Path folder;

    /** A result of two steps, each with a table that holds the version. */
    private static void publish(String output, String version) {
        try (Publication publication = Publication.to(Sparks.SPARK, output)) {
            for (String step : List.of("a", "b")) {
                Table table = Table.of(Shape.EMPTY.texts("version"), rows -> rows.add(version));
                publication.writeTable(step, "t", table, TableFormat.CSV, true);
                publication.writeManifest(step, new Manifest(Sparks.SPARK, "test", Map.of(), 0));
            }
            publication.writeManifest("", new Manifest(Sparks.SPARK, "steps", Map.of(), 0));
            publication.commit();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String versionIn(Path out) throws IOException {
        Collection<String> tables = Extract.tables(out).values();
        assertThat(tables).hasSize(2).containsOnly(tables.iterator().next());
        assertThat(out.resolve("manifest.json")).exists();
        return tables.iterator().next().lines().toList().get(1);
    }

    @Test
    void aRunThatDiesAtAnyPointLosesNothing() throws IOException {
        Sparks.SPARK.sparkContext().hadoopConfiguration().set("fs.failing.impl", FailingDisk.class.getName());
        Set<String> outcomes = new HashSet<>();
        boolean finished = false;
        for (int changes = 0; !finished; changes++) {
            Path out = Files.createDirectory(folder.resolve("run" + changes)).resolve("out");
            FailingDisk.CHANGES_LEFT.set(Integer.MAX_VALUE);
            publish("failing:" + out, "old");
            Files.writeString(out.resolve("a/.notes"), "mine");
            FailingDisk.CHANGES_LEFT.set(changes);
            try {
                publish("failing:" + out, "new");
                finished = true;
            } catch (UncheckedIOException | InputException death) {
                outcomes.add(Files.exists(out) ? "standing" : "aside");
            }
            age(out.getParent());
            Files.createDirectories(out);
            FailingDisk.CHANGES_LEFT.set(Integer.MAX_VALUE);
            Publication.to(Sparks.SPARK, "failing:" + out).close();
            outcomes.add(versionIn(out));
            assertThat(out.resolve("a/.notes")).hasContent("mine");
            assertThat(out.getParent().toFile().list()).containsExactly("out");
        }
        assertThat(outcomes).containsExactlyInAnyOrder("standing", "aside", "old", "new");
    }

    /** Makes the runs that wrote here look long dead. */
    private static void age(Path parent) throws IOException {
        try (Stream<Path> left = Files.walk(parent)) {
            left.forEach(path -> assertThat(path.toFile().setLastModified(1000)).isTrue());
        }
    }

    /** Whether work on the store gets by with so many changes. */
    private static boolean survives(int changes, Path out, Executable work) throws Throwable {
        FailingDisk.CHANGES_LEFT.set(changes);
        try {
            work.execute();
            return true;
        } catch (IOException | UncheckedIOException | InputException death) {
            return false;
        } finally {
            FailingDisk.CHANGES_LEFT.set(Integer.MAX_VALUE);
            age(out.getParent());
        }
    }

    /** What a reader finds who trusts the manifests. */
    private static String seenIn(Path out) throws IOException {
        boolean whole = Files.exists(out.resolve("manifest.json"));
        for (Path step : List.of(out.resolve("a"), out.resolve("b"))) {
            if (whole || Files.exists(step.resolve("manifest.json"))) {
                assertThat(step).isDirectoryContaining("glob:**/t.csv").isDirectoryContaining("glob:**/manifest.json");
            }
        }
        return whole ? versionIn(out) : "none";
    }

    @ParameterizedTest
    @ValueSource(strings = {"old", "none"})
    void onAnObjectStoreAManifestMarksAWholeResultWhereverRunsDie(String before) throws Throwable {
        Sparks.SPARK.sparkContext().hadoopConfiguration().set("fs.store.impl", FailingStore.class.getName());
        Set<String> outcomes = new HashSet<>();
        boolean finished = false;
        for (int changes = 0; !finished; changes++) {
            Path out = Files.createDirectory(folder.resolve("run" + changes)).resolve("out");
            Files.writeString(Files.createDirectories(out.resolve("a")).resolve(".notes"), "mine");
            if (before.equals("old")) {
                publish("store:" + out, "old");
            }
            finished = survives(changes, out, () -> publish("store:" + out, "new"));
            String seen = seenIn(out);
            // The runs that put it right die too, each later than the last.
            Executable next = () -> Publication.to(Sparks.SPARK, "store:" + out).close();
            for (int more = 3 + changes % 3; !survives(more, out, next); more += 3) {
                assertThat(seenIn(out)).isIn(seen, before);
                assertThat(more).isLessThan(200);
            }
            outcomes.add(seen + " then " + seenIn(out));
            assertThat(Extract.tables(out)).hasSize(seenIn(out).equals("none") ? 0 : 2);
            assertThat(out.resolve("a/.notes")).hasContent("mine");
            assertThat(out.getParent().toFile().list()).containsExactly("out");
        }
        assertThat(outcomes).containsOnly(before + " then " + before, "none then " + before, "new then new");
    }

    @Test
    void aTableOfThreePartsIsReplacedOrKept() throws IOException {
        String database = "spark_catalog.d" + UUID.randomUUID().toString().substring(0, 8);
        String output = "table:" + database + ".km";
        Supplier<List<String>> versions = () -> Tables.texts(Sparks.SPARK.table(database + ".km_a_t"), "version");
        Sparks.SPARK.sql("CREATE DATABASE " + database);
        publish(output, "old");

        // A view cannot be dropped as a table, so the earlier table cannot be set aside.
        Sparks.SPARK.sql("CREATE VIEW " + database + ".km_riskset_earlier_a_t AS SELECT 1 AS one");
        assertThatThrownBy(() -> publish(output, "new")).hasMessageContaining("km_riskset_earlier_a_t");
        assertThat(versions.get()).containsExactly("old");

        Sparks.SPARK.sql("DROP VIEW " + database + ".km_riskset_earlier_a_t");
        Publication.to(Sparks.SPARK, output).close();
        assertThat(versions.get()).containsExactly("new");
        assertThat(Tables.texts(Sparks.SPARK.sql("SHOW TABLES IN " + database).where("NOT isTemporary"), "tableName"))
                .containsOnly("km_a_t", "km_a_manifest", "km_b_t", "km_b_manifest", "km_manifest");
        Sparks.SPARK.sql("DROP DATABASE " + database + " CASCADE");
    }

    @Test
    void runsAimedAtOneFolderTakeTurns() throws IOException {
        Path out = folder.resolve("out");
        ExecutorService threads = Executors.newCachedThreadPool();
        IntStream.range(0, 4)
                .mapToObj(run -> CompletableFuture.runAsync(() -> publish(out.toString(), "v" + run), threads))
                .toList()
                .forEach(CompletableFuture::join);
        threads.shutdown();
        assertThat(versionIn(out)).matches("v[0-3]");
        assertThat(folder.toFile().list()).containsExactly("out");
    }

    @Test
    void aLinkAndAClosedFolderStaySo() throws IOException {
        Path real = Files.createDirectory(folder.resolve("real"));
        Set<PosixFilePermission> closed = PosixFilePermissions.fromString("rwx------");
        Files.setPosixFilePermissions(real, closed);
        Path link = Files.createSymbolicLink(folder.resolve("latest"), real);
        publish(link.toString(), "new");
        assertThat(link).isSymbolicLink();
        assertThat(versionIn(real)).isEqualTo("new");
        assertThat(Files.getPosixFilePermissions(real)).isEqualTo(closed);
    }

    @Test
    void aFileOfTheUsersIsFoundAtAnyDepth() throws IOException {
        Path out = folder.resolve("out");
        publish(out.toString(), "old");
        Files.writeString(Files.createDirectory(out.resolve("a/more")).resolve("mine.txt"), "mine");
        assertThatThrownBy(() -> publish(out.toString(), "new")).hasMessageContaining("a/more/mine.txt");
        assertThat(versionIn(out)).isEqualTo("old");
    }

    @ParameterizedTest
    @CsvSource({
        "s3a://KEY:se/cr+et@bucket/a, s3a://bucket/a",
        "https://token@host/a?sv=1&sig=abc%3D, https://host/a?sv=1&sig=***",
        "hdfs://node:8020/home/a@b, hdfs://node:8020/home/a@b",
        "abfss://container@account/a, abfss://container@account/a"
    })
    void theManifestHoldsNoCredentials(String uri, String shown) {
        assertThat(new Manifest(Sparks.SPARK, "test", Map.of("input", List.of(uri)), 0).json("files", List.of()))
                .contains('"' + shown + '"');
    }
}
