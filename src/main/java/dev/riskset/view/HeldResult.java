package dev.riskset.view;

import dev.riskset.engine.InputException;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.OptionText;
import dev.riskset.engine.rdd.FrameRelation;
import dev.riskset.engine.stage.Digest;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.io.read.Findings;
import dev.riskset.io.read.Inputs;
import dev.riskset.io.read.ReadOptions;
import dev.riskset.job.Step;
import dev.riskset.report.Html;
import dev.riskset.report.Plot;
import dev.riskset.report.Plots;
import dev.riskset.report.Report;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.WeakHashMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructType;

/**
 * A result, and the views that can be had of it. The view that lists its tables also keeps it alive, and names it by a
 * random token in its schema.
 */
final class HeldResult {
    private static final String TOKEN = "riskset.result";

    /** An entry lasts while a listing holds the very object that is its key. */
    private static final Map<UUID, Step.Outcome> LISTED = Collections.synchronizedMap(new WeakHashMap<>());

    /** What every result has beside its tables. A client sees no driver's log, so the warnings are among them. */
    private static final List<String> ABOUT = List.of("warnings", "rows", "plots", "report", "digest");

    private static final Shape LISTING = Shape.EMPTY.texts("name", "kind");
    private static final Shape WARNINGS = Shape.EMPTY.texts("warning");

    private final SQLContext context;
    private final Step.Outcome outcome;
    private final Result result;
    private final Map<Option<?>, OptionText> changes;
    private final UUID token = UUID.randomUUID();

    /** {@code changes} are options with which the plots are drawn. */
    HeldResult(SQLContext context, Step.Outcome outcome, Map<Option<?>, OptionText> changes) {
        this.changes = changes;
        this.context = context;
        this.outcome = outcome;
        this.result = outcome.result();
    }

    /** What a view holds. */
    static Step.Outcome in(SparkSession spark, String view) {
        Metadata metadata = Inputs.read(
                        spark, "table:" + view, new ReadOptions(Map.of(), Map.of()), new Findings("result"))
                .schema()
                .fields()[0]
                .metadata();
        InputException.check(
                metadata.contains(TOKEN),
                "result: the view '" + view
                        + "' holds no result; name one that was made with analysis or model, and without table");
        return Optional.ofNullable(LISTED.get(UUID.fromString(metadata.getString(TOKEN))))
                .orElseThrow(() -> new InputException("result: what the view '" + view
                        + "' held is gone, as happens when a jar is added to the session; create the view again"));
    }

    BaseRelation listing() {
        LISTED.put(token, outcome);
        StructType schema = new StructType()
                .add(
                        "name",
                        DataTypes.StringType,
                        true,
                        new MetadataBuilder().putString(TOKEN, token.toString()).build())
                .add("kind", DataTypes.StringType);
        return new FrameRelation(
                context,
                schema,
                () -> frame(Table.of(LISTING, rows -> {
                    result.tableNames().forEach(name -> rows.add(name, "table"));
                    ABOUT.forEach(name -> rows.add(name, "about"));
                })));
    }

    BaseRelation table(String name) {
        return switch (name) {
            // Read anew each time, since computing a table can add to them.
            case "warnings" ->
                new FrameRelation(
                        context,
                        WARNINGS.schema(),
                        () -> frame(Table.of(WARNINGS, rows -> result.warnings().forEach(rows::add))));
            case "rows" ->
                relation(Table.of(Shape.EMPTY.texts("rows").wholes("count"), rows -> {
                    rows.add("read", result.rowsRead());
                    rows.add("used", result.rowsUsed());
                    result.rowsLeftOut().forEach(rows::add);
                }));
            case "plots" -> plots(restyled().allThatCanBeDrawn(result::warn));
            case "report" -> relation(Table.of(Shape.EMPTY.texts("html"), rows -> rows.add(Report.of(result))));
            case "digest" ->
                relation(Table.of(
                        Shape.EMPTY.texts("text", "html"),
                        rows -> rows.add(new Digest(result).text(), Html.digest(result))));
            default -> relation(checked(name));
        };
    }

    BaseRelation plot(String name) {
        return plots(List.of(restyled().get(name)));
    }

    private Plots restyled() {
        Plots plots = Plots.of(result);
        for (Map.Entry<Option<?>, OptionText> change : changes.entrySet()) {
            plots = plots.with(change.getKey(), change.getValue());
        }
        return plots;
    }

    private BaseRelation plots(List<Plot> plots) {
        return relation(Table.of(
                Shape.EMPTY.texts("name", "svg"), rows -> plots.forEach(plot -> rows.add(plot.name(), plot.svg()))));
    }

    /** Rows that cannot be scored would else fail some later query, with their message deep in a task's trace. */
    private Table checked(String name) {
        Table table = result.get(name);
        if (name.equals("predictions") && table.rowsInDriver().isEmpty()) {
            frame(table).write().format("noop").mode("overwrite").save();
        }
        return table;
    }

    private BaseRelation relation(Table table) {
        Dataset<Row> rows = frame(table);
        return new FrameRelation(context, rows.schema(), () -> rows);
    }

    private Dataset<Row> frame(Table table) {
        return table.toWrite(result.spark());
    }
}
