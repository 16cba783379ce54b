package dev.riskset.io.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** How the draft in a run's {@link Workspace} takes the place of a result, so that one of the two is always whole. */
abstract sealed class Swap permits FolderSwap, FileSwap {
    private static final Set<String> RENAMING_AT_ONCE = Set.of("file", "hdfs", "webhdfs", "swebhdfs");

    final FileSystem files;
    final Path target;

    Swap(FileSystem files, Path target) {
        this.files = files;
        this.target = target;
    }

    static Swap on(FileSystem files, Path target) {
        boolean atomic = files instanceof RawLocalFileSystem
                || RENAMING_AT_ONCE.contains(files.getUri().getScheme());
        return atomic ? new FolderSwap(files, target) : new FileSwap(files, target);
    }

    static Path draftIn(Path run) {
        return new Path(run, "draft");
    }

    /** Where a run keeps the result that it replaces. */
    static Path replacedIn(Path run) {
        return new Path(run, "replaced");
    }

    /** Sets the earlier result aside, and puts a run's draft in its place. */
    abstract void replace(Path run) throws IOException;

    /** Puts the result that a run set aside back if no other stands, and else discards it. Can be cut short and repeated. */
    abstract void settle(Path run) throws IOException;

    /** The files below a folder that are not hidden, as paths from it. */
    final List<String> contents(Path folder) throws IOException {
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
    final void inheritAccess(Path folder) throws IOException {
        if (!files.exists(target)) {
            return;
        }
        FileStatus old = files.getFileStatus(target);
        FileStatus fresh = files.getFileStatus(folder);
        if (!old.getPermission().equals(fresh.getPermission())) {
            files.setPermission(folder, old.getPermission());
        }
        if (!old.getGroup().equals(fresh.getGroup())) {
            try {
                files.setOwner(folder, null, old.getGroup());
            } catch (IOException notAMember) {
                FsPermission open = old.getPermission();
                files.setPermission(
                        folder, new FsPermission(open.getUserAction(), open.getOtherAction(), open.getOtherAction()));
            }
        }
    }

    final void rename(Path from, Path to) throws IOException {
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
