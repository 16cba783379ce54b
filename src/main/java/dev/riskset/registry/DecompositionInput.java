package dev.riskset.registry;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Maps;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Rule;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Comparison;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.input.Totals;
import dev.riskset.engine.option.HasReference;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.text.Domain;
import dev.riskset.numeric.Bands;
import dev.riskset.numeric.Vectors;
import dev.riskset.registry.decomposition.Mortality;
import dev.riskset.registry.decomposition.Pair;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the populations of {@link Decompose}, and pairs each with the reference of its {@code by} group. */
final class DecompositionInput {
    /** The cause that takes the deaths which no column lists. */
    static final String OTHER = "(other)";

    /** What is summed at each age: the rows, the deaths or mx, the exposure, the rows of males, and then each cause. */
    private static final int ROWS = 0;

    private static final int TOTAL = 1;
    private static final int EXPOSURE = 2;
    private static final int MALES = 3;
    private static final int FIRST_CAUSE = 4;

    /** The share by which a row's causes may exceed its total, as round-off. */
    private static final double EXCESS = 1e-9;

    private final Cohort cohort;
    private final Stage<?> stage;
    private final boolean counted;
    private final String group;
    private final List<Source> causes;
    private final Comparison comparison;
    private final AgeColumn ages;

    /** By {@code by} group, then level of {@code group}. */
    private final SortedMap<Key, SortedMap<Key, SumsAlong>> populations;

    private final Key reference;

    /** Makes the cohort's first pass. */
    DecompositionInput(Cohort cohort) {
        this.cohort = cohort;
        stage = cohort.stage();
        counted = !stage.has(Decompose.MX);
        if (counted) {
            InputException.check(stage.has(Decompose.DEATHS), "give deaths and exposure, or mx");
        } else {
            stage.refuse("with mx", Decompose.DEATHS, Decompose.EXPOSURE, HasAgeBreaks.AGE_BREAKS);
        }
        group = cohort.source(Decompose.GROUP).text();
        causes = cohort.layout().resolve(stage, Decompose.CAUSES);
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        causes().forEach(name -> InputException.check(
                names.add(name), "causes: '" + name + "' would be listed twice; leave one out, or rename it with AS"));
        comparison = new Comparison(cohort);
        ages = AgeColumn.of(cohort, Decompose.AGE, comparison.key());
        populations = Maps.mapValues(
                comparison.nest(survey()), levels -> Maps.mapValues(levels, only -> requireNonNull(only.get(Key.ALL))));
        Optional<String> given = stage.find(HasReference.REFERENCE)
                .flatMap(levels -> levels.values().stream().findFirst());
        reference = populations.values().stream()
                .flatMap(levels -> levels.keySet().stream())
                .filter(level -> given.map(level::is).orElse(true))
                .min(Comparator.naturalOrder())
                .orElseThrow();
        // Comparison has warned already where a reference that the user gave is absent.
        populations.forEach((by, levels) -> {
            if (levels.containsKey(reference) ? levels.size() == 1 : given.isEmpty()) {
                cohort.warn(
                        by,
                        "nothing is compared, because " + (levels.containsKey(reference) ? "all" : "no")
                                + " rows belong to the reference, " + describeReference());
            }
        });
    }

    private SortedMap<Key, SumsAlong> survey() {
        Option<String> all = counted ? Decompose.DEATHS : Decompose.MX;
        Domain domain = counted ? Domain.COUNT : Domain.NON_NEGATIVE;
        int total = cohort.requiredNumber(all, domain);
        int exposure = counted ? cohort.requiredNumber(Decompose.EXPOSURE, Domain.NON_NEGATIVE) : Block.ABSENT;
        int male = cohort.number(Decompose.MALE, Domain.FLAG);
        int weight = counted ? cohort.weight() : Block.ABSENT;
        Layout layout = cohort.layout();
        int[] parts = causes.stream()
                .mapToInt(cause -> layout.number(cause, domain, true))
                .toArray();
        if (parts.length > 0) {
            int sum = layout.derived(rows -> Arrays.stream(parts)
                    .mapToObj(rows::numbers)
                    .reduce(Vectors::plus)
                    .orElseThrow());
            layout.add(Rule.reject(
                    sum,
                    total,
                    (some, every) -> some > every * (1 + EXCESS),
                    Reason.impossible(
                            "causes that sum to more than " + cohort.source(all).describe())));
        }
        int age = ages.slot();
        Bands bands = stage.find(HasAgeBreaks.AGE_BREAKS).map(Bands::new).orElse(null);
        if (bands != null) {
            layout.add(Rule.reject(
                    age,
                    age,
                    (years, same) -> bands.indexOf(years) < 0,
                    Reason.expected("an age below the first break")));
        }
        return SumsAlong.of(
                cohort,
                comparison.key(),
                Decompose.AGE.name(),
                rows -> bands == null
                        ? rows.numbers(age)
                        : Arrays.stream(rows.numbers(age))
                                .map(years -> bands.at(bands.indexOf(years)))
                                .toArray(),
                rows -> Stream.concat(
                                Stream.of(
                                        rows.numbersOr(Block.ABSENT, 1),
                                        Totals.weighted(rows, total, weight),
                                        Totals.weighted(rows, exposure, weight),
                                        rows.numbersOr(male, 0.5)),
                                Arrays.stream(parts).mapToObj(cause -> Totals.weighted(rows, cause, weight)))
                        .toArray(double[][]::new));
    }

