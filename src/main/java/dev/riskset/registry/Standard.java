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
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;

/** A standard population: a weight, and perhaps a rate, for each stratum and age band. */
final class Standard {
    /**
     * One stratum's age band. What the standard does not give is NaN.
     *
     * @param age 0 if there are no ages
     */
    record Cell(List<String> stratum, double age, double population, double rate) {}

    private final Map<List<String>, TreeMap<Double, Cell>> strata = new LinkedHashMap<>();
    private final double limit;

    /** Cells in one band are joined, and those outside the breaks and the limit left out. */
    Standard(List<Cell> cells, Optional<double[]> breaks, Optional<Double> limit) {
        this.limit = limit.orElse(Double.POSITIVE_INFINITY);
        Bands own = new Bands(
                cells.stream().mapToDouble(Cell::age).sorted().distinct().toArray());
        breaks.ifPresent(ages -> Arrays.stream(ages).forEach(age -> checkAge(HasAgeBreaks.AGE_BREAKS, age, own)));
        limit.ifPresent(age -> checkAge(HasStandard.AGE_LIMIT, age, own));
        Bands bands = breaks.map(Bands::new).orElse(own);
        for (Cell cell : cells) {
            if (bands.indexOf(cell.age) >= 0 && !isBeyond(cell.age)) {
                double age = bands.at(bands.indexOf(cell.age));
                strata.computeIfAbsent(cell.stratum, first -> new TreeMap<>())
                        .merge(age, new Cell(cell.stratum, age, cell.population, cell.rate), Standard::joined);
            }
        }
        InputException.check(!strata.isEmpty(), "age-limit leaves nothing of the standard; raise it");
    }

    /** The standard that a stage names, with rates if {@code rate} is the option for their column. */
    static Standard read(Cohort cohort, boolean byAge, List<String> strata, Optional<Option<String>> rate) {
        Stage<?> stage = cohort.stage();
        Object named = stage.value(HasStandard.STANDARD);
        List<Cell> cells;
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
        return new Standard(cells, stage.find(HasAgeBreaks.AGE_BREAKS), stage.find(HasStandard.AGE_LIMIT));
    }

    private static List<Cell> cells(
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
                .mapToObj(i -> new Cell(keys.at(i).labels(), values[0][i], values[1][i], values[2][i]))
                .toList();
    }

    private static void checkAge(Option<?> option, double age, Bands own) {
        InputException.check(
                own.indexOfBreak(age) >= 0,
                option + ": " + Words.number(age) + " is not an age of the standard; choose from "
                        + ValueType.NUMBERS.show(own.toArray()));
    }

    private static Cell joined(Cell a, Cell b) {
        double population = a.population + b.population;
        InputException.check(
                !Double.isNaN(population),
                "standard has two rates for age " + Words.number(a.age)
                        + " in one stratum; add the column that tells them apart to strata");
        return new Cell(a.stratum, a.age, population, (a.population * a.rate + b.population * b.rate) / population);
    }

    List<Cell> cells() {
        return strata.values().stream().flatMap(ages -> ages.values().stream()).toList();
    }

    /** The ages at which some stratum's band starts. */
    Bands ages() {
        return new Bands(
                cells().stream().mapToDouble(Cell::age).sorted().distinct().toArray());
    }

    /** Ages from this one on are left out. */
    double limit() {
        return limit;
    }

    /** A cell's share of the whole population. */
    ToDoubleFunction<Cell> shares() {
        double total = cells().stream().mapToDouble(Cell::population).sum();
        InputException.check(total != 0, "the standard's population is 0; check standard-population");
        return cell -> cell.population / total;
    }

    /** The cell that holds a stratum's age; refuses to go on if there is none. */
    Cell cellOf(List<String> stratum, double age) {
        Map.Entry<Double, Cell> band =
                strata.getOrDefault(stratum, new TreeMap<>()).floorEntry(age);
        if (band == null) {
            throw new InputException("standard has no row for the stratum " + String.join(", ", stratum)
                    + (age > 0 ? " at age " + Words.number(age) : "") + ", only for "
                    + Words.some(strata.keySet().stream()
                            .map(labels -> String.join("/", labels))
                            .toList()) + "; code both inputs alike");
        }
        return band.getValue();
    }

    private boolean isBeyond(double age) {
        return age >= limit - Bands.ON_BREAK;
    }
}
