package dev.riskset.registry.rate;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.numeric.Bands;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** A standard population: a weight, and perhaps a rate, for each stratum and age band. */
@Internal
public final class Standard {
    /**
     * One stratum's age band. What the standard does not give is NaN.
     *
     * @param age 0 if there are no ages
     */
    public record Cell(List<String> stratum, double age, double population, double rate) {}

    private final Map<List<String>, TreeMap<Double, Cell>> strata = new LinkedHashMap<>();
    private final double limit;

    /**
     * Cells that fall in one band of the breaks are joined. Those below the first break, or from the limit on, are left
     * out.
     */
    public Standard(List<Cell> cells, Optional<double[]> breaks, Optional<Double> limit) {
        this.limit = limit.orElse(Double.POSITIVE_INFINITY);
        Bands bands = breaks.map(Bands::new).orElseGet(() -> ages(cells));
        for (Cell cell : cells) {
            if (bands.indexOf(cell.age) >= 0 && !isBeyond(cell.age)) {
                double age = bands.at(bands.indexOf(cell.age));
                strata.computeIfAbsent(cell.stratum, first -> new TreeMap<>())
                        .merge(age, new Cell(cell.stratum, age, cell.population, cell.rate), Standard::joined);
            }
        }
        InputException.check(!strata.isEmpty(), "age-limit leaves nothing of the standard; raise it");
    }

    /** Two cells as one: the populations add up, and the rate is their weighted mean. */
    private static Cell joined(Cell a, Cell b) {
        double population = a.population + b.population;
        InputException.check(
                !Double.isNaN(population),
                "standard has two rates for age " + Words.number(a.age)
                        + " in one stratum; add the column that tells them apart to strata");
        return new Cell(a.stratum, a.age, population, (a.population * a.rate + b.population * b.rate) / population);
    }

    public List<Cell> cells() {
        return strata.values().stream().flatMap(ages -> ages.values().stream()).toList();
    }

    /** The ages at which some stratum's band starts. */
    public Bands ages() {
        return ages(cells());
    }

    /** The ages at which these cells start. */
    public static Bands ages(List<Cell> cells) {
        return new Bands(
                cells.stream().mapToDouble(Cell::age).sorted().distinct().toArray());
    }

    /** Ages from this one on are left out. */
    public double limit() {
        return limit;
    }

    /** Where a cell's band ends: at its stratum's next age, or else at the limit, which may be infinite. */
    public double end(Cell cell) {
        Double next = requireNonNull(strata.get(cell.stratum)).higherKey(cell.age);
        return next == null ? limit : next;
    }

    /** Whether a cell's whole band lies below an age. */
    public boolean isBelow(Cell cell, double age) {
        return end(cell) <= age + Bands.ON_BREAK;
    }

    /** Whether an age has some bands below it and cuts none. */
    public boolean endsBandsAt(double age) {
        return cells().stream().anyMatch(cell -> isBelow(cell, age))
                && cells().stream().allMatch(cell -> cell.age >= age - Bands.ON_BREAK || isBelow(cell, age))
                && age <= limit + Bands.ON_BREAK
                && Double.isFinite(age);
    }

    /** The same weights on a full grid: every stratum has a band at each of these ages, up to a limit. */
    public Standard filled(double[] ages, Optional<Double> ageLimit) {
        List<Cell> grid = new ArrayList<>(cells());
        for (List<String> stratum : strata.keySet()) {
            Arrays.stream(ages).forEach(age -> grid.add(new Cell(stratum, age, 0, Double.NaN)));
        }
        return new Standard(grid, Optional.empty(), ageLimit);
    }

    /** A cell's share of the whole population. */
    public ToDoubleFunction<Cell> shares() {
        double total = cells().stream().mapToDouble(Cell::population).sum();
        InputException.check(total != 0, "the standard's population is 0; check standard-population");
        return cell -> cell.population / total;
    }

    /** The cell that holds a stratum's age; refuses to go on if there is none. */
    public Cell cellOf(List<String> stratum, double age) {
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

    /** The standard's own crude rate: Σp·s over its cells, for a cell's share p and rate s. */
    public double crudeRate() {
        ToDoubleFunction<Cell> share = shares();
        return cells().stream()
                .mapToDouble(cell -> share.applyAsDouble(cell) * cell.rate)
                .sum();
    }

    /**
     * The average of some groups, each given as cells whose population is its exposure. Every group counts alike: a
     * cell's weight is the sum of its shares in the groups' exposure.
     */
    public static Standard average(List<List<Cell>> groups) {
        List<Cell> shares = new ArrayList<>();
        for (List<Cell> group : groups) {
            double total = group.stream().mapToDouble(Cell::population).sum();
            group.forEach(cell ->
                    shares.add(new Cell(cell.stratum, cell.age, total > 0 ? cell.population / total : 0, Double.NaN)));
        }
        return new Standard(shares, Optional.empty(), Optional.empty());
    }

    private boolean isBeyond(double age) {
        return age >= limit - Bands.ON_BREAK;
    }
}
