package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Repeats a label that stands only on the first row of its block. Rows are as {@link Header#row} makes them. */
record FillDown(List<Integer> columns) implements Serializable {
    private static final int SAMPLE_ROWS = 2000;

    static FillDown of(List<String> names, ReadOptions options) {
        return new FillDown(options.given(ReadOptions.FILL_DOWN).orElse(List.of()).stream()
                .map(name -> column(Line.trim(name), names))
                .toList());
    }

    private static int column(String name, List<String> names) {
        int[] matches = IntStream.range(0, names.size())
                .filter(j -> names.contains(name)
                        ? names.get(j).equals(name)
                        : names.get(j).equalsIgnoreCase(name))
                .toArray();
        InputException.check(
                matches.length > 0, "fill-down names '" + name + "', which it lacks; " + Words.suggest(name, names));
        InputException.check(matches.length == 1, "fill-down names '" + name + "', which it has twice; rename one");
        return matches[0];
    }

    /** The rows of one file. A line that makes no row ends the block, since it may have begun another. */
    Iterator<String[]> fill(Iterator<String[]> rows) {
        String[] labels = new String[columns.size()];
        return columns.isEmpty()
                ? rows
                : Iterators.map(rows, row -> {
                    for (int k = 0; k < labels.length; k++) {
                        int j = columns.get(k);
                        if (row[j] != null || row[row.length - 1] != null) {
                            labels[k] = row[j];
                        }
                        row[j] = labels[k];
                    }
                    return row;
                });
    }

    /**
     * Whether a column seems to need it: its labels lead the table, or another column runs through the same values under each. A
     * cause of death that is blank for the living does neither.
     */
    static boolean seemsNeeded(List<String[]> sample, int column) {
        List<String[]> rows = sample.subList(0, Math.min(sample.size(), SAMPLE_ROWS));
        int[] starts = IntStream.rangeClosed(0, rows.size())
                .filter(i -> i == rows.size() || rows.get(i)[column] != null)
                .toArray();
        if (rows.size() < 3 || starts[0] > 0 || 3 * (starts.length - 1) > 2 * rows.size()) {
            return false;
        }
        List<List<String[]>> blocks = new ArrayList<>();
        for (int k = 1; k < starts.length; k++) {
            blocks.add(rows.subList(starts[k - 1], starts[k]));
        }
        boolean distinct =
                areDistinct(blocks.stream().map(block -> block.get(0)).toList(), column);
        // A total may stand alone at either end.
        List<List<String[]>> longer =
                blocks.stream().filter(block -> block.size() > 1).toList();
        if (blocks.size() - longer.size() > (blocks.size() > 2 ? 1 : 0)) {
            return false;
        }
        boolean leads = IntStream.range(0, column)
                .allMatch(j -> rows.stream().allMatch(row -> row[j] == null || row[column] != null));
        if (leads && distinct && !Body.isValue(rows.get(0)[column])) {
            return true;
        }
        int least = leads ? 2 : 3;
        return longer.size() > 1
                && IntStream.range(0, rows.get(0).length - 1).anyMatch(j -> j != column && restarts(longer, j, least));
    }

    /** Whether each block starts with the same few different values. A label may have its row to itself. */
    private static boolean restarts(List<List<String[]>> blocks, int column, int least) {
        List<List<String>> runs = blocks.stream()
                .map(block -> block.stream()
                        .limit(least + 1L)
                        .map(row -> row[column])
                        .filter(Objects::nonNull)
                        .limit(least)
                        .toList())
                .toList();
        List<String> first = runs.get(0);
        return new HashSet<>(first).size() == least
                && runs.stream().allMatch(run -> run.equals(first.subList(0, run.size())) && run.size() > 1);
    }

    private static boolean areDistinct(List<String[]> rows, int column) {
        return rows.stream().map(row -> row[column]).distinct().count() == rows.size();
    }
}
