package dev.riskset.engine.expression;

import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Reason;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Walks an expression from the top, telling each operand what it is used for. */
final class Translator {
    final Workbench bench;
    final Readings readings;
    private final Function<String, Optional<Operand>> columns;
    private final Comparisons comparisons = new Comparisons(this);
    private final Choices choices = new Choices(this, comparisons);
    private final Arithmetic arithmetic = new Arithmetic(this);
    private final Map<Map.Entry<Node, Use>, Term> done = new HashMap<>();

    final Set<Operand> operands = new LinkedHashSet<>();
    final Set<Expression.Match> matches = new LinkedHashSet<>();
    final Set<String> warnings = new LinkedHashSet<>();

    Translator(Workbench bench, Readings readings, Function<String, Optional<Operand>> columns) {
        this.bench = bench;
        this.readings = readings;
        this.columns = columns;
    }

    /** A node as a value that fits a use. */
    Term read(Node node, Use use) {
        Term term = done.get(Map.entry(node, use));
        if (term == null) {
            term = node.is(Node.Kind.TEXT) ? readings.literal(use, node.word()) : fitted(node, use);
            done.put(Map.entry(node, use), term);
        }
        return term;
    }

    private Term fitted(Node node, Use use) {
        if (node.is(Node.Kind.NUMBER) && (use == Use.DATE || use == Use.INSTANT || use == Use.CLOCK)) {
            InputException.check(
                    node.word().length() == 8,
                    node.word()
                            + " stands beside a date; write a date such as '2017-06-30', or year(...) around the column");
            return readings.literal(use, node.word());
        }
        Term term = translate(node, use);
        boolean isCell = term.column().isPresent() && term.isText();
        return readings.as(use.isOpen() && isCell ? leaning(node).use : use, term);
    }

    List<Term> readAll(List<Node> nodes, Use use) {
        return nodes.stream().map(node -> read(node, use)).toList();
    }

    /** The column that a node is, not yet read. */
    Optional<Term> column(Node node) {
        Node bare = node.unbracketed();
        Optional<Operand> column = bare.is(Node.Kind.COLUMN) ? columns.apply(bare.word()) : Optional.empty();
        column.ifPresent(operands::add);
        return column.map(Term::of);
    }

    Optional<Term> textColumn(Node node) {
        return column(node).filter(Term::isText);
    }

    Leaning leaning(Node node) {
        Node bare = node.unbracketed();
        if (bare.is(Node.Kind.TEXT)) {
            return Leaning.ofQuoted(bare.word());
        }
        return textColumn(bare)
                .flatMap(Term::column)
                .map(column -> Leaning.of(
                        bench.styleOf(column).kind(), column.detected().isEmpty()))
                .or(() -> choices.leaning(bare))
                .orElseGet(() -> Leaning.of(read(bare, Use.ANY).type()));
    }

    Set<Leaning> leanings(List<Node> nodes) {
        return nodes.stream().map(this::leaning).collect(Collectors.toSet());
    }

    private Term translate(Node node, Use use) {
        return switch (node.kind()) {
            case COLUMN -> column(node).orElseGet(() -> fieldOrConstant(node));
            // Spark would take 365.25 for a decimal, and round a quotient to six places.
            case NUMBER ->
                node.word().matches("-?\\d+")
                        ? Term.of(
                                "(" + node.word() + ")",
                                node.word().length() < 10 ? DataTypes.IntegerType : DataTypes.LongType,
                                node.text(),
                                List.of())
                        : Term.of("(" + node.word() + "D)", DataTypes.DoubleType, node.text(), List.of());
            case BRACKETS ->
                read(node.child(0), use)
                        .wrapped("(%s)", read(node.child(0), use).type());
            case LOGIC -> logic(node);
            case COMPARISON ->
                condition(node, comparisons.alike(node.children(), node.word().matches("[<>]=?|![<>]|.*BETWEEN.*")));
            case PATTERN -> condition(node, readAll(node.children(), Use.TEXT));
            case IS_NULL -> condition(node, List.of(presence(node.child(0))));
            case ARITHMETIC -> arithmetic.translate(node, use);
            case CAST -> cast(node, StringUtils.substringAfter(node.word(), " "));
            case CALL, CASE, CASE_OF -> choices.translate(node, use).orElseGet(() -> call(node));
            case SUBQUERY -> subquery(node);
            // What is found inside may rest on the variable, which no column can hold.
            case LAMBDA ->
                Term.of(spliced(node, readAll(node.children(), Use.ANY)).sql(), Term.UNKNOWN, node.text(), List.of());
            case TEXT, OTHER -> spliced(node, readAll(node.children(), Use.ANY));
        };
    }

    /** A field of a struct, or a word such as {@code current_date}. */
    private Term fieldOrConstant(Node node) {
        String head = StringUtils.substringBefore(node.word(), ".");
        Optional<Operand> struct = columns.apply(head)
                .filter(column -> !Term.isText(column.type()) && Leaning.of(column.type()) == Leaning.OTHER);
        if (struct.isEmpty() && !node.word().matches("(?i)current_\\w+|(session_)?user")) {
            throw new Expression.UnknownColumn(node.word());
        }
        String sql = struct.map(column -> column.sql() + node.word().substring(head.length()))
                .orElse(node.word());
        return Term.of(new Operand(node.word(), sql, bench.typeOf(sql), Optional.empty()));
    }

    private Term subquery(Node node) {
        Stream.of(node.word().split("[ .]"))
                .flatMap(word -> columns.apply(word).stream())
                .forEach(bench::expose);
        return Term.of(node.text(), Term.UNKNOWN, node.text(), List.of());
    }

