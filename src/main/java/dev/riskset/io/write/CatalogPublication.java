package dev.riskset.io.write;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.table.Frames;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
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
    private static final String EARLIER = "riskset_earlier_";

    private final SparkSession spark;
    private final String prefix;
    private final List<String> written = new ArrayList<>();
    private final Set<String> owned;

    CatalogPublication(SparkSession spark, String prefix) {
        InputException.check(
                prefix.matches("[A-Za-z_]\\w{0,99}(\\.\\w{1,100}){0,2}"),
                "output: write table:PREFIX, table:DATABASE.PREFIX or table:CATALOG.DATABASE.PREFIX, in letters, digits and _");
        this.spark = spark;
        this.prefix = prefix + "_";
        if (exists(DRAFT + MANIFEST)) {
            commit();
        }
        owned = listedIn(MANIFEST);
        checkReplaceable(MANIFEST);
    }

    @Override
    public Optional<String> writeTable(String step, String name, Table table, TableFormat format, boolean guarded) {
        String suffix = suffix(step, name);
        InputException.check(
                !written.contains(suffix), "output: two tables would be '" + prefix + suffix + "'; rename a step");
        checkReplaceable(suffix);
        written.add(suffix);
        // A dead run's draft is dropped, since Delta 3.3 on Spark 3.5 refuses the mode "overwrite".
        drop(DRAFT + suffix);
        Frames.save(table.toWrite(spark), writer -> writer.saveAsTable(prefix + DRAFT + suffix));
        return Optional.empty();
    }

    @Override
    public void writeNotes(String title, Result result, Map<String, String> options) {
        throw new IllegalStateException("a catalog has no workbook");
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
        fresh.stream().filter(suffix -> !suffix.equals(MANIFEST)).forEach(this::replace);
        listedIn(MANIFEST).stream().filter(old -> !fresh.contains(old)).forEach(this::drop);
        replace(MANIFEST);
    }

    /** Puts a draft in its table's place. The earlier table is dropped only when the new one stands. */
    private void replace(String suffix) {
        if (exists(DRAFT + suffix)) {
            if (exists(suffix)) {
                drop(EARLIER + suffix);
                rename(suffix, EARLIER + suffix);
            }
            try {
                rename(DRAFT + suffix, suffix);
            } finally {
                if (!exists(suffix) && exists(EARLIER + suffix)) {
                    rename(EARLIER + suffix, suffix);
                }
            }
        }
        drop(EARLIER + suffix);
    }

    /**
     * Catalogs differ on the new name. Unity Catalog needs all its parts, since it takes a bare one to be in the current schema.
     * Spark's own refuse a catalog's name there, and leave a table with a bare one where it is.
     */
    private void rename(String from, String to) {
        String command = "ALTER TABLE " + quoted(from) + " RENAME TO ";
        try {
            spark.sql(command + quoted(to));
        } catch (Exception refused) {
            if (!(refused instanceof AnalysisException)) {
                throw refused;
            }
            spark.sql(command + Words.backticked(prefix.substring(prefix.lastIndexOf('.') + 1) + to));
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
