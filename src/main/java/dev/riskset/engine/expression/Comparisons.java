package dev.riskset.engine.expression;

import dev.riskset.engine.Words;
import dev.riskset.engine.text.Domain;
import dev.riskset.engine.text.TextStyle;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Reads operands that are compared with each other in one way. */
final class Comparisons {
    private static final Set<Leaning> NUMERALS = Set.of(Leaning.NUMBER, Leaning.CODE, Leaning.DIGITS);
    private static final int DIGITS_IN_A_DOUBLE = 15;

    private final Translator translator;

    Comparisons(Translator translator) {
        this.translator = translator;
    }

    /** {@code ordered} says that more than their equality counts. */
    List<Term> alike(List<Node> nodes, boolean ordered) {
        List<Term> terms = read(nodes, ordered);
        List<Node> subjects = subjects(nodes);
        if (!ordered && subjects.size() == 1) {
            Term subject = terms.get(nodes.indexOf(subjects.get(0)));
            List<String> texts = IntStream.range(0, nodes.size())
                    .filter(k -> nodes.get(k).is(Node.Kind.TEXT) && !isMark(nodes.get(k), subjects.get(0)))
                    .mapToObj(k -> terms.get(k).name())
                    .distinct()
                    .toList();
            if (subject.isText() && !texts.isEmpty()) {
                translator.matches.add(new Expression.Match(subject.name(), subject.sql(), texts));
            }
        }
        return terms;
    }

    /** The same without a warning of texts that no cell equals. */
    List<Term> read(List<Node> nodes, boolean ordered) {
        Readings readings = translator.readings;
        List<Node> subjects = subjects(nodes);
        List<Node> literals = nodes.stream().filter(Node::isLiteral).toList();
        List<Term> cells = subjects.stream()
                .flatMap(node -> translator.textColumn(node).stream())
                .toList();
        if (!ordered && !cells.isEmpty() && cells.size() == subjects.size()) {
            boolean quoted = !literals.isEmpty() && literals.stream().allMatch(node -> node.is(Node.Kind.TEXT));
            if (quoted && literals.stream().anyMatch(literal -> isMark(literal, subjects.get(0)))) {
                return each(nodes, readings::verbatim, UnaryOperator.identity());
            }
            // Text that a typed input holds needs no look at its cells to be compared with text.
            if (quoted
                    && cells.get(0).column().flatMap(Operand::detected).isEmpty()
                    && translator.leanings(literals).stream().noneMatch(Leaning::mayBeDate)) {
                // Left bare where no spelling can matter, the column can still be filtered by its source.
                boolean plain = literals.stream().allMatch(node -> node.word().matches("\\p{Graph}+"));
                return plain
                        ? each(nodes, cell -> cell.wrapped("%s", cell.type()), UnaryOperator.identity())
                        : translator.readAll(nodes, Use.TEXT);
            }
            Set<Leaning> leanings = translator.leanings(subjects);
            boolean id = literals.stream()
                    .anyMatch(node ->
                            node.is(Node.Kind.NUMBER) && node.word().matches("\\d{" + (DIGITS_IN_A_DOUBLE + 1) + ",}"));
            if (NUMERALS.containsAll(leanings)
                    && (id || literals.isEmpty() || (quoted && leanings.contains(Leaning.NUMBER)))) {
                TextStyle numbers = TextStyle.PLAIN.as(TextStyle.Kind.QUANTITY);
                return each(nodes, readings::level, text -> Words.value(numbers.level(text)));
            }
        }
        Use use = Leaning.compared(translator.leanings(nodes), ordered);
        boolean truths = use == Use.TEXT
                && translator.leanings(subjects).equals(Set.of(Leaning.CONDITION))
                && literals.stream().noneMatch(node -> Double.isNaN(TextStyle.PLAIN.parse(node.word(), Domain.FLAG)));
        return translator.readAll(nodes, truths ? Use.CONDITION : use).stream()
                .map(Arithmetic::capped)
                .toList();
    }

    private List<Term> each(List<Node> nodes, UnaryOperator<Term> cell, UnaryOperator<String> literal) {
        return nodes.stream()
                .map(node -> translator
                        .textColumn(node)
                        .map(cell)
                        .orElseGet(() -> translator.readings.literal(Use.TEXT, literal.apply(node.word()))))
                .toList();
    }

    /** Whoever writes {@code x <> ''} or {@code x = 'NA'} asks about the cell as it stands. */
    private boolean isMark(Node literal, Node subject) {
        return translator
                .textColumn(subject)
                .flatMap(Term::column)
                .flatMap(Operand::detected)
                .map(style -> style.isAbsent(literal.word()))
                .orElse(TextStyle.PLAIN.isMissing(literal.word()));
    }

    private static List<Node> subjects(List<Node> nodes) {
        return nodes.stream().filter(node -> !node.isLiteral()).toList();
    }
}
