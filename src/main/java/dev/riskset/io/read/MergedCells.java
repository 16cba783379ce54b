package dev.riskset.io.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.collections4.iterators.PeekingIterator;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/** Gives each cell of a merged range the range's value, as the rows of a sheet pass from the top down. */
final class MergedCells {
    private final PeekingIterator<CellRangeAddress> ahead;
    private final List<Filled> open = new ArrayList<>();

    private record Filled(CellRangeAddress range, String value) {}

    /** The ranges come in the order of their first rows. */
    MergedCells(Iterator<CellRangeAddress> ranges) {
        ahead = new PeekingIterator<>(ranges);
    }

    /** Fills a row, counted from 0. A title or note that is alone in its row stays in its first column. */
    void fill(int row, List<String> cells, boolean sideways) {
        open.removeIf(filled -> filled.range().getLastRow() < row);
        while (ahead.hasNext() && ahead.peek().getFirstRow() <= row) {
            CellRangeAddress range = ahead.next();
            int column = range.getFirstColumn();
            // Ranges cannot overlap, so a row has at most one for each cell.
            if (range.getFirstRow() == row && column >= 0 && column < cells.size() && open.size() < cells.size()) {
                open.add(new Filled(range, cells.get(column)));
            }
        }
        open.forEach(filled -> spread(filled, filled.range().getFirstColumn(), cells));
        if (sideways && !open.isEmpty() && cells.size() - Collections.frequency(cells, "") > 1) {
            open.forEach(filled -> spread(filled, filled.range().getLastColumn(), cells));
        }
    }

    private static void spread(Filled filled, int last, List<String> cells) {
        for (int j = filled.range().getFirstColumn(); j <= Math.min(last, cells.size() - 1); j++) {
            if (cells.get(j).isEmpty()) {
                cells.set(j, filled.value());
            }
        }
    }
}
