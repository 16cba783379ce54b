package dev.riskset.curves.actuarial;

import dev.riskset.Internal;
import dev.riskset.curves.HasLifeTableIntervals;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.option.HasExit;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.text.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** One group's events and censorings in each of its {@link Intervals}. */
@Internal
public final class IntervalCounts implements Mergeable<IntervalCounts> {
    private double[] deaths = {};
    private double[] withdrawn = {};
    private int size;
    private double earliest = Double.POSITIVE_INFINITY;
    /** The stated size of the cohort, or NaN. */
    private double stated = Double.NaN;

    /** Counts the rows of a cohort, from {@code event} or from {@code deaths}, for each level of a key. Makes its first pass. */
    public static SortedMap<Key, IntervalCounts> of(Cohort cohort, Intervals intervals, Fn<Block, Factor> key) {
        Stage<?> stage = cohort.stage();
        boolean grouped = stage.has(HasLifeTableIntervals.DEATHS);
        if (grouped) {
            stage.refuse("with deaths", HasExit.EVENT, HasRows.WEIGHT);
        } else {
            stage.refuse("without deaths", HasLifeTableIntervals.WITHDRAWN, HasLifeTableIntervals.ENTERING);
        }
        FollowUp rowwise = grouped ? null : FollowUp.of(cohort);
        int time = rowwise == null ? cohort.requiredNumber(HasExit.TIME, Domain.NON_NEGATIVE) : rowwise.time();
        int deaths = cohort.number(HasLifeTableIntervals.DEATHS, Domain.COUNT);
        int withdrawn = cohort.number(HasLifeTableIntervals.WITHDRAWN, Domain.COUNT);
        int entering = cohort.optionalNumber(HasLifeTableIntervals.ENTERING, Domain.NON_NEGATIVE);
        SortedMap<Key, IntervalCounts> groups = cohort.survey(Keyed<IntervalCounts>::new, (state, rows) -> {
                    Factor factor = key.apply(rows);
                    List<IntervalCounts> counts = state.of(factor, IntervalCounts::new);
                    double[] times = rows.numbers(time);
                    double[] weight = rowwise == null ? rows.numbersOr(Block.ABSENT, 1) : rowwise.weights(rows);
                    double[] events = rowwise == null ? rows.numbers(deaths) : rowwise.events(rows);
                    double[] others = rowwise == null
                            ? rows.numbersOr(withdrawn, 0)
                            : Arrays.stream(events).map(event -> 1 - event).toArray();
                    double[] sizes = rows.numbersOr(entering, Double.NaN);
                    for (int i = 0; i < rows.size(); i++) {
                        IntervalCounts own = counts.get(factor.codes()[i]);
                        own.add(intervals.indexOf(times[i]), weight[i] * events[i], weight[i] * others[i]);
                        own.state(times[i], sizes[i]);
                    }
                })
                .sorted();
        if (entering != Block.ABSENT) {
            groups.values().forEach(IntervalCounts::checkStated);
        }
        return groups;
    }

    public void add(int interval, double events, double censorings) {
        if (interval >= deaths.length) {
            deaths = Arrays.copyOf(deaths, 2 * interval + 1);
            withdrawn = Arrays.copyOf(withdrawn, deaths.length);
        }
        deaths[interval] += events;
        withdrawn[interval] += censorings;
        size = Math.max(size, interval + 1);
    }

    private void state(double time, double entering) {
        if (time <= earliest) {
            stated = time < earliest ? entering : stated + entering;
            earliest = time;
        }
    }

    private void checkStated() {
        InputException.check(
                !Double.isNaN(stated),
                "entering is missing in a row of the earliest time; give the cohort's size there");
        InputException.check(
                stated >= exits() * (1 - 1e-12),
                "entering is " + Words.number(stated) + " at the earliest time, fewer than the " + Words.number(exits())
                        + " deaths and withdrawals; check those columns");
    }

    @Override
    public void merge(IntervalCounts later) {
        IntStream.range(0, later.size).forEach(i -> add(i, later.deaths[i], later.withdrawn[i]));
        state(later.earliest, later.stated);
    }

    /** The number of intervals up to the last row's. */
    public int size() {
        return size;
    }

    public double deaths(int interval) {
        return interval < size ? deaths[interval] : 0;
    }

    public double withdrawn(int interval) {
        return interval < size ? withdrawn[interval] : 0;
    }

    public double totalDeaths() {
        return Arrays.stream(deaths).sum();
    }

    /** The number who enter each of so many intervals. Those left over stay through the last row's. */
    public double[] entering(int intervals) {
        double[] entering = new double[intervals];
        double later = Double.isNaN(stated) ? 0 : Math.max(0, stated - exits());
        for (int i = size - 1; i >= 0; i--) {
            later += withdrawn[i] + deaths[i];
            entering[i] = later;
        }
        return entering;
    }

    private double exits() {
        return totalDeaths() + Arrays.stream(withdrawn).sum();
    }
}
