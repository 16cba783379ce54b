package dev.riskset.engine.rdd;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Packer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.execution.ColumnarToRowExec;
import org.apache.spark.sql.execution.FileSourceScanExec;
import org.apache.spark.sql.execution.InputAdapter;
import org.apache.spark.sql.execution.ProjectExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.WholeStageCodegenExec;
import org.apache.spark.sql.execution.datasources.v2.BatchScanExec;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** Copies columns straight from the batches of Parquet, ORC or text, when the query does nothing but pick them. */
final class BatchScan {
    private BatchScan() {}

    static Optional<JavaRDD<Block>> of(Dataset<Row> frame, CellType[] types, Packer packer) {
        SparkPlan plan = unwrapped(frame.queryExecution().executedPlan());
        Optional<ProjectExec> projection =
                plan instanceof ProjectExec project ? Optional.of(project) : Optional.empty();
        SparkPlan source = unwrapped(projection.map(ProjectExec::child).orElse(plan));
        SparkPlan scan = source instanceof ColumnarToRowExec toRows ? unwrapped(toRows.child()) : source;
        if (!(scan instanceof FileSourceScanExec || scan instanceof BatchScanExec) || !scan.supportsColumnar()) {
            return Optional.empty();
        }
        List<String> names = List.of(scan.schema().fieldNames());
        int[] columns = IntStream.range(0, types.length)
                .map(j -> projection
                        .map(project -> names.indexOf(picked(project, j)))
                        .orElse(j))
                .toArray();
        if (Arrays.stream(columns).anyMatch(column -> column < 0)) {
            return Optional.empty();
        }
        return Optional.of(scan.executeColumnar().toJavaRDD().flatMap(batch -> blocks(batch, columns, types, packer)));
    }

    private static SparkPlan unwrapped(SparkPlan plan) {
        if (plan instanceof WholeStageCodegenExec stage) {
            return stage.child();
        }
        return plan instanceof InputAdapter adapter ? adapter.child() : plan;
    }

    /** The name of the column that a projection's jth expression merely renames, or "" if it computes something. */
    private static String picked(ProjectExec project, int j) {
        // The return type of projectList() differs between Scala 2.12 and 2.13.
        Object expression = ((scala.collection.Seq<?>) project.productElement(0)).apply(j);
        while (expression instanceof Alias alias) {
            expression = alias.child();
        }
        return expression instanceof Attribute attribute ? attribute.name() : "";
    }

    private static Iterator<Block> blocks(ColumnarBatch batch, int[] columns, CellType[] types, Packer packer) {
        List<Block> blocks = new ArrayList<>();
        for (int from = 0; from < batch.numRows(); from += packer.blockRows()) {
            int size = Math.min(packer.blockRows(), batch.numRows() - from);
            Object[] cells = new Object[columns.length];
            for (int j = 0; j < columns.length; j++) {
                cells[j] = types[j].read(
                        batch.column(columns[j]),
                        from,
                        size,
                        packer.fields().get(j).form());
            }
            blocks.add(packer.pack(cells, size));
        }
        return blocks.iterator();
    }
}
