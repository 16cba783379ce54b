package dev.riskset.curves;

import dev.riskset.curves.actuarial.IntervalCounts;
import dev.riskset.curves.actuarial.Intervals;
import dev.riskset.curves.productlimit.Limits;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.option.HasExit;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Sequences;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.text.Domain;
import dev.riskset.numeric.Tails;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;

/**
 * Reads the options that several analyses of curves share, and the columns that they name, into what the methods take.
 */
final class CurveOptions {
    private CurveOptions() {}

    static Limits limits(Stage<?> stage) {
        return new Limits(stage.value(HasConfType.CONF_TYPE), Tails.criticalValue(stage.value(HasRows.CONF_LEVEL)));
    }

    static Intervals intervals(Stage<?> stage) {
        InputException.check(
                stage.given(HasLifeTableIntervals.BREAKS, HasLifeTableIntervals.WIDTH)
                                .size()
                        == 1,
                "give either breaks or width, to say where the intervals lie");
        return stage.find(HasLifeTableIntervals.BREAKS)
                .map(starts -> Intervals.startingAt(starts, Sequences.LIMIT))
                .orElseGet(() -> Intervals.ofWidth(stage.value(HasLifeTableIntervals.WIDTH), Sequences.LIMIT));
    }

    /** Counts the rows of a cohort, from {@code event} or from {@code deaths}, for each level of a key. Makes its first pass. */
    static SortedMap<Key, IntervalCounts> intervalCounts(Cohort cohort, Intervals intervals, Fn<Block, Factor> key) {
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
                        own.stateSize(times[i], sizes[i]);
                    }
                })
                .sorted();
        if (entering != Block.ABSENT) {
            groups.values().forEach(IntervalCounts::checkStated);
        }
        return groups;
    }
}
