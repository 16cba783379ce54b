package dev.riskset.io.read;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which of a file's first rows is its header, below any comments and title lines.
 *
 * @param index its place among the rows
 * @param plausible false if the row is only the least bad one, and looks like data
 * @param named whether it has words or periods above the values
 * @param agreeing how many rows have the body's width
 * @param passed how many rows above it look like data
 */
record HeaderSearch(int index, boolean plausible, boolean named, Body body, long agreeing, long passed) {
    /** How many rows are looked at, below the comments. */
    static final int ROWS = 400;

    private static final int MOST_TITLES = 100;

    /** Lines that start with # are comments, unless the last of them is all the header that there is. */
    static HeaderSearch in(List<Line> rows) {
        int comments = (int) rows.stream().takeWhile(Line::isComment).count();
        if (comments == 0 || comments == rows.size()) {
            return from(0, rows);
        }
        HeaderSearch below = from(comments, rows);
        Line last = rows.get(comments - 1);
        if ((below.named && below.passed == 0)
                || last.size() != below.body.width()
                || (comments > 1 && below.body.valued().isEmpty())) {
            return below;
        }
        return from(Body.hasValues(last) ? 0 : comments - 1, rows);
    }

    /** A header has as many cells as most rows, and more words among them than any title or row of data. */
    private static HeaderSearch from(int start, List<Line> all) {
        List<Line> rows = Body.withoutProse(all.subList(start, Math.min(all.size(), start + ROWS)));
        Body body = Body.of(rows);
        int[] full = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).size() == body.width())
                .toArray();
        if (full.length == 0) {
            return new HeaderSearch(start, false, false, body, 0, 0);
        }
        List<Line> table = IntStream.of(full).mapToObj(rows::get).toList();
        long[] words = table.stream().mapToLong(HeaderSearch::words).toArray();
        long wordsInData = Arrays.stream(words).sorted().toArray()[(words.length - 1) / 2];
        int best = best(table, words, wordsInData, body);
        boolean periods = Periods.areIn(table, best, body);
        boolean likeData = !periods && words[best] <= wordsInData && Body.hasValues(table.get(best));
        boolean narrower = likeData && full[0] > 0 && rows.get(full[0] - 1).size() > 1;
        int index = narrower ? full[0] - 1 : likeData ? 0 : full[best];
        boolean plausible = narrower ? !Body.hasValues(rows.get(index)) : !likeData || full[0] == 0;
        long passed = IntStream.range(0, full.length)
                .filter(k -> full[k] < index && isData(table, k, body) && !isHeading(table, k, best))
                .count();
        return new HeaderSearch(
                start + index, plausible, periods || body.isNames(rows.get(index)), body, full.length, passed);
    }

    private static int best(List<Line> table, long[] words, long wordsInData, Body body) {
        int best = 0;
        double most = -1;
        int fullest = 0;
        for (int k = 0; k < Math.min(table.size(), MOST_TITLES); k++) {
            Line row = table.get(k);
            // Periods count as words below mere titles, but "Made in, 2020" must not tie with a true header.
            double score = row.filled() > fullest && Periods.areIn(table, k, body) ? row.filled() - 0.5 : words[k];
            fullest = Math.max(fullest, body.isNames(row) ? row.size() : row.filled());
            if (score > most) {
                best = k;
                most = score;
            }
        }
        // Of two rows of words above the numbers, the first is a title if it stands apart.
        while (best + 1 < table.size()
                && words[best + 1] == words[best]
                && words[best] > wordsInData
                && !Periods.areIn(table, best, body)
                && table.get(best + 1).end() > table.get(best).end() + 1) {
            best++;
        }
        return aboveData(table, best, body);
    }

    /** A row of data may have more words than the header, if some stand for its values. */
    private static int aboveData(List<Line> table, int best, Body body) {
        int data = IntStream.range(0, best)
                .filter(k -> isData(table, k, body))
                .findFirst()
                .orElse(best);
        Line row = table.get(best);
        boolean doubtful = Body.hasValues(row) || Periods.hasOnlyMarks(row, body);
        for (int k = data - 1; k >= 0; k--) {
            if (Periods.areIn(table, k, body) && (doubtful || best - data > 1)) {
                return k;
            }
        }
        return data < best && Body.hasValues(row) && !Periods.areIn(table, best, body) ? Math.max(0, data - 1) : best;
    }

    private static boolean isData(List<Line> table, int k, Body body) {
        return body.isData(table.get(k)) && !Periods.areIn(table, k, body);
    }

    /** Years may stand above the names. */
    private static boolean isHeading(List<Line> table, int k, int best) {
        return k >= best - 2 && Periods.areAll(table.get(k));
    }

    /** R leaves the column of row names without a name. */
    private static long words(Line row) {
        long words = row.cells().stream().filter(Body::isWord).count();
        return row.cell(0).isEmpty() && words == row.size() - 1L && words > 1 ? words + 1 : words;
    }
}
