package dev.riskset.regression;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.Tails;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The tables that every regression writes: {@code coefficients}, {@code summary}, {@code tests} and {@code covariance}. */
public final class InferenceTables {
    private final Groups<?> groups;
    private final SortedMap<Key, Fitted> fits;
    private final Shape keys;
    private final double z;
    private @Nullable SortedMap<Key, Maximum> nullFits;

    /** Also passes the fits' warnings on to the cohort. */
    public InferenceTables(Cohort cohort, Groups<?> groups, SortedMap<Key, Fitted> fits) {
        this.groups = groups;
        this.fits = fits;
        keys = cohort.by().shape(fits.keySet());
        z = Tails.criticalValue(cohort.stage().value(HasRows.CONF_LEVEL));
        checkReferences(cohort);
        fits.forEach((key, fitted) -> fitted.fit().warnings().forEach(text -> cohort.warn(key, text)));
    }

    /** Offers the tables. Those that need the model without covariates make its passes when first used. */
    public Result addTo(Result result) {
        result.add("coefficients", this::coefficients).add("summary", this::summary);
        if (!formula().entries().isEmpty()) {
            result.add("tests", this::tests);
        }
        return result.add("covariance", this::covariance).headline("coefficients");
    }

    private Formula formula() {
        return fits.values().iterator().next().fit().problem().design().formula();
    }

    private void checkReferences(Cohort cohort) {
        List<Formula.Variable> variables = formula().variables();
        for (int v = 0; v < variables.size(); v++) {
            String reference = variables.get(v).reference();
            if (reference == null) {
                continue;
            }
            String name = variables.get(v).name();
            Set<String> seen = new TreeSet<>();
            for (Map.Entry<Key, Fitted> group : fits.entrySet()) {
                List<String> levels = group.getValue().fit().problem().design().levels(v).stream()
                        .map(Key::toString)
                        .toList();
                seen.addAll(levels);
                if (!levels.contains(reference)) {
                    cohort.warn(
                            group.getKey(),
                            name + " has no level " + reference + " here, so its lowest is the reference");
                }
            }
            InputException.check(
                    seen.contains(reference),
                    "reference: '" + name + "' has no level '" + reference + "'; " + Words.suggest(reference, seen));
        }
    }

    private Table coefficients() {
        Shape shape = keys.texts("term")
                .numbers(
                        "estimate",
                        "std_error",
                        "statistic",
                        "p_value",
                        "conf_low",
                        "conf_high",
                        "ratio",
                        "ratio_conf_low",
                        "ratio_conf_high");
        return Table.of(shape, fits, (fitted, rows) -> {
            Estimates estimates = fitted.fit().estimates();
            for (int j = 0; j < estimates.names().size(); j++) {
                double b = estimates.value(j);
                double error = estimates.error(j);
                double logRatio = fitted.fit().problem().isCovariate(j) ? b : Double.NaN;
                rows.add(
                        estimates.names().get(j),
                        b,
                        error,
                        b / error,
                        Tails.twoSided(b / error),
                        b - z * error,
                        b + z * error,
                        Math.exp(logRatio),
                        Math.exp(logRatio - z * error),
                        Math.exp(logRatio + z * error));
            }
        });
    }

    private Table summary() {
        Shape shape = keys.numbers("n", "events")
                .wholes("parameters")
                .numbers("log_likelihood", "null_log_likelihood", "aic", "bic")
                .wholes("iterations")
                .flags("converged");
        return Table.of(
                shape,
                rows -> fits.forEach((key, fitted) -> {
                    Maximum maximum = fitted.fit().maximum();
                    int parameters = fitted.fit().problem().free().length;
                    double deviance = -2 * maximum.logLikelihood();
                    rows.add(
                            key,
                            fitted.size(),
                            fitted.events(),
                            parameters,
                            maximum.logLikelihood(),
                            reached(nullFit(key)),
                            deviance + 2 * parameters,
                            deviance + parameters * Math.log(fitted.size()),
                            maximum.iterations(),
                            maximum.converged());
                }));
    }

    private record Pair(Fit fit, Maximum nullFit) implements Serializable {}

    private Table tests() {
        Map<Key, Pair> pairs = new HashMap<>();
        fits.forEach((key, fitted) -> pairs.put(key, new Pair(fitted.fit(), nullFit(key))));
        Map<Key, Double> scores = groups.revisit(
                pairs,
                (pair, passes) ->
                        pair.nullFit.converged() ? pair.fit.scoreStatistic(passes, pair.nullFit) : Double.NaN);
        return Table.of(
                keys.texts("test").numbers("statistic").wholes("df").numbers("p_value"),
                rows -> fits.forEach((key, fitted) -> {
                    Estimates estimates = fitted.fit().estimates();
                    IntPredicate covariate = fitted.fit().problem()::isCovariate;
                    int df = estimates.count(covariate);
                    BiConsumer<String, Double> test = (name, statistic) -> rows.add(
                            key, name, df > 0 ? statistic : Double.NaN, df, Tails.chiSquareAbove(statistic, df));
                    test.accept(
                            "likelihood-ratio",
                            Math.max(0, 2 * (reached(fitted.fit().maximum()) - reached(nullFit(key)))));
                    test.accept("wald", estimates.wald(covariate));
                    test.accept("score", requireNonNull(scores.get(key)));
                }));
    }

    private Table covariance() {
        return Table.of(keys.texts("term", "term2").numbers("covariance"), fits, (fitted, rows) -> {
            Estimates estimates = fitted.fit().estimates();
            int[] free = estimates.free();
            for (int j = 0; j < free.length; j++) {
                for (int k = 0; k < free.length; k++) {
                    rows.add(
                            estimates.names().get(free[j]),
                            estimates.names().get(free[k]),
                            estimates.covariance()[j][k]);
                }
            }
        });
    }

    private static double reached(Maximum maximum) {
        return maximum.converged() ? maximum.logLikelihood() : Double.NaN;
    }

    private Maximum nullFit(Key key) {
        if (nullFits == null) {
            nullFits = groups.revisit(fits, (fitted, passes) -> fitted.fit().nullFit(passes));
        }
        return requireNonNull(nullFits.get(key));
    }
}
