package dev.riskset.engine;

/** The options or the data are at fault. The message is one line that names the cause and the remedy. */
public final class InputException extends IllegalArgumentException {
    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Refuses with this message unless the condition holds. */
    public static void check(boolean condition, String message) {
        if (!condition) {
            throw new InputException(message);
        }
    }
}
