package dev.riskset.engine.expression;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Reason;

/**
 * Something about a row that an expression must not pass over in silence, such as a cell that it cannot read.
 *
 * @param when the condition, in SQL
 * @param example what is shown of the row, in SQL
 * @param reason given that example
 */
@Internal
public record Finding(String when, String example, Fn<String, Reason> reason) {
    public static Finding of(String when, String example, Reason reason) {
        return new Finding(when, example, any -> reason);
    }

    /** Whether its rows are left out or refused. */
    public boolean leavesOut() {
        return reason.apply("").severity().leavesOut();
    }

    /** Only in the rows in which its part of the expression counts. */
    Finding onlyIf(String reached) {
        return new Finding("(" + when + ") AND (" + reached + ")", example, reason);
    }

    /** The example in the rows that it is about, and else null. */
    public String sql() {
        return "CASE WHEN " + when + " THEN CAST(" + example + " AS STRING) END";
    }
}
