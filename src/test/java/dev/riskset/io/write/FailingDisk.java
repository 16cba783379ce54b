package dev.riskset.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** The local disk, which from some change on refuses all, as it would for a process that has died or has filled it. */
public class FailingDisk extends RawLocalFileSystem {
    static final AtomicInteger CHANGES_LEFT = new AtomicInteger(Integer.MAX_VALUE);

    private static void change() throws IOException {
        if (CHANGES_LEFT.decrementAndGet() < 0) {
            throw new IOException("No space left on device");
        }
    }

    @Override
    public URI getUri() {
        return URI.create("failing:///");
    }

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
        // The local file system's own status reads its permissions through a file: URI.
        FileStatus plain = super.getFileStatus(path);
        return new FileStatus(plain.getLen(), plain.isDirectory(), 1, 1, plain.getModificationTime(), plain.getPath());
    }

    @Override
    public void setPermission(Path path, FsPermission mode) {}

    @Override
    protected OutputStream createOutputStreamWithMode(Path path, boolean append, FsPermission mode) throws IOException {
        change();
        return super.createOutputStreamWithMode(path, append, mode);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        change();
        return super.rename(from, to);
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
        change();
        return super.delete(path, recursive);
    }
}
