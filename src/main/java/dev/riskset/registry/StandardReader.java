package dev.riskset.registry;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Lookup;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.text.Domain;
import dev.riskset.numeric.Bands;
import dev.riskset.registry.rate.Standard;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;

/** Reads the options of {@link HasStandard}, and the standard population that they name. */
final class StandardReader {
    private StandardReader() {}

    /** The standard that a stage names, with rates if {@code rate} is the option for their column. */
    static Standard read(Cohort cohort, boolean byAge, List<String> strata, Optional<Option<String>> rate) {
        Stage<?> stage = cohort.stage();
        Object named = stage.value(HasStandard.STANDARD);
        List<Standard.Cell> cells;
        if (named instanceof Dataset<?> table) {
            cells = cells(cohort, new Layout(table.toDF(), "standard"), byAge, strata, rate);
        } else {
            InputException.check(
                    rate.isEmpty() && !named.equals(BuiltInStandard.AVERAGE),
                    "standard: " + named + " does not serve here; name a table"
                            + (rate.isPresent() ? " with rates" : " or another standard"));
            InputException.check(
                    byAge && strata.isEmpty(), "standard: " + named + " has ages only, so needs age and no strata");
            cells = BuiltInStandard.valueOf(named.toString().toUpperCase(Locale.ROOT))
                    .cells();
        }
        Optional<double[]> breaks = stage.find(HasAgeBreaks.AGE_BREAKS);
        Optional<Double> limit = stage.find(HasStandard.AGE_LIMIT);
        Bands own = Standard.ages(cells);
        breaks.ifPresent(ages -> Arrays.stream(ages).forEach(age -> checkAge(HasAgeBreaks.AGE_BREAKS, age, own)));
        limit.ifPresent(age -> checkAge(HasStandard.AGE_LIMIT, age, own));
        return new Standard(cells, breaks, limit);
    }

    private static List<Standard.Cell> cells(
            Cohort cohort, Layout table, boolean byAge, List<String> strata, Optional<Option<String>> rateOption) {
        Stage<?> stage = cohort.stage();
        ToIntFunction<Option<String>> column =
                option -> table.number(table.resolve(option.name(), stage.value(option)), Domain.NON_NEGATIVE, true);
        Optional<AgeColumn> labels = byAge
                ? Optional.of(AgeColumn.of(table, table.resolve("age", "age"), "the standard's age"))
                : Optional.empty();
        int age = labels.map(AgeColumn::slot).orElse(Block.ABSENT);
        boolean weighted =
                rateOption.isEmpty() || stage.has(HasStandard.STANDARD_POPULATION) || table.has("population");
        int population = weighted ? column.applyAsInt(HasStandard.STANDARD_POPULATION) : Block.ABSENT;
        int rate = rateOption.map(column::applyAsInt).orElse(Block.ABSENT);
        int stratum = table.factor(
                        strata.stream()
                                .map(name -> table.resolve("strata", name))
                                .toList(),
                        true)
                .slot();
        Block rows = Lookup.read("standard", table, cohort, false);
        for (Block own : labels.isPresent() ? rows.split(rows.factor(stratum)).values() : List.<Block>of()) {
            AgeBands bands = labels.orElseThrow().bands(own);
            bands.requireTiling();
            // A limit is a break of the standard, so it may lie where the last band ends.
            bands.warnIfClosed(
                    stage.find(HasStandard.AGE_LIMIT).orElse(Double.POSITIVE_INFINITY), cohort.notes()::warn);
        }
        double[][] values = {
            rows.numbersOr(age, 0), rows.numbersOr(population, Double.NaN), rows.numbersOr(rate, Double.NaN)
        };
        Factor keys = rows.factor(stratum);
        return IntStream.range(0, rows.size())
                .mapToObj(i -> new Standard.Cell(keys.at(i).labels(), values[0][i], values[1][i], values[2][i]))
                .toList();
    }

    private static void checkAge(Option<?> option, double age, Bands own) {
        InputException.check(
                own.indexOfBreak(age) >= 0,
                option + ": " + Words.number(age) + " is not an age of the standard; choose from "
                        + ValueType.NUMBERS.show(own.toArray()));
    }
}
