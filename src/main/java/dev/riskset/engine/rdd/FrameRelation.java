package dev.riskset.engine.rdd;

import dev.riskset.Internal;
import java.util.function.Supplier;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.TableScan;
import org.apache.spark.sql.types.StructType;

/** What a view reads: rows that are made anew for each query. */
@Internal
public final class FrameRelation extends BaseRelation implements TableScan {
    private final SQLContext context;
    private final StructType schema;
    private final Supplier<Dataset<Row>> rows;

    public FrameRelation(SQLContext context, StructType schema, Supplier<Dataset<Row>> rows) {
        this.context = context;
        this.schema = schema;
        this.rows = rows;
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
    public RDD<Row> buildScan() {
        return rows.get().rdd();
    }

    @Override
    public String toString() {
        return "Riskset";
    }
}
