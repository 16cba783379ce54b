package dev.riskset.io.write;

import dev.riskset.Internal;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import dev.riskset.io.Storage;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;

/** A result on its way to its place. Nothing there changes before {@link #commit}; closing it without discards the draft. */
@Internal
public interface Publication extends AutoCloseable {
    /** Starts a draft for a folder or {@code table:PREFIX}. Refuses, before any work is done, what it could not replace. */
    static Publication to(SparkSession spark, String output) throws IOException {
        Optional<String> prefix = Storage.tableName(output);
        return prefix.isPresent() ? new CatalogPublication(spark, prefix.get()) : new FolderPublication(spark, output);
    }

    /** Writes a table of a step, which is "" in a job without steps. Gives a warning if the format cannot hold all of it. */
    Optional<String> writeTable(String step, String name, Table table, TableFormat format, boolean guarded)
            throws IOException;

    /** Describes a step in the notes of the workbook. */
    void writeNotes(String title, Result result, Map<String, String> options) throws IOException;

    /** Where the draft keeps what is to stand at a location; nothing unless that is this result's folder or lies in it. */
    Optional<String> draftOf(String location);

    /** Takes the plots and the report. */
    interface TextFiles {
        /** Writes one at a path from a step's folder. */
        void write(String step, String path, String text) throws IOException;
    }

    /** Nothing for a catalog, which has no place for them. */
    Optional<TextFiles> textFiles();

    /** Writes a step's manifest, after all else of it. That of "" comes last. */
    void writeManifest(String step, Manifest manifest) throws IOException;

    /** Puts the result in place. */
    void commit() throws IOException;

    @Override
    void close() throws IOException;
}
