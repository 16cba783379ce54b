package dev.riskset.io.read;

import dev.riskset.engine.block.DateFormat;
import dev.riskset.engine.block.Dates;
import dev.riskset.engine.block.Spelling;
import dev.riskset.engine.block.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which of a file's first rows is its header, below any title lines.
 *
 * @param index its place among the rows
 * @param plausible false if the row is only the least bad one, and looks like data
 * @param width the number of cells that most rows have
 * @param agreeing how many rows have it
 */
record HeaderSearch(int index, boolean plausible, int width, long agreeing) {
    /** How many rows are looked at. */
    static final int ROWS = 400;

    private static final int MOST_TITLES = 100;

    /** A header has as many cells as most rows, and more words among them than any title or row of data. */
    static HeaderSearch in(List<Line> rows) {
        Map.Entry<Integer, Long> usual =
                rows.stream().collect(Collectors.groupingBy(Line::size, Collectors.counting())).entrySet().stream()
                        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                        .orElse(Map.entry(0, 0L));
        int width = usual.getKey();
        int[] full = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).size() == width)
                .toArray();
        if (full.length == 0) {
            return new HeaderSearch(0, false, 0, 0);
        }
        long[] words = Arrays.stream(full).mapToLong(i -> words(rows.get(i))).toArray();
        int best = 0;
        for (int k = 1; k < Math.min(full.length, MOST_TITLES); k++) {
            best = words[k] > words[best] ? k : best;
        }
        long wordsInData = Arrays.stream(words).sorted().toArray()[(words.length - 1) / 2];
        // Of two rows of words above the numbers, the first is a title if it stands apart.
        while (best + 1 < full.length
                && words[best + 1] == words[best]
                && words[best] > wordsInData
                && rows.get(full[best + 1]).end() > rows.get(full[best]).end() + 1) {
            best++;
        }
        int index = full[best];
        boolean likeData = words[best] <= wordsInData && hasValues(rows.get(index));
        if (likeData && full[0] > 0 && rows.get(full[0] - 1).size() > 1) {
            return new HeaderSearch(full[0] - 1, !hasValues(rows.get(full[0] - 1)), width, usual.getValue());
        }
        return new HeaderSearch(likeData ? 0 : index, !likeData || full[0] == 0, width, usual.getValue());
    }

    /** R leaves the column of row names without a name. */
    private static long words(Line row) {
        long words = row.cells().stream()
                .filter(cell -> !Spelling.PLAIN.isMissing(cell) && !isValue(cell))
                .count();
        return row.cells().stream().findFirst().orElse("?").isEmpty() && words == row.size() - 1L && words > 1
                ? words + 1
                : words;
    }

    private static boolean hasValues(Line row) {
        return row.cells().stream().anyMatch(HeaderSearch::isValue);
    }

    private static boolean isValue(String cell) {
        return TextStyle.looksNumeric(cell) || !Double.isNaN(Dates.parse(cell)) || DateFormat.NONE.leavesOpen(cell);
    }
}