    /** The names of the causes, and then {@link #OTHER}. */
    List<String> causes() {
        return Stream.concat(causes.stream().map(Source::text), Stream.of(OTHER))
                .toList();
    }

    /** The {@code by} columns and {@code group}. */
    Shape keys() {
        return comparison.keys(populations);
    }

    /** As in {@code sex=F}. */
    String describeReference() {
        return group + "=" + reference;
    }

    /** Warns of one level of a {@code by} group, whose key holds both. */
    void warn(Key key, String text) {
        cohort.notes().warn(describe(key), text);
    }

    private String describe(Key key) {
        int columns = cohort.by().size();
        return (columns == 0 ? "" : cohort.by().describe(key) + ", ") + group + "=" + key.slice(columns, columns + 1);
    }

    /** Each other level beside the reference, under the key of its rows in the tables. */
    SortedMap<Key, Pair> pairs() {
        Map<Key, String> gaps = checkLabels();
        SortedMap<Key, Pair> pairs = new TreeMap<>();
        populations.forEach((by, levels) -> {
            double[] breaks = stage.find(HasAgeBreaks.AGE_BREAKS)
                    .orElseGet(() -> levels.values().stream()
                            .flatMapToDouble(sums -> Arrays.stream(sums.places()))
                            .sorted()
                            .distinct()
                            .toArray());
            Map<Key, Mortality> own = new LinkedHashMap<>();
            levels.forEach((level, sums) ->
                    own.put(level, mortality(by.concat(level), sums, counted ? breaks : sums.places())));
            Mortality base = own.remove(reference);
            if (base != null) {
                own.forEach((level, other) -> {
                    Key key = by.concat(level);
                    String gap = gaps.getOrDefault(key, gaps.get(by.concat(reference)));
                    if (gap == null) {
                        pairs.put(key, new Pair(base, other, counted));
                    } else {
                        warn(key, Pair.skipped(gap));
                    }
                });
            }
        });
        return pairs;
    }

    private Mortality mortality(Key key, SumsAlong sums, double[] breaks) {
        Bands bands = new Bands(breaks);
        double male = Vectors.sum(sums.column(MALES)) / Vectors.sum(sums.column(ROWS));
        InputException.check(
                !stage.has(Decompose.MALE) || male == 0 || male == 1,
                "male must be the same in all rows of [" + describe(key) + "]; add the sex to by, or leave male out");
        if (!counted) {
            sums.requireSingleRows(ROWS, Decompose.MX.name(), describe(key));
            DeathRates.doubt(cohort.source(Decompose.MX), breaks, sums.column(TOTAL))
                    .ifPresent(doubt -> warn(key, doubt));
        }
        return new Mortality(
                breaks,
                sums.column(TOTAL, bands),
                sums.column(counted ? EXPOSURE : ROWS, bands),
                IntStream.range(0, causes.size())
                        .mapToObj(cause -> sums.column(FIRST_CAUSE + cause, bands))
                        .toList(),
                male);
    }

    /** Refuses age labels that overlap or are cut, and a gap that all populations have. Gives the gaps that only some have. */
    private Map<Key, String> checkLabels() {
        SortedMap<Key, AgeBands> labelled = ages.byGroup(cohort);
        boolean allHaveGaps =
                labelled.values().stream().allMatch(bands -> bands.gap().isPresent());
        Map<Key, String> gaps = new HashMap<>();
        labelled.forEach((key, bands) -> {
            if (allHaveGaps || bands.overlap().isPresent()) {
                bands.requireTiling();
            }
            Consumer<String> warn = text -> warn(key, text);
            stage.find(HasAgeBreaks.AGE_BREAKS)
                    .ifPresent(breaks -> bands.refuseCuts(breaks, "age-breaks", false, warn));
            bands.warnIfClosed(Double.POSITIVE_INFINITY, warn);
            bands.gap().ifPresent(gap -> gaps.put(key, gap));
        });
        return gaps;
    }

    /** On how much the result rests, in a sentence. */
    String size() {
        if (!counted) {
            return Words.count(cohort.notes().rows().used(), "listed rate") + ", without counts of people or deaths.";
        }
        StudySize size = new StudySize(Suppression.of(stage));
        populations
                .values()
                .forEach(levels -> levels.values()
                        .forEach(
                                sums -> size.add(Vectors.sum(sums.column(TOTAL)), Vectors.sum(sums.column(EXPOSURE)))));
        return size.ofDeaths();
    }
}
