package dev.riskset.engine.input;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Packer;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.RadixSort;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** Computes columns for new rows, none of which is left out. A missing value gives empty results; an unreadable one is refused. */
@Internal
public final class Scoring {
    private Scoring() {}

    /** Gives the rows that are made from each of a block's: as many as it likes, each with a value per added column. */
    @FunctionalInterface
    public interface Scorer extends Serializable {
        List<List<Object[]>> score(Block rows);

        /** A scorer that looks at each group's rows apart, and hands over each row's results in turn. */
        static Scorer byGroup(Fn<Block, Factor> group, Fn.Two<Key, Block, List<List<Object[]>>> score) {
            return rows -> {
                Factor keys = group.apply(rows);
                Map<Key, Iterator<List<Object[]>>> scored = new HashMap<>();
                rows.split(keys)
                        .forEach((key, own) ->
                                scored.put(key, score.apply(key, own).iterator()));
                return IntStream.range(0, rows.size())
                        .mapToObj(i -> requireNonNull(scored.get(keys.at(i))).next())
                        .toList();
            };
        }
    }

    /** The input's columns, but those whose names are needed, and then the {@code added} ones, whose cells are as {@link Shape#row} takes them. */
    public static Dataset<Row> append(Layout layout, Shape added, Scorer scorer) {
        return score(layout, added, scorer, (packer, batch) -> {
            Block block = packer.packUnchecked(cells(packer, batch), batch.size());
            Audit.judgeScored(block.tally());
            return new Packer.Kept(block, RadixSort.identity(batch.size()));
        });
    }

    /** The same for a cohort's own rows, of which those that its checks leave out make nothing. */
    public static Dataset<Row> expand(Layout layout, Shape added, Scorer scorer) {
        return score(layout, added, scorer, (packer, batch) -> packer.packKept(cells(packer, batch), batch.size()));
    }

    private static Object[] cells(Packer packer, List<Row> batch) {
        Object[] cells = packer.allocate(batch.size());
        IntStream.range(0, batch.size()).forEach(i -> RowScan.copy(batch.get(i), cells, i));
        return cells;
    }

    private static Dataset<Row> score(
            Layout layout, Shape added, Scorer scorer, Fn.Two<Packer, List<Row>, Packer.Kept> pack) {
        Packer packer = layout.packer();
        int fields = packer.fields().size();
        List<Source> kept = layout.originals().stream()
                .filter(column -> added.names().stream().noneMatch(column.text()::equalsIgnoreCase))
                .toList();
        Dataset<Row> selected = layout.frame(kept.stream().map(Source::column).toList());
        Dataset<Row> frame = RowScan.portable(selected, fields);
        StructType schema = added.appendCarriedTo(new StructType(Arrays.copyOfRange(
                frame.schema().fields(), fields, frame.schema().size())));
        MapPartitionsFunction<Row, Row> scored =
                rows -> Iterators.flatMap(Iterators.batches(rows, row -> 1, packer.blockRows()), batch -> {
                    Packer.Kept packed = pack.apply(packer, batch);
                    List<List<Object[]>> scores = scorer.score(packed.block());
                    return Iterators.flatMap(
                            IntStream.range(0, scores.size()).iterator(),
                            i -> Iterators.map(
                                    scores.get(i).iterator(),
                                    own -> extended(batch.get(packed.rows()[i]), fields, added.row(own))));
                });
        // The metadata say how a text file's cells are to be read.
        Stream<Column> originals = IntStream.range(0, kept.size())
                .mapToObj(j -> Shape.column(schema.fields()[j].name())
                        .as(
                                kept.get(j).text(),
                                selected.schema().fields()[fields + j].metadata()));
        return frame.mapPartitions(scored, Encoders.row(schema))
                .select(Stream.concat(originals, added.names().stream().map(Shape::column))
                        .toArray(Column[]::new));
    }

    private static Row extended(Row row, int skipped, Row added) {
        int kept = row.size() - skipped;
        Object[] cells = new Object[kept + added.size()];
        Arrays.setAll(cells, j -> j < kept ? row.get(skipped + j) : added.get(j - kept));
        return RowFactory.create(cells);
    }
}
