package dev.riskset.io.write;

import dev.riskset.io.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A swap file by file, for object stores, where to rename a folder is to copy it. The manifest marks a whole result: it is the
 * first file to leave a folder and the last to arrive. Hidden files are the user's, and stay where they are.
 */
final class FileSwap extends Swap {
    /** The steps' manifests after the other files, and the job's last. */
    private static final Comparator<String> ARRIVAL =
            Comparator.comparing(FileSwap::isManifest).thenComparing(Manifest.FILE::equals);

    FileSwap(FileSystem files, Path target) {
        super(files, target);
    }

    @Override
    void replace(Path run) throws IOException {
        // Made even if there is no earlier result, since it tells settle that this run has begun.
        files.mkdirs(replacedIn(run));
        inheritAccess(replacedIn(run));
        copy(target, replacedIn(run), run);
        clear(Manifest.filesIn(files, target));
        for (String name : inOrder(draftIn(run), ARRIVAL)) {
            move(Storage.child(draftIn(run), name), Storage.child(target, name));
        }
    }

    @Override
    void settle(Path run) throws IOException {
        Path replaced = replacedIn(run);
        if (!files.exists(replaced)) {
            return;
        }
        if (!isWhole(target)) {
            Set<String> remains = new HashSet<>(Manifest.filesIn(files, draftIn(run)));
            remains.addAll(Manifest.filesIn(files, replaced));
            clear(remains);
            if (isWhole(replaced)) {
                copy(replaced, target, run);
            }
        }
        files.delete(new Path(replaced, Manifest.FILE), false);
        files.delete(replaced, true);
    }

    private boolean isWhole(Path folder) throws IOException {
        return files.exists(new Path(folder, Manifest.FILE));
    }

    private void copy(Path from, Path to, Path run) throws IOException {
        for (String name : inOrder(from, ARRIVAL)) {
            // Some stores show a file while it is written, and half a manifest must not pass for the mark.
            Path copy = isManifest(name) ? new Path(run, "copy") : Storage.child(to, name);
            try (InputStream in = files.open(Storage.child(from, name));
                    OutputStream out = files.create(copy)) {
                in.transferTo(out);
            }
            if (isManifest(name)) {
                move(copy, Storage.child(to, name));
            }
        }
    }

    private void move(Path from, Path to) throws IOException {
        files.mkdirs(to.getParent());
        rename(from, to);
    }

    /** Deletes the files of these names from the target. */
    private void clear(Set<String> names) throws IOException {
        for (String name : inOrder(target, ARRIVAL.reversed())) {
            Path file = Storage.child(target, name);
            if (names.contains(name) && !files.delete(file, false) && files.exists(file)) {
                throw new IOException("cannot delete '" + file + "'; check the permissions");
            }
        }
        if (files.exists(target)) {
            deleteEmptyFoldersIn(target);
        }
    }

    private void deleteEmptyFoldersIn(Path folder) throws IOException {
        for (FileStatus entry : files.listStatus(folder, path -> !path.getName().startsWith("."))) {
            if (entry.isDirectory()) {
                deleteEmptyFoldersIn(entry.getPath());
                if (files.listStatus(entry.getPath()).length == 0) {
                    files.delete(entry.getPath(), false);
                }
            }
        }
    }

    private List<String> inOrder(Path folder, Comparator<String> order) throws IOException {
        return files.exists(folder) ? contents(folder).stream().sorted(order).toList() : List.of();
    }

    private static boolean isManifest(String name) {
        return ("/" + name).endsWith("/" + Manifest.FILE);
    }
}
