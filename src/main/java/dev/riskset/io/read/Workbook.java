package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Words;
import dev.riskset.engine.text.Notation;
import dev.riskset.io.read.binary.Book;
import dev.riskset.io.read.binary.Contents;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The table on a sheet of an Excel workbook.
 *
 * @param skip the number of rows above the header
 * @param names the number of the header's last row, in which a name merged over several columns is only the first one's
 * @param width the number of columns; cells beyond are notes in the margin
 */
record Workbook(int sheet, long skip, long names, int width, boolean decimalComma) implements Grid {
    private static final int MOST_COLUMNS = 16_384;

    static Sample detect(Contents file, ReadOptions options, Findings findings) throws IOException {
        options.refuse("a workbook", ReadOptions.ENCODING, ReadOptions.DELIMITER);
        InputException.check(
                options.positions().isEmpty(), "columns: a workbook has no positions; give only the names");
        Book book = new Book(file.open());
        int sheet = Sheets.choose(book, options, index -> columnNames(book, index, options), findings);
        Sample start = start(book, sheet, options, findings);
        Workbook table = (Workbook) start.grid();
        findings.found("sheet", book.sheetNames().get(sheet));
        findings.found("skip", table.skip);
        return Sample.of(table, table.lines(book, true), start.depth());
    }

    /** None if the sheet holds no readable table, which matters only if it is chosen. */
    private static List<String> columnNames(Book book, int sheet, ReadOptions options) {
        try {
            List<Line> header = start(book, sheet, options, new Findings("")).header();
            return header.isEmpty() ? List.of() : Headings.names(header);
        } catch (InputException unreadable) {
            return List.of();
        }
    }

    /** A sheet's table as far as its header is searched for. */
    private static Sample start(Book book, int sheet, ReadOptions options, Findings findings) {
        boolean comma =
                options.given(ReadOptions.DECIMAL).map(ReadOptions::notation).orElse(null) == Notation.COMMA;
        long above = options.given(ReadOptions.SKIP).orElse(0L);
        int used = first(book.rows(sheet, MOST_COLUMNS, comma), above + 10L * HeaderSearch.ROWS)
                .mapToInt(row -> row.texts().size())
                .max()
                .orElse(0);
        List<Line> plain = new Workbook(sheet, above, 0, used, comma).firstLines(book, false);
        Start found = Start.of(plain, options, findings);
        long names = found.depth() == 0 ? 0 : plain.get(found.end() - 1).end();
        List<Line> filled = new Workbook(sheet, above, names, used, comma).firstLines(book, true);
        Start start = found.withHeadings(filled);
        List<Line> rows = filled.subList(start.top(), filled.size());
        int width = rows.stream()
                .limit(start.depth() == 0 ? rows.size() : start.depth())
                .mapToInt(Line::reach)
                .max()
                .orElse(0);
        long skip = start.top() == 0 ? above : filled.get(start.top() - 1).end();
        return new Sample(
                new Workbook(
                        sheet,
                        skip,
                        names,
                        Math.max(width, options.columnNames().size()),
                        comma),
                rows,
                start.depth(),
                false,
                Separator.COMMA);
    }

    private List<Line> firstLines(Book book, boolean merged) {
        return first(lines(book, merged), HeaderSearch.ROWS).toList();
    }

    private static <T> Stream<T> first(Iterator<T> items, long count) {
        return Stream.iterate(items, Iterator::hasNext, same -> same)
                .limit(count)
                .map(Iterator::next);
    }

    @Override
    public Iterator<Line> lines(Contents file) throws IOException {
        Book book = new Book(file.open());
        InputException.check(
                sheet < book.sheetNames().size(),
                "a workbook has only " + Words.count(book.sheetNames().size(), "sheet") + "; give all the same ones");
        return lines(book, true);
    }

    private Iterator<Line> lines(Book book, boolean merged) {
        Iterator<Book.Cells> rows = book.rows(sheet, width, decimalComma);
        MergedCells ranges = new MergedCells(merged ? book.merged(sheet).iterator() : Collections.emptyIterator());
        return Iterators.generate(() -> {
            while (rows.hasNext()) {
                Book.Cells row = rows.next();
                List<String> cells = new ArrayList<>(width);
                row.texts().forEach(text -> cells.add(Line.trim(text)));
                boolean blank = cells.stream().allMatch(String::isEmpty);
                cells.addAll(Collections.nCopies(width - cells.size(), ""));
                ranges.fill(row.number() - 1, cells, row.number() != names);
                if (!blank && row.number() > skip) {
                    return Optional.of(new Line(row.number(), cells, "row " + row.number(), null));
                }
            }
            return Optional.empty();
        });
    }
}
