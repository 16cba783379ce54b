package dev.riskset.registry;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.Stage;
import dev.riskset.numeric.Bands;
import dev.riskset.registry.lifetable.AgeCounts;
import dev.riskset.registry.lifetable.AxMethod;
import dev.riskset.registry.lifetable.AxRule;
import dev.riskset.registry.lifetable.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads deaths and exposure by age, for life tables and forecasts. Each file is summed by itself. Then deaths of unknown age are
 * spread, the two files are joined, and the years are pooled into periods and windows.
 */
final class CountsReader {
    private final Cohort cohort;
    private final Stage<?> stage;
    private final CountsPass.Columns columns;
    private final boolean modelled;
    private final Optional<Bands> periods;

    /** If the rates are {@code modelled}, all tables have the same ages, and any of their cells may be empty. */
    CountsReader(Cohort cohort, CountsPass.Columns columns, boolean modelled) {
        this.cohort = cohort;
        this.columns = columns;
        this.modelled = modelled;
        stage = cohort.stage();
        periods = stage.find(HasCalendarBreaks.PERIOD_BREAKS).map(Bands::new);
        InputException.check(
                periods.isEmpty() || stage.has(HasCounts.PERIOD),
                "period-breaks cannot be used with deaths unless period names the column of years");
        InputException.check(
                stage.value(HasCounts.EXPOSURE_TYPE) != HasCounts.ExposureType.JANUARY
                        || (stage.has(HasCounts.EXPOSURES) && stage.has(HasCounts.PERIOD)),
                "exposure-type: january needs exposures, a second input with the populations, and period, their year");
    }

    /** A part for each group and period, in order. {@code male} is a slot. */
    List<Part<AgeCounts>> read(AxRule rule, int male) {
        CountsPass.Summed input = CountsPass.ofDeaths(cohort, columns, rule, male);
        Optional<ExposureFile> second = stage.find(HasCounts.EXPOSURES).map(any -> new ExposureFile(cohort, columns));
        // The ages that both files list include those of years that are left out next.
        Optional<double[]> common = second.map(file -> file.breaks(AgeSheet.ages(input.sheets())));
        leaveOutRows(input);
        spreadUnknownAges(input);
        Set<Key> years = new TreeSet<>();
        input.groups().values().forEach(own -> years.addAll(own.keySet()));
        second.ifPresent(file -> file.addTo(input.groups(), years));
        common.map(Bands::new).ifPresent(bands -> input.sheets().forEach(sheet -> sheet.regroup(bands)));
        Optional<double[]> breaks = common.or(() -> stage.find(HasAgeBreaks.AGE_BREAKS))
                .or(() -> modelled ? Optional.of(AgeSheet.ages(input.sheets())) : Optional.empty());

        Optional<Windows> windows = Windows.of(cohort, years);
        List<Part<AgeSheet>> tables = new ArrayList<>();
        input.groups().forEach((group, own) -> {
            Part<Map<Key, AgeSheet>> pooled =
                    new Part<>(group, Key.ALL, new AxMethod(rule, AgeSheet.male(own.values())), pooled(own));
            tables.addAll(windows.map(
                            moving -> moving.sum(pooled, sheet -> sheet.rows().hasExposure(), AgeSheet::new))
                    .orElseGet(() -> Windows.apart(pooled)));
        });
        return checked(tables, input.ages(), second, breaks).stream()
                .map(table -> table.with(
                        table.data().rows().counts(breaks.orElseGet(table.data().rows()::ages))))
                .toList();
    }

    /** Leaves out the years beyond {@code period-breaks}, and counts their rows and those below the first age. */
    private void leaveOutRows(CountsPass.Summed input) {
        long all = input.sheets().mapToLong(AgeSheet::rowsRead).sum();
        periods.ifPresent(bands -> input.groups()
                .values()
                .forEach(own -> own.keySet().removeIf(year -> {
                    int band = bands.indexOf(TableCalendar.year(year));
                    return band < 0 || band == bands.size() - 1;
                })));
        leaveOut(all - input.sheets().mapToLong(AgeSheet::rowsRead).sum(), "a year outside period-breaks");
        leaveOut(input.sheets().mapToLong(AgeSheet::rowsTooYoung).sum(), "an age below the first break");
    }

    private void leaveOut(long rows, String reason) {
        if (rows > 0) {
            cohort.notes().rows().leaveOut(Reason.expected(reason), rows);
            InputException.check(
                    cohort.notes().rows().used() > 0,
                    "no rows are left to analyse after leaving out " + Words.count(rows, "row") + " with " + reason);
        }
    }

