package dev.riskset.engine;

import dev.riskset.Internal;

/** The options or the data are at fault. The message is one line that names the cause and the remedy. */
public final class InputException extends IllegalArgumentException {
    @Internal
    public InputException(String message) {
        super(message);
    }

    @Internal
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Refuses with this message unless the condition holds. */
    @Internal
    public static void check(boolean condition, String message) {
        if (!condition) {
            throw new InputException(message);
        }
    }

    private Object writeReplace() {
        return SparkErrors.forDriver(this);
    }
}
