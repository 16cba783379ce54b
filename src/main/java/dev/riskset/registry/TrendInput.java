package dev.riskset.registry;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Totals;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.text.Domain;
import dev.riskset.registry.joinpoint.JoinpointFit;
import dev.riskset.registry.joinpoint.Series;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The series of {@link Trend}, read from rates or from counts.
 *
 * @param groups all {@code by} groups
 * @param series those that can be fitted; a warning names the others
 */
record TrendInput(Set<Key> groups, SortedMap<Key, Series> series) {
    private static final int ROWS = 0;
    private static final int FIRST = 1;
    private static final int SECOND = 2;

    static TrendInput of(Cohort cohort) {
        Stage<?> stage = cohort.stage();
        boolean listed = stage.has(Trend.RATE);
        if (listed) {
            stage.refuse(
                    "with rate", HasEventCounts.EVENTS, HasEventCounts.EXPOSURE, HasEventCounts.PER, HasRows.WEIGHT);
        } else {
            InputException.check(stage.has(HasEventCounts.EVENTS), "give rate, or events and exposure");
            stage.refuse("with events", Trend.STD_ERROR);
        }
        int period = cohort.requiredNumber(Trend.PERIOD, Domain.FINITE);
        int first = listed
                ? cohort.requiredNumber(Trend.RATE, Domain.NON_NEGATIVE)
                : cohort.requiredNumber(HasEventCounts.EVENTS, Domain.COUNT);
        int second = listed
                ? cohort.number(Trend.STD_ERROR, Domain.NON_NEGATIVE)
                : cohort.requiredNumber(HasEventCounts.EXPOSURE, Domain.NON_NEGATIVE);
        int weight = cohort.weight();
        SortedMap<Key, SumsAlong> groups = SumsAlong.of(
                cohort,
                Grouping.crossed(cohort.by()),
                Trend.PERIOD.name(),
                rows -> rows.numbers(period),
                rows -> new double[][] {
                    rows.numbersOr(Block.ABSENT, 1),
                    Totals.weighted(rows, first, weight),
                    Totals.weighted(rows, second, weight)
                });
        SortedMap<Key, Series> series = new TreeMap<>();
        groups.forEach((key, sums) -> (listed ? ofRates(cohort, key, sums) : ofCounts(cohort, key, sums))
                .ifPresent(own -> series.put(key, own)));
        return new TrendInput(groups.keySet(), series);
    }

    /** A point weighs (rate/error)², which is one over the variance of its log. */
    private static Optional<Series> ofRates(Cohort cohort, Key group, SumsAlong sums) {
        sums.requireSingleRows(ROWS, Trend.RATE.name(), cohort.by().describe(group));
        double[] rates = sums.column(FIRST);
        double[] errors = cohort.stage().has(Trend.STD_ERROR) ? sums.column(SECOND) : rates;
        double[] weights = new double[rates.length];
        Arrays.setAll(weights, i -> Math.pow(rates[i] / errors[i], 2));
        return checked(cohort, group, sums.places(), rates, weights);
    }

    /** A point weighs its events, which is the same for a Poisson count. */
    private static Optional<Series> ofCounts(Cohort cohort, Key group, SumsAlong sums) {
        double[] events = sums.column(FIRST);
        double[] exposure = sums.column(SECOND);
        double per = cohort.stage().value(HasEventCounts.PER);
        double[] rates = new double[events.length];
        Arrays.setAll(rates, i -> per * events[i] / exposure[i]);
        return checked(cohort, group, sums.places(), rates, events);
    }

    private static Optional<Series> checked(
            Cohort cohort, Key group, double[] periods, double[] rates, double[] weights) {
        if (periods.length < JoinpointFit.FEWEST_POINTS) {
            cohort.warn(
                    group,
                    "the series was skipped, because it has too few periods; a trend needs "
                            + JoinpointFit.FEWEST_POINTS);
            return Optional.empty();
        }
        for (int i = 0; i < periods.length; i++) {
            if (!(rates[i] > 0 && weights[i] > 0 && Double.isFinite(rates[i]) && Double.isFinite(weights[i]))) {
                cohort.warn(
                        group,
                        "the series was skipped, because its rate, error or exposure is zero in period "
                                + Words.number(periods[i])
                                + "; take longer periods or larger groups, or leave that period out with where");
                return Optional.empty();
            }
        }
        return Optional.of(new Series(periods, rates, weights));
    }
}
