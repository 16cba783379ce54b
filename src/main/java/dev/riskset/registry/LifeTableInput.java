package dev.riskset.registry;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.text.Domain;
import dev.riskset.numeric.Vectors;
import dev.riskset.registry.lexis.LexisCells;
import dev.riskset.registry.lexis.LexisGrid;
import dev.riskset.registry.lexis.LexisSplit;
import dev.riskset.registry.lexis.Records;
import dev.riskset.registry.lifetable.AgeCounts;
import dev.riskset.registry.lifetable.AgeRows;
import dev.riskset.registry.lifetable.AxMethod;
import dev.riskset.registry.lifetable.AxRule;
import dev.riskset.registry.lifetable.Part;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the three forms of a life table's input: person records, counts by age, or a listed column. */
final class LifeTableInput {
    private final Cohort cohort;
    private final Stage<?> stage;
    private final AxRule rule;
    private final int male;

    LifeTableInput(Cohort cohort) {
        this.cohort = cohort;
        stage = cohort.stage();
        rule = AxRule.of(stage.value(LifeTable.AX));
        male = cohort.number(LifeTable.MALE, Domain.FLAG);
    }

    List<Part<AgeCounts>> records() {
        InputException.check(
                rule != AxRule.GIVEN,
                "ax: with records choose from midpoint, constant, andreev-kingkade, coale-demeny, observed");
        Records records = RecordsReader.read(cohort);
        double[] ages = stage.find(HasAgeBreaks.AGE_BREAKS)
                .orElseGet(() -> IntStream.rangeClosed(0, 100).asDoubleStream().toArray());
        LexisGrid grid = LexisPass.grid(stage, records, Optional.of(ages), Optional.empty());
        int cause = cohort.optionalNumber(LifeTable.CAUSE_DEATHS, Domain.FLAG);
        LexisSplit split = new LexisSplit(records, grid, null, cause, false);
        List<Part<AgeCounts>> parts = new ArrayList<>();
        Optional<Windows> windows = Windows.of(cohort, List.of());
        for (Part<LexisCells> group : parts(LexisPass.run(split, cohort, groupAndSex()))) {
            Map<Key, Sums> pages = new LinkedHashMap<>();
            group.data().pages().forEach((number, page) -> pages.put(grid.calendarKey(number), new Sums(page)));
            Part<Map<Key, Sums>> periods = group.with(pages);
            windows.map(moving -> moving.sum(
                            periods, LifeTableInput::hasExposure, () -> Sums.zeros(ages.length * LexisCells.MEASURES)))
                    .orElseGet(() -> Windows.apart(periods))
                    .forEach(part -> parts.add(
                            part.with(AgeCounts.ofPage(ages, part.data().values()))));
        }
        return parts;
    }

    private static boolean hasExposure(Sums page) {
        return Vectors.sum(LexisCells.measure(page.values(), LexisCells.EXPOSURE)) > 0;
    }

    List<Part<AgeCounts>> counts() {
        refuseObserved();
        return new CountsReader(
                        cohort,
                        new CountsPass.Columns(LifeTable.AGE, LifeTable.DEATHS, LifeTable.EXPOSURE),
                        stage.has(HasSmoothing.SMOOTHING))
                .read(rule, male);
    }

    List<Part<AgeRows>> listed(Option<String> column) {
        int values =
                cohort.requiredNumber(column, column.equals(LifeTable.QX) ? Domain.PROBABILITY : Domain.NON_NEGATIVE);
        InputException.check(
                !rule.isForInfants() || column.equals(LifeTable.MX),
                "ax: " + Words.label(rule) + " needs death rates, so cannot be used with " + column);
        List<Part<AgeRows>> parts = byAge(values);
        if (column.equals(LifeTable.MX)) {
            parts.forEach(part -> DeathRates.doubt(
                            cohort.source(column),
                            part.data().ages(),
                            part.data().column(AgeRows.VALUE))
                    .ifPresent(doubt -> cohort.warn(part.group(), doubt)));
        }
        return parts;
    }

    private List<Part<AgeRows>> byAge(int value) {
        refuseObserved();
        AgeColumn labels = AgeColumn.of(cohort, LifeTable.AGE, Grouping.crossed(cohort.by()));
        int age = labels.slot();
        int ax = rule == AxRule.GIVEN ? cohort.optionalNumber(LifeTable.AX, Domain.NON_NEGATIVE) : Block.ABSENT;
        int lastEx = cohort.optionalNumber(LifeTable.LAST_EX, Domain.NON_NEGATIVE);
        Fn<Block, Factor> groupAndSex = groupAndSex();
        List<Part<AgeRows>> parts = parts(cohort.survey(Keyed<AgeRows>::new, (state, rows) -> {
                    Factor group = groupAndSex.apply(rows);
                    List<AgeRows> tables = state.of(group, AgeRows::new);
                    double[] ages = rows.numbers(age);
                    double[] values = rows.numbers(value);
                    double[] lived = rows.numbersOr(ax, Double.NaN);
                    double[] expectancy = rows.numbersOr(lastEx, Double.NaN);
                    for (int i = 0; i < rows.size(); i++) {
                        tables.get(group.codes()[i]).addListed(ages[i], values[i], lived[i], expectancy[i]);
                    }
                })
                .sorted());
        Set<Key> whole = AgeBands.whole(labels.byGroup(cohort), stage.find(HasAgeBreaks.AGE_BREAKS), cohort::warn);
        return parts.stream().filter(part -> whole.contains(part.group())).toList();
    }

    private void refuseObserved() {
        InputException.check(
                rule != AxRule.OBSERVED, "ax: observed needs person records; choose another rule, or name a column");
    }

    /** Each row's {@code by} key, followed by the share of males for {@link AxMethod}. */
    private Fn<Block, Factor> groupAndSex() {
        int by = cohort.by().slot();
        int sex = male;
        if (sex != Block.ABSENT) {
            return rows -> rows.factor(by).cross(Factor.ofNumbers(rows.numbers(sex)));
        }
        return rows -> {
            Factor group = rows.factor(by);
            Key bothSexes = new Key(Key.level(0.5));
            return new Factor(
                    group.codes(),
                    Stream.of(group.levels()).map(key -> key.concat(bothSexes)).toArray(Key[]::new));
        };
    }

    private <T> List<Part<T>> parts(SortedMap<Key, T> byGroupAndSex) {
        int columns = cohort.by().size();
        List<Part<T>> parts = new ArrayList<>();
        byGroupAndSex.forEach((key, data) -> parts.add(new Part<>(
                key.slice(0, columns),
                Key.ALL,
                new AxMethod(rule, ((Number) requireNonNull(key.get(columns))).doubleValue()),
                data)));
        InputException.check(parts.stream().map(Part::group).distinct().count() == parts.size(), AgeSheet.MIXED_SEXES);
        return parts;
    }
}
