package dev.riskset.io;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.table.Result;
import java.io.IOException;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/**
 * A result on its way into a folder. It is written beside the folder and takes its place only when whole, so a failed job
 * leaves the earlier result as it was.
 */
public final class Publication implements AutoCloseable {
    private final SparkSession spark;
    private final FileSystem files;
    private final Path target;
    private final Path draft;
    private final Path aside;

    /** Refuses, before any work is done, a folder that holds anything but an earlier result and hidden files. */
    public Publication(SparkSession spark, String output) throws IOException {
        this.spark = spark;
        files = Storage.of(new Path(output), Storage.configuration(spark));
        target = files.makeQualified(new Path(output));
        InputException.check(!target.isRoot(), "output cannot be the root of a file system; name a folder in it");
        draft = new Path(target.getParent(), ".riskset-draft-" + UUID.randomUUID());
        aside = sibling(".riskset-replaced-" + target.getName());
        if (files.exists(aside) && !files.exists(target)) {
            // An earlier run ended between its two renames.
            rename(aside, target);
        }
        checkReplaceable(target);
    }

    /** Writes a result's tables into the folder of a step, or with "" into the folder itself. */
    public void writeTables(String step, Result result, TableFormat format) throws IOException {
        Path folder = folder(step);
        for (String name : result.tableNames()) {
            format.write(spark, result.get(name), files, new Path(folder, name + "." + Words.label(format)));
        }
    }

    /** Writes a folder's manifest, after all else in it. */
    public void writeManifest(String step, Manifest manifest) throws IOException {
        manifest.write(files, folder(step), spark.version());
    }

    /** Puts the result in place. */
    public void commit() throws IOException {
        checkReplaceable(target);
        discardAside();
        if (files.exists(target)) {
            rename(target, aside);
        }
        try {
            rename(draft, target);
        } catch (IOException failure) {
            if (files.exists(aside)) {
                rename(aside, target);
            }
            throw failure;
        }
        discardAside();
    }

    @Override
    public void close() throws IOException {
        files.delete(draft, true);
    }

    private Path folder(String step) throws IOException {
        Path folder = step.isEmpty() ? draft : new Path(draft, step);
        InputException.check(
                files.mkdirs(folder),
                "output: cannot write in '" + target.getParent() + "'; check that it is a folder, and its permissions");
        return folder;
    }

    private void checkReplaceable(Path folder) throws IOException {
        if (!files.exists(folder)) {
            return;
        }
        InputException.check(
                files.getFileStatus(folder).isDirectory(), "output: '" + folder + "' is a file; name a folder");
        Set<String> owned = Manifest.ownedNames(files, folder);
        for (FileStatus entry : files.listStatus(folder, path -> !path.getName().startsWith("."))) {
            InputException.check(
                    owned.contains(entry.getPath().getName()),
                    "output: '" + folder + "' holds '" + entry.getPath().getName()
                            + "', which is not part of a Riskset result; move it, or choose another folder");
            if (isStep(entry)) {
                checkReplaceable(entry.getPath());
            }
        }
    }

    private boolean isStep(FileStatus entry) throws IOException {
        return entry.isDirectory() && files.exists(new Path(entry.getPath(), Manifest.FILE));
    }

    private void discardAside() throws IOException {
        if (files.exists(aside)) {
            keepHidden(aside, target);
            files.delete(aside, true);
        }
    }

    /** Hidden files are the user's, such as a .gitignore. */
    private void keepHidden(Path from, Path to) throws IOException {
        for (FileStatus entry : files.listStatus(from)) {
            Path counterpart =
                    new Path(to, new Path(null, null, "./" + entry.getPath().getName()));
            if (entry.getPath().getName().startsWith(".")) {
                files.mkdirs(to);
                rename(entry.getPath(), counterpart);
            } else if (isStep(entry)) {
                keepHidden(entry.getPath(), counterpart);
            }
        }
    }

    private Path sibling(String name) {
        return new Path(target.getParent(), new Path(null, null, "./" + name));
    }

    private void rename(Path from, Path to) throws IOException {
        if (!files.rename(from, to)) {
            throw new IOException("cannot rename " + from + " to " + to);
        }
    }
}
