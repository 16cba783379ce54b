package dev.riskset.io.write;

import dev.riskset.engine.InputException;
import dev.riskset.io.Storage;
import java.io.IOException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A swap by two renames, where a folder is renamed at once: the earlier result moves aside, and the draft moves in. */
final class FolderSwap extends Swap {
    FolderSwap(FileSystem files, Path target) {
        super(files, target);
    }

    @Override
    void replace(Path run) throws IOException {
        if (files.exists(target)) {
            rename(target, replacedIn(run));
        }
        rename(draftIn(run), target);
    }

    @Override
    void settle(Path run) throws IOException {
        Path replaced = replacedIn(run);
        if (!files.exists(replaced)) {
            return;
        }
        boolean published = !files.exists(draftIn(run));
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
}
