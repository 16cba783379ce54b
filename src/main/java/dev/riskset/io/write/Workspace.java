package dev.riskset.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.io.Storage;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A hidden folder beside a result's, in which one run writes its draft and keeps the result that it replaces.
 *
 * <p>Runs see each other through these folders alone, so they need nothing of a file system but that it lists what was written.
 * A run renews its {@code owner} file while it lives. To publish, it sets a flag and goes on only if it then sees no other.
 */
final class Workspace implements AutoCloseable {
    private static final Duration HEARTBEAT = Duration.ofSeconds(15);
    private static final Duration SILENCE = Duration.ofMinutes(5);
    private static final Duration PATIENCE = Duration.ofMinutes(30);
    private static final String OWNER = "owner";
    private static final String PUBLISHING = "publishing";

    private final FileSystem files;
    private final Path target;
    private final Path folder;
    private final Timer heart = new Timer("riskset-heartbeat", true);

    Workspace(FileSystem files, Path target) throws IOException {
        this.files = files;
        this.target = target;
        this.folder = Storage.child(target.getParent(), prefix() + UUID.randomUUID());
        try {
            Storage.write(files, new Path(folder, OWNER), LocalProcess.current());
        } catch (IOException failure) {
            heart.cancel();
            throw new InputException(
                    "output: cannot write in '" + target.getParent() + "' (" + Words.firstLine(failure)
                            + "); check that it is a folder, and its permissions",
                    failure);
        }
        heart.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        beat();
                    }
                },
                HEARTBEAT.toMillis(),
                HEARTBEAT.toMillis());
    }

    Path folder() {
        return folder;
    }

    /** Work on the result's folder. */
    interface Change {
        /** {@code abandoned} are the workspaces of dead runs, which can no longer publish. */
        void make(List<Path> abandoned) throws IOException;
    }

    /** Makes a change while no other run can. */
    void exclusively(Change change) throws IOException {
        Path flag = new Path(folder, PUBLISHING);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try {
            while (true) {
                Storage.write(files, flag, "");
                Optional<List<Path>> abandoned =
                        abandonedIfAlone(files.getFileStatus(flag).getModificationTime());
                if (!files.exists(new Path(folder, OWNER))) {
                    throw new IOException("another run took this one for dead and removed its draft; run it again");
                }
                if (abandoned.isPresent()) {
                    for (Path dead : abandoned.get()) {
                        // The flag first: an object store gives no folder an age, so without an owner it would stand
                        // for ever.
                        files.delete(new Path(dead, PUBLISHING), false);
                        files.delete(new Path(dead, OWNER), false);
                    }
                    change.make(abandoned.get());
                    return;
                }
                files.delete(flag, false);
                if (System.nanoTime() - deadline > 0) {
                    throw new IOException("another run has been publishing to '" + target + "' for too long; end it");
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(
                        ThreadLocalRandom.current().nextInt(50, 1000)));
            }
        } finally {
            files.delete(flag, false);
        }
    }

    /** The dead runs' workspaces, unless a living run is publishing. {@code now} is by the file system's clock. */
    private Optional<List<Path>> abandonedIfAlone(long now) throws IOException {
        Pattern rival = Pattern.compile(Pattern.quote(prefix()) + "\\p{XDigit}{8}-[-\\p{XDigit}]{27}");
        List<Path> abandoned = new ArrayList<>();
        for (FileStatus other : files.listStatus(
                target.getParent(), path -> rival.matcher(path.getName()).matches())) {
            if (other.getPath().getName().equals(folder.getName())) {
                continue;
            }
            if (isDead(other, now)) {
                abandoned.add(other.getPath());
            } else if (files.exists(new Path(other.getPath(), PUBLISHING))) {
                return Optional.empty();
            }
        }
        return Optional.of(abandoned);
    }

    private boolean isDead(FileStatus workspace, long now) throws IOException {
        Path owner = new Path(workspace.getPath(), OWNER);
        try (InputStream in = files.open(owner)) {
            return LocalProcess.hasEnded(new String(in.readAllBytes(), UTF_8))
                    || now - files.getFileStatus(owner).getModificationTime() > SILENCE.toMillis();
        } catch (FileNotFoundException startingOrEnded) {
            return files.exists(Swap.replacedIn(workspace.getPath()))
                    || now - workspace.getModificationTime() > SILENCE.toMillis();
        }
    }

    private synchronized void beat() {
        Path owner = new Path(folder, OWNER);
        try {
            long before = files.getFileStatus(owner).getModificationTime();
            files.setTimes(owner, System.currentTimeMillis(), -1);
            if (files.getFileStatus(owner).getModificationTime() == before) {
                // An object store dates a file only by writing it.
                Storage.write(files, owner, LocalProcess.current());
            }
        } catch (IOException | FSError missed) {
            // The next beat may get through; if none does, publishing notices.
        }
    }

    private String prefix() {
        return ".riskset-" + StringUtils.left(target.getName(), 40) + "-"
                + Integer.toHexString(target.getName().hashCode()) + "-";
    }

    /** Removes the workspace, unless it still holds an earlier result, which the next run will then restore. */
    @Override
    public synchronized void close() throws IOException {
        heart.cancel();
        boolean holdsResult = files.exists(Swap.replacedIn(folder));
        files.delete(holdsResult ? new Path(folder, OWNER) : folder, true);
    }
}
