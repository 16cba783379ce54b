package dev.riskset.engine;

import dev.riskset.Internal;
import java.io.File;
import java.security.CodeSource;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.SparkEnv;

/** Tells Spark's complaints about a user's expression from its other failures, and puts them in plain words. */
@Internal
public final class SparkErrors {
    /** The classes of error that an expression raises on some values. */
    private static final Pattern ON_VALUES = Pattern.compile(
            "^\\[(?:\\w*_BY_ZERO|CAST_|\\w*_OVERFLOW|CANNOT_PARSE_|DATATYPE_MISMATCH|DATETIME_|USER_RAISED"
                    + "|INVALID_(?:ARRAY_INDEX|INDEX_OF_ZERO|PARAMETER_VALUE|FORMAT|DATETIME_PATTERN|TIMEZONE)|NUMERIC_VALUE_OUT|INCONSISTENT_BEHAVIOR)");

    private static final Pattern JARGON = Pattern.compile(
            "^\\[[\\w.]+] |(?:Cannot resolve \".*\" due to data type mismatch: )|[;.]? ?SQLSTATE.*|[;.]+ line \\d+ pos \\d+.*"
                    + "|[.,]? (?:Use `try_|If necessary set|You can set|Please, refer).*|[.;]+$");

    /** Leads the message of a mistake wherever only its text arrives. */
    public static final String MARK = "riskset: error: ";

    private SparkErrors() {}

    /** The mistake that a failure comes down to, if it is the user's. */
    public static Optional<InputException> mistakeIn(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException mistake) {
                return Optional.of(mistake);
            }
            if (Words.firstLine(cause).startsWith(MARK)) {
                return Optional.of(new InputException(Words.firstLine(cause).substring(MARK.length()), failure));
            }
            if (ON_VALUES.matcher(Words.firstLine(cause)).find()) {
                return Optional.of(new InputException(
                        "an expression fails on the data: " + plain(cause)
                                + "; correct it, or keep such rows out with where or CASE",
                        failure));
            }
        }
        return Optional.empty();
    }

    /**
     * A mistake as a task sends it. Spark reads a task's failure without the jars that were added to a running session,
     * and would lose the message. So the mistake then travels as one of Java's own exceptions.
     */
    static Exception forDriver(InputException mistake) {
        CodeSource jar = SparkErrors.class.getProtectionDomain().getCodeSource();
        boolean known = SparkErrors.class.getClassLoader().equals(SparkEnv.class.getClassLoader())
                || SparkEnv.get() == null
                || (jar != null
                        && SparkEnv.get()
                                .conf()
                                .get("spark.jars", "")
                                .contains(new File(jar.getLocation().getPath()).getName()));
        return known ? mistake : new IllegalArgumentException(MARK + mistake.getMessage());
    }

    /** The message without Spark's error class, its advice on settings, and the SQL that it was given in place of the user's. */
    public static String plain(Throwable failure) {
        return StringUtils.uncapitalize(JARGON.matcher(Words.firstLine(failure))
                .replaceAll("")
                .replaceAll("\"[^\"]*riskset_\\d[^\"]*\"", "its value"));
    }
}
