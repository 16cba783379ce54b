package dev.riskset.io.read;

import dev.riskset.io.Storage;
import dev.riskset.io.read.binary.Archive;
import dev.riskset.io.read.binary.Contents;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.jspecify.annotations.Nullable;

/** A file without its wrapping: decompressed if its name says so, and taken out of its zip archive. */
final class DataFile implements Contents, Closeable {
    private static final byte[] ZIP = {'P', 'K', 3, 4};

    /** The largest compressed file that the driver unpacks to see its end, and how far it goes. */
    private static final long MOST_PACKED = 4 << 20;

    private static final long MOST_UNPACKED = 64 << 20;

    private final Path path;
    private final FileSystem system;
    private final CompressionCodecFactory codecs;
    private final Deque<Closeable> opened = new ArrayDeque<>();
    private final @Nullable Archive archive;
    private final String name;

    DataFile(Path path, Configuration configuration) throws IOException {
        this.path = path;
        system = Storage.of(path, configuration);
        codecs = new CompressionCodecFactory(configuration);
        try {
            FSDataInputStream raw = keep(system.open(path));
            Archive zip =
                    Arrays.equals(raw.readNBytes(ZIP.length), ZIP) ? keep(new Archive(new Seeking(raw, size()))) : null;
            archive = zip == null || zip.isDocument() ? null : zip;
            name = archive == null ? path.getName() : archive.dataFile();
        } catch (IOException | RuntimeException failure) {
            close();
            throw failure;
        }
    }

    /** Its own name, or that of the data in its archive. */
    String name() {
        return name;
    }

    boolean isArchived() {
        return archive != null;
    }

    @Override
    public InputStream open() throws IOException {
        InputStream raw = keep(archive == null ? system.open(path) : archive.open(name));
        CompressionCodec codec = codec();
        return codec == null ? raw : keep(codec.createInputStream(raw));
    }

    byte[] head(int bytes) throws IOException {
        return open().readNBytes(bytes);
    }

    /** The lines of the piece between two of its bytes. A packed file cannot be entered in the middle, so its first piece has all. */
    ByteLines lines(long start, long end) throws IOException {
        if (archive != null || codec() != null) {
            return new ByteLines(start == 0 ? open() : InputStream.nullInputStream(), 0, Long.MAX_VALUE);
        }
        FSDataInputStream in = keep(system.open(path));
        in.seek(start);
        return new ByteLines(in, start, end);
    }

    /** At least so many of its last bytes, from a multiple of four on; none if too much would have to be unpacked. */
    Optional<byte[]> tail(int bytes) throws IOException {
        if (archive == null && codec() == null) {
            FSDataInputStream in = keep(system.open(path));
            in.seek(Math.max(0, size() - bytes) & -4L);
            return Optional.of(in.readNBytes(2 * bytes));
        }
        if (size() <= MOST_PACKED) {
            InputStream in = open();
            byte[] before = {};
            for (long read = 0; read < MOST_UNPACKED; read += bytes) {
                byte[] last = in.readNBytes(bytes);
                if (last.length < bytes) {
                    return Optional.of(ByteBuffer.allocate(before.length + last.length)
                            .put(before)
                            .put(last)
                            .array());
                }
                before = last;
            }
        }
        return Optional.empty();
    }

    @Override
    public void close() {
        opened.forEach(IOUtils::closeStream);
        opened.clear();
    }

    private @Nullable CompressionCodec codec() {
        return codecs.getCodec(Storage.child(path, name));
    }

    private long size() throws IOException {
        return system.getFileStatus(path).getLen();
    }

    private <C extends Closeable> C keep(C resource) {
        opened.push(resource);
        return resource;
    }

    /** Hadoop's stream as the zip library wants it. */
    private record Seeking(FSDataInputStream in, long size) implements SeekableByteChannel {
        @Override
        public int read(ByteBuffer target) throws IOException {
            byte[] bytes = in.readNBytes(target.remaining());
            target.put(bytes);
            return bytes.length == 0 && target.hasRemaining() ? -1 : bytes.length;
        }

        @Override
        public long position() throws IOException {
            return in.getPos();
        }

        @Override
        public SeekableByteChannel position(long position) throws IOException {
            in.seek(position);
            return this;
        }

        @Override
        public int write(ByteBuffer source) {
            throw new NonWritableChannelException();
        }

        @Override
        public SeekableByteChannel truncate(long length) {
            throw new NonWritableChannelException();
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
