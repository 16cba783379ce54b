package dev.riskset.engine.input;

import dev.riskset.engine.Words;
import dev.riskset.engine.block.Check;
import dev.riskset.engine.block.Field;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Rule;
import dev.riskset.engine.block.Tally;
import dev.riskset.engine.expression.Expression;
import dev.riskset.engine.expression.Finding;
import dev.riskset.engine.expression.Workbench;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Watches for what expressions would pass over in silence. Its checks ride in the first pass, and it looks at the input again
 * only to word a warning, or for rows that {@code where} has kept from that pass.
 */
final class Scrutiny {
    private static final int ROWS_SHOWN = 20_000;
    private static final Key YES = new Key(true);

    private final Workbench bench;
    private final ToIntBiFunction<Column, Field> fields;
    private final List<Check> checks = new ArrayList<>();
    private final Set<Object> watched = new HashSet<>();
    private final List<Function<Tally, Optional<String>>> questions = new ArrayList<>();

    /** {@code fields} adds a column to those that are read, and gives its place. */
    Scrutiny(Workbench bench, ToIntBiFunction<Column, Field> fields) {
        this.bench = bench;
        this.fields = fields;
    }

    List<Check> checks() {
        return checks;
    }

    /** The warnings, given the first pass. */
    List<String> doubts(Tally tally) {
        return questions.stream()
                .flatMap(question -> question.apply(tally).stream())
                .toList();
    }

    /** Keeps the rows that meet a condition, and those that must be reported because it cannot be told for them. */
    void filter(Source condition, Optional<Source> lineFaults) {
        Expression expression = condition.expression().orElseThrow();
        List<String> kept = new ArrayList<>(List.of(condition.alias()));
        lineFaults.ifPresent(lines -> kept.add(lines.alias() + " IS NOT NULL"));
        expression.findings().stream()
                .filter(Finding::leavesOut)
                .forEach(finding -> kept.add("(" + finding.when() + ")"));
        watch(condition);
        requireValue(condition);
        expression.undefined().ifPresent(undefined -> kept.add("(" + undefined + ")"));
        if (expression.negates()) {
            String untold = condition.alias() + " IS NULL";
            kept.add(untold);
            report(
                    condition,
                    Finding.of(
                            untold,
                            "''",
                            new Reason(
                                    Reason.Severity.WARNING,
                                    "a missing value in " + condition.describe(),
                                    "to keep them, write NOT x <=> 'a' in place of x <> 'a', or add OR x IS NULL")));
        }
        bench.filter(String.join(" OR ", kept));
    }

    void watch(Source source) {
        source.expression().ifPresent(expression -> {
            expression.findings().forEach(finding -> report(source, finding));
            expression.matches().stream().filter(watched::add).forEach(match -> watch(source, match));
        });
        source.operands()
                .forEach(
                        column -> column.detected()
                                .filter(style -> style.spelling().flagged())
                                .ifPresent(
                                        style -> report(
                                                source,
                                                Finding.of(
                                                        column.sql() + " RLIKE '[0-9] +[a-z]{1,4}$'",
                                                        column.sql(),
                                                        new Reason(
                                                                Reason.Severity.NOTED,
                                                                "a flag in '" + column.name() + "'",
                                                                "the numbers were read without it; see the publisher's legend for what it says of them")))));
    }

    /** Leaves out the rows for which an expression has no value under that cause, so that they are not called missing. */
    void requireValue(Source source) {
        source.expression()
                .flatMap(Expression::undefined)
                .ifPresent(
                        undefined -> report(
                                source,
                                Finding.of(
                                        undefined,
                                        "''",
                                        new Reason(
                                                Reason.Severity.WARNING,
                                                "cells for which " + source.describe() + " is not defined",
                                                "the logarithm of 0, a division by 0 and their like have no value; to keep the rows, write one that has, such as log(x + 1)"))));
    }

    void report(Source source, Finding finding) {
        if (watched.add(finding.when())) {
            int field = fields.applyAsInt(functions.expr(finding.sql()), source.field(Field.Form.TEXTS, false));
            checks.add(Check.of(field, finding.reason(), text -> "'" + text + "'"));
        }
    }

    private void watch(Source source, Expression.Match match) {
        int field = fields.applyAsInt(functions.expr(match.place()), source.field(Field.Form.WHOLES, false));
        String topic = "match " + field;
        checks.add((all, cells, rejections) -> {
            BitSet places = new BitSet();
            for (long place : (long[]) cells[field]) {
                if (place != Field.NULL) {
                    places.set((int) place);
                }
            }
            places.stream().forEach(place -> rejections.saw(topic, new Key((long) place)));
        });
        questions.add(tally -> {
            List<String> unmatched = new ArrayList<>(match.texts());
            tally.seen(topic).forEach(place -> unmatched.remove(match.texts().get(Integer.parseInt(place.toString()))));
            Column cell = functions.expr(match.sql());
            for (boolean more = source.option().equals("where"); more && !unmatched.isEmpty(); ) {
                Dataset<Row> equal = bench.widest(match.sql()).where(cell.isin(unmatched.toArray()));
                more = unmatched.removeAll(first(equal, match.sql(), unmatched.size() == 1 ? 1 : ROWS_SHOWN));
            }
            return Optional.of(unmatched)
                    .filter(texts -> !texts.isEmpty())
                    .map(texts -> source.option() + ": no cell of '" + match.name() + "' equals "
                            + Words.some(
                                    texts.stream().map(text -> "'" + text + "'").toList()) + "; it holds "
                            + values(match.sql()));
        });
    }

    /** Warns if the condition in a slot holds for no row. */
    Rule expectSome(Source source, int slot) {
        String topic = "holds " + slot;
        questions.add(tally -> Optional.of(source)
                .filter(any -> tally.used() > 0 && tally.seen(topic).isEmpty())
                .map(any -> source.describe() + " holds for no row, so there are no events"
                        + source.operands().stream()
                                .map(column -> "; '" + column.name() + "' holds " + values(column.sql()))
                                .collect(Collectors.joining())));
        return sawSome(slot, value -> value > 0, topic);
    }

    /** A test that can be sent to executors. */
    interface Test extends DoublePredicate, Serializable {}

    /** Records under a topic that some row's value in a slot passes a test. */
    static Rule sawSome(int slot, Test test, String topic) {
        return (block, rejections) -> {
            double[] values = block.numbers(slot);
            for (int i = 0; i < values.length; i++) {
                if (test.test(values[i]) && rejections.keeps(i)) {
                    rejections.saw(topic, YES);
                    return;
                }
            }
        };
    }

    private String values(String sql) {
        Set<String> seen = new TreeSet<>(first(bench.widest(sql).where(sql + " IS NOT NULL"), sql, ROWS_SHOWN));
        return seen.isEmpty()
                ? "no values"
                : Words.some(seen.stream().map(text -> "'" + text + "'").toList());
    }

    private static List<String> first(Dataset<Row> rows, String sql, int count) {
        return rows.select(functions.expr(sql).cast("string"))
                .as(Encoders.STRING())
                .takeAsList(count);
    }
}
