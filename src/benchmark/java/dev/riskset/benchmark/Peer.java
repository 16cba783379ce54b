package dev.riskset.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A contestant in a process of its own, which times itself. */
final class Peer {
    /** Gives a peer's output, whose last line holds the seconds and then the numbers that it computed. */
    interface Launch {
        String output() throws IOException;
    }

    private Peer() {}

    /** The timing, unless peers are left out. A peer that cannot run gets a note. */
    static Optional<Arena.Timing<double[]>> time(Arena arena, String name, Launch launch) {
        if (Boolean.getBoolean("alone")) {
            return Optional.empty();
        }
        try {
            String output = launch.output().strip();
            double[] numbers = Pattern.compile(" +")
                    .splitAsStream(
                            output.substring(output.lastIndexOf('\n') + 1).strip())
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return Optional.of(arena.report(name, List.of(numbers[0]), Arrays.copyOfRange(numbers, 1, numbers.length)));
        } catch (IOException failure) {
            arena.note(name + " was not run: " + failure.getMessage());
            return Optional.empty();
        }
    }

    /** Runs a command to its end, and gives its output. */
    static String run(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(command.get(0) + " failed");
        }
        return output;
    }
}
