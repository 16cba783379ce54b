package dev.riskset.view;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.OptionText;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Result;
import dev.riskset.evaluation.BrierEvaluator;
import dev.riskset.evaluation.ConcordanceEvaluator;
import dev.riskset.evaluation.SurvivalEvaluator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The evaluators that a view can name, as Python's CrossValidator needs them. */
@Internal
public final class Evaluators {
    private Evaluators() {}

    /** A new one of each, by its name. */
    public static SortedMap<String, SurvivalEvaluator<?>> all() {
        return new TreeMap<>(Map.of("brier", new BrierEvaluator(), "concordance", new ConcordanceEvaluator()));
    }

    static Result run(String name, Map<String, OptionText> typed, Dataset<Row> rows) {
        SurvivalEvaluator<?> evaluator = Optional.ofNullable(all().get(name))
                .orElseThrow(() -> new InputException(
                        "there is no evaluator '" + name + "'; " + Words.suggest(name, all().keySet())));
        Map<String, Option<?>> known = new LinkedHashMap<>();
        evaluator.options().forEach(option -> known.put(option.name(), option));
        typed.forEach((key, value) -> set(
                evaluator,
                Optional.ofNullable(known.get(key))
                        .orElseThrow(() -> new InputException(
                                name + " has no option '" + key + "'; " + Words.suggest(key, known.keySet()))),
                value));
        return evaluator.analyze(rows).madeBy(name, evaluator);
    }

    private static <T> void set(Stage<?> stage, Option<T> option, OptionText value) {
        stage.with(option, option.parse(value));
    }
}
