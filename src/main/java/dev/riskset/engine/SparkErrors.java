package dev.riskset.engine;

import dev.riskset.Internal;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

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

    private SparkErrors() {}

    /** The mistake that a failure comes down to, if it is the user's. */
    public static Optional<InputException> mistakeIn(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException mistake) {
                return Optional.of(mistake);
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

    /** The message without Spark's error class, its advice on settings, and the SQL that it was given in place of the user's. */
    public static String plain(Throwable failure) {
        return StringUtils.uncapitalize(JARGON.matcher(Words.firstLine(failure))
                .replaceAll("")
                .replaceAll("\"[^\"]*riskset_\\d[^\"]*\"", "its value"));
    }
}
