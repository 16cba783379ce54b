package dev.riskset.io.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;

/** A way to take the rows out of a file. */
interface Grid extends Serializable {
    /** The rows from the header on. */
    Iterator<Line> lines(InputStream file) throws IOException;

    /**
     * What the start of a file shows.
     *
     * @param rows from the header on
     * @param complete whether they are all that the file has
     * @param separator between its cells, which hints at its decimal mark
     */
    record Sample(Grid grid, List<Line> rows, boolean complete, Separator separator) {}
}
