package dev.riskset.registry;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Rule;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.text.Domain;
import dev.riskset.numeric.Bands;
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
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
        List<Part<AgeCounts>> parts = new ArrayList<>();
        LexisSplit split = new LexisSplit(records, grid, null, cause, false);
        for (Part<LexisCells> group : parts(LexisPass.run(split, cohort, groupAndSex()))) {
            group.data()
                    .pages()
                    .forEach((number, page) -> parts.add(new Part<>(
                            group.group(), grid.calendarKey(number), group.ax(), AgeCounts.ofPage(ages, page))));
        }
        return parts;
    }

    List<Part<AgeCounts>> counts() {
        int deaths = cohort.requiredNumber(LifeTable.DEATHS, Domain.COUNT);
        int exposure = cohort.requiredNumber(LifeTable.EXPOSURE, Domain.NON_NEGATIVE);
        int cause = cohort.number(LifeTable.CAUSE_DEATHS, Domain.COUNT);
        if (cause != Block.ABSENT) {
            cohort.layout()
                    .add(Rule.reject(
                            cause,
                            deaths,
                            (some, all) -> some > all * (1 + 1e-12),
                            Reason.impossible(
                                    cohort.source(LifeTable.CAUSE_DEATHS).describe() + " above "
                                            + cohort.source(LifeTable.DEATHS).describe())));
        }
        Optional<double[]> breaks = stage.find(HasAgeBreaks.AGE_BREAKS);
        return byAge(
                        deaths,
                        exposure,
                        cause,
                        cohort.weight(),
                        breaks.map(Bands::new).orElse(null))
                .stream()
                .map(part -> new Part<>(
                        part.group(),
                        part.calendar(),
                        part.ax(),
                        part.data().counts(breaks.orElseGet(part.data()::ages))))
                .toList();
    }

    List<Part<AgeRows>> listed(Option<String> column) {
        int values =
                cohort.requiredNumber(column, column.equals(LifeTable.QX) ? Domain.PROBABILITY : Domain.NON_NEGATIVE);
        InputException.check(
                !rule.isForInfants() || column.equals(LifeTable.MX),
                "ax: " + Words.label(rule) + " needs death rates, so cannot be used with " + column);
        List<Part<AgeRows>> parts = byAge(values, Block.ABSENT, Block.ABSENT, Block.ABSENT, null);
        if (column.equals(LifeTable.MX)) {
            parts.forEach(part -> DeathRates.doubt(
                            cohort.source(column),
                            part.data().ages(),
                            part.data().column(AgeRows.VALUE))
                    .ifPresent(doubt -> cohort.warn(part.group(), doubt)));
        }
        return parts;
    }

    private List<Part<AgeRows>> byAge(int value, int exposure, int cause, int weight, @Nullable Bands bands) {
        InputException.check(
                rule != AxRule.OBSERVED, "ax: observed needs person records; choose another rule, or name a column");
        AgeColumn labels = AgeColumn.of(cohort, LifeTable.AGE, Grouping.crossed(cohort.by()));
        int age = labels.slot();
        int ax = rule == AxRule.GIVEN ? cohort.optionalNumber(LifeTable.AX, Domain.NON_NEGATIVE) : Block.ABSENT;
        int lastEx = cohort.optionalNumber(LifeTable.LAST_EX, Domain.NON_NEGATIVE);
        if (bands != null) {
            cohort.layout()
                    .add(Rule.reject(
                            age,
                            age,
                            (years, same) -> bands.indexOf(years) < 0,
                            Reason.expected("an age below the first break")));
        }
        Fn<Block, Factor> groupAndSex = groupAndSex();
        List<Part<AgeRows>> parts = parts(cohort.survey(Keyed<AgeRows>::new, (state, rows) -> {
                    Factor group = groupAndSex.apply(rows);
                    List<AgeRows> tables = state.of(group, AgeRows::new);
                    double[] ages = rows.numbers(age);
                    double[] w = rows.numbersOr(weight, 1);
                    double[] values = rows.numbers(value);
                    double[] exposures = rows.numbersOr(exposure, 0);
                    double[] causes = rows.numbersOr(cause, 0);
                    double[] lived = rows.numbersOr(ax, Double.NaN);
                    double[] expectancy = rows.numbersOr(lastEx, Double.NaN);
                    for (int i = 0; i < rows.size(); i++) {
                        double agesAtDeath = values[i] > 0 ? w[i] * values[i] * (ages[i] + lived[i]) : 0;
                        tables.get(group.codes()[i])
                                .at(bands == null ? ages[i] : bands.at(bands.indexOf(ages[i])))
                                .merge(new Sums(new double[] {
                                    1,
                                    w[i] * values[i],
                                    w[i] * exposures[i],
                                    w[i] * causes[i],
                                    lived[i],
                                    expectancy[i],
                                    agesAtDeath
                                }));
                    }
                })
                .sorted());
        Set<Key> whole = checkBands(labels);
        return parts.stream().filter(part -> whole.contains(part.group())).toList();
    }

    /** The groups whose bands make a table. A gap that only some have leaves those out. */
    private Set<Key> checkBands(AgeColumn labels) {
        SortedMap<Key, AgeBands> groups = labels.byGroup(cohort);
        if (groups.values().stream().allMatch(bands -> bands.gap().isPresent())) {
            groups.values().forEach(AgeBands::requireTiling);
        }
        Set<Key> whole = new HashSet<>();
        groups.forEach((group, bands) -> {
            Consumer<String> warn = text -> cohort.warn(group, text);
            bands.overlap().ifPresent(any -> bands.requireTiling());
            stage.find(HasAgeBreaks.AGE_BREAKS)
                    .ifPresent(breaks -> bands.refuseCuts(breaks, "age-breaks", false, warn));
            bands.warnIfClosed(Double.POSITIVE_INFINITY, warn);
            bands.gap()
                    .ifPresentOrElse(gap -> warn.accept("no table was made, because " + gap), () -> whole.add(group));
        });
        return whole;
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
        InputException.check(
                parts.stream().map(Part::group).distinct().count() == parts.size(),
                "male must be the same in all rows of a table; add the sex to by, or leave male out");
        return parts;
    }
}
