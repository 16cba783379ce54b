package dev.riskset.outcomes;

import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.table.PrintedTable;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.outcomes.description.Description;
import dev.riskset.outcomes.description.Description.Group;
import dev.riskset.outcomes.description.Moments;
import dev.riskset.outcomes.description.Quartiles;
import dev.riskset.outcomes.description.Shares;
import dev.riskset.outcomes.description.Variables.Variable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Descriptions as a paper prints them: rounded text, with a column for each group and for each group's standardised difference. */
final class TableOne {
    private static final String LABEL = "characteristic";
    private static final String NONE = "-";

    private final DescribeTables tables;
    private final Grouping grouping;
    private final SortedMap<Key, Description> descriptions;

    /** The groups of any {@code by} group, then {@link Key#ALL}. */
    private final List<Key> groups;

    private final List<Key> compared;

    TableOne(DescribeTables tables, Grouping grouping, SortedMap<Key, Description> descriptions) {
        this.tables = tables;
        this.grouping = grouping;
        this.descriptions = descriptions;
        groups = Stream.concat(
                        descriptions.values().stream()
                                .flatMap(own -> own.groupLevels().stream())
                                .distinct()
                                .sorted(),
                        Stream.of(Key.ALL))
                .toList();
        compared = descriptions.values().stream()
                .flatMap(own -> own.groups().stream().filter(own::isCompared))
                .map(Group::key)
                .distinct()
                .sorted()
                .toList();
    }

    /** The figures are text, but stand to the right as numbers do. */
    static PrintedTable aligned(PrintedTable table) {
        return table.asFiguresAfter(LABEL);
    }

    Table table(Shape keys) {
        Stream<String> headings = Stream.concat(
                groups.stream().map(key -> key.equals(Key.ALL) ? DescribeTables.ALL : grouping.describe(key)),
                compared.stream().map(key -> compared.size() == 1 ? "smd" : "smd " + grouping.describe(key)));
        Shape lead = keys.texts(LABEL);
        return Table.of(
                lead.texts(distinct(lead.names(), headings.toList())),
                descriptions,
                (own, rows) -> new Lines(own, rows).write());
    }

    /** Spark takes the levels f and F for one name, so the later gets a prime. */
    private static String[] distinct(List<String> earlier, List<String> headings) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        taken.addAll(earlier);
        String[] names = headings.toArray(String[]::new);
        for (int j = 0; j < names.length; j++) {
            while (!taken.add(names[j])) {
                names[j] += "'";
            }
        }
        return names;
    }

    /** Those of one {@code by} group. */
    private final class Lines {
        private final Description description;
        private final Map<Key, Group> present;
        private final Table.Rows rows;

        Lines(Description description, Table.Rows rows) {
            this.description = description;
            this.present = description.groups().stream().collect(Collectors.toMap(Group::key, group -> group));
            this.rows = rows;
        }

        void write() {
            line("n", group -> count(group.size()));
            for (Variable variable : tables.variables()) {
                if (variable.hasLevels()) {
                    factor(variable);
                } else {
                    number(variable);
                }
                if (description.whole().missing(variable) > 0) {
                    line(PrintedTable.INDENT + "(missing)", group -> count(group.missing(variable)));
                }
            }
        }

        private void number(Variable number) {
            int decimals = decimals(description.whole().moments(number));
            Predicate<Group> blank = group -> group.n(number) == 0 || tables.hides(group.n(number));
            line(
                    number.name() + ", mean (sd)",
                    group -> blank.test(group) ? NONE : meanAndSd(group.moments(number), decimals),
                    group -> blank.test(group) ? Double.NaN : description.smd(group, number));
            line(
                    PrintedTable.INDENT + "median [q1, q3]",
                    group -> blank.test(group) ? NONE : medianAndRange(group.quartiles(number), decimals));
        }

        private void factor(Variable factor) {
            line(factor.name() + ", n (%)", group -> null, group -> description.smd(group, factor));
            for (Key level : description.levels(factor)) {
                line(PrintedTable.INDENT + level, group -> countAndPercent(group.shares(factor), level));
            }
        }

        private void line(String label, Function<Group, @Nullable String> cell) {
            line(label, cell, group -> Double.NaN);
        }

        private void line(String label, Function<Group, @Nullable String> cell, ToDoubleFunction<Group> smd) {
            Function<Group, @Nullable String> difference = group -> {
                double value = smd.applyAsDouble(group);
                return Double.isNaN(value) ? null : rounded(value, 3);
            };
            rows.add(label, cells(groups, cell), cells(compared, difference));
        }

        private @Nullable Object[] cells(List<Key> keys, Function<Group, @Nullable String> cell) {
            return keys.stream()
                    .map(present::get)
                    .map(group -> group == null ? null : cell.apply(group))
                    .toArray();
        }
    }

    private static String meanAndSd(Moments moments, int decimals) {
        return rounded(moments.mean(), decimals) + " (" + rounded(moments.sd(), decimals) + ")";
    }

    private static String medianAndRange(Quartiles quartiles, int decimals) {
        return rounded(quartiles.median(), decimals) + " [" + rounded(quartiles.q1(), decimals) + ", "
                + rounded(quartiles.q3(), decimals) + "]";
    }

    private String countAndPercent(Shares shares, Key level) {
        double n = shares.weight(level);
        return tables.hides(n) || shares.n() == 0
                ? count(n)
                : count(n) + " (" + rounded(100 * shares.share(level), 1) + ")";
    }

    private String count(double n) {
        return tables.hides(n)
                ? "<" + Words.number(tables.minCount().orElseThrow())
                : rounded(n, n == Math.rint(n) ? 0 : n < 1 ? 2 : 1);
    }

    /** Enough for three digits of the standard deviation, or of the mean if there is none. */
    private static int decimals(Moments whole) {
        double scale = whole.sd() > 0 ? whole.sd() : Math.abs(whole.mean());
        return scale > 0 ? (int) Math.max(0, 2 - Math.floor(Math.log10(scale))) : 0;
    }

    private static String rounded(double x, int decimals) {
        return Double.isFinite(x)
                ? BigDecimal.valueOf(x).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
                : NONE;
    }
}
