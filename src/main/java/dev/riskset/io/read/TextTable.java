package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Iterators;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the lines of a file become rows, in the driver and in tasks alike.
 *
 * @param footer null if the file can have no notes
 */
record TextTable(
        Header header,
        @Nullable Footer footer,
        FillDown fillDown,
        @Nullable Unpivot unpivot) implements Serializable {
    static TextTable of(Grid.Sample sample, ReadOptions options, Findings findings) {
        InputException.check(
                sample.header().stream().allMatch(row -> row.fault() == null),
                "its header has an open quote or stray bytes; correct it, or set encoding");
        Footer footer = sample.grid().mayHaveNotes() ? Footer.below(sample.data()) : null;
        Header header = new Header(sample.header(), data(sample, footer), options);
        if (sample.depth() != 1) {
            findings.found("header-rows", sample.depth());
        }
        return new TextTable(
                header,
                footer,
                FillDown.of(header.names(), options),
                Unpivot.of(header.names(), options, findings).orElse(null));
    }

    /** A sample's lines between its header and its notes. */
    List<Line> data(Grid.Sample sample) {
        return data(sample, footer);
    }

    private static List<Line> data(Grid.Sample sample, @Nullable Footer footer) {
        List<Line> lines = sample.data();
        return footer == null || !sample.complete()
                ? lines
                : lines.subList(0, lines.size() - footer.in(lines).size());
    }

    List<String> names() {
        return unpivot == null ? header.names() : unpivot.names();
    }

    /** The rows of a whole file, given its lines from the header on. */
    Iterator<String[]> rowsOfFile(Iterator<Line> lines, String file) {
        Iterator<Line> below = header.below(lines, file);
        return rows(footer == null ? below : footer.above(below));
    }

    /** The rows that lines of data make. */
    Iterator<String[]> rows(Iterator<Line> data) {
        Iterator<String[]> wide = filled(data);
        return unpivot == null ? wide : Iterators.flatMap(wide, unpivot::rows);
    }

    /** The same with the header's own columns. */
    Iterator<String[]> filled(Iterator<Line> data) {
        return fillDown.fill(Iterators.map(data, header::row));
    }
}
