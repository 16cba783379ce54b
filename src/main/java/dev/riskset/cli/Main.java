package dev.riskset.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.List;

/** The entry point for {@code spark-submit}. */
public final class Main {
    private Main() {}

    /** Runs a command. In a JVM whose Spark session it shares, it throws on failure instead of exiting. */
    public static void main(String[] args) {
        int status;
        boolean alone;
        try (Sessions sessions = new Sessions()) {
            Console console =
                    new Console(new PrintStream(System.out, true, UTF_8), new PrintStream(System.err, true, UTF_8));
            status = new Commands(sessions, console).execute(List.of(args));
            alone = sessions.isOwner();
        }
        if (status != 0 && alone) {
            System.exit(status);
        } else if (status != 0) {
            throw new IllegalStateException(
                    "Riskset failed with status " + status + "; the reason is on standard error");
        }
    }
}
