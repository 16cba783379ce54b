package dev.riskset.engine.input;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.Maps;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.MergeableList;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.block.Tally;
import dev.riskset.engine.expression.Operand;
import dev.riskset.engine.option.HasGroup;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.Settings;
import dev.riskset.engine.table.Notes;
import dev.riskset.engine.text.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the rows of a published table that hold the sums of others, in any column that the analysis adds over. It costs a pass,
 * and so is made only if the first one saw counts above 1, which rows of people do not have.
 */
final class TotalRows {
    private static final String COUNTED = "counts above 1";
    private static final Set<String> EXPOSURES = Set.of("exposure", "expected");

    /** Weights alone may be those of a survey, which is no published table if it has more rows. */
    private static final long MOST_WEIGHTED_ROWS = 1_000_000;

    /** A column with more combinations with the groups is an id or a measurement. */
    private static final int MOST_LEVELS = 200_000;

    private final Stage<?> stage;
    private final Supplier<Layout> rows;
    private final List<Option<String>> counts = new ArrayList<>();
    private boolean hasEvents;

    /** {@code rows} gives a fresh layout of those that the analysis has. */
    TotalRows(Stage<?> stage, Supplier<Layout> rows) {
        this.stage = stage;
        this.rows = rows;
    }

    /** Takes note of a numeric column, if it is one that is added up. */
    void watch(Layout layout, Option<String> option, Domain domain, int slot) {
        boolean events = domain == Domain.COUNT;
        if (events || option.equals(HasRows.WEIGHT)) {
            layout.add(Scrutiny.sawSome(slot, count -> count > 1, events ? COUNTED : HasRows.WEIGHT.name()));
        }
        if (events || EXPOSURES.contains(option.name())) {
            counts.add(option);
            hasEvents |= events;
        }
    }

    /** Given the first pass, has the layout leave the totals out; false if there are none. */
    boolean leaveOut(Tally first, Layout layout, Settings settings, Notes notes) {
        boolean weighted = !first.seen(HasRows.WEIGHT.name()).isEmpty() && first.read() <= MOST_WEIGHTED_ROWS;
        if (stage.value(HasRows.TOTALS) == HasRows.OnTotals.KEEP
                || (hasEvents ? first.seen(COUNTED).isEmpty() : !weighted)) {
            return false;
        }
        Layout own = rows.get();
        List<Source> groups = groups(own);
        List<Source> measures = (hasEvents ? counts : List.of(HasRows.WEIGHT))
                .stream()
                        .map(option -> own.resolve(option.name(), stage.value(option)))
                        .filter(measure -> !measure.operands().isEmpty())
                        .toList();
        List<String> taken = Stream.concat(groups.stream(), measures.stream())
                .flatMap(source -> source.operands().stream())
                .map(Operand::sql)
                .toList();
        List<Source> candidates = own.originals().stream()
                .filter(column ->
                        !taken.contains(column.alias()) && (column.isText() || (hasEvents && column.isWhole())))
                .toList();
        if (candidates.isEmpty() || measures.isEmpty()) {
            return false;
        }
        List<Margins> margins = margins(own, groups, measures, candidates, settings);
        boolean found = false;
        // A total's row may also have a number of its own in some column, which says less than its label.
        for (boolean numeric : List.of(false, true)) {
            boolean labelled = found;
            for (int c = 0; c < candidates.size(); c++) {
                Source column = candidates.get(c);
                if (margins.get(c).isNumeric() == numeric && !labelled) {
                    found |= leaveOut(column, margins.get(c), layout, notes);
                }
            }
        }
        return found;
    }

    private boolean leaveOut(Source column, Margins margins, Layout layout, Notes notes) {
        boolean found = false;
        for (TotalLevels.Total total : TotalLevels.among(margins.sums(), hasEvents)) {
            String level = (total.level().get(0) == null ? "no value" : "'" + total.level() + "'") + " in '"
                    + column.text() + "'";
            if (total.certain()) {
                List<Source> keys = Stream.concat(groups(layout).stream(), Stream.of(column))
                        .toList();
                layout.leaveOut(
                        keys,
                        margins.rowsOf(total.level()),
                        new Reason(
                                Reason.Severity.WARNING,
                                level + ", whose counts are the sums of other rows",
                                "to count them too, set totals: keep"));
                found = true;
            } else {
                notes.warn(
                        "the rows with " + level
                                + " may be totals of other rows, but were added to them; leave them out with where, or set totals: keep if they are none");
            }
        }
        return found;
    }

    /** The columns that the analysis keeps apart. */
    private List<Source> groups(Layout layout) {
        Stream<Source> compared = stage.options().stream()
                .filter(option -> option.name().equals(HasGroup.GROUP.name()) && stage.has(option))
                .map(option -> layout.resolve(option.name(), String.valueOf(stage.value(option))));
        return Stream.concat(layout.resolve(stage, HasRows.BY).stream(), compared)
                .toList();
    }

    private static List<Margins> margins(
            Layout layout, List<Source> groups, List<Source> measures, List<Source> candidates, Settings settings) {
        int group = layout.factor(groups, false).slot();
        int[] counts = measures.stream()
                .mapToInt(measure -> layout.number(measure, Domain.COUNT, false))
                .toArray();
        int[] columns = candidates.stream()
                .mapToInt(column -> layout.factor(List.of(column), false).slot())
                .toArray();
        return Scan.blocks(layout, settings)
                .fold(
                        () -> new MergeableList<>(Stream.generate(Margins::new)
                                .limit(columns.length)
                                .toList()),
                        (all, block) -> {
                            double[][] values = Arrays.stream(counts)
                                    .mapToObj(slot -> Arrays.stream(block.numbers(slot))
                                            .map(x -> Double.isNaN(x) ? 0 : x)
                                            .toArray())
                                    .toArray(double[][]::new);
                            for (int c = 0; c < columns.length; c++) {
                                all.parts().get(c).add(block.factor(group).cross(block.factor(columns[c])), values);
                            }
                        })
                .parts();
    }

    /** The counts by group and by one column's level. */
    private static final class Margins implements Mergeable<Margins> {
        private Keyed<Sums> cells = new Keyed<>();
        private boolean tooMany;

        void add(Factor keys, double[][] counts) {
            if (!tooMany) {
                Sums.addColumns(cells, keys, counts);
                bound();
            }
        }

        @Override
        public void merge(Margins later) {
            tooMany |= later.tooMany;
            cells.merge(later.cells);
            bound();
        }

        private void bound() {
            tooMany |= cells.states().size() > MOST_LEVELS;
            cells = tooMany ? new Keyed<>() : cells;
        }

        boolean isNumeric() {
            return cells.states().keySet().stream().noneMatch(key -> key.get(key.size() - 1) instanceof String);
        }

        /** By level, over the groups that have several. A level that is alone in its group is added to nothing. */
        SortedMap<Key, double[]> sums() {
            Keyed<Sums> sums = new Keyed<>();
            shared().forEach(key -> sums.put(
                    level(key),
                    new Sums(requireNonNull(cells.states().get(key)).values().clone())));
            return Maps.mapValues(sums.states(), Sums::values);
        }

        Set<Key> rowsOf(Key level) {
            return shared().filter(key -> level(key).equals(level)).collect(Collectors.toSet());
        }

        private Stream<Key> shared() {
            return cells.sorted().keySet().stream()
                    .collect(Collectors.groupingBy(
                            key -> key.slice(0, key.size() - 1), LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .filter(keys -> keys.size() > 1)
                    .flatMap(List::stream);
        }

        private static Key level(Key key) {
            return key.slice(key.size() - 1, key.size());
        }
    }
}
