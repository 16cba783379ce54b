package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.LineFault;
import dev.riskset.io.FormulaGuard;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The names of a file's columns, and how its rows are matched to them. */
final class Header implements Serializable {
    /** Eurostat's first column holds several, and its name also says what the other columns are. */
    private static final Pattern KEYS = Pattern.compile("(?i)\\w+,[\\w,]+\\\\\\w+|\\w+\\\\time(_period)?");

    /** The cells of its rows, which every file must have. */
    private final List<List<String>> written;

    private final List<String> names;
    private final boolean guarded;
    private final List<String> missing;

    /** How many columns the first cell is split into; 0 if the file is not Eurostat's. */
    private final int keys;

    /** 1 if each row starts with a cell that the header lacks, as R's write.table makes them. */
    private final int offset;

    private final int width;

    /** The fewest cells in a row, which may leave out the unnamed ones at the end. */
    private final int least;

    /** The most cells in a row, if those beyond the header are empty. */
    private final int most;

    /** A cell more than the header has is excused only if every row has one. */
    Header(List<Line> header, List<Line> rows, ReadOptions options) {
        written = header.stream().map(row -> List.copyOf(row.cells())).toList();
        guarded = options.hint(FormulaGuard.OPTION).orElse(true);
        missing = options.missing();
        List<String> cells = header.isEmpty() ? options.columnNames() : Headings.names(header);
        width = cells.size();
        boolean longer = !rows.isEmpty() && rows.stream().allMatch(row -> row.size() == width + 1);
        boolean trailing =
                longer && rows.stream().allMatch(row -> row.cell(width).isEmpty());
        offset = longer && !trailing && !header.isEmpty() && areRowNames(rows) ? 1 : 0;
        int named = width;
        while (named > 1 && cells.get(named - 1).isEmpty()) {
            named--;
        }
        least = named + offset;
        most = width + (trailing ? 1 : offset);

        List<String> all = new ArrayList<>(cells);
        boolean split = header.size() == 1 && hasKeys(header.get(0)) && !options.mentions(cells.get(0));
        if (split) {
            String joined = all.remove(0);
            all.addAll(0, List.of(joined.substring(0, joined.indexOf('\\')).split(",", -1)));
        }
        keys = split ? all.size() - width + 1 : 0;
        names = all.stream().map(this::unguarded).toList();
    }

    static boolean hasKeys(Line row) {
        return KEYS.matcher(row.cell(0)).matches();
    }

    /** R quotes them, unless they are the numbers from 1 up. */
    private static boolean areRowNames(List<Line> rows) {
        return rows.size() > 1
                && (rows.stream().allMatch(row -> row.text().matches("(?s)\"\\d+\".*"))
                        || IntStream.range(0, rows.size())
                                .allMatch(i -> rows.get(i).cell(0).equals(Integer.toString(i + 1))));
    }

    List<String> names() {
        return names;
    }

    /** How many cells a full line has. */
    int cells() {
        return width + offset;
    }

    /** The column of a line's cell; −1 for a row name. */
    int columnOf(int cell) {
        return cell - offset;
    }

    /** Whether a line of so many cells makes a row. */
    boolean takes(int cells, boolean lastIsEmpty) {
        return cells >= least && cells <= most && (cells <= cells() || lastIsEmpty);
    }

    /** Whether values may carry Eurostat's flags. */
    boolean isFlagged() {
        return keys > 0;
    }

    /** The lines below the header of a file, which must be this one. */
    Iterator<Line> below(Iterator<Line> lines, String file) {
        for (List<String> expected : written) {
            List<String> own = lines.hasNext() ? lines.next().cells() : expected;
            InputException.check(
                    own.toString().equalsIgnoreCase(expected.toString()),
                    "the header of '" + file + "' (" + Words.some(own) + ") differs from that of the other files ("
                            + Words.some(expected) + "); give them the same columns in the same order");
        }
        return lines;
    }

    /** A cell for each column, null if it is empty, and then the {@link LineFault} of a line that makes no row. */
    String[] row(Line line) {
        String[] row = new String[names.size() + 1];
        List<String> cells = keys == 0 ? line.cells() : withKeys(line);
        boolean fits =
                takes(line.size(), line.reach() < line.size()) && cells.size() - line.size() == names.size() - width;
        LineFault fault = line.fault() == null && !fits ? LineFault.CELLS : line.fault();
        if (fault != null) {
            row[names.size()] = fault.prefix() + line.text().replace(Encoding.UNDECODED, '?');
            return row;
        }
        for (int j = 0; j < Math.min(names.size(), cells.size() - offset); j++) {
            String cell = cells.get(j + offset);
            if (!cell.isEmpty()) {
                row[j] = unguarded(cell);
            }
        }
        return row;
    }

    private static List<String> withKeys(Line line) {
        List<String> cells = new ArrayList<>();
        for (String key : line.cell(0).split(",", -1)) {
            cells.add(Line.trim(key));
        }
        line.cells().stream().skip(1).forEach(cells::add);
        return cells;
    }

    /** A trimmed cell without what a writer put around it to keep a spreadsheet from changing it. */
    String unguarded(String cell) {
        // Exports for Excel write ="007" to keep the zeros.
        if (cell.startsWith("=\"") && cell.indexOf('"', 2) == cell.length() - 1) {
            return cell.substring(2, cell.length() - 1);
        }
        return guarded && cell.startsWith("'") && !missing.contains(cell) ? FormulaGuard.remove(cell) : cell;
    }
}
