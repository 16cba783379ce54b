package dev.riskset.registry.lexis;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.registry.HasPopulation;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The general population's death rates, which are sent to every task.
 *
 * @param match the slot of the columns, such as sex, that match a person to a schedule
 * @param schedules keyed by the values of those columns
 */
@Internal
public record Population(
        int match, List<String> matchNames, Map<List<String>, RateSchedule> schedules, HasPopulation.Trend trend)
        implements Serializable {

    /** A cursor for each row of a block; rows that match alike share one. */
    public RateCursor[] cursors(Block block, LifeLine life) {
        Factor factor = block.factor(match);
        RateCursor[] byLevel = Stream.of(factor.levels())
                .map(level -> new RateCursor(schedule(level), trend, life))
                .toArray(RateCursor[]::new);
        return Arrays.stream(factor.codes()).mapToObj(code -> byLevel[code]).toArray(RateCursor[]::new);
    }

    private RateSchedule schedule(Key level) {
        RateSchedule schedule = schedules.get(level.labels());
        if (schedule == null) {
            throw new InputException("population has no rates for " + String.join(", ", matchNames) + " = " + level
                    + ", only for "
                    + Words.some(schedules.keySet().stream()
                            .map(labels -> String.join("/", labels))
                            .sorted()
                            .toList()) + "; code both inputs alike");
        }
        return schedule;
    }
}
