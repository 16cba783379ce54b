package dev.riskset.engine.input;

import dev.riskset.engine.Words;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A user's SQL expression, read just far enough to see which columns it names and which numbers it holds. */
final class Expression {
    private static final Pattern TOKEN = Pattern.compile("'(?:[^'\\\\]|\\\\.)*+'|\"(?:[^\"\\\\]|\\\\.)*+\""
            + "|`(?<quoted>(?:[^`]|``)++)`"
            + "|(?<name>[\\p{L}_][\\p{L}\\p{N}_.]*+)(?<call>\\s*\\()?"
            + "|(?<decimal>\\d*+\\.\\d++|\\d++\\.)(?![\\w.])"
            + "|\\d[\\w.]*+");

    private Expression() {}

    /**
     * The expression with its decimal literals made doubles, since Spark would round an integer over 365.25 to six places.
     * {@code column} is asked about each name, and gives the name to use instead if it is a column's.
     */
    static String rewrite(String sql, Function<String, Optional<String>> column) {
        return TOKEN.matcher(sql).replaceAll(match -> Matcher.quoteReplacement(rewrite((Matcher) match, column)));
    }

    private static String rewrite(Matcher token, Function<String, Optional<String>> column) {
        if (token.group("decimal") != null) {
            return token.group() + "D";
        }
        if (token.group("quoted") != null) {
            return column.apply(token.group("quoted").replace("``", "`"))
                    .map(Words::backticked)
                    .orElse(token.group());
        }
        String name = token.group("name");
        if (name == null) {
            return token.group();
        }
        if (token.group("call") != null) {
            return token.group();
        }
        Optional<String> found = column.apply(name);
        if (found.isEmpty() && name.contains(".")) {
            // A field of a struct; asking makes that column available.
            return column.apply(name.substring(0, name.indexOf('.')))
                    .map(head -> Words.backticked(head) + name.substring(name.indexOf('.')))
                    .orElse(name);
        }
        // A plain name stays bare, because it may be a keyword here (END) and a column elsewhere.
        return found.filter(use -> !use.equalsIgnoreCase(name) || !name.matches("\\w+"))
                .map(Words::backticked)
                .orElse(name);
    }
}
