package dev.riskset.registry;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Maps;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Totals;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Opening;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Bands;
import dev.riskset.numeric.Wald;
import dev.riskset.registry.disclosure.HiddenRows;
import dev.riskset.registry.rate.Rate;
import dev.riskset.registry.rate.Standard;
import dev.riskset.registry.rate.StandardizedRate;
import dev.riskset.registry.rate.StandardizedRatio;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Makes the tables of {@link Standardize}, by either method. */
final class Standardization {
    private final Cohort cohort;
    private final Stage<?> stage;
    private final Optional<Standard> standard;
    private final StandardCells cells;
    private final Suppression suppression;
    private final double level;
    private final double per;

    Standardization(Cohort cohort, Optional<Standard> standard) {
        this.cohort = cohort;
        this.standard = standard;
        stage = cohort.stage();
        suppression = Suppression.of(stage);
        cells = new StandardCells(
                cohort,
                standard.map(Standard::ages)
                        .or(() -> stage.find(HasAgeBreaks.AGE_BREAKS).map(Bands::new)),
                stage.find(HasStandard.AGE_LIMIT).orElse(Double.POSITIVE_INFINITY));
        level = stage.value(HasRows.CONF_LEVEL);
        per = stage.value(HasEventCounts.PER);
    }

    static Shape columns(Stage<?> stage) {
        Shape crude = Shape.EMPTY.numbers("events", "exposure", "crude_rate");
        return Suppression.of(stage)
                .appendTo(
                        stage.value(Standardize.METHOD) == Standardize.Method.DIRECT
                                ? crude.numbers("rate", "std_error", "conf_low", "conf_high")
                                : crude.numbers(
                                        "expected",
                                        "ratio",
                                        "ratio_conf_low",
                                        "ratio_conf_high",
                                        "p_value",
                                        "rate",
                                        "conf_low",
                                        "conf_high"));
    }

    private record Direct(Rate crude, StandardizedRate adjusted, boolean hidden) {}

    Result direct() {
        SortedMap<Key, SortedMap<Key, Direct>> rates = new TreeMap<>();
        BurdenTables burden = new BurdenTables(cohort);
        cells.groups().forEach((by, groups) -> {
            HiddenRows<Key> hidden = hidden(groups);
            Standard weights = standard.orElseGet(() -> StandardCells.average(groups.values()));
            groups.forEach((group, sums) -> {
                StandardizedRate adjusted = adjusted(weights, StandardCells.in(weights, sums));
                if (Double.isNaN(adjusted.rate())) {
                    cohort.warn(
                            by,
                            "a standardised rate is empty, because an age or stratum of the standard has no exposure; join bands with age-breaks, or set age-limit");
                }
                Direct own = new Direct(crude(sums), adjusted, hidden.contains(group));
                rates.computeIfAbsent(by, first -> new TreeMap<>()).put(group, own);
                burden.add(by.concat(group), weights, sums, own.crude, own.hidden);
            });
        });
        Shape keys = cells.comparison().keys(rates);
        Shape ratios = suppression.appendTo(keys.numbers("ratio", "ratio_conf_low", "ratio_conf_high"));
        Result result = cohort.result()
                .add(
                        "standardized",
                        () -> Table.of(
                                keys.and(columns(stage)),
                                rates,
                                (groups, rows) -> groups.forEach((group, rate) -> addRow(
                                        rows,
                                        group,
                                        rate.hidden,
                                        rate.crude,
                                        per * rate.adjusted.rate(),
                                        per * rate.adjusted.error(),
                                        rate.adjusted.limits(level).times(per)))))
                .addIf(
                        cells.comparison().hasGroup(),
                        "comparisons",
                        () -> Table.of(
                                ratios,
                                rows -> cells.comparison().forEachOther(rates, (key, group, reference) -> {
                                    // A ratio would give away a suppressed rate.
                                    boolean hidden = group.hidden || reference.hidden;
                                    rows.add(
                                            key,
                                            Suppression.maskIf(
                                                    hidden, group.adjusted.ratio(reference.adjusted, Wald.at(level))),
                                            suppression.flagIf(hidden));
                                })));
        return burden.addTo(result, keys).introduced(this::introduce).headline("standardized");
    }

