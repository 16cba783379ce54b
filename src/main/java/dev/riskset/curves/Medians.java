package dev.riskset.curves;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.stage.Predictor;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Predicts the median survival time of a row's group. Its components are part of the saved format. */
record Medians(List<Group> groups) implements Predictor {
    static final Shape COLUMNS = Shape.EMPTY.numbers("prediction");

    /** One curve's median. Its components are part of the saved format. */
    record Group(Key key, double median) {}

    static Medians of(Map<Key, Double> medians) {
        return new Medians(medians.entrySet().stream()
                .map(group -> new Group(group.getKey(), group.getValue()))
                .toList());
    }

    @Override
    public Scoring.Scorer scorer(Layout layout, Stage<?> options) {
        int by = layout.factor(options, HasRows.BY).slot();
        Map<Key, Double> known = groups.stream().collect(Collectors.toMap(Group::key, Group::median));
        return Scoring.Scorer.byGroup(
                rows -> rows.factor(by),
                (key, rows) -> Collections.nCopies(rows.size(), List.<Object[]>of(new Object[] {known.get(key)})));
    }

    @Override
    public void addTables(Result result, Stage<?> options, Dataset<Row> rows) {
        Layout layout = new Layout(rows, "predict", options);
        result.add("predictions", () -> Table.of(Scoring.append(layout, COLUMNS, scorer(layout, options))));
    }

    @Override
    public Object stored(Stage<?> options) {
        return this;
    }
}
