package dev.riskset.engine.expression;

import dev.riskset.engine.text.Dates;
import dev.riskset.engine.text.Notation;
import dev.riskset.engine.text.TextStyle;
import dev.riskset.engine.text.TimeOfDay;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;

/** What an operand is taken for, unless those beside it say otherwise. */
enum Leaning {
    /** NULL, or a column without a value. */
    NONE(Use.NUMBER),
    NUMBER(Use.NUMBER),
    /** Numbers such as 20200331. */
    COMPACT_DATE(Use.NUMBER),
    CONDITION(Use.CONDITION),
    DATE(Use.DATE),
    TIMESTAMP(Use.CLOCK),
    WORDS(Use.TEXT),
    /** Numbers with leading zeros. */
    CODE(Use.TEXT),
    /** Numbers that a typed input holds as text. */
    DIGITS(Use.TEXT),
    QUOTED_NUMBER(Use.TEXT),
    QUOTED_DATE(Use.TEXT),
    QUOTED_TIMESTAMP(Use.TEXT),
    QUOTED_WORD(Use.TEXT),
    /** An interval, an array, or something else that no cell spells. */
    OTHER(Use.AS_IS);

    private static final Pattern LIKE_DATE = Pattern.compile("\\d{1,4}[-/. ]\\w{1,9}[-/. ]\\d{1,4}(?:[ T].*)?");

    /** How it is read by itself. */
    final Use use;

    Leaning(Use use) {
        this.use = use;
    }

    static Leaning of(DataType type) {
        if (type instanceof NumericType) {
            return NUMBER;
        }
        return switch (type.typeName()) {
            case "void" -> NONE;
            case "boolean" -> CONDITION;
            case "date" -> DATE;
            case "timestamp", "timestamp_ntz" -> TIMESTAMP;
            default -> Term.isText(type) ? WORDS : OTHER;
        };
    }

    /** {@code typed} says that the input itself calls the cells text. */
    static Leaning of(TextStyle.Kind cells, boolean typed) {
        return switch (cells) {
            case TEXT -> WORDS;
            case CODE -> CODE;
            case NUMBER, QUANTITY -> typed ? DIGITS : NUMBER;
            case COMPACT_DATE -> COMPACT_DATE;
            case DATE -> DATE;
            case TIMESTAMP -> TIMESTAMP;
            case BOOLEAN -> CONDITION;
            case BLANK -> typed ? DIGITS : NONE;
        };
    }

    static Leaning ofQuoted(String text) {
        if (!Double.isNaN(Notation.PLAIN.parse(text))) {
            return QUOTED_NUMBER;
        }
        if (LIKE_DATE.matcher(text).matches() || !Double.isNaN(Dates.parse(text))) {
            return TimeOfDay.in(text).isMidnight() ? QUOTED_DATE : QUOTED_TIMESTAMP;
        }
        return QUOTED_WORD;
    }

    /** How operands are read that are compared, for their order or only for equality. */
    static Use compared(Set<Leaning> all, boolean ordered) {
        if (all.contains(OTHER)) {
            return Use.AS_IS;
        }
        boolean words = any(all, WORDS, QUOTED_WORD);
        boolean dated = any(all, DATE, TIMESTAMP)
                ? ordered || !all.contains(QUOTED_WORD)
                : any(all, QUOTED_DATE, QUOTED_TIMESTAMP) && (ordered || !(words || any(all, CODE, DIGITS)));
        if (dated) {
            boolean timed = all.contains(QUOTED_TIMESTAMP)
                    || EnumSet.of(NONE, TIMESTAMP).containsAll(all);
            return timed ? Use.INSTANT : Use.DATE;
        }
        if (all.contains(QUOTED_WORD) && !(ordered && all.contains(NUMBER))) {
            return Use.TEXT;
        }
        if (any(all, NUMBER, COMPACT_DATE)) {
            return Use.NUMBER;
        }
        if (all.contains(CONDITION)) {
            return Use.CONDITION;
        }
        // Codes such as V10 lie among 010 and 140, so quoted limits for them are text.
        return !ordered || words || all.containsAll(List.of(CODE, QUOTED_NUMBER)) ? Use.TEXT : Use.NUMBER;
    }

    /** That of a choice among operands, such as {@code coalesce} makes. */
    static Leaning merged(Set<Leaning> all) {
        if (any(all, OTHER, QUOTED_WORD)) {
            return all.contains(OTHER) ? OTHER : WORDS;
        }
        if (all.contains(TIMESTAMP) && !any(all, DATE, COMPACT_DATE)) {
            return TIMESTAMP;
        }
        if (any(all, DATE, TIMESTAMP) || (any(all, QUOTED_DATE, QUOTED_TIMESTAMP) && any(all, NUMBER, COMPACT_DATE))) {
            return DATE;
        }
        if (all.containsAll(List.of(WORDS, CONDITION))) {
            return CONDITION;
        }
        return Stream.of(
                        WORDS,
                        CODE,
                        COMPACT_DATE,
                        NUMBER,
                        CONDITION,
                        DIGITS,
                        QUOTED_TIMESTAMP,
                        QUOTED_DATE,
                        QUOTED_NUMBER)
                .filter(all::contains)
                .findFirst()
                .orElse(NONE);
    }

    /** Whether it stands for dates if the operator can take them. */
    boolean mayBeDate() {
        return any(EnumSet.of(this), DATE, TIMESTAMP, COMPACT_DATE, QUOTED_DATE, QUOTED_TIMESTAMP);
    }

    private static boolean any(Set<Leaning> all, Leaning... some) {
        return !Collections.disjoint(all, List.of(some));
    }
}
