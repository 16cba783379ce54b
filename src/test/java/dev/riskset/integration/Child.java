package dev.riskset.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that a test has started. Closing it kills it, with all that it has started in turn. */
final class Child implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(15);

    private final Path log = Files.createTempFile("riskset-", ".log");
    private final Process process;

    Child(ProcessBuilder command) throws IOException {
        log.toFile().deleteOnExit();
        process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    /** Waits for the end, which must have this status, and gives the output. */
    String end(int status) throws IOException {
        try (this) {
            process.onExit()
                    .completeOnTimeout(process, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                    .join();
            assertThat(process.isAlive() ? -1 : process.exitValue())
                    .as(output())
                    .isEqualTo(status);
            return output();
        }
    }

    String succeed() throws IOException {
        return end(0);
    }

    /** Waits until a line of the output starts so, and gives the rest of it. */
    String await(String start) throws IOException {
        for (Instant deadline = Instant.now().plus(PATIENCE); Instant.now().isBefore(deadline) && process.isAlive(); ) {
            Matcher line =
                    Pattern.compile("(?m)^" + Pattern.quote(start) + "(.*)\n").matcher(output());
            if (line.find()) {
                return line.group(1);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
        }
        throw new AssertionError("no line '" + start + "' in: " + output());
    }

    @Override
    public void close() {
        List<ProcessHandle> offspring = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        offspring.forEach(ProcessHandle::destroyForcibly);
    }
}
