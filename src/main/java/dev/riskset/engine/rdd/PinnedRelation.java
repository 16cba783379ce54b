package dev.riskset.engine.rdd;

import dev.riskset.Internal;
import java.util.Optional;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.TableScan;
import org.apache.spark.sql.types.StructType;

/**
 * The rows of a query that is planned once. Spark plans a DataFrame anew for each query that is derived from it, and so
 * repeats its shuffle. Queries of these rows all read the files of one shuffle, and need no cache.
 */
@Internal
public final class PinnedRelation extends BaseRelation implements TableScan {
    private final SQLContext context;
    private final StructType schema;
    private final RDD<InternalRow> rows;
    private final long bytes;

    private PinnedRelation(Dataset<Row> frame) {
        context = frame.sparkSession().sqlContext();
        schema = frame.schema();
        bytes = (long) RddScan.estimatedBytes(frame).orElse(Double.POSITIVE_INFINITY);
        rows = frame.queryExecution().toRdd();
    }

    /** The same rows, if this Spark offers RDDs. Their shuffle may run at once. */
    public static Optional<Dataset<Row>> pin(Dataset<Row> frame) {
        return RddScan.attempt(() -> frame.sparkSession().baseRelationToDataFrame(new PinnedRelation(frame)));
    }

    @Override
    public SQLContext sqlContext() {
        return context;
    }

    @Override
    public StructType schema() {
        return schema;
    }

    @Override
    public long sizeInBytes() {
        return bytes;
    }

    @Override
    public boolean needConversion() {
        return false;
    }

    @Override
    @SuppressWarnings("unchecked") // without conversion, Spark expects its internal rows under this type
    public RDD<Row> buildScan() {
        return (RDD<Row>) (RDD<?>) rows;
    }

    @Override
    public String toString() {
        return "Riskset";
    }
}
