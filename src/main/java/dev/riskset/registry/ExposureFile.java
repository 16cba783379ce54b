package dev.riskset.registry;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.text.TextStyle;
import dev.riskset.numeric.Bands;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The second input {@code exposures}, and how its populations join the deaths. */
final class ExposureFile {
    private final Cohort cohort;
    private final boolean january;
    private final CountsPass.Summed file;
    private final double[] ages;

    ExposureFile(Cohort cohort, CountsPass.Columns columns) {
        boolean onFirstDay = cohort.stage().value(HasCounts.EXPOSURE_TYPE) == HasCounts.ExposureType.JANUARY;
        this.cohort = cohort;
        january = onFirstDay;
        file = cohort.readSecond(HasCounts.EXPOSURES, own -> CountsPass.ofPopulations(own, columns, onFirstDay));
        ages = AgeSheet.ages(file.sheets());
    }

    /** Its column of ages, under a name that tells it from the input's. */
    AgeColumn ageColumn() {
        return new AgeColumn(
                file.ages().name() + " in exposures",
                file.ages().slot(),
                file.ages().labels());
    }

    double oldestAge() {
        return ages[ages.length - 1];
    }

    /** The given breaks, or else the ages that both files list. A population cannot be split, so no break may lie within its band. */
    double[] breaks(double[] agesOfDeaths) {
        Bands own = new Bands(ages);
        double[] breaks = cohort.stage()
                .find(HasAgeBreaks.AGE_BREAKS)
                .orElseGet(() -> Arrays.stream(agesOfDeaths)
                        .filter(age -> own.indexOfBreak(age) >= 0)
                        .toArray());
        InputException.check(breaks.length > 0, "the input and exposures list no age in common; give age-breaks");
        for (double age : breaks) {
            int band = own.indexOf(age);
            InputException.check(
                    band < 0 || band == ages.length - 1 || own.indexOfBreak(age) >= 0,
                    "age-breaks: " + Words.number(age) + " lies between the ages "
                            + Words.number(own.at(Math.max(0, band))) + " and " + Words.number(own.at(band + 1))
                            + " of exposures; bands can be joined but not split, so choose among its ages");
        }
        return breaks;
    }

    /** Gives the deaths their exposure in these years. A group's year that only this file has gets a sheet without deaths. */
    void addTo(SortedMap<Key, SortedMap<Key, AgeSheet>> deaths, Set<Key> years) {
        UnaryOperator<Key> spelling = spellingOf(deaths.keySet());
        Map<Key, Map<Key, AgeSheet>> populations = new HashMap<>();
        file.groups().forEach((group, own) -> {
            Map<Key, AgeSheet> all = populations.computeIfAbsent(spelling.apply(group), first -> new HashMap<>());
            own.forEach((year, sheet) -> all.merge(year, sheet, (earlier, later) -> {
                earlier.merge(later);
                return earlier;
            }));
        });
        populations.keySet().forEach(group -> deaths.putIfAbsent(group, new TreeMap<>()));
        deaths.forEach((group, sheets) -> {
            for (Key year : years) {
                List<AgeSheet> supply = supply(populations.getOrDefault(group, Map.of()), year);
                if (supply.isEmpty() && sheets.containsKey(year)) {
                    throw lacking(group, year);
                }
                supply.forEach(population -> sheets.computeIfAbsent(year, first -> new AgeSheet())
                        .addExposure(population, 1.0 / supply.size()));
            }
        });
        deaths.values().removeIf(Map::isEmpty);
    }

    /** The populations whose mean is a year's exposure; none if the file lacks one of them. */
    private List<AgeSheet> supply(Map<Key, AgeSheet> own, Key year) {
        if (!january) {
            return Stream.ofNullable(own.get(year)).toList();
        }
        AgeSheet start = onFirstOfJanuary(own, TableCalendar.year(year), 1);
        AgeSheet end = onFirstOfJanuary(own, TableCalendar.year(year) + 1, -1);
        return start == null || end == null ? List.of() : List.of(start, end);
    }

    /** Where the territory changed on that day, the population on one side of the change. */
    private static @Nullable AgeSheet onFirstOfJanuary(Map<Key, AgeSheet> own, double year, long side) {
        return own.getOrDefault(new Key(Key.level(year), side), own.get(new Key(Key.level(year), 0L)));
    }

    private InputException lacking(Key group, Key year) {
        String whose = group.size() == 0 ? "" : " for " + cohort.by().describe(group);
        if (year.size() == 0) {
            return new InputException(
                    "exposures has no rows" + whose + "; add them, or leave that group out with where");
        }
        String needs = january
                ? ", which needs the populations of 1 January " + year + " and "
                        + Words.number(TableCalendar.year(year) + 1)
                : "";
        return new InputException("exposures cannot supply the year " + year + whose + needs
                + "; add the rows, or choose the years with period-breaks");
    }

    /** Turns this file's keys into the input's. Levels match by their labels, since the two files may hold them in different types. */
    private UnaryOperator<Key> spellingOf(Set<Key> groups) {
        List<Map<String, Key>> known = IntStream.range(0, cohort.by().size())
                .mapToObj(j -> groups.stream()
                        .map(group -> group.slice(j, j + 1))
                        .collect(Collectors.toMap(Key::toString, level -> level, (first, same) -> first)))
                .toList();
        return group -> IntStream.range(0, group.size())
                .mapToObj(j -> Optional.ofNullable(known.get(j).get(Words.value(group.get(j))))
                        .orElseGet(() -> inTypeOf(cohort.by().sources().get(j), group.slice(j, j + 1))))
                .reduce(Key.ALL, Key::concat);
    }

    /** A level that the input lacks must still fit the type of its column. */
    private static Key inTypeOf(Source column, Key level) {
        if (column.isText() || !column.isNumeric() || !(level.get(0) instanceof String text)) {
            return level;
        }
        Object number = TextStyle.PLAIN.as(TextStyle.Kind.NUMBER).level(text);
        InputException.check(
                number instanceof Number,
                "exposures has '" + text + "' in " + column.describe()
                        + ", where the input has numbers; spell the groups alike in both");
        return new Key(number);
    }
}
