package dev.riskset.view;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.OptionText;
import dev.riskset.engine.rdd.FrameRelation;
import dev.riskset.engine.stage.AnalysisModel;
import dev.riskset.io.read.Findings;
import dev.riskset.io.read.Inputs;
import dev.riskset.io.read.ReadOptions;
import dev.riskset.job.Analyses;
import dev.riskset.job.Audience;
import dev.riskset.job.Job;
import dev.riskset.job.Runner;
import dev.riskset.job.SavedModels;
import dev.riskset.job.Step;
import dev.riskset.regression.HasHorizon;
import dev.riskset.report.Plots;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.sources.BaseRelation;

/** Does what one view's options ask: it makes or finds a result, and then shows that or a part of it. */
final class Request {
    private final SQLContext context;
    private final SparkSession spark;
    private final Keys keys;

    /** Where relative paths start, if not at the driver's working folder. */
    private final Optional<Path> folder;

    Request(SQLContext context, Keys keys) {
        this.context = context;
        this.spark = context.sparkSession();
        this.keys = keys;
        folder = keys.take("folder").map(name -> new Path(Job.locate(name, Optional.empty())));
    }

    BaseRelation answer() {
        Optional<String> table = keys.take("table");
        Optional<String> plot = keys.take("plot");
        InputException.check(table.isEmpty() || plot.isEmpty(), "a view shows a table or a plot; give only one");
        // A program that holds the whole result means plot only as the analysis' option.
        boolean listing = keys.take("listing").map(Boolean::parseBoolean).orElse(false);
        Optional<Step.Outcome> earlier = earlier();
        Optional<String> transformed = earlier.flatMap(any -> keys.take("transform"));
        if (transformed.isPresent()) {
            InputException.check(
                    table.isEmpty() && plot.isEmpty(), "transform makes the view's rows; leave out table and plot");
            Dataset<Row> rows = transform(earlier.get().fitted(), transformed.get());
            return new FrameRelation(context, rows.schema(), () -> rows);
        }
        boolean restyled = earlier.isPresent() && (plot.isPresent() || table.equals(Optional.of("plots")));
        Map<Option<?>, OptionText> changes = restyled ? takeFinishing() : Map.of();
        HeldResult held = new HeldResult(context, earlier.map(this::goOn).orElseGet(() -> start(plot)), changes);
        return table.map(held::table)
                .or(() -> plot.filter(name -> !listing).map(held::plot))
                .orElseGet(held::listing);
    }

    /** The options with which an earlier result's plots are drawn anew. */
    private Map<Option<?>, OptionText> takeFinishing() {
        Map<Option<?>, OptionText> changes = new HashMap<>();
        for (Option<?> option : Plots.changeable()) {
            Optional.ofNullable(keys.rest().remove(option.name())).ifPresent(typed -> changes.put(option, typed));
        }
        return changes;
    }

    /** The result in another view, or a saved model. With an analysis, {@code model} is the job's own option. */
    private Optional<Step.Outcome> earlier() {
        if (keys.rest().containsKey("analysis")) {
            InputException.check(
                    keys.take("result").isEmpty(),
                    "analysis makes a new result, and result names an old one; give only one");
            return Optional.empty();
        }
        return keys.take("result")
                .map(view -> HeldResult.in(spark, view))
                .or(() -> keys.take("model").map(this::load));
    }

    private Step.Outcome load(String location) {
        AnalysisModel<?> model = SavedModels.load(Job.locate(location, folder), spark);
        return new Step.Outcome(model.result(), Optional.of(model));
    }

    private Step.Outcome start(Optional<String> plot) {
        Optional<String> evaluator = keys.take("evaluator");
        if (evaluator.isPresent()) {
            Dataset<Row> rows = read(
                    "input",
                    keys.take("input")
                            .orElseThrow(() ->
                                    new InputException("the option input is required: the rows with predictions")));
            return new Step.Outcome(Evaluators.run(evaluator.get(), keys.rest(), rows), Optional.empty());
        }
        String analysis = keys.take("analysis")
                .orElseThrow(
                        () -> new InputException(
                                "the option analysis is missing; name one, or give result for an earlier view, or model for a saved model"));
        plot.filter(name -> Analyses.named(analysis) instanceof HasPlots)
                .ifPresent(name -> keys.rest().put(HasPlots.PLOT.name(), OptionText.of(name)));
        return run(Job.of(analysis, keys.rest(), folder));
    }

    private Step.Outcome goOn(Step.Outcome earlier) {
        return keys.rest().isEmpty() ? earlier : run(Job.after(earlier, keys.rest(), folder));
    }

    private Step.Outcome run(Job job) {
        try {
            return new Runner(spark, new Audience() {}, job).run().get(0);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Dataset<Row> transform(AnalysisModel<?> fitted, String location) {
        AnalysisModel<?> model = fitted.copy(ParamMap.empty());
        keys.take(HasHorizon.HORIZON.name()).ifPresent(time -> {
            InputException.check(
                    model.options().contains(HasHorizon.HORIZON),
                    model.result().analysis() + " has no horizon; leave it out");
            model.withText(HasHorizon.HORIZON, time);
        });
        InputException.check(
                keys.rest().isEmpty(),
                Words.some(keys.rest().keySet()) + " cannot be used with transform, which takes only horizon");
        return model.transform(read("transform", location));
    }

    private Dataset<Row> read(String option, String location) {
        return Inputs.read(
                spark, Job.locate(location, folder), new ReadOptions(Map.of(), Map.of()), new Findings(option));
    }
}
