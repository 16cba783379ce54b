package dev.riskset.registry;

import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.input.Cohort;
import dev.riskset.numeric.Bands;
import dev.riskset.registry.lexis.LexisCells;
import dev.riskset.registry.lexis.LifeLine;
import dev.riskset.registry.lexis.Population;
import dev.riskset.registry.lexis.RateCursor;
import dev.riskset.registry.lexis.Records;
import dev.riskset.registry.relative.RelativeSums;
import dev.riskset.registry.relative.RelativeWalk;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * The one pass of {@link RelativeSurvival}, which walks each patient through every calendar period in which they are observed.
 *
 * @param group each row's key, as {@link RelativeKeys} lays it out but without the period
 * @param beforePeriod how many columns of that key come before the period
 */
record RelativePass(
        RelativeSurvival.Method method,
        Bands breaks,
        List<Period> periods,
        Population population,
        Fn<Block, Factor> group,
        int beforePeriod)
        implements Serializable {
    /** The records as one period observes them. Its key has no column if there are no {@code period-breaks}. */
    record Period(Key key, Records records) implements Serializable {}

    /** The periods between the breaks that overlap the records' window, or without breaks that window itself. */
    static List<Period> periods(Records records, Optional<double[]> breaks) {
        return breaks.map(years -> IntStream.range(0, years.length - 1)
                        .mapToObj(k -> new Period(new Key(Key.level(years[k])), records.within(years[k], years[k + 1])))
                        .filter(period -> period.records.start() < period.records.end())
                        .toList())
                .orElseGet(() -> List.of(new Period(Key.ALL, records)));
    }

    /** The sums of each key that has patients. */
    SortedMap<Key, RelativeSums> run(Cohort cohort) {
        return cohort.survey(Keyed<RelativeSums>::new, this::add).sorted();
    }

    private void add(Keyed<RelativeSums> state, Block rows) {
        Factor groups = group.apply(rows);
        boolean[] seen = new boolean[rows.size()];
        for (Period period : periods) {
            LifeLine life = new LifeLine(period.records, rows);
            RateCursor[] rates = population.cursors(rows, life);
            RelativeWalk walk = new RelativeWalk(method, breaks, period.records, life);
            RelativeSums[] sums = new RelativeSums[groups.levels().length];
            for (int i = 0; i < rows.size(); i++) {
                life.moveTo(i);
                if (life.isMissed()) {
                    continue;
                }
                int code = groups.codes()[i];
                if (sums[code] == null) {
                    sums[code] = sumsOf(state, groups.levels()[code], period);
                }
                walk.walk(rates[i], sums[code], !seen[i]);
                seen[i] = true;
            }
        }
    }

    private RelativeSums sumsOf(Keyed<RelativeSums> state, Key level, Period period) {
        Key key = level.slice(0, beforePeriod).concat(period.key).concat(level.slice(beforePeriod, level.size()));
        RelativeSums sums = state.of(key, () -> new RelativeSums(breaks.size() - 1));
        LexisCells.checkSize((long) state.states().size() * breaks.size());
        return sums;
    }
}
