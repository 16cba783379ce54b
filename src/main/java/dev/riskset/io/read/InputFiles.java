package dev.riskset.io.read;

import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.io.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The files at a location. Spark is given this list and not the location, so that both mean the same files.
 *
 * @param root the location, or the folder in which its glob starts
 * @param files in the order of their names
 */
record InputFiles(Path root, List<FileStatus> files, Configuration configuration) {
    static InputFiles at(Path location, Configuration configuration) throws IOException {
        FileSystem system = Storage.of(location, configuration);
        boolean literal = system.exists(location);
        FileStatus[] matches = literal ? new FileStatus[] {system.getFileStatus(location)} : glob(system, location);
        InputException.check(matches.length > 0, "there is no file or folder '" + location + "'; check the path");
        Path pattern = system.makeQualified(location);
        Path root = pattern;
        while (!literal
                && !root.isRoot()
                && StringUtils.containsAny(root.toUri().getPath(), "*?[]{}")) {
            root = root.getParent();
        }
        List<FileStatus> files = new ArrayList<>();
        for (FileStatus match : matches) {
            if (!hasHiddenPart(match.getPath(), pattern, root)) {
                addFiles(system, match, files);
            }
        }
        InputException.check(!files.isEmpty(), "the folder '" + location + "' holds no data files");
        files.sort(Comparator.comparing(FileStatus::getPath));
        return new InputFiles(root, files, configuration);
    }

    /** Whether a glob has matched a hidden file or folder that it does not spell out. */
    private static boolean hasHiddenPart(Path match, Path pattern, Path root) {
        return match.depth() > root.depth()
                && ((isSkipped(match) && !Storage.isHidden(pattern))
                        || hasHiddenPart(match.getParent(), pattern.getParent(), root));
    }

    /** As Spark has it: a partition's folder is not hidden, and a file that is still being copied is. */
    private static boolean isSkipped(Path path) {
        return (Storage.isHidden(path) && !path.getName().matches("_.*=.*"))
                || path.getName().endsWith("._COPYING_");
    }

    /** Some files as Spark is to be given them. It would take the brackets in a name for a glob. */
    static String[] forSpark(List<Path> paths) {
        return paths.stream()
                .map(path -> path.toString().replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0"))
                .toArray(String[]::new);
    }

    List<Path> paths() {
        return files.stream().map(FileStatus::getPath).toList();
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
        FileStatus[] children = system.listStatus(found.getPath());
        TableFolder.refuseIfMarked(
                system,
                found.getPath(),
                Stream.of(children).map(child -> child.getPath().getName()).toList());
        for (FileStatus child : children) {
            if (!isSkipped(child.getPath())) {
                addFiles(system, child, files);
            }
        }
    }

    /** Hadoop settings in a form that tasks can take with them. */
    static Fn.Zero<Configuration> portable(Configuration configuration) {
        Map<String, String> settings = new HashMap<>();
        configuration.forEach(setting -> settings.put(setting.getKey(), setting.getValue()));
        return () -> {
            Configuration copy = new Configuration(false);
            settings.forEach(copy::set);
            return copy;
        };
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

    /** Each file as one piece. */
    List<SplitText.Piece> pieces() {
        return files.stream()
                .map(file -> new SplitText.Piece(file.getPath().toUri().toString(), 0, file.getLen()))
                .toList();
    }

    boolean areCompressed() {
        return sampled().getName().matches(".*\\.(gz|bz2|zst|zip|xlsx)");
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
