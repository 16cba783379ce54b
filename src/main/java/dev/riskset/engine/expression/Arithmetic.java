package dev.riskset.engine.expression;

import dev.riskset.engine.block.Lifespan;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.text.Dates;
import dev.riskset.engine.text.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.sql.types.DataTypes;

/** Operators on numbers, dates and bits. */
final class Arithmetic {
    private static final int DAYS_IN_A_LIFE = (int) (Lifespan.YEARS * 365.25);

    private final Translator translator;

    Arithmetic(Translator translator) {
        this.translator = translator;
    }

    Term translate(Node node, Use use) {
        List<Node> sides = node.children();
        if (node.is(Node.Kind.ARITHMETIC, "||")) {
            return bracketed(node, translator.readAll(sides, Use.TEXT));
        }
        if (node.is(Node.Kind.ARITHMETIC, "&", "|", "^", "~", "<<", ">>", ">>>")) {
            boolean logical = node.is(Node.Kind.ARITHMETIC, "&", "|")
                    && translator.leanings(sides).contains(Leaning.CONDITION);
            List<Term> terms = translator.readAll(sides, logical ? Use.CONDITION : Use.LONG);
            return logical
                    ? Term.of(
                            "(" + terms.get(0).sql() + (node.word().equals("&") ? " AND " : " OR ")
                                    + terms.get(1).sql() + ")",
                            DataTypes.BooleanType,
                            node.text(),
                            terms)
                    : bracketed(node, terms);
        }
        if (sides.stream()
                .anyMatch(side -> translator.textColumn(side).isEmpty() && translator.leaning(side) == Leaning.OTHER)) {
            return withInterval(node);
        }
        if (sides.size() == 2 && node.is(Node.Kind.ARITHMETIC, "+", "-")) {
            Optional<Term> dated = ofDates(node, use);
            if (dated.isPresent()) {
                return dated.get();
            }
        }
        if (node.is(Node.Kind.ARITHMETIC, "%", "DIV")) {
            return remainder(node);
        }
        List<Term> terms = new ArrayList<>(translator.readAll(sides, Use.NUMBER));
        if (node.is(Node.Kind.ARITHMETIC, "/")) {
            terms.set(1, divisor(node, terms.get(1)));
        } else if (node.is(Node.Kind.ARITHMETIC, "*") && terms.get(0).isWhole()) {
            terms.set(0, terms.get(0).wrapped("CAST(%s AS BIGINT)", DataTypes.LongType));
        }
        return bracketed(node, terms);
    }

    /** A division by 0 has no value, whatever the session's settings. */
    private static Term divisor(Node node, Term term) {
        boolean safe = node.child(1).is(Node.Kind.NUMBER)
                && Double.parseDouble(node.child(1).word()) != 0;
        return safe ? term : term.wrapped("nullif(%s, 0)", term.type());
    }

    /** Of %, DIV, mod and pmod, which are also used on ids that are too long for a double. */
    Term remainder(Node node) {
        Term number = translator.read(node.child(0), Use.NUMBER);
        Term by = divisor(node, translator.read(node.child(1), Use.NUMBER));
        Function<String, String> of = dividend -> "("
                + (node.word().equals("DIV") && !(number.isWhole() && by.isWhole())
                        ? "try_cast(" + dividend + " / " + by.sql() + " AS BIGINT)"
                        : node.spliced(List.of(dividend, by.sql())))
                + ")";
        String sql = translator
                .textColumn(node.child(0))
                .map(text -> "(CASE WHEN abs(" + number.sql() + ") >= 1E15 THEN "
                        + of.apply(Readings.exactly(text, number)) + " ELSE " + of.apply(number.sql()) + " END)")
                .orElseGet(() -> of.apply(number.sql()));
        return translator.typed(sql, node, List.of(number, by));
    }

    private Term withInterval(Node node) {
        return bracketed(
                node,
                node.children().stream()
                        .map(side -> translator.read(
                                side, translator.leaning(side) == Leaning.COMPACT_DATE ? Use.DATE : Use.AS_IS))
                        .toList());
    }

    /** The days between two dates, or a date some days later or earlier; nothing if the operands are numbers. */
    private Optional<Term> ofDates(Node node, Use use) {
        Node left = node.child(0);
        Node right = node.child(1);
        boolean minus = node.word().equals("-");
        boolean look = use == Use.DATE
                || translator.readings.isForInstant()
                || (minus && !isSmallLiteral(right) && !isSmallLiteral(left));
        boolean leftIsDate = isDate(left, look);
        if (minus
                && (leftIsDate || isFirmDate(right))
                && (isDate(right, true) || translator.leaning(right) == Leaning.NONE)) {
            return Optional.of(difference(node, use));
        }
        boolean rightIsDate = !minus && isDate(right, look);
        if (leftIsDate == rightIsDate && (leftIsDate || use != Use.DATE)) {
            return Optional.empty();
        }
        Term date = translator.read(rightIsDate ? right : left, Use.DATE);
        Term days = translator.read(rightIsDate ? left : right, Use.WHOLE);
        return Optional.of(Term.of(
                (minus ? "date_sub(" : "date_add(") + date.sql() + ", " + days.sql() + ")",
                DataTypes.DateType,
                node.text(),
                List.of(date, days)));
    }

