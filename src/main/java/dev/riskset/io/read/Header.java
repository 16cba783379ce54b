package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazily;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.LineFault;
import dev.riskset.io.FormulaGuard;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The names of a file's columns, and how its rows are matched to them.
 *
 * @param written the header's cells
 * @param rowNames whether each row starts with a cell that the header lacks, as R's write.table makes them
 * @param least the fewest cells in a row, which may leave out the unnamed ones at the end
 * @param most the most cells in a row, if those beyond the header are empty
 */
record Header(List<String> written, boolean rowNames, int least, int most, boolean guarded) implements Serializable {
    /** The header that leads these rows. A cell more than it has is excused only if every row has one. */
    static Header of(List<Line> sample, boolean guarded) {
        List<String> cells = sample.get(0).cells();
        List<Line> rows = sample.subList(1, sample.size());
        boolean longer = !rows.isEmpty() && rows.stream().allMatch(row -> row.size() == cells.size() + 1);
        boolean trailing = longer
                && rows.stream().allMatch(row -> row.cells().get(cells.size()).isEmpty());
        boolean rowNames = longer && !trailing && areRowNames(rows);
        int named = cells.size();
        while (named > 1 && cells.get(named - 1).isEmpty()) {
            named--;
        }
        int offset = rowNames ? 1 : 0;
        return new Header(
                List.copyOf(cells), rowNames, named + offset, cells.size() + (trailing ? 1 : offset), guarded);
    }

    /** R quotes them, unless they are the numbers from 1 up. */
    private static boolean areRowNames(List<Line> rows) {
        return rows.size() > 1
                && (rows.stream().allMatch(row -> row.text().matches("(?s)\"\\d+\".*"))
                        || IntStream.range(0, rows.size())
                                .allMatch(i -> rows.get(i).cells().get(0).equals(Integer.toString(i + 1))));
    }

    List<String> names() {
        return written.stream().map(this::unguarded).toList();
    }

    /** The rows below the header of a file, which must be this one. */
    Iterator<String[]> below(Iterator<Line> lines, String file) {
        if (lines.hasNext()) {
            List<String> own = lines.next().cells();
            InputException.check(
                    own.toString().equalsIgnoreCase(written.toString()),
                    "the header of '" + file + "' (" + Words.some(own) + ") differs from that of the other files ("
                            + Words.some(written) + "); give them the same columns in the same order");
        }
        return Lazily.map(lines, this::row);
    }

    /** A cell for each column, null if it is empty, and then the {@link LineFault} of a line that makes no row. */
    String[] row(Line line) {
        String[] row = new String[written.size() + 1];
        int offset = rowNames ? 1 : 0;
        boolean fits = line.size() >= least
                && line.size() <= most
                && (line.size() <= written.size() + offset
                        || line.cells().get(line.size() - 1).isEmpty());
        LineFault fault = line.fault() == null && !fits ? LineFault.CELLS : line.fault();
        if (fault != null) {
            row[written.size()] = fault.prefix() + line.text().replace(Encoding.UNDECODED, '?');
            return row;
        }
        for (int j = 0; j < Math.min(written.size(), line.size() - offset); j++) {
            String cell = line.cells().get(j + offset);
            if (!cell.isEmpty()) {
                row[j] = unguarded(cell);
            }
        }
        return row;
    }

    private String unguarded(String cell) {
        // Exports for Excel write ="007" to keep the zeros.
        if (cell.startsWith("=\"") && cell.indexOf('"', 2) == cell.length() - 1) {
            return cell.substring(2, cell.length() - 1);
        }
        return guarded ? FormulaGuard.remove(cell) : cell;
    }
}