    /** A value that is null if the operand is missing. */
    Term presence(Node node) {
        return textColumn(node).map(readings::present).orElseGet(() -> read(node, Use.ANY));
    }

    /** In {@code x <> 'none' AND x > 5} one side settles the rows that the other cannot read. */
    private Term logic(Node node) {
        List<Term> sides = readAll(node.children(), Use.CONDITION);
        if (sides.size() == 2 && !Collections.disjoint(names(node.child(0)), names(node.child(1)))) {
            String open = " <=> " + node.word().equals("OR") + ")";
            sides = List.of(
                    sides.get(0).onlyIf("NOT (" + sides.get(1).sql() + open),
                    sides.get(1).onlyIf("NOT (" + sides.get(0).sql() + open));
        }
        return condition(node, sides);
    }

    private static List<String> names(Node node) {
        return node.walk()
                .filter(part -> part.is(Node.Kind.COLUMN))
                .map(Node::word)
                .toList();
    }

    private Term call(Node node) {
        if (Signatures.ofType(node.word()).isPresent() && node.children().size() == 1) {
            return cast(node, node.word());
        }
        if (node.is(Node.Kind.CALL, "isnull", "isnotnull")) {
            return spliced(node, node.children().stream().map(this::presence).toList());
        }
        if (node.is(Node.Kind.CALL, "mod", "pmod") && node.children().size() == 2) {
            return arithmetic.remainder(node);
        }
        List<Term> arguments = IntStream.range(0, node.children().size())
                .mapToObj(k -> read(node.child(k), useOfArgument(node, k)))
                .toList();
        if (Signatures.parsesText(node)) {
            return parsed(node, arguments);
        }
        Term term = spliced(node, arguments);
        if (node.is(Node.Kind.CALL, "datediff", "date_diff") && arguments.size() == 2) {
            return Arithmetic.days(term, arguments.get(0), arguments.get(1));
        }
        return term.is(DataTypes.DoubleType) ? term.wrapped("nanvl(%s, NULL)", term.type()) : term;
    }

    private Use useOfArgument(Node call, int index) {
        boolean extracts = call.word().startsWith("extract ");
        if (extracts || (call.is(Node.Kind.CALL, "date_part", "datepart") && index == 1)) {
            return arithmetic.isDifference(call.child(index))
                    ? Use.AS_IS
                    : Signatures.ofField(
                            extracts
                                    ? StringUtils.substringAfter(call.word(), " ")
                                    : call.child(0).word());
        }
        boolean isDateAlready = Signatures.parsesText(call)
                && index == 0
                && textColumn(call.child(0)).isEmpty()
                && leaning(call.child(0)).mayBeDate();
        return isDateAlready ? Use.AS_IS : Signatures.ofArgument(call, index);
    }

    /** Spark would give null for text that the format does not fit, or fail, as its settings have it. */
    private Term parsed(Node call, List<Term> arguments) {
        Term text = arguments.get(0);
        String fits = "try_to_timestamp(" + text.sql() + ", " + arguments.get(1).sql() + ") IS NOT NULL";
        Term term = spliced(call, arguments);
        return term.as("(CASE WHEN " + fits + " THEN " + term.sql() + " END)", term.type())
                .with(Finding.of(
                        text.sql() + " IS NOT NULL AND NOT (" + fits + ")",
                        text.sql(),
                        new Reason(
                                Reason.Severity.IMPOSSIBLE,
                                "text that does not fit the format "
                                        + call.child(1).text() + " in "
                                        + readings.field(text).describe(),
                                "correct the format or the data")));
    }

    /** Text is read before it is cast. What Spark has typed is cast by Spark's rules. */
    private Term cast(Node node, String type) {
        Node operand = node.child(0);
        Use use = Signatures.ofType(type).orElse(Use.ANY);
        boolean numeric = use == Use.LONG || use == Use.NUMBER;
        Term value;
        if (numeric && arithmetic.isTypedDifference(operand)) {
            value = read(operand, Use.AS_IS);
        } else if (numeric && leaning(operand) == Leaning.TIMESTAMP) {
            value = read(operand, Use.INSTANT);
        } else if (use == Use.CONDITION && leaning(operand) == Leaning.NUMBER) {
            value = read(operand, Use.NUMBER);
        } else {
            Term read = read(operand, numeric ? Use.NUMBER : use);
            value = textColumn(operand)
                    .filter(any -> use == Use.LONG)
                    .map(text -> read.as(Readings.exactly(text, read), DataTypes.LongType))
                    .orElse(read);
        }
        Term term = spliced(node, List.of(value));
        return node.word().startsWith("TRY_") ? term.withFindings(Stream.empty()) : term;
    }

    private static Term condition(Node node, List<Term> parts) {
        return Term.of(
                "(" + node.spliced(parts.stream().map(Term::sql).toList()) + ")",
                DataTypes.BooleanType,
                node.text(),
                parts);
    }

    /** A node with these in place of its children, of the type that Spark gives it. */
    Term spliced(Node node, List<Term> parts) {
        return typed(node.spliced(parts.stream().map(Term::sql).toList()), node, parts);
    }

    Term typed(String sql, Node node, List<Term> parts) {
        DataType type;
        try {
            type = bench.typeOf(sql);
        } catch (Exception failure) {
            // It may make sense only inside what holds it. If not, the whole expression is refused with the cause.
            type = Term.UNKNOWN;
        }
        return Term.of(sql, type, node.text(), parts);
    }
}
