package dev.riskset.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Runs a call of {@code peer.py} on the same data as Riskset. It is timed once, with its data in memory. {@code -Dpython=PATH}
 * names a Python that has the peers; without it they are installed under {@code target/benchmark}.
 */
final class PythonPeer {
    private static final String SCRIPTS = "src/benchmark/python";

    private PythonPeer() {}

    /** The timing on a Parquet folder, unless the peer is missing or peers are left out. */
    static Optional<Arena.Timing<double[]>> time(Arena arena, String name, String call, Path data) {
        return Peer.time(
                arena,
                name,
                () -> Peer.run(List.of(
                        python(arena),
                        "-B",
                        arena.root().resolve(SCRIPTS).resolve("peer.py").toString(),
                        call,
                        data.toString())));
    }

    private static String python(Arena arena) throws IOException {
        String supplied = System.getProperty("python");
        if (supplied != null) {
            return supplied;
        }
        Path environment = arena.data().resolveSibling("venv");
        String python = environment.resolve("bin/python").toString();
        if (!Files.exists(environment.resolve("bin/pip"))) {
            Peer.run(List.of("python3", "-m", "venv", environment.toString()));
        }
        String requirements =
                arena.root().resolve(SCRIPTS).resolve("requirements.txt").toString();
        Peer.run(List.of(python, "-m", "pip", "install", "-q", "--disable-pip-version-check", "-r", requirements));
        return python;
    }
}
