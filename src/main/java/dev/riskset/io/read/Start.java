package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import java.util.List;

/**
 * Where a table starts among a file's first rows.
 *
 * @param top the place of its first row
 * @param depth how many rows its header takes; none if the names were given
 */
record Start(int top, int depth) {
    private static final int MOST_HEADER_ROWS = 4;
    private static final String REMEDY =
            "name the columns with the option columns, or set skip to the lines above the header";

    /** The rows begin below those that {@code skip} has taken. */
    static Start of(List<Line> rows, ReadOptions options, Findings findings) {
        if (rows.isEmpty()) {
            return new Start(0, 0);
        }
        boolean placed = options.given(ReadOptions.SKIP).isPresent();
        HeaderSearch found = HeaderSearch.in(rows);
        if (options.given(ReadOptions.COLUMNS).isPresent()) {
            return new Start(placed ? 0 : firstData(rows, found, options, findings), 0);
        }
        int top = placed || Header.hasKeys(rows.get(0)) ? 0 : found.index();
        if (!placed && top > 0 && found.passed() > 0) {
            findings.doubt("its header was taken to be line " + rows.get(top).end() + ", which skips "
                    + Words.count(found.passed(), "row") + " that may be data; " + REMEDY);
        } else if (!placed && !found.named() && isHeadless(rows, top, found.body(), options)) {
            findings.doubt("it seems to have no header, since its first row looks like data; name the columns with the"
                    + " option columns (age:9-11 for fixed widths), or set skip: 0 if that row holds the names");
        }
        int end = top + 1;
        while (end < rows.size() && end - top < MOST_HEADER_ROWS && Headings.continues(rows, end, found.body())) {
            end++;
        }
        return new Start(top, end - top);
    }

    /** The place of the first row of data. */
    int end() {
        return top + depth;
    }

    /** With as many of the rows above as tell repeated names apart. */
    Start withHeadings(List<Line> rows) {
        Start best = this;
        for (int row = top - 1; depth > 0 && row >= Math.max(0, end() - MOST_HEADER_ROWS); row--) {
            if (Headings.unclear(rows.subList(row, end())) < Headings.unclear(rows.subList(best.top, end()))) {
                best = new Start(row, end() - row);
            }
        }
        return best;
    }

    private static boolean isHeadless(List<Line> rows, int top, Body body, ReadOptions options) {
        Line first = rows.get(top);
        if (options.given(ReadOptions.UNPIVOT).isPresent()
                || Header.hasKeys(first)
                || first.cells().stream().filter(Body::isWord).anyMatch(options::mentions)) {
            return false;
        }
        boolean fixedWidths = rows.size() > top + 2
                && first.text().matches(".*\\d{3}.*")
                && rows.subList(top, top + 3).stream()
                        .allMatch(row -> row.text().length() == first.text().length());
        return (body.isData(first) || fixedWidths)
                && body.inValued(first, Body::isWord).isEmpty()
                && (Body.hasValues(first) || first.size() == 1);
    }

    /** Names that were given replace those of a header, if the file has one after all. */
    private static int firstData(List<Line> rows, HeaderSearch found, ReadOptions options, Findings findings) {
        List<String> names = options.columnNames();
        Line header = rows.get(found.index());
        InputException.check(
                found.body().width() == names.size() || rows.stream().anyMatch(row -> row.reach() == names.size()),
                "columns gives " + Words.count(names.size(), "name") + ", but most rows have "
                        + Words.count(found.body().width(), "cell")
                        + "; name each column, set delimiter, or give positions such as age:9-11");
        if (header.cells().toString().equalsIgnoreCase(names.toString())) {
            return found.index() + 1;
        }
        if (found.named()
                && found.passed() == 0
                && found.body().inValued(header, Body::isValue).isEmpty()) {
            findings.warn("line " + header.end() + " (" + Words.some(header.cells())
                    + ") was skipped as a header that columns replaces; set skip to the lines above the data");
            return found.index() + 1;
        }
        return (int) rows.stream()
                .takeWhile(row -> row.isComment() && !found.body().isData(row))
                .count();
    }
}