    private Term difference(Node node, Use use) {
        boolean timed = translator.leanings(node.children()).equals(Set.of(Leaning.TIMESTAMP));
        if (use == Use.AS_IS) {
            return bracketed(node, translator.readAll(node.children(), timed ? Use.INSTANT : Use.DATE));
        }

        List<Term> dates = translator.readAll(node.children(), Use.DATE);
        String sql = "datediff(" + dates.get(0).sql() + ", " + dates.get(1).sql() + ")";
        Term days = days(Term.of(sql, DataTypes.IntegerType, node.text(), dates), dates.get(0), dates.get(1));
        return timed ? days.with(timesIgnored(node)) : days;
    }

    /** Timestamps that are all at midnight are dates, as pandas writes them, and draw no warning. */
    private Finding timesIgnored(Node difference) {
        List<Term> clocks = translator.readAll(difference.children(), Use.CLOCK);
        return Finding.of(
                clocks.stream()
                        .map(clock -> "date_format(" + clock.sql() + ", 'HHmmss') <> '000000'")
                        .collect(Collectors.joining(" OR ")),
                clocks.get(0).sql(),
                new Reason(
                        Reason.Severity.NOTED,
                        "a time of day in '" + difference.text() + "'",
                        "it counts calendar days; for fractions write timestampdiff(SECOND, "
                                + difference.child(1).text() + ", "
                                + difference.child(0).text() + ") / 86400"));
    }

    /** The days from one date to another, with a warning of more than a life holds. */
    static Term days(Term days, Term later, Term earlier) {
        return days.with(Finding.of(
                days.sql() + " > " + DAYS_IN_A_LIFE,
                "concat(" + earlier.sql() + ", ' to ', " + later.sql() + ")",
                Lifespan.exceeded("'" + earlier.name() + "'", "'" + later.name() + "'", "cut it with least(...)")));
    }

    /** Without those warnings, where a limit or a comparison makes the length harmless. */
    static Term capped(Term term) {
        return term.withFindings(term.findings().stream()
                .filter(finding -> !Lifespan.isAbout(finding.reason().apply(""))));
    }

    /** {@code look} allows a look at a typed column of numbers, which may be dates such as 20200331. */
    private boolean isDate(Node node, boolean look) {
        Node bare = node.unbracketed();
        if (bare.is(Node.Kind.NUMBER)) {
            return !Double.isNaN(Dates.parse(bare.word()));
        }
        if (translator.leaning(bare) != Leaning.NUMBER || !look) {
            return translator.leaning(bare).mayBeDate();
        }
        List<Node> sources = Choices.results(bare).orElse(List.of());
        return sources.stream().anyMatch(source -> !source.isLiteral() && isDate(source, true))
                || translator
                        .column(bare)
                        .filter(column -> !column.isText())
                        .map(column -> new Operand(
                                column.name(),
                                translator.readings.as(Use.TEXT, column).sql(),
                                DataTypes.StringType,
                                Optional.empty()))
                        .filter(digits -> translator.bench.styleOf(digits).kind() == TextStyle.Kind.COMPACT_DATE)
                        .isPresent();
    }

    private boolean isFirmDate(Node node) {
        return Set.of(Leaning.DATE, Leaning.TIMESTAMP).contains(translator.leaning(node));
    }

    private static boolean isSmallLiteral(Node node) {
        return node.is(Node.Kind.NUMBER) && node.word().length() != 8;
    }

    boolean isDifference(Node node) {
        Node bare = node.unbracketed();
        return bare.is(Node.Kind.ARITHMETIC, "-")
                && bare.children().size() == 2
                && translator.leanings(bare.children()).stream().allMatch(Leaning::mayBeDate);
    }

    /** Of two typed timestamps, which a cast turns into seconds. */
    boolean isTypedDifference(Node node) {
        return isDifference(node)
                && node.unbracketed().children().stream()
                        .allMatch(side ->
                                translator.textColumn(side).isEmpty() && translator.leaning(side) == Leaning.TIMESTAMP);
    }

    private Term bracketed(Node node, List<Term> sides) {
        Term term = translator.spliced(node, sides);
        return term.wrapped("(%s)", term.type());
    }
}
