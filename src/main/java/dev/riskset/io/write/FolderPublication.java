package dev.riskset.io.write;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.table.Frames;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import dev.riskset.io.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A result on its way into a folder. It is written beside the folder, and takes its place by a {@link Swap}. Whatever a dead run
 * left half done, the next puts right.
 */
final class FolderPublication implements Publication {
    private final SparkSession spark;
    private final FileSystem files;
    private final Path named;
    private final Path target;
    private final Workspace workspace;
    private final Path draft;
    private final Swap swap;

    /** Begun by the first step that needs it, and finished before the last manifest. */
    private @Nullable Xlsx workbook;

    FolderPublication(SparkSession spark, String output) throws IOException {
        this.spark = spark;
        files = Storage.of(new Path(output), Storage.configuration(spark));
        named = files.makeQualified(new Path(output));
        target = followingLinks(named);
        InputException.check(!target.isRoot(), "output cannot be the root of a file system; name a folder in it");
        workspace = new Workspace(files, target);
        draft = Swap.draftIn(workspace.folder());
        swap = Swap.on(files, target);
        try {
            workspace.exclusively(this::prepare);
            files.mkdirs(draft);
            swap.inheritAccess(draft);
        } catch (IOException | RuntimeException failure) {
            workspace.close();
            throw failure;
        }
    }

    @Override
    public Optional<String> writeTable(String step, String name, Table table, TableFormat format, boolean guarded)
            throws IOException {
        if (format == TableFormat.XLSX) {
            return workbook().add(step, name, table, guarded);
        }
        Path file = new Path(folder(step), name + "." + Words.label(format));
        if (format == TableFormat.CSV) {
            new Csv(guarded).write(spark, table, files, file);
        } else {
            Frames.save(table.toWrite(spark), writer -> writer.parquet(file.toString()));
        }
        return Optional.empty();
    }

    @Override
    public void writeNotes(String title, Result result, Map<String, String> options) throws IOException {
        workbook().describe(title, result, options);
    }

    @Override
    public Optional<String> draftOf(String location) {
        Path path = new Path(location);
        boolean elsewhere = Storage.isUri(location)
                && !named.toUri().getScheme().equals(path.toUri().getScheme());
        String inside = elsewhere ? "" : path.makeQualified(files.getUri(), files.getWorkingDirectory()) + "/";
        return inside.startsWith(named + "/")
                ? Optional.of(draft + inside.substring(named.toString().length()))
                : Optional.empty();
    }

    @Override
    public Optional<TextFiles> textFiles() {
        return Optional.of((step, path, text) -> Storage.write(files, new Path(folder(step), path), text));
    }

    @Override
    public void writeManifest(String step, Manifest manifest) throws IOException {
        if (workbook != null) {
            manifest.sheets(workbook.sheetsOf(step));
            if (step.isEmpty()) {
                workbook.finish();
                workbook = null;
            }
        }
        Path folder = folder(step);
        Storage.write(files, new Path(folder, Manifest.FILE), manifest.json("files", swap.contents(folder)));
    }

    @Override
    public void commit() throws IOException {
        workspace.exclusively(abandoned -> {
            prepare(abandoned);
            try {
                swap.replace(workspace.folder());
            } finally {
                swap.settle(workspace.folder());
            }
        });
    }

    @Override
    public void close() throws IOException {
        try {
            if (workbook != null) {
                workbook.close();
            }
        } finally {
            workspace.close();
        }
    }

    private Xlsx workbook() throws IOException {
        if (workbook == null) {
            workbook = new Xlsx(spark, files, draft);
        }
        return workbook;
    }

    private void prepare(List<Path> abandoned) throws IOException {
        for (Path dead : abandoned) {
            swap.settle(dead);
            files.delete(dead, true);
        }
        if (!files.exists(target)) {
            return;
        }
        InputException.check(
                files.getFileStatus(target).isDirectory(), "output: '" + target + "' is a file; name a folder");
        Set<String> owned = Manifest.filesIn(files, target);
        for (String name : swap.contents(target)) {
            InputException.check(
                    owned.contains(name),
                    "output: '" + target + "' holds '" + name
                            + "', which is not part of a Riskset result; move it, or choose another folder");
        }
    }

    /** Renaming a link would leave the folder that it points to as it was. */
    private Path followingLinks(Path folder) throws IOException {
        return (files instanceof RawLocalFileSystem local && files.exists(folder))
                ? files.makeQualified(
                        new Path(null, null, local.pathToFile(folder).getCanonicalPath()))
                : folder;
    }

    private Path folder(String step) throws IOException {
        Path folder = step.isEmpty() ? draft : new Path(draft, step);
        files.mkdirs(folder);
        return folder;
    }
}
