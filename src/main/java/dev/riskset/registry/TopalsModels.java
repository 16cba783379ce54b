package dev.riskset.registry;

import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Notes;
import dev.riskset.engine.text.Domain;
import dev.riskset.registry.lifetable.AgeCounts;
import dev.riskset.registry.lifetable.AxRule;
import dev.riskset.registry.lifetable.Knots;
import dev.riskset.registry.lifetable.Part;
import dev.riskset.registry.lifetable.StandardSchedule;
import dev.riskset.registry.lifetable.Topals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;

/** Reads the options of {@link HasSmoothing}, and sets each life table's counts beside their standard. */
final class TopalsModels {
    /** The rows of a standard that is a table, for one combination of {@code match}. */
    private record Listed(double[] ages, double[] rates, AgeBands labels) {}

    private final Stage<?> stage;
    private final Notes notes;
    private final TableMatch match;

    /** Empty if the standard is pooled. */
    private final Optional<Map<List<String>, Listed>> listed;

    private TopalsModels(Cohort cohort, TableMatch match) {
        stage = cohort.stage();
        notes = cohort.notes();
        this.match = match;
        stage.refuse(
                "with smoothing: topals",
                LifeTable.MX,
                LifeTable.QX,
                LifeTable.LX,
                LifeTable.SMOOTH_FROM,
                LifeTable.CAUSE_DEATHS,
                HasCalendarBreaks.COHORT_BREAKS);
        AxRule rule = AxRule.of(stage.value(LifeTable.AX));
        InputException.check(
                rule != AxRule.OBSERVED && rule != AxRule.GIVEN,
                "ax: " + stage.value(LifeTable.AX)
                        + " cannot be used with smoothing: topals; choose from midpoint, constant, andreev-kingkade, coale-demeny");
        if (stage.find(HasSmoothing.STANDARD).orElse("pooled") instanceof Dataset<?> table) {
            listed = Optional.of(read(new Layout(table.toDF(), "standard")));
        } else {
            stage.refuse("with standard: pooled", HasSmoothing.STANDARD_RATE);
            listed = Optional.empty();
        }
    }

    /** Empty without {@code smoothing}. */
    static Optional<TopalsModels> of(Cohort cohort, TableMatch match) {
        Stage<?> stage = cohort.stage();
        if (!stage.has(HasSmoothing.SMOOTHING)) {
            stage.refuse(
                    "without smoothing: topals",
                    HasSmoothing.STANDARD,
                    HasSmoothing.STANDARD_RATE,
                    HasSmoothing.KNOTS,
                    HasSmoothing.SMOOTHNESS);
            return Optional.empty();
        }
        return Optional.of(new TopalsModels(cohort, match));
    }

    private Map<List<String>, Listed> read(Layout table) {
        AgeColumn ages = AgeColumn.of(table, table.resolve("standard", "age"), "the standard's age");
        int rate = table.number(
                table.resolve(HasSmoothing.STANDARD_RATE.name(), stage.value(HasSmoothing.STANDARD_RATE)),
                Domain.FINITE,
                true);
        Map<List<String>, Listed> schedules = new HashMap<>();
        match.read(HasSmoothing.STANDARD, table, true).forEach((values, rows) -> {
            AgeBands labels = ages.bands(rows);
            labels.requireTiling();
            schedules.put(values, new Listed(rows.numbers(ages.slot()), rows.numbers(rate), labels));
        });
        return schedules;
    }

    /** The parts, each with all the ages that any of them has. */
    static List<Part<AgeCounts>> withAllAges(List<Part<AgeCounts>> parts) {
        SortedSet<Double> all = new TreeSet<>();
        double[] previous = {};
        for (Part<AgeCounts> part : parts) {
            double[] own = part.data().ages();
            if (!Arrays.equals(own, previous)) {
                Arrays.stream(own).forEach(all::add);
            }
            previous = own;
        }
        double[] ages = all.stream().mapToDouble(age -> age).toArray();
        return parts.stream()
                .map(part -> new Part<>(
                        part.group(),
                        part.calendar(),
                        part.span(),
                        part.ax(),
                        part.data().spreadOver(ages)))
                .toList();
    }

    /** The model of each part, by its group and calendar. The parts must have the same ages. */
    Map<Key, Topals> models(List<Part<AgeCounts>> parts) {
        double[] breaks = parts.get(0).data().ages();
        Knots knots = new Knots(breaks, stage.value(HasSmoothing.KNOTS));
        double smoothness = stage.value(HasSmoothing.SMOOTHNESS);
        Map<List<Object>, List<Part<AgeCounts>>> pools = parts.stream()
                .collect(Collectors.groupingBy(
                        part -> List.of(match.of(part), part.calendar()), LinkedHashMap::new, Collectors.toList()));
        Map<Key, Topals> models = new LinkedHashMap<>();
        for (List<Part<AgeCounts>> pool : pools.values()) {
            double[] standard = standard(pool, breaks);
            pool.forEach(part -> models.put(
                    part.group().concat(part.calendar()),
                    new Topals(
                            knots,
                            standard,
                            smoothness,
                            part.data().deaths(),
                            part.data().exposure())));
        }
        return models;
    }

    /** The standard of tables that agree in their period and in {@code match}. */
    private double[] standard(List<Part<AgeCounts>> pool, double[] breaks) {
        Part<AgeCounts> any = pool.get(0);
        String whose = match.whose(match.of(any));
        if (listed.isEmpty()) {
            return StandardSchedule.pooled(
                    pool.stream().map(Part::data).toList(),
                    whose + (any.calendar().size() == 0 ? "" : " in " + any.calendar()));
        }
        Listed rows = match.find(HasSmoothing.STANDARD, listed.orElseThrow(), any);
        if (Arrays.stream(rows.ages).allMatch(age -> age <= breaks[breaks.length - 1])) {
            rows.labels.warnIfClosed(Double.POSITIVE_INFINITY, notes::warn);
        }
        return StandardSchedule.listed(rows.ages, rows.rates, breaks, whose);
    }
}
