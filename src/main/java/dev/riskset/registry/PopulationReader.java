package dev.riskset.registry;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Lookup;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.text.Domain;
import dev.riskset.registry.lexis.Population;
import dev.riskset.registry.lexis.RateSchedule;
import dev.riskset.registry.lexis.Records;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads the options of {@link HasPopulation}, and the table of death rates that they name. */
final class PopulationReader {
    /** The warning for follow-up in years that the table lacks. */
    static final String BEYOND =
            "some follow-up lies beyond the periods of population, and took the nearest period's rates";

    private PopulationReader() {}

    static Population read(Cohort cohort, Records records) {
        Stage<?> stage = cohort.stage();
        Layout table = new Layout(stage.value(HasPopulation.POPULATION), "population");
        RecordsReader.requireBirth(records, "population rates");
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
}
