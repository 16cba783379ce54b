package dev.riskset.registry.lifetable;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.block.Key;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The age from which the Human Mortality Database smooths: the first from 80 at which either sex has at most 100
 * deaths, and no later than 95.
 */
@Internal
public final class SmoothingAge {
    public static final String AUTO = "auto";

    private SmoothingAge() {}

    /** The age for each table. The tables of the two sexes share one, if they agree in all other {@code by} columns. */
    public static ToDoubleFunction<Part<AgeCounts>> of(List<Part<AgeCounts>> parts, int byColumns) {
        int[] others = IntStream.range(0, byColumns)
                .filter(column -> !tellsSex(parts, column))
                .toArray();
        Function<Part<AgeCounts>, Key> population = part ->
                new Key(Arrays.stream(others).mapToObj(part.group()::get).toArray()).concat(part.calendar());
        Map<Key, Double> ages =
                parts.stream().collect(Collectors.toMap(population, part -> own(part.data()), Math::min));
        return part -> requireNonNull(ages.get(population.apply(part)));
    }

    private static double own(AgeCounts counts) {
        return IntStream.range(0, counts.size())
                .filter(i -> counts.edges()[i] >= 80 && counts.deaths()[i] <= 100)
                .mapToDouble(i -> Math.min(95, counts.edges()[i]))
                .findFirst()
                .orElse(95);
    }

    /** Whether a {@code by} column determines the sex, and has both sexes. */
    private static boolean tellsSex(List<Part<AgeCounts>> parts, int column) {
        Map<Key, Set<Double>> sexes = parts.stream()
                .collect(Collectors.groupingBy(
                        part -> part.group().slice(column, column + 1),
                        Collectors.mapping(part -> part.ax().male(), Collectors.toSet())));
        return sexes.values().stream().allMatch(seen -> seen.size() == 1)
                && Set.copyOf(sexes.values()).size() > 1;
    }
}
