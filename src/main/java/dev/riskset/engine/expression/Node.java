package dev.riskset.engine.expression;

import java.util.List;
import java.util.stream.Stream;

/**
 * A part of a parsed expression.
 *
 * @param word a column's or function's name, a literal's value, or else its own keywords and signs, such as {@code NOT IN}
 * @param source the whole expression, of which it is the part {@code from} up to {@code to}
 */
record Node(Kind kind, String word, List<Node> children, String source, int from, int to) {
    /** What it does with its children. */
    enum Kind {
        COLUMN,
        NUMBER,
        TEXT,
        /** NOT, AND, OR, and IS TRUE and its kin. */
        LOGIC,
        /** Also IN, BETWEEN and IS DISTINCT FROM. */
        COMPARISON,
        /** LIKE and its kin. */
        PATTERN,
        IS_NULL,
        /** An operator with one or two operands. */
        ARITHMETIC,
        BRACKETS,
        CALL,
        /** Its word is CAST or TRY_CAST, and then the type. */
        CAST,
        /** Conditions and results in turn, and perhaps a last result. */
        CASE,
        /** The same after a subject, with values in place of the conditions. */
        CASE_OF,
        /** A query, which is passed on as it stands. Its word lists all its words. */
        SUBQUERY,
        LAMBDA,
        OTHER
    }

    /** As it was written. */
    String text() {
        return source.substring(from, to);
    }

    Node child(int index) {
        return children.get(index);
    }

    boolean is(Kind other, String... words) {
        return kind == other && (words.length == 0 || List.of(words).contains(word));
    }

    boolean isLiteral() {
        return kind == Kind.NUMBER || kind == Kind.TEXT;
    }

    Node unbracketed() {
        return kind == Kind.BRACKETS ? child(0).unbracketed() : this;
    }

    /** It and all below it. */
    Stream<Node> walk() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(Node::walk));
    }

    /** Its text with these in place of its children. */
    String spliced(List<String> parts) {
        StringBuilder sql = new StringBuilder();
        int at = from;
        for (int k = 0; k < children.size(); k++) {
            sql.append(source, at, child(k).from)
                    .append(' ')
                    .append(parts.get(k))
                    .append(' ');
            at = child(k).to;
        }
        return sql.append(source, at, to).toString();
    }
}
