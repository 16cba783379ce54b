package dev.riskset.cli;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import java.util.regex.Pattern;

/** Tells a user's mistake from any other failure, and says either in one line. */
final class Failures {
    static final int MISTAKE = 2;
    static final int OTHER = 1;

    /** Spark's classes of error that an expression over the user's data raises. */
    private static final Pattern EXPRESSION = Pattern.compile(
            "^\\[(DIVIDE_BY_ZERO|REMAINDER_BY_ZERO|CAST_|ARITHMETIC_OVERFLOW|CANNOT_PARSE_|DATATYPE_MISMATCH|DATETIME_FIELD|USER_RAISED)");

    private Failures() {}

    /** Reports a failure, and gives the exit status. */
    static int report(Console console, String label, Throwable failure) {
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException
                    || EXPRESSION.matcher(Words.firstLine(cause)).find()) {
                console.tell(label + ": error: "
                        + (cause instanceof InputException
                                ? cause.getMessage()
                                : "an expression fails on the data: " + Words.firstLine(cause)));
                return MISTAKE;
            }
            root = cause;
        }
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
