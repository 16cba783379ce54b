package dev.riskset.registry.lexis;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Lookup;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.text.Domain;
import dev.riskset.registry.AgeBands;
import dev.riskset.registry.AgeColumn;
import dev.riskset.registry.DeathRates;
import dev.riskset.registry.HasPopulation;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The general population's death rates, as every task receives them.
 *
 * @param match the slot of the records' matching columns
 * @param schedules by the labels of those columns
 */
@Internal
public record Population(
        int match, List<String> matchNames, Map<List<String>, RateSchedule> schedules, HasPopulation.Trend trend)
        implements Serializable {
    public static final String BEYOND =
            "some follow-up lies beyond the periods of population, and took the nearest period's rates";

    public static Population read(Cohort cohort, Records records) {
        Stage<?> stage = cohort.stage();
        Layout table = new Layout(stage.value(HasPopulation.POPULATION), "population");
        records.requireBirth("population rates");
        Function<Option<String>, Source> column = option -> table.resolve(option.name(), stage.value(option));
        AgeColumn ages = AgeColumn.of(table, column.apply(HasPopulation.POPULATION_AGE), "population's age");
        int age = ages.slot();
        int rate = table.number(column.apply(HasPopulation.POPULATION_RATE), Domain.NON_NEGATIVE, true);
        boolean dated = stage.has(HasPopulation.POPULATION_PERIOD) || table.has("period");
        int period =
                dated ? table.number(column.apply(HasPopulation.POPULATION_PERIOD), Domain.YEAR, true) : Block.ABSENT;
        List<String> names = stage.value(HasPopulation.MATCH);
        Grouping match = table.factor(table.resolve(stage, HasPopulation.MATCH), true);
        Block rows = Lookup.read("population", table, cohort, true);
        DeathRates.doubt(column.apply(HasPopulation.POPULATION_RATE), rows.numbers(age), rows.numbers(rate))
                .ifPresent(cohort.notes()::warn);
        Factor periods = Factor.ofNumbers(rows.numbersOr(period, 0));
        for (Block own : rows.split(rows.factor(match.slot()).cross(periods)).values()) {
            AgeBands bands = ages.bands(own);
            bands.requireTiling();
            bands.warnIfClosed(Double.POSITIVE_INFINITY, cohort.notes()::warn);
        }
        Map<List<String>, RateSchedule> schedules = new HashMap<>();
        rows.split(rows.factor(match.slot()))
                .forEach((key, part) -> schedules.put(
                        key.labels(),
                        RateSchedule.of(
                                part.numbersOr(period, Double.NEGATIVE_INFINITY),
                                part.numbers(age),
                                part.numbers(rate),
                                names.isEmpty() ? "" : " and " + match.describe(key))));
        return new Population(
                cohort.factor(HasPopulation.MATCH, true).slot(),
                names,
                schedules,
                stage.value(HasPopulation.POPULATION_TREND));
    }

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
