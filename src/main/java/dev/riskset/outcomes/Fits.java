package dev.riskset.outcomes;

import dev.riskset.engine.Fn;
import dev.riskset.engine.Maps;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Revisits;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.outcomes.fit.GroupFit;
import dev.riskset.regression.FewEvents;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.ModelSpec;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import org.apache.spark.sql.types.DataType;

/** The models of all groups, with the means to pass over their rows again. */
record Fits<D extends Serializable>(
        Cohort cohort, ModelSpec spec, Revisits revisits, SortedMap<Key, GroupFit<D>> models) {
    /** Fits every group. */
    static <D extends Serializable> Fits<D> of(
            Cohort cohort, ModelSpec spec, Groups<Survey> groups, Fn.Two<Survey, Passes, Attempt<GroupFit<D>>> fit) {
        return new Fits<>(cohort, spec, groups, Attempt.results(cohort, groups.fit(fit)));
    }

    /**
     * The tables of coefficients and tests. {@code level} is the type of the outcome's levels, if coefficients belong
     * to them. {@code events} is the slot of the events, if there are any.
     */
    InferenceTables inference(boolean hasRatios, Optional<DataType> level, int events) {
        return inference(new InferenceTables.Style(any -> hasRatios, level, InferenceTables.TESTS), events);
    }

    InferenceTables inference(InferenceTables.Style style, int events) {
        return new InferenceTables(cohort, spec, revisits, Maps.mapValues(models, GroupFit::chosen), style)
                .counting(Block.ABSENT, rows -> rows.numbersOr(events, 0));
    }

    /** The tables that all these models have. {@code method} says what was estimated and how. */
    Result result(InferenceTables inference, String method) {
        return inference
                .addTo(cohort.result())
                .introduced(opening -> opening.method(method
                        + FewEvents.method(cohort.stage())
                        + (spec.isClustered() ? " The errors are robust (sandwich) errors." : "")));
    }

    /** Runs further passes over each group's rows, given its model. */
    <R extends Serializable> SortedMap<Key, R> each(Fn.Two<GroupFit<D>, Passes, R> work) {
        return revisits.revisit(models, work);
    }

    /** The table {@code goodness_of_fit}, from each group's tests by name. */
    Table goodness(Function<Key, List<Map.Entry<String, ChiSquare>>> tests) {
        Weighting.warnIfSampling(cohort, spec.cluster(), "the tests of goodness_of_fit");
        return Table.of(
                keys().texts("test").and(InferenceTables.TEST),
                rows -> models.keySet()
                        .forEach(key ->
                                tests.apply(key).forEach(test -> rows.add(key, test.getKey(), test.getValue()))));
    }

    Shape keys() {
        return cohort.by().shape(models.keySet());
    }
}
