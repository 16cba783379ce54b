package dev.riskset.engine.block;

import dev.riskset.Internal;
import java.io.Serializable;

/**
 * Why a row is left out.
 *
 * @param text a phrase that follows "rows with", naming the columns
 * @param remedy what the user can do; {@code {}} stands for an example of the values
 */
@Internal
public record Reason(Severity severity, String text, String remedy) implements Serializable {
    /** What a row left out means for the job. */
    public enum Severity {
        /** The row stays as it is, and is only counted. If there is a remedy, a warning gives it. */
        NOTED,
        /** The row is not left out after all, but changed; a warning counts it. */
        AMENDED,
        /** Nothing: the options ask for it. */
        EXPECTED,
        /** A warning. */
        WARNING,
        /** Failure, unless {@code on-invalid} is {@code drop}. */
        IMPOSSIBLE,
        /** Failure, since the column as a whole is misunderstood. */
        REFUSED;

        public boolean leavesOut() {
            return compareTo(AMENDED) > 0;
        }
    }

    private static final String CORRECT = "correct the data";
    private static final String MARKS = "list the words that stand for no value in missing, or ";

    public static Reason expected(String text) {
        return new Reason(Severity.EXPECTED, text, "");
    }

    public static Reason warning(String text) {
        return new Reason(Severity.WARNING, text, "");
    }

    public static Reason impossible(String text) {
        return new Reason(Severity.IMPOSSIBLE, text, CORRECT);
    }

    /** Of a cell that cannot be read, and so may be a mark for no value. */
    static Reason unreadable(String text, String otherwise) {
        return new Reason(Severity.IMPOSSIBLE, text, MARKS + CORRECT + otherwise);
    }

    /** Whether it is about cells that may be marks for no value. */
    public boolean mayBeMark() {
        return remedy.startsWith(MARKS);
    }

    /** Whether such rows may be slips. If an option or expression mends them, they are a kind of their own, and the rest differ. */
    public boolean mayBeSlip() {
        return mayBeMark() || remedy.startsWith(CORRECT) || remedy.startsWith("correct them");
    }

    public static Reason refused(String text, String remedy) {
        return new Reason(Severity.REFUSED, text, remedy);
    }
}
