package dev.riskset.engine.input;

import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazily;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Packer;
import dev.riskset.engine.table.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Adds computed columns to new rows, none of which is left out. */
public final class Scoring {
    private Scoring() {}

    /** The input's columns, then {@code added}: numbers that {@code score} makes for each block, as one array per column. */
    public static Dataset<Row> append(Layout layout, Shape added, Fn<Block, double[][]> score) {
        Packer packer = layout.packer();
        int fields = packer.fields().size();
        List<Source> originals = layout.originals();
        Dataset<Row> frame = RowScan.portable(
                layout.frame(originals.stream().map(Source::column).toList()), fields);
        StructType schema = new StructType(Arrays.copyOfRange(
                frame.schema().fields(), fields, frame.schema().size()));
        for (StructField field : added.schema().fields()) {
            InputException.check(
                    !layout.has(field.name()),
                    "the input already has a column '" + field.name() + "'; rename or drop it");
            schema = schema.add(field);
        }
        MapPartitionsFunction<Row, Row> scored =
                rows -> Lazily.flatMap(Lazily.batches(rows, row -> 1, packer.blockRows()), batch -> {
                    Object[] cells = packer.allocate(batch.size());
                    IntStream.range(0, batch.size()).forEach(i -> RowScan.copy(batch.get(i), cells, i));
                    double[][] scores = score.apply(packer.packUnchecked(cells, batch.size()));
                    return IntStream.range(0, batch.size())
                            .mapToObj(i -> extended(batch.get(i), fields, scores, i))
                            .iterator();
                });
        return frame.mapPartitions(scored, Encoders.row(schema))
                .toDF(Stream.concat(originals.stream().map(Source::text), added.names().stream())
                        .toArray(String[]::new));
    }

    private static Row extended(Row row, int skipped, double[][] scores, int index) {
        int kept = row.size() - skipped;
        Object[] cells = new Object[kept + scores.length];
        for (int j = 0; j < cells.length; j++) {
            if (j < kept) {
                cells[j] = row.get(skipped + j);
            } else if (Double.isFinite(scores[j - kept][index])) {
                cells[j] = scores[j - kept][index];
            }
        }
        return RowFactory.create(cells);
    }
}
