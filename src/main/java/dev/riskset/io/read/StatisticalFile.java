package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.text.Notation;
import dev.riskset.io.read.binary.Contents;
import dev.riskset.io.read.binary.Records;
import dev.riskset.io.read.binary.Sas;
import dev.riskset.io.read.binary.Stata;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file of Stata or SAS, as a row of names above rows of text.
 *
 * @param encoding null for the file's own
 */
record StatisticalFile(ReadOptions.Format format, @Nullable Encoding encoding) implements Grid {
    static Sample detect(Contents file, ReadOptions.Format format, ReadOptions options) {
        options.refuse(
                "a file of Stata or SAS",
                ReadOptions.DELIMITER,
                ReadOptions.SKIP,
                ReadOptions.SHEET,
                ReadOptions.COLUMNS);
        InputException.check(
                options.given(ReadOptions.DECIMAL).map(ReadOptions::notation).orElse(null) != Notation.COMMA,
                "the numbers of Stata and SAS have no decimal comma; leave decimal out");
        StatisticalFile grid = new StatisticalFile(
                format, options.given(ReadOptions.ENCODING).map(Encoding::named).orElse(null));
        return Sample.of(grid, grid.lines(file), 1);
    }

    @Override
    public Iterator<Line> lines(Contents file) {
        Optional<Charset> charset = Optional.ofNullable(encoding).map(given -> Charset.forName(given.name()));
        Records records = format == ReadOptions.Format.DTA ? Stata.read(file, charset) : Sas.read(file, charset);
        long[] read = {0};
        return Iterators.map(
                Iterators.flatMap(
                        List.of(List.of(records.names()).iterator(), records.rows())
                                .iterator(),
                        rows -> rows),
                cells -> new Line(++read[0], cells.stream().map(Line::trim).toList(), "", null));
    }

    @Override
    public boolean mayHaveNotes() {
        return false;
    }
}
