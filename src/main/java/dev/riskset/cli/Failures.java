package dev.riskset.cli;

import dev.riskset.engine.InputException;
import dev.riskset.engine.SparkErrors;
import dev.riskset.engine.Words;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Tells a user's mistake from any other failure, and says either in one line. */
final class Failures {
    static final int MISTAKE = 2;
    static final int OTHER = 1;

    private Failures() {}

    /** Reports a failure, and gives the exit status. */
    static int report(Console console, String label, Throwable failure) {
        Optional<InputException> mistake = SparkErrors.mistakeIn(failure);
        if (mistake.isPresent()) {
            console.tell(label + ": error: " + mistake.get().getMessage());
            return MISTAKE;
        }
        Throwable root = ExceptionUtils.getRootCause(failure);

        String remedy = root instanceof OutOfMemoryError
                ? "give Spark more memory, as in RISKSET_SPARK_ARGS=\"--driver-memory 8g\""
                : "set RISKSET_DEBUG=1 for the stack trace";
        console.tell(
                label + ": error: " + root.getClass().getSimpleName() + ": " + Words.firstLine(root) + "; " + remedy);
        if (System.getenv("RISKSET_DEBUG") != null) {
            failure.printStackTrace(console.err());
        }
        return OTHER;
    }
}
