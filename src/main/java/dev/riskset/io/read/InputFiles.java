package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.io.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;

/**
 * The files at a location.
 *
 * @param pattern the location as Spark is to be given it
 * @param files in the order of their names
 */
record InputFiles(String pattern, List<FileStatus> files, Configuration configuration) {
    static InputFiles at(Path location, Configuration configuration) throws IOException {
        FileSystem system = Storage.of(location, configuration);
        boolean literal = system.exists(location);
        FileStatus[] matches = literal ? new FileStatus[] {system.getFileStatus(location)} : glob(system, location);
        InputException.check(matches.length > 0, "there is no file or folder '" + location + "'; check the path");
        List<FileStatus> files = new ArrayList<>();
        for (FileStatus match : matches) {
            if (literal || !Storage.isHidden(match.getPath())) {
                addFiles(system, match, files);
            }
        }
        InputException.check(!files.isEmpty(), "the folder '" + location + "' holds no data files");
        files.sort(Comparator.comparing(FileStatus::getPath));
        String name = system.makeQualified(location).toString();
        // Spark would take the brackets in a name that exists for a glob.
        return new InputFiles(literal ? name.replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0") : name, files, configuration);
    }

    private static FileStatus[] glob(FileSystem system, Path pattern) throws IOException {
        try {
            return Objects.requireNonNullElse(system.globStatus(pattern), new FileStatus[0]);
        } catch (IllegalArgumentException notAGlob) {
            return new FileStatus[0];
        }
    }

    private static void addFiles(FileSystem system, FileStatus found, List<FileStatus> files) throws IOException {
        if (found.isFile()) {
            files.add(found);
            return;
        }
        for (FileStatus child : system.listStatus(found.getPath(), path -> !Storage.isHidden(path))) {
            addFiles(system, child, files);
        }
    }

    /** A file's bytes, decompressed if its name says so. */
    static InputStream open(Path file, Configuration configuration) throws IOException {
        CompressionCodec codec = new CompressionCodecFactory(configuration).getCodec(file);
        InputStream raw = Storage.of(file, configuration).open(file);
        return codec == null ? raw : codec.createInputStream(raw);
    }

    int count() {
        return files.size();
    }

    long bytes() {
        return files.stream().mapToLong(FileStatus::getLen).sum();
    }

    List<String> uris() {
        return files.stream().map(file -> file.getPath().toUri().toString()).toList();
    }

    boolean areCompressed() {
        return sampled().getName().matches(".*\\.(gz|bz2|zst|xlsx)");
    }

    /** Spark passes over hidden files even if they are named, and fails on a colon in a path. */
    boolean areOpenToSpark() {
        return files.stream()
                .map(FileStatus::getPath)
                .noneMatch(
                        file -> Storage.isHidden(file) || file.toUri().getPath().contains(":"));
    }

    /** The file from which all are judged: the largest, since some may be empty. */
    InputStream openSampled() throws IOException {
        return open(sampled(), configuration);
    }

    byte[] head(int bytes) throws IOException {
        try (InputStream in = openSampled()) {
            return in.readNBytes(bytes);
        }
    }

    ReadOptions.Format format() throws IOException {
        String name = sampled().getName().toLowerCase(Locale.ROOT);
        String magic = new String(head(8), StandardCharsets.ISO_8859_1);
        InputException.check(
                !magic.startsWith("\u00D0\u00CF\u0011\u00E0"),
                "it is an old or encrypted Excel workbook; save it as .xlsx without a password, or as CSV");
        if (magic.startsWith("PK\u0003\u0004")) {
            return ReadOptions.Format.XLSX;
        }
        if (name.matches(".*\\.(json|jsonl|ndjson)(\\.\\w+)?") || magic.startsWith("{\"")) {
            return ReadOptions.Format.JSON;
        }
        boolean namedText = name.matches(".*\\.(csv|tsv|txt|dat)(\\.\\w+)?");
        if (magic.startsWith("PAR1") && !namedText) {
            return ReadOptions.Format.PARQUET;
        }
        return magic.startsWith("ORC") && !namedText ? ReadOptions.Format.ORC : ReadOptions.Format.CSV;
    }

    private Path sampled() {
        return Collections.max(files, Comparator.comparingLong(FileStatus::getLen))
                .getPath();
    }
}
