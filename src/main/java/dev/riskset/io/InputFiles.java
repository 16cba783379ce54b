package dev.riskset.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.riskset.engine.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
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
record InputFiles(String pattern, List<FileStatus> files, FileSystem system, Configuration configuration) {
    static InputFiles at(String option, Path location, Configuration configuration) throws IOException {
        FileSystem system = Storage.of(location, configuration);
        boolean literal = system.exists(location);
        FileStatus[] matches =
                literal ? new FileStatus[] {system.getFileStatus(location)} : system.globStatus(location);
        InputException.check(
                matches != null && matches.length > 0,
                option + ": there is no file or folder '" + location + "'; check the path");
        List<FileStatus> files = new ArrayList<>();
        for (FileStatus match : requireNonNull(matches)) {
            addFiles(system, match, files);
        }
        InputException.check(!files.isEmpty(), option + ": the folder '" + location + "' holds no data files");
        files.sort(Comparator.comparing(FileStatus::getPath));
        // Spark would take the brackets in a name that exists for a glob.
        String pattern = literal ? location.toString().replaceAll("[\\[\\]{}*?]", "\\\\$0") : location.toString();
        return new InputFiles(pattern, files, system, configuration);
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

    /** Up to so many bytes from the start of the first file, decompressed. */
    byte[] head(int bytes) throws IOException {
        return head(files.get(0).getPath(), bytes);
    }

    /** Spark matches the columns of several text files by position, so their headers must agree. */
    void checkSameFirstLine(String option) throws IOException {
        Set<String> headers = new HashSet<>();
        for (FileStatus file : files) {
            new String(head(file.getPath(), 1 << 16), UTF_8)
                    .replace("\uFEFF", "")
                    .strip()
                    .lines()
                    .findFirst()
                    .ifPresent(headers::add);
            InputException.check(
                    headers.size() <= 1,
                    option + ": the header of '" + file.getPath().getName() + "' differs from that of '"
                            + files.get(0).getPath().getName()
                            + "'; give all files the same columns in the same order");
        }
    }

    private byte[] head(Path file, int bytes) throws IOException {
        CompressionCodec codec = new CompressionCodecFactory(configuration).getCodec(file);
        try (InputStream raw = system.open(file);
                InputStream in = codec == null ? raw : codec.createInputStream(raw)) {
            return in.readNBytes(bytes);
        }
    }

    ReadOptions.Format format() throws IOException {
        String name = files.get(0).getPath().getName().toLowerCase(Locale.ROOT);
        if (name.matches(".*\\.(json|jsonl|ndjson)(\\.\\w+)?")) {
            return ReadOptions.Format.JSON;
        }
        String magic = new String(head(4), java.nio.charset.StandardCharsets.ISO_8859_1);
        if (magic.equals("PAR1")) {
            return ReadOptions.Format.PARQUET;
        }
        return magic.startsWith("ORC") && !name.endsWith(".csv") ? ReadOptions.Format.ORC : ReadOptions.Format.CSV;
    }
}