    private void spreadUnknownAges(CountsPass.Summed input) {
        input.groups().forEach((group, own) -> {
            own.forEach((year, sheet) -> {
                if (!sheet.spreadUnknownAges()) {
                    warn(
                            group.concat(year),
                            "deaths of unknown age were dropped, as there are none of known age to spread them over");
                }
            });
            own.values().removeIf(sheet -> sheet.labels().isEmpty());
        });
        input.groups().values().removeIf(Map::isEmpty);
        InputException.check(
                !input.groups().isEmpty(), "no row has a known " + input.ages().name() + "; check that column");
    }

    /** A group's years, summed into the bands of {@code period-breaks}. */
    private Map<Key, AgeSheet> pooled(SortedMap<Key, AgeSheet> years) {
        if (periods.isEmpty()) {
            return years;
        }
        Bands bands = periods.get();
        Keyed<AgeSheet> sums = new Keyed<>();
        years.forEach(
                (year, sheet) -> sums.put(TableCalendar.of(bands.at(bands.indexOf(TableCalendar.year(year)))), sheet));
        return sums.sorted();
    }

    /** The tables whose age labels fit together and fit the breaks. */
    private List<Part<AgeSheet>> checked(
            List<Part<AgeSheet>> tables, AgeColumn ages, Optional<ExposureFile> second, Optional<double[]> breaks) {
        if (second.isPresent()) {
            ExposureFile file = second.get();
            // A plain table joins the intervals that a cut open band leaves empty, but a fitted curve would be misled
            // by them.
            boolean fitted = modelled || stage.has(LifeTable.SMOOTH_FROM);
            checkCuts(tables, AgeSheet::labels, ages, breaks.orElseThrow(), fitted ? file.oldestAge() : 0);
            checkGaps(checkCuts(
                    tables,
                    AgeSheet::exposureLabels,
                    file.ageColumn(),
                    breaks.orElseThrow(),
                    modelled ? file.oldestAge() : 0));
            return tables;
        }
        if (modelled) {
            double oldest = Arrays.stream(AgeSheet.ages(tables.stream().map(Part::data)))
                    .max()
                    .orElse(0);
            checkGaps(checkCuts(tables, AgeSheet::labels, ages, breaks.orElseThrow(), oldest));
            return tables;
        }
        Map<Set<Key>, AgeBands> alike = new HashMap<>();
        Map<Key, AgeBands> bands = new LinkedHashMap<>();
        tables.forEach(table -> bands.put(
                key(table), alike.computeIfAbsent(table.data().labels(), labels -> ages.bands(labels.stream()))));
        Set<Key> whole = AgeBands.whole(bands, breaks, this::warn);
        return tables.stream().filter(table -> whole.contains(key(table))).toList();
    }

    /**
     * For a file whose tables may each lack some cells: refuses labels that overlap in a table, and bands that a break cuts.
     *
     * @param oldest up to this age, a break may not cut an open band either
     * @return the bands of all tables together
     */
    private AgeBands checkCuts(
            List<Part<AgeSheet>> tables,
            Function<AgeSheet, Set<Key>> labels,
            AgeColumn ages,
            double[] breaks,
            double oldest) {
        Set<Set<Key>> distinct = tables.stream()
                .map(table -> labels.apply(table.data()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        distinct.forEach(own -> ages.bands(own.stream()).refuseOverlap());
        AgeBands all = ages.bands(distinct.stream().flatMap(Set::stream).distinct());
        all.refuseCuts(breaks, "age-breaks", false, cohort.notes()::warn);
        all.refuseCuts(
                Arrays.stream(breaks).filter(age -> age <= oldest).toArray(), "age-breaks", true, cohort.notes()::warn);
        return all;
    }

    /** Labels that overlap are those of different tables, and tell nothing of gaps. */
    private void checkGaps(AgeBands all) {
        if (all.overlap().isEmpty()) {
            all.requireTiling();
        }
        all.warnIfClosed(Double.POSITIVE_INFINITY, cohort.notes()::warn);
    }

    private static Key key(Part<?> table) {
        return table.group().concat(table.calendar());
    }

    /** Warns of one table, given its group and period. */
    private void warn(Key table, String text) {
        int groupColumns = cohort.by().size();
        String label = Stream.of(
                        cohort.by().describe(table),
                        table.slice(groupColumns, table.size()).toString())
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining(", "));
        cohort.notes().warn(label, text);
    }
}
