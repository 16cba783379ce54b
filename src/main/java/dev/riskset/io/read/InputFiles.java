package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.io.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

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
        return sampled().getName().matches(".*\\.(gz|bz2|zst|zip|xlsx)");
    }

    /** Spark passes over hidden files even if they are named, fails on a colon in a path, and unpacks no zip. */
    boolean areOpenToSpark() {
        return files.stream()
                .map(FileStatus::getPath)
                .noneMatch(file -> Storage.isHidden(file)
                        || file.toUri().getPath().contains(":")
                        || file.getName().matches("(?i).*\\.zip"));
    }

    /** The file from which all are judged: the largest, since some may be empty. */
    DataFile openSampled() throws IOException {
        return new DataFile(sampled(), configuration);
    }

    private Path sampled() {
        return Collections.max(files, Comparator.comparingLong(FileStatus::getLen))
                .getPath();
    }
}
