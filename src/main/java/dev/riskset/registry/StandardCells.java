package dev.riskset.registry;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Rule;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Comparison;
import dev.riskset.engine.input.Totals;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.text.Domain;
import dev.riskset.numeric.Bands;
import dev.riskset.numeric.Vectors;
import dev.riskset.registry.rate.Standard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.DoubleStream;

/** The input of {@link Standardize}, summed by group, stratum and age band. */
final class StandardCells {
    /** What is summed. {@code LISTED} is a column that is not a count: a specific rate, or a group's total of events. */
    static final int ROWS = 0;

    static final int EVENTS = 1;
    static final int EXPOSURE = 2;
    static final int EXPECTED = 3;
    static final int LISTED = 4;
    static final int LISTED_SQUARED = 5;

    /** With a column of years lost y, the sums of dy and dy², and the events d with y above 0. */
    static final int YEARS = 6;

    static final int YEARS_SQUARED = 7;
    static final int LOSING = 8;
    static final int SUMS = 9;

    private final Comparison comparison;
    private final SortedMap<Key, SortedMap<Key, SortedMap<Key, Sums>>> groups;

    /** Makes the cohort's first pass. Without {@code ages}, each listed age is a band. */
    StandardCells(Cohort cohort, Optional<Bands> ages, double limit) {
        comparison = new Comparison(cohort);
        Optional<AgeColumn> labels = cohort.stage()
                .find(Standardize.AGE)
                .map(any -> AgeColumn.of(cohort, Standardize.AGE, comparison.key()));
        int age = labels.map(AgeColumn::slot).orElse(Block.ABSENT);
        int events = cohort.number(HasEventCounts.EVENTS, Domain.COUNT);
        int exposure = cohort.number(HasEventCounts.EXPOSURE, Domain.NON_NEGATIVE);
        int expected = cohort.number(Standardize.EXPECTED, Domain.NON_NEGATIVE);
        int listed = cohort.number(
                cohort.stage().has(Standardize.RATE) ? Standardize.RATE : Standardize.TOTAL_EVENTS,
                Domain.NON_NEGATIVE);
        int weight = cohort.weight();
        Bands bands = ages.orElse(null);
        if (age != Block.ABSENT) {
            double lowest = ages.map(own -> own.at(0)).orElse(0.0);
            cohort.layout()
                    .add(Rule.reject(
                            age,
                            age,
                            (years, same) -> years < lowest - Bands.ON_BREAK || years >= limit - Bands.ON_BREAK,
                            Reason.expected("an age outside the standard")));
        }
        int lost = yearsLost(cohort, events);
        Fn<Block, Factor> key = comparison.key();
        groups = comparison.nest(Totals.of(
                cohort,
                rows -> key.apply(rows)
                        .cross(Factor.ofNumbers(Arrays.stream(rows.numbersOr(age, 0))
                                .map(years -> bands == null ? years : bands.at(bands.indexOf(years)))
                                .toArray())),
                rows -> {
                    double[] counts = Totals.weighted(rows, events, weight);
                    double[] each = Arrays.stream(rows.numbersOr(lost, 0))
                            .map(y -> Double.isNaN(y) ? 0 : y)
                            .toArray();
                    double[] years = Vectors.times(counts, each);
                    return new double[][] {
                        rows.numbersOr(Block.ABSENT, 1),
                        counts,
                        Totals.weighted(rows, exposure, weight),
                        Totals.weighted(rows, expected, weight),
                        rows.numbersOr(listed, 0),
                        Totals.weighted(rows, listed, listed),
                        years,
                        Vectors.times(years, each),
                        Vectors.times(
                                counts, Arrays.stream(each).map(Math::signum).toArray())
                    };
                }));
        labels.ifPresent(column -> checkBands(cohort, column, ages, limit));
    }

    /**
     * The slot of the column of years lost, if there is one. Only a row with events needs a value. The column is checked
     * after the ages, so that {@code 75 - age} serves with {@code age-limit: 75}.
     */
    private static int yearsLost(Cohort cohort, int events) {
        if (!cohort.stage().has(Standardize.YEARS_LOST)
                || BurdenTables.lostBefore(cohort.stage()).isPresent()) {
            return Block.ABSENT;
        }
        int lost = cohort.optionalNumber(Standardize.YEARS_LOST, Domain.FINITE);
        String column = cohort.source(Standardize.YEARS_LOST).describe();
        cohort.layout()
                .add(Rule.reject(
                        lost,
                        lost,
                        (years, same) -> years < 0,
                        Reason.impossible("a negative value in " + column),
                        Words::number));
        cohort.layout()
                .add(Rule.reject(
                        lost,
                        events,
                        (years, count) -> Double.isNaN(years) && count > 0,
                        Reason.warning("a missing value in " + column)));
        return lost;
    }

    /** Strata may be sparse, so only all rows together must be without a gap. The indirect method needs not even that. */
    private static void checkBands(Cohort cohort, AgeColumn column, Optional<Bands> standard, double limit) {
        Stage<?> stage = cohort.stage();
        boolean direct = stage.value(Standardize.METHOD) == Standardize.Method.DIRECT;
        double[] breaks = DoubleStream.concat(
                        standard.stream().flatMapToDouble(ages -> Arrays.stream(ages.toArray())),
                        DoubleStream.of(limit))
                .toArray();
        String owner = stage.has(HasAgeBreaks.AGE_BREAKS) ? "age-breaks" : "the standard";
        column.byGroup(cohort).values().stream().distinct().forEach(bands -> {
            bands.overlap().ifPresent(any -> bands.requireTiling());
            bands.refuseCuts(breaks, owner, true, cohort.notes()::warn);
        });
        AgeBands all = column.all(cohort);
        if (all.overlap().isEmpty()) {
            all.gap().ifPresent(gap -> {
                InputException.check(!direct, gap);
                cohort.notes().warn(gap);
            });
        }
        if (direct
                && standard.filter(ages -> all.end() > ages.at(ages.size() - 1)).isPresent()) {
            all.warnIfClosed(limit, cohort.notes()::warn);
        }
    }

    Comparison comparison() {
        return comparison;
    }

    /** By {@code by} group, then group, then stratum and age. */
    SortedMap<Key, SortedMap<Key, SortedMap<Key, Sums>>> groups() {
        return groups;
    }

    /** One group's sums in each cell of a standard that it has rows in. */
    static Map<Standard.Cell, Sums> in(Standard standard, Map<Key, Sums> group) {
        Map<Standard.Cell, Sums> cells = new LinkedHashMap<>();
        group.forEach(
                (key, sums) -> cells.computeIfAbsent(standard.cellOf(stratum(key), age(key)), first -> Sums.zeros(SUMS))
                        .merge(sums));
        return cells;
    }

    /** The standard that is the mean of some groups' distributions of exposure. */
    static Standard average(Collection<SortedMap<Key, Sums>> groups) {
        return Standard.average(groups.stream().map(StandardCells::exposures).toList());
    }

    private static List<Standard.Cell> exposures(Map<Key, Sums> group) {
        List<Standard.Cell> cells = new ArrayList<>();
        group.forEach(
                (key, sums) -> cells.add(new Standard.Cell(stratum(key), age(key), sums.get(EXPOSURE), Double.NaN)));
        return cells;
    }

    private static List<String> stratum(Key key) {
        return key.slice(0, key.size() - 1).labels();
    }

    private static double age(Key key) {
        return ((Number) requireNonNull(key.get(key.size() - 1))).doubleValue();
    }
}
