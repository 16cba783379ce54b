package dev.riskset.io.read;

import dev.riskset.io.read.SplitText.Piece;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Reads some columns of one piece of a text file, in batches. Ordinary lines are cut quickly, and the others with care. */
final class PieceReader implements Closeable {
    private static final int BATCH_ROWS = 4096;

    /** A batch keeps its lines' bytes in memory, however few cells are wanted of them. */
    private static final int BATCH_BYTES = 1 << 24;

    private final int[] places;
    private final CellColumn[] columns;
    private final DataFile file;
    private final ByteLines lines;
    private final @Nullable QuickSplitter quick;

    /** The careful parser's rows. It takes its lines from the same place as the quick one, and only when it is asked. */
    private final Iterator<String[]> careful;

    /** The cells of a line that the quick splitter has taken: no fault, and the values of the file's folders. */
    private final @Nullable UTF8String[] constants;

    private final int width;

    /** For the columns at some places among those of the text. */
    PieceReader(SplitText text, Piece piece, int[] places, Configuration configuration) throws IOException {
        this.places = places;
        width = text.table().names().size();
        columns = Stream.generate(() -> new CellColumn(BATCH_ROWS))
                .limit(places.length)
                .toArray(CellColumn[]::new);
        constants = Stream.of(ArrayUtils.addAll(
                        new String[width + 1], text.partitions().cells(piece.uri())))
                .map(UTF8String::fromString)
                .toArray(UTF8String[]::new);
        quick = QuickSplitter.of(
                        text,
                        IntStream.range(0, places.length)
                                .boxed()
                                .collect(Collectors.toMap(j -> places[j], j -> columns[j])))
                .orElse(null);
        file = new DataFile(piece.path(), configuration);
        try {
            lines = file.lines(piece.start(), piece.end());
            Iterator<String> texts = lines.texts(text.dialect().encoding());
            Iterator<Line> data = piece.start() == 0
                    ? text.table().header().below(text.dialect().fromTop(texts), piece.uri())
                    : text.dialect().separator().split(texts);
            careful = text.table()
                    .rows(IteratorUtils.filteredIterator(
                            data, line -> !text.notes().contains(line.text())));
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    /** The next rows, which last until it is called again; none at the end. */
    ColumnarBatch next() {
        int rows = 0;
        long limit = lines.position() + BATCH_BYTES;
        while (rows < BATCH_ROWS && lines.position() <= limit && (takeQuickly(rows) || takeCarefully(rows))) {
            rows++;
        }
        return new ColumnarBatch(columns, rows);
    }

    private boolean takeQuickly(int row) {
        int end = quick == null || !lines.hasNext()
                ? QuickSplitter.DECLINED
                : quick.split(lines.buffer(), lines.start(), row);
        if (end == QuickSplitter.DECLINED) {
            return false;
        }
        lines.passTo(end);
        for (int j = 0; j < places.length; j++) {
            if (places[j] >= width) {
                columns[j].set(row, constants[places[j]]);
            }
        }
        return true;
    }

    private boolean takeCarefully(int row) {
        if (!careful.hasNext()) {
            return false;
        }
        String[] cells = careful.next();
        for (int j = 0; j < places.length; j++) {
            columns[j].set(
                    row, places[j] < cells.length ? UTF8String.fromString(cells[places[j]]) : constants[places[j]]);
        }
        return true;
    }

    @Override
    public void close() {
        file.close();
    }
}
