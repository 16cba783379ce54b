package dev.riskset.regression;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.penalty.PenaltyPath;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** What the paths of a penalised model's groups add to its tables. Without a penalty there are none, and nothing changes. */
@Internal
public record PathTables(SortedMap<Key, PenaltyPath> paths) {
    /** The other tables rest on errors, or on the likelihood being at its maximum. */
    private static final Set<String> VALID =
            Set.of("coefficients", "summary", "spline_knots", "ratio_curve", "baseline", "predictions");

    /** From each group's model. */
    public static <G> PathTables of(Map<Key, G> models, Function<G, Optional<PenaltyPath>> path) {
        SortedMap<Key, PenaltyPath> paths = new TreeMap<>();
        models.forEach((key, model) -> path.apply(model).ifPresent(own -> paths.put(key, own)));
        return new PathTables(paths);
    }

    /** Adds the model's own column to {@code summary}, and then {@code lambda}. */
    public InferenceTables withSummary(InferenceTables tables, String column, ToDoubleFunction<Key> cell) {
        return paths.isEmpty()
                ? tables.withSummary(Shape.EMPTY.numbers(column), key -> new double[] {cell.applyAsDouble(key)})
                : tables.withSummary(Shape.EMPTY.numbers(column, "lambda"), key -> new double[] {
                    cell.applyAsDouble(key), requireNonNull(paths.get(key)).lambda()
                });
    }

    /** Offers {@code path} and {@code path_coefficients}, and withdraws the tables that a penalty makes invalid. */
    public Result addTo(Result result, Shape keys) {
        if (paths.isEmpty()) {
            return result;
        }
        result.keepOnly(result.tableNames().stream().filter(VALID::contains).toList());
        Shape step = keys.wholes("step").numbers("lambda");
        return result.add(
                        "path",
                        () -> Table.of(
                                step.wholes("nonzero").numbers("log_likelihood", "cv_deviance", "cv_std_error"),
                                paths,
                                PathTables::addSteps))
                .add(
                        "path_coefficients",
                        () -> Table.of(step.texts("term").numbers("estimate"), paths, PathTables::addCoefficients));
    }

    /** A sentence for a report's opening after a space, or nothing without a penalty. */
    public static String method(Stage<?> stage) {
        return !stage.has(HasPenalty.PENALTY)
                ? ""
                : " The coefficients are shrunk by the " + Words.label(stage.value(HasPenalty.PENALTY)) + " penalty"
                        + (stage.has(HasPenalty.FOLD) ? ", whose strength was chosen by cross-validation" : "")
                        + ", and so have no errors.";
    }

    private static void addSteps(PenaltyPath path, Table.Rows rows) {
        int number = 1;
        for (PenaltyPath.Step step : path.steps()) {
            rows.add(
                    number++,
                    step.lambda(),
                    step.nonzero(),
                    step.logLikelihood(),
                    step.deviance(),
                    step.devianceError());
        }
    }

    private static void addCoefficients(PenaltyPath path, Table.Rows rows) {
        List<Coefficient> terms = path.fit().estimates().coefficients();
        for (int k = 0; k < path.steps().size(); k++) {
            PenaltyPath.Step step = path.steps().get(k);
            for (int j = 0; j < terms.size(); j++) {
                if (!terms.get(j).name().equals(Coefficient.HIDDEN)) {
                    rows.add(k + 1, step.lambda(), terms.get(j).name(), step.estimates()[j]);
                }
            }
        }
    }
}
