package dev.riskset.parametric;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasIntervals;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.Revisits;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.parametric.sample.PointEstimate;
import dev.riskset.parametric.sample.SampleEstimators;
import dev.riskset.regression.HasCovariates;
import dev.riskset.regression.HasInference;
import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;

/**
 * Tells whether a sample is simple, with only times, events and frequencies, and fills its table {@code estimates}.
 */
final class SimpleSample {
    static final Shape ESTIMATES = Shape.EMPTY.texts("method", "parameter").numbers("estimate", "std_error");

    /** The options of which a simple sample has none. */
    static final List<Option<?>> COMPLICATIONS = List.of(
            HasCovariates.COVARIATES,
            HasCovariates.FEATURES,
            HasCovariates.OFFSET,
            HasFollowUp.ENTRY,
            HasIntervals.LOWER,
            HasIntervals.UPPER,
            HasInference.CLUSTER,
            HasModelOptions.STRATA,
            HasModelOptions.EXPECTED_RATE,
            HasModelOptions.FIXED,
            Parametric.CURE);

    /** A group's estimates, in a type that can be sent back from an executor. */
    private record Estimates(List<PointEstimate> all) implements Serializable {}

    private SimpleSample() {}

    static boolean holds(Stage<?> stage) {
        return !Weighting.declaresSampling(stage)
                && COMPLICATIONS.stream()
                        .noneMatch(option -> stage.has(option) && !List.of().equals(stage.value(option)));
    }

    /**
     * The table of {@link SampleEstimators}. {@code potential} is the slot of each row's potential follow-up.
     */
    static Table estimates(
            Distribution distribution, int potential, Revisits groups, Shape keys, SortedMap<Key, GroupModel> models) {
        return Table.of(
                keys.and(ESTIMATES),
                groups.revisit(
                        models,
                        (model, passes) -> new Estimates(
                                switch (distribution) {
                                    case EXPONENTIAL -> SampleEstimators.exponential(model, potential, passes);
                                    case LOGNORMAL -> SampleEstimators.lognormal(model, passes);
                                    default -> SampleEstimators.gamma(model, passes);
                                })),
                (estimates, rows) -> addEstimates(estimates.all, rows));
    }

    static void addEstimates(List<PointEstimate> estimates, Table.Rows rows) {
        estimates.forEach(
                estimate -> rows.add(estimate.method(), estimate.parameter(), estimate.value(), estimate.error()));
    }
}
