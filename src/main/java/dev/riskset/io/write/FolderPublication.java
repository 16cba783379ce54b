package dev.riskset.io.write;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.table.Frames;
import dev.riskset.engine.table.Table;
import dev.riskset.io.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.spark.sql.SparkSession;

/**
 * A result on its way into a folder. It is written beside the folder, and takes its place by two renames: the earlier result
 * moves aside, and is deleted only when the new one stands. Whatever a dead run left between them, the next puts right.
 */
final class FolderPublication implements Publication {
    private final SparkSession spark;
    private final FileSystem files;
    private final Path named;
    private final Path target;
    private final Workspace workspace;
    private final Path draft;

    FolderPublication(SparkSession spark, String output) throws IOException {
        this.spark = spark;
        files = Storage.of(new Path(output), Storage.configuration(spark));
        named = files.makeQualified(new Path(output));
        target = followingLinks(named);
        InputException.check(!target.isRoot(), "output cannot be the root of a file system; name a folder in it");
        workspace = new Workspace(files, target);
        draft = new Path(workspace.folder(), "draft");
        try {
            workspace.exclusively(this::prepare);
            files.mkdirs(draft);
            inheritAccess();
        } catch (IOException | RuntimeException failure) {
            workspace.close();
            throw failure;
        }
    }

    /** Where a run keeps the result that it replaces. */
    static Path replacedIn(Path workspace) {
        return new Path(workspace, "replaced");
    }

    @Override
    public void writeTable(String step, String name, Table table, TableFormat format, boolean guarded)
            throws IOException {
        Path file = new Path(folder(step), name + "." + Words.label(format));
        if (format == TableFormat.CSV) {
            new Csv(guarded).write(spark, table, files, file);
        } else {
            Frames.save(table.toWrite(spark), writer -> writer.parquet(file.toString()));
        }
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
        Path folder = folder(step);
        Storage.write(files, new Path(folder, Manifest.FILE), manifest.json("files", contents(folder)));
    }

    @Override
    public void commit() throws IOException {
        workspace.exclusively(abandoned -> {
            prepare(abandoned);
            try {
                if (files.exists(target)) {
                    rename(target, replacedIn(workspace.folder()));
                }
                rename(draft, target);
            } finally {
                settle(workspace.folder());
            }
        });
    }

    @Override
    public void close() throws IOException {
        workspace.close();
    }

    private void prepare(List<Path> abandoned) throws IOException {
        for (Path dead : abandoned) {
            settle(dead);
            files.delete(dead, true);
        }
        if (!files.exists(target)) {
            return;
        }
        InputException.check(
                files.getFileStatus(target).isDirectory(), "output: '" + target + "' is a file; name a folder");
        Set<String> owned = Manifest.filesIn(files, target);
        for (String name : contents(target)) {
            InputException.check(
                    owned.contains(name),
                    "output: '" + target + "' holds '" + name
                            + "', which is not part of a Riskset result; move it, or choose another folder");
        }
    }

    /** Puts the result that a run moved aside back if no other stands, and else discards it. Can be cut short and repeated. */
    private void settle(Path run) throws IOException {
        Path replaced = replacedIn(run);
        if (!files.exists(replaced)) {
            return;
        }
        boolean published = !files.exists(new Path(run, "draft"));
        if (published && files.exists(target)) {
            moveHidden(replaced, target);
            // Renamed first, so that half of a result is never taken for one to restore.
            rename(replaced, new Path(run, "discarded"));
            return;
        }
        if (files.exists(target)) {
            // A scheduler's mkdir, perhaps.
            InputException.check(
                    contents(target).isEmpty(),
                    "output: a run was cut short and left the earlier result in '" + replaced + "', but '" + target
                            + "' has other files now; remove one of the two");
            moveHidden(target, replaced);
            files.delete(target, true);
        }
        rename(replaced, target);
    }

    /** Hidden files are the user's, such as a .gitignore, but for Hadoop's checksums. */
    private void moveHidden(Path from, Path to) throws IOException {
        for (FileStatus entry : files.listStatus(from)) {
            String name = entry.getPath().getName();
            Path counterpart = Storage.child(to, name);
            if (name.startsWith(".") && !name.endsWith(".crc") && !files.exists(counterpart)) {
                files.mkdirs(to);
                rename(entry.getPath(), counterpart);
            } else if (entry.isDirectory()) {
                moveHidden(entry.getPath(), counterpart);
            }
        }
    }

    /** The files below a folder that are not hidden, as paths from it. */
    private List<String> contents(Path folder) throws IOException {
        List<String> names = new ArrayList<>();
        for (FileStatus entry : files.listStatus(folder, path -> !path.getName().startsWith("."))) {
            String name = entry.getPath().getName();
            if (entry.isDirectory()) {
                contents(entry.getPath()).forEach(inner -> names.add(name + "/" + inner));
            } else {
                names.add(name);
            }
        }
        return names.stream().sorted().toList();
    }

    /** A folder that was closed to others stays so. */
    private void inheritAccess() throws IOException {
        if (!files.exists(target)) {
            return;
        }
        FileStatus old = files.getFileStatus(target);
        FileStatus fresh = files.getFileStatus(draft);
        if (!old.getPermission().equals(fresh.getPermission())) {
            files.setPermission(draft, old.getPermission());
        }
        if (!old.getGroup().equals(fresh.getGroup())) {
            try {
                files.setOwner(draft, null, old.getGroup());
            } catch (IOException notAMember) {
                FsPermission open = old.getPermission();
                files.setPermission(
                        draft, new FsPermission(open.getUserAction(), open.getOtherAction(), open.getOtherAction()));
            }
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

    private void rename(Path from, Path to) throws IOException {
        boolean done = (files instanceof RawLocalFileSystem local
                        && files.getUri().getScheme().equals("file"))
                // Hadoop would fall back on copying, which is not atomic.
                ? local.pathToFile(from).renameTo(local.pathToFile(to))
                : files.rename(from, to);
        if (!done) {
            throw new IOException("cannot rename '" + from + "' to '" + to
                    + "'; check the permissions and, if it is a mount point, name a folder inside it");
        }
    }
}
