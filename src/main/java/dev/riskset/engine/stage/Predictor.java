package dev.riskset.engine.stage;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Result;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What a model needs to score new rows. It holds nothing of the rows that it was fitted to. */
@Internal
public interface Predictor {
    /** Asks the layout for the columns that {@code transform} needs, and says how a block of them is scored. */
    Scoring.Scorer scorer(Layout layout, Stage<?> options);

    /** Offers the tables that the option {@code predict} makes of these rows. */
    void addTables(Result result, Stage<?> options, Dataset<Row> rows);

    /** Its records for a saved model. Their components are part of that format. */
    Object stored(Stage<?> options);

    /** The predictor of a model that cannot predict, with the reason. Its components are part of the saved format. */
    record None(String refusal) implements Predictor {
        @Override
        public Scoring.Scorer scorer(Layout layout, Stage<?> options) {
            throw new InputException(refusal);
        }

        @Override
        public void addTables(Result result, Stage<?> options, Dataset<Row> rows) {
            throw new InputException(refusal);
        }

        @Override
        public Object stored(Stage<?> options) {
            return this;
        }
    }
}
