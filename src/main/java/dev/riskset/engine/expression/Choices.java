package dev.riskset.engine.expression;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataTypes;

/**
 * CASE, {@code if}, {@code coalesce}, {@code least} and their kin, whose value is one of their operands. Those are read for the
 * use of the whole, and only where they are chosen does it matter whether they can be.
 */
final class Choices {
    private final Translator translator;
    private final Comparisons comparisons;

    Choices(Translator translator, Comparisons comparisons) {
        this.translator = translator;
        this.comparisons = comparisons;
    }

    /** The operands among which a node chooses, if it does. */
    static Optional<List<Node>> results(Node node) {
        List<Node> all = node.children();
        int size = all.size();
        if (node.is(Node.Kind.CASE) || node.is(Node.Kind.CASE_OF)) {
            int first = node.is(Node.Kind.CASE) ? 1 : 2;
            return Optional.of(IntStream.range(first, size)
                    .filter(k -> (k - first) % 2 == 0 || k == size - 1)
                    .mapToObj(all::get)
                    .toList());
        }
        if (node.is(Node.Kind.CALL, "coalesce", "nvl", "ifnull", "least", "greatest") && size > 0) {
            return Optional.of(all);
        }
        if (node.is(Node.Kind.CALL, "if", "nvl2") && size == 3) {
            return Optional.of(all.subList(1, 3));
        }
        return node.is(Node.Kind.CALL, "nullif") && size == 2 ? Optional.of(all.subList(0, 1)) : Optional.empty();
    }

    Optional<Leaning> leaning(Node node) {
        return results(node).map(translator::leanings).map(all -> {
            if (!isExtreme(node)) {
                return Leaning.merged(all);
            }
            return switch (Leaning.compared(all, true)) {
                case DATE -> Leaning.DATE;
                case INSTANT -> Leaning.TIMESTAMP;
                case NUMBER -> all.contains(Leaning.COMPACT_DATE) ? Leaning.COMPACT_DATE : Leaning.NUMBER;
                default -> Leaning.merged(all);
            };
        });
    }

    Optional<Term> translate(Node node, Use wanted) {
        return results(node).map(results -> {
            if (isExtreme(node)) {
                return translator.spliced(
                        node,
                        wanted == Use.DATE ? translator.readAll(results, wanted) : comparisons.read(results, true));
            }
            Use use = wanted.isOpen() ? leaning(node).orElseThrow().use : wanted;
            if (node.is(Node.Kind.CALL, "coalesce", "nvl", "ifnull")) {
                return firstPresent(node, use);
            }
            return cases(
                    node,
                    conditions(node),
                    node.is(Node.Kind.CALL, "nullif")
                            ? List.of(
                                    Term.of("NULL", DataTypes.NullType, "NULL", List.of()),
                                    translator.read(results.get(0), use))
                            : translator.readAll(results, use));
        });
    }

    private static boolean isExtreme(Node node) {
        return node.is(Node.Kind.CALL, "least", "greatest");
    }

    private Term firstPresent(Node node, Use use) {
        List<Term> values = new ArrayList<>();
        String reached = "true";
        for (Node operand : node.children()) {
            Term value = use == Use.TEXT && translator.textColumn(operand).isPresent()
                    ? translator.presence(operand)
                    : translator.read(operand, use);
            values.add(value.onlyIf(reached));
            reached += " AND " + value.sql() + " IS NULL";
        }
        return translator.spliced(node, values);
    }

    /** For each result but a last one, when it is chosen. */
    private List<Term> conditions(Node node) {
        List<Node> all = node.children();
        if (node.is(Node.Kind.CALL, "nvl2")) {
            return List.of(translator.presence(all.get(0)).wrapped("(%s IS NOT NULL)", DataTypes.BooleanType));
        }
        if (node.is(Node.Kind.CALL, "nullif")) {
            return equalities(comparisons.read(all, false));
        }
        if (node.is(Node.Kind.CASE_OF)) {
            return equalities(comparisons.alike(
                    IntStream.range(0, all.size() - 1)
                            .filter(k -> k == 0 || k % 2 == 1)
                            .mapToObj(all::get)
                            .toList(),
                    false));
        }
        return IntStream.range(0, all.size() / 2)
                .mapToObj(k -> translator.read(all.get(2 * k), Use.CONDITION))
                .toList();
    }

    /** Of the first term with each of the others. */
    private static List<Term> equalities(List<Term> terms) {
        Term subject = terms.get(0);
        return terms.stream()
                .skip(1)
                .map(value -> Term.of(
                        "(" + subject.sql() + " = " + value.sql() + ")",
                        DataTypes.BooleanType,
                        subject.name(),
                        List.of(subject, value)))
                .toList();
    }

    private Term cases(Node node, List<Term> conditions, List<Term> results) {
        StringBuilder sql = new StringBuilder("(CASE");
        List<Term> parts = new ArrayList<>();
        Set<String> found = new HashSet<>();
        String reached = "true";
        for (int k = 0; k < conditions.size(); k++) {
            String holds = "(" + conditions.get(k).sql() + " <=> true)";
            sql.append(" WHEN ")
                    .append(conditions.get(k).sql())
                    .append(" THEN ")
                    .append(results.get(k).sql());
            // What an earlier condition finds, it finds in all rows that reach this one.
            Term condition = conditions.get(k);
            parts.add(condition
                    .withFindings(condition.findings().stream().filter(finding -> found.add(finding.when())))
                    .onlyIf(reached));
            parts.add(results.get(k).onlyIf(reached + " AND " + holds));
            reached += " AND NOT " + holds;
        }
        if (results.size() > conditions.size()) {
            Term otherwise = results.get(conditions.size());
            sql.append(" ELSE ").append(otherwise.sql());
            parts.add(otherwise.onlyIf(reached));
        }
        return translator.typed(sql + " END)", node, parts);
    }
}
