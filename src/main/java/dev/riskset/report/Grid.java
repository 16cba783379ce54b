package dev.riskset.report;

import dev.riskset.engine.table.PrintedTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A table as a page lays it out: with words for headings, and with its keys, the first columns, which say what a row is
 * about. It can be cut into groups of rows, and into parts that fit on paper.
 */
record Grid(List<Grid.Field> fields, int keys) {
    /** Text of more characters wraps. */
    static final int LONG_TEXT = 24;

    /** As many as report.css can hold in view. */
    private static final int MOST_KEYS = 6;

    /** The columns of numbers that are keys where they lead a table. */
    private static final Set<String> NUMERIC_KEYS = Set.of(
            "cohort",
            "period",
            "age",
            "follow_up",
            "time",
            "interval_start",
            "quantile",
            "step",
            "bin",
            "lower",
            "upper",
            "knot");

    private static final int FEWEST_ROWS_TO_GROUP = 26;
    private static final int FEWEST_ROWS_IN_A_GROUP = 8;

    // Widths on paper, in sizes of the font, as report.css sets them. The characters are those of a wide font.
    private static final double PAGE = 65;
    private static final double KEYS_AT_MOST = 30;
    private static final double CHARACTER = 0.64;
    private static final double PADDING = 0.8;

    /** A column and its heading. */
    record Field(String heading, PrintedTable.Cells cells) {
        int longestValue() {
            return cells.values().stream().mapToInt(String::length).max().orElse(0);
        }

        /** The characters that it needs side by side. A heading wraps between words. */
        int characters() {
            int word = Stream.of(heading.split("[ -]", -1))
                    .mapToInt(String::length)
                    .max()
                    .orElse(0);
            return Math.min(LONG_TEXT, Math.max(word, longestValue()));
        }

        /** The same with the space around it, as a key. */
        int keyCharacters() {
            return characters() + 2;
        }

        private Field slice(int from, int to) {
            return new Field(
                    heading,
                    new PrintedTable.Cells(
                            cells.name(), cells.isText(), cells.values().subList(from, to)));
        }
    }

    /** Rows that share their first keys, which the label gives in place of columns. */
    record Group(String label, Grid grid) {}

    static Grid of(String name, PrintedTable table, Glossary glossary) {
        List<Field> fields = table.cells().stream()
                .map(cells -> new Field(glossary.column(name, cells.name()), cells))
                .toList();
        long keys = table.cells().stream()
                .takeWhile(cells ->
                        cells.isText() || glossary.isUsers(cells.name()) || NUMERIC_KEYS.contains(cells.name()))
                .limit(Math.min(MOST_KEYS, Math.max(0, fields.size() - 1)))
                .count();
        return new Grid(fields, (int) keys);
    }

    int rows() {
        return fields.isEmpty() ? 0 : fields.get(0).cells.values().size();
    }

    /** By as many keys as leave groups of some length. A short table is one group, without a label. */
    List<Group> groups() {
        for (int shared = keys - 1; shared > 0 && rows() >= FEWEST_ROWS_TO_GROUP; shared--) {
            List<Field> labels = fields.subList(0, shared);
            int[] starts = IntStream.rangeClosed(0, rows())
                    .filter(row ->
                            row == 0 || row == rows() || !label(labels, row).equals(label(labels, row - 1)))
                    .toArray();
            if ((starts.length - 1) * FEWEST_ROWS_IN_A_GROUP <= rows()) {
                Grid rest = new Grid(fields.subList(shared, fields.size()), keys - shared);
                return IntStream.range(1, starts.length)
                        .mapToObj(g -> new Group(label(labels, starts[g - 1]), rest.slice(starts[g - 1], starts[g])))
                        .toList();
            }
        }
        return List.of(new Group("", this));
    }

    private static String label(List<Field> labels, int row) {
        return labels.stream()
                .map(field -> field.heading + ": "
                        + StringUtils.defaultIfEmpty(field.cells.values().get(row), "(missing)"))
                .collect(Collectors.joining(", "));
    }

    private Grid slice(int from, int to) {
        return new Grid(fields.stream().map(field -> field.slice(from, to)).toList(), keys);
    }

    /** Tables that each fit across A4 and begin with the keys. An estimate stays with its error and limits. */
    List<Grid> onPaper() {
        List<Field> leading = fields.subList(0, keys);
        double room = PAGE
                - Math.min(
                        KEYS_AT_MOST,
                        CHARACTER
                                * leading.stream()
                                        .mapToInt(Field::keyCharacters)
                                        .sum());
        List<Grid> parts = new ArrayList<>();
        for (int from = keys; from < fields.size(); ) {
            int to = endOfPart(from, room);
            parts.add(new Grid(
                    Stream.concat(leading.stream(), fields.subList(from, to).stream())
                            .toList(),
                    keys));
            from = to;
        }
        return parts;
    }

    private int endOfPart(int from, double room) {
        int to = from + 1;
        while (to < fields.size() && width(fields.subList(from, to + 1)) <= room) {
            to++;
        }
        for (int end = to; end > from; end--) {
            if (end == fields.size()
                    || !Glossary.qualifies(fields.get(end).cells.name())) {
                return end;
            }
        }
        return to;
    }

    private static double width(List<Field> fields) {
        return fields.stream()
                .mapToDouble(field -> CHARACTER * field.characters() + PADDING)
                .sum();
    }
}
