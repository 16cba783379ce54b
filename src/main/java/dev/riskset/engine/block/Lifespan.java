package dev.riskset.engine.block;

import dev.riskset.Internal;

/** The longest that anybody lives or is followed. */
@Internal
public final class Lifespan {
    public static final int YEARS = 130;

    private static final String EXCEEDED = "over " + YEARS + " years from ";

    private Lifespan() {}

    /** The warning of a longer time between two columns. */
    public static Reason exceeded(String from, String to, String remedy) {
        return new Reason(
                Reason.Severity.NOTED,
                EXCEEDED + from + " to " + to,
                "nobody lives so long; a date may be a code for none, or days were taken for years. List the code in missing, or "
                        + remedy);
    }

    public static boolean isAbout(Reason reason) {
        return reason.text().startsWith(EXCEEDED);
    }
}
