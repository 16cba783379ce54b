package dev.riskset.io.read.binary;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A zip archive. Its list of files is read from its end, so nothing is unpacked before it is asked for. */
@Internal
public final class Archive implements Closeable {
    private static final Damage DAMAGE = new Damage("zip archive or .xlsx workbook");
    private static final Pattern BESIDE_DATA = Pattern.compile("(?is)(.*/)?(__MACOSX/.*|[._][^/]*|thumbs\\.db"
            + "|([^/]*[-_ ])?(read[-_ ]?me|liesmich|licen[cs]e|copying|citation)([-_ .][^/]*)?"
            + "|[^/]*\\.(pdf|docx?|rtf|html?|md|png|jpe?g|do|sas|sps|r|sas7bcat))");

    /** The World Bank's descriptions, which are tables themselves. */
    private static final Pattern METADATA = Pattern.compile("(?is)(.*/)?metadata_[^/]*|.*[-_ ]metadata\\.\\w+");

    private final ZipFile zip;

    public Archive(SeekableByteChannel bytes) {
        zip = DAMAGE.refusing(() -> new ZipFile(bytes));
    }

    /** Whether it is a file of Microsoft Office, and not a wrapping. */
    public boolean isDocument() {
        return names().stream().anyMatch("[Content_Types].xml"::equalsIgnoreCase);
    }

    /** The name of its one data file. */
    public String dataFile() {
        InputException.check(
                zip.getEntry("META-INF/manifest.xml") == null,
                "it is an OpenDocument file; save it as .xlsx, or as CSV");
        List<String> files =
                names().stream().filter(BESIDE_DATA.asMatchPredicate().negate()).toList();
        List<String> data = files.size() == 1
                ? files
                : files.stream().filter(METADATA.asMatchPredicate().negate()).toList();
        InputException.check(!files.isEmpty(), "the zip archive holds no data file; check what is in it");
        InputException.check(
                data.size() == 1,
                "the zip archive holds several files (" + Words.some(files) + "); unpack it, and name the one to read");
        return data.get(0);
    }

    /** Those of its files. */
    public List<String> names() {
        return entries().stream().map(ZipArchiveEntry::getName).toList();
    }

    /** The bytes of all its files, as it lists them. */
    double unpackedSize() {
        return entries().stream().mapToDouble(ZipArchiveEntry::getSize).sum();
    }

    private List<ZipArchiveEntry> entries() {
        return Collections.list(zip.getEntries()).stream()
                .filter(entry -> !entry.isDirectory())
                .toList();
    }

    /** A file's bytes, which are held to the size and checksum that the archive lists. */
    public InputStream open(String name) {
        return DAMAGE.refusing(() -> {
            ZipArchiveEntry entry = zip.getEntry(name);
            Damage.unless(entry != null, "it lacks " + name);
            InputException.check(
                    !entry.getGeneralPurposeBit().usesEncryption(), "the zip archive has a password; unpack it first");
            return new Checked(zip.getInputStream(entry), entry);
        });
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private static final class Checked extends InputStream {
        private final InputStream in;
        private final ZipArchiveEntry entry;
        private final CRC32 sum = new CRC32();
        private long size;

        Checked(InputStream in, ZipArchiveEntry entry) {
            this.in = in;
            this.entry = entry;
        }

        @Override
        public int read() {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] buffer, int from, int room) {
            return DAMAGE.refusing(() -> {
                int count = in.read(buffer, from, room);
                sum.update(buffer, from, Math.max(count, 0));
                size += Math.max(count, 0);
                boolean ended = count < 0 || size >= entry.getSize();
                Damage.unless(
                        !ended || (size == entry.getSize() && sum.getValue() == entry.getCrc()),
                        "a file in it is damaged");
                return count;
            });
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
