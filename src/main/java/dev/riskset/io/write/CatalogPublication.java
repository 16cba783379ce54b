package dev.riskset.io.write;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.table.Frames;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A result on its way into tables of the catalog, named {@code PREFIX_table} or {@code PREFIX_step_table}. A catalog has no
 * transaction over several tables, so all are written as drafts first. Once the draft of the manifest stands, the rest is
 * renames, which the next run finishes if this one cannot.
 */
final class CatalogPublication implements Publication {
    private static final String MANIFEST = "manifest";
    private static final String DRAFT = "riskset_draft_";

    private final SparkSession spark;
    private final String prefix;
    private final List<String> written = new ArrayList<>();
    private final Set<String> owned;

    CatalogPublication(SparkSession spark, String prefix) {
        InputException.check(
                prefix.matches("[A-Za-z_]\\w{0,99}(\\.\\w{1,100}){0,2}"),
                "output: write table:PREFIX or table:DATABASE.PREFIX, in letters, digits and _");
        this.spark = spark;
        this.prefix = prefix + "_";
        if (exists(DRAFT + MANIFEST)) {
            commit();
        }
        owned = listedIn(MANIFEST);
        checkReplaceable(MANIFEST);
    }

    @Override
    public void writeTable(String step, String name, Table table, TableFormat format, boolean guarded) {
        String suffix = suffix(step, name);
        InputException.check(
                !written.contains(suffix), "output: two tables would be '" + prefix + suffix + "'; rename a step");
        checkReplaceable(suffix);
        written.add(suffix);
        Frames.save(table.toWrite(spark), writer -> writer.mode("overwrite").saveAsTable(prefix + DRAFT + suffix));
    }

    @Override
    public Optional<String> draftOf(String location) {
        return Optional.empty();
    }

    @Override
    public Optional<TextFiles> textFiles() {
        return Optional.empty();
    }

    @Override
    public void writeManifest(String step, Manifest manifest) {
        String json = manifest.json("tables", step.isEmpty() ? written : List.of());
        writeTable(
                step,
                MANIFEST,
                Table.of(Shape.EMPTY.texts(MANIFEST), rows -> rows.add(json)),
                TableFormat.PARQUET,
                false);
    }

    @Override
    public void commit() {
        written.clear();
        Set<String> fresh = listedIn(DRAFT + MANIFEST);
        if (fresh.isEmpty()) {
            drop(DRAFT + MANIFEST);
            return;
        }
        listedIn(MANIFEST).stream().filter(old -> !fresh.contains(old)).forEach(this::drop);
        for (String suffix : fresh) {
            if (exists(DRAFT + suffix)) {
                drop(suffix);
                spark.sql("ALTER TABLE " + quoted(DRAFT + suffix) + " RENAME TO " + quoted(suffix));
            }
        }
    }

    @Override
    public void close() {
        // The manifest's draft first, since it would pass the rest off as whole.
        Collections.reverse(written);
        written.forEach(suffix -> drop(DRAFT + suffix));
    }

    private void checkReplaceable(String suffix) {
        InputException.check(
                owned.contains(suffix) || !exists(suffix),
                "output: the table '" + prefix + suffix
                        + "' is not part of a Riskset result; rename it, or choose another prefix");
    }

    /** The tables that a manifest lists, and last the manifest's own; none if it is not ours. */
    private Set<String> listedIn(String manifest) {
        if (!exists(manifest)) {
            return Set.of();
        }
        List<Row> rows = spark.table(prefix + manifest).takeAsList(1);
        return rows.isEmpty()
                ? Set.of()
                : Manifest.listed(String.valueOf(rows.get(0).get(0)), "tables", MANIFEST);
    }

    private boolean exists(String suffix) {
        return spark.catalog().tableExists(prefix + suffix);
    }

    private void drop(String suffix) {
        spark.sql("DROP TABLE IF EXISTS " + quoted(suffix));
    }

    private String quoted(String suffix) {
        return Stream.of((prefix + suffix).split("\\.", -1))
                .map(Words::backticked)
                .collect(Collectors.joining("."));
    }

    private static String suffix(String step, String name) {
        return (step.isEmpty() ? name : step + "_" + name)
                .replaceAll("\\W", "_")
                .toLowerCase(Locale.ROOT);
    }
}
