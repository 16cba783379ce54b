package dev.riskset.regression;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The option for rows to be scored. */
public interface HasPredict<S> extends Stage<S> {
    Option<Dataset<Row>> PREDICT = Option.of("predict", ValueType.INPUT, "rows to score into the table predictions");

    /** Sets {@link #PREDICT}: rows to score into the table predictions. */
    default S setPredict(Dataset<?> rows) {
        return with(PREDICT, rows.toDF());
    }
}
