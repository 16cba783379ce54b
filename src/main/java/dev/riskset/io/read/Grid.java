package dev.riskset.io.read;

import dev.riskset.io.read.binary.Contents;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** A way to take the rows out of a file. */
interface Grid extends Serializable {
    /** The rows from the header on. */
    Iterator<Line> lines(Contents file) throws IOException;

    /** Whether notes may follow the rows. */
    default boolean mayHaveNotes() {
        return true;
    }

    /**
     * What the start of a file shows.
     *
     * @param rows from the header on
     * @param depth how many of them the header takes
     * @param complete whether they are all that the file has
     * @param separator between its cells, which hints at its decimal mark
     */
    record Sample(Grid grid, List<Line> rows, int depth, boolean complete, Separator separator) {
        private static final int ROWS = 20_000;
        private static final long CELLS = 2_000_000;

        /** The first rows of a file that has cells of its own. */
        static Sample of(Grid grid, Iterator<Line> lines, int depth) {
            List<Line> rows = new ArrayList<>();
            for (long cells = 0; rows.size() < ROWS && cells < CELLS && lines.hasNext(); ) {
                Line row = lines.next();
                rows.add(row);
                cells += row.size();
            }
            return new Sample(grid, rows, depth, !lines.hasNext(), Separator.COMMA);
        }

        List<Line> header() {
            return rows.subList(0, Math.min(depth, rows.size()));
        }

        List<Line> data() {
            return rows.subList(header().size(), rows.size());
        }
    }
}
