package dev.riskset.engine.block;

import dev.riskset.Internal;
import org.apache.commons.lang3.StringUtils;

/** Why a line of a text file makes no row. Its reader keeps the line, in a column of its own, so that it is counted. */
@Internal
public enum LineFault {
    CELLS("more or fewer cells than the header", "correct them, or set delimiter or skip if the header was mistaken"),
    BYTES("bytes that are not text in the file's encoding", "set encoding, such as windows-1252"),
    JSON("a line that is not a JSON object", "write one object on each line"),
    /** Never dropped, because nobody can tell how many rows the cell has swallowed. */
    QUOTE(
            "a quote that is not closed at the end of its cell",
            "correct it or, if cells hold line breaks, set multi-line: true");

    /** The name of that column. */
    public static final String COLUMN = "riskset_line_fault";

    private static final int SHOWN = 80;

    private final String text;
    private final String remedy;

    LineFault(String text, String remedy) {
        this.text = text;
        this.remedy = remedy;
    }

    private Reason reason() {
        return new Reason(this == QUOTE ? Reason.Severity.REFUSED : Reason.Severity.IMPOSSIBLE, text, remedy);
    }

    /** What leads the line in its column. */
    public String prefix() {
        return name() + ":";
    }

    /** Rejects the rows for which a field holds such a line. */
    public static Check check(int field) {
        return Check.of(
                field,
                line -> valueOf(StringUtils.substringBefore(line, ":")).reason(),
                line -> "'" + StringUtils.abbreviate(StringUtils.substringAfter(line, ":"), SHOWN) + "'");
    }
}