    private StandardizedRate adjusted(Standard weights, Map<Standard.Cell, Sums> own) {
        boolean listed = stage.has(Standardize.RATE);
        StandardizedRate total = StandardizedRate.of(weights, cell -> {
            Sums sums = own.getOrDefault(cell, Sums.zeros(StandardCells.SUMS));
            InputException.check(
                    !listed || sums.get(StandardCells.ROWS) <= 1,
                    "rate needs one row per age and stratum of the standard; give events and exposure instead, or tell the rows apart with by");
            // A listed rate counts as so many events in one unit of time, and a cell without a row has no exposure.
            return listed
                    ? new Rate(sums.get(StandardCells.LISTED), sums.get(StandardCells.ROWS))
                    : new Rate(sums.get(StandardCells.EVENTS), sums.get(StandardCells.EXPOSURE));
        });
        return listed ? total.withoutVariance() : total;
    }

    Result indirect() {
        double standardRate = stage.find(Standardize.STANDARD_CRUDE_RATE)
                .or(() -> standard.map(Standard::crudeRate))
                .orElse(Double.NaN);
        Table table = Table.of(
                cells.comparison().keys(cells.groups()).and(columns(stage)), cells.groups(), (groups, rows) -> {
                    HiddenRows<Key> hidden = hidden(groups);
                    groups.forEach((group, sums) -> {
                        Rate crude = crude(sums);
                        StandardizedRatio smr = new StandardizedRatio(crude.events(), expected(sums));
                        addRow(
                                rows,
                                group,
                                hidden.contains(group),
                                crude,
                                smr.expected(),
                                smr.ratio(level),
                                smr.pValue(),
                                smr.rate(per * standardRate, level));
                    });
                });
        return cohort.result()
                .add("standardized", () -> table)
                .introduced(this::introduce)
                .headline("standardized");
    }

    /** A group's expected events: at the standard's rates, or else as the input lists them. */
    private double expected(Map<Key, Sums> group) {
        return standard.map(own -> StandardizedRatio.expectedEvents(
                        StandardCells.in(own, group), sums -> sums.get(StandardCells.EXPOSURE)))
                .orElseGet(() -> Totals.total(group, StandardCells.EXPECTED));
    }

    private void introduce(Opening opening) {
        opening.method(RegistryMethods.standardization(stage)).size(() -> {
            if (stage.has(Standardize.RATE)) {
                return Words.count(cohort.notes().rows().used(), "listed rate") + ", without counts of events.";
            }
            StudySize size = new StudySize(suppression);
            cells.groups().values().stream()
                    .flatMap(groups -> groups.values().stream())
                    .map(this::crude)
                    .forEach(rate -> size.add(rate.events(), rate.exposure()));
            return size.ofEvents();
        });
    }

    private Rate crude(Map<Key, Sums> sums) {
        double events = stage.has(HasEventCounts.EVENTS) ? Totals.total(sums, StandardCells.EVENTS) : Double.NaN;
        if (stage.has(Standardize.TOTAL_EVENTS)) {
            double rows = Totals.total(sums, StandardCells.ROWS);
            events = Totals.total(sums, StandardCells.LISTED) / rows;
            // The mean square equals the squared mean only if all rows hold the same total.
            InputException.check(
                    Totals.total(sums, StandardCells.LISTED_SQUARED) / rows <= events * events * (1 + 1e-13),
                    "total-events must repeat one total in all rows of a group; for counts per row use events");
        }
        return new Rate(
                events, stage.has(HasEventCounts.EXPOSURE) ? Totals.total(sums, StandardCells.EXPOSURE) : Double.NaN);
    }

    /** Among the groups of one {@code by} group. */
    private HiddenRows<Key> hidden(SortedMap<Key, SortedMap<Key, Sums>> groups) {
        return suppression.among(
                () -> Maps.mapValues(groups, sums -> crude(sums).events()));
    }

    private void addRow(Table.Rows rows, Key group, boolean hidden, Rate crude, Object... estimates) {
        rows.add(
                group,
                Suppression.maskIf(hidden, crude.events(), crude.exposure(), per * crude.value()),
                Suppression.maskIf(hidden, estimates),
                suppression.flagIf(hidden));
    }
}
