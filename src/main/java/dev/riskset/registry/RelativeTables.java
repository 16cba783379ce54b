package dev.riskset.registry;

import dev.riskset.curves.ConfType;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Opening;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Bands;
import dev.riskset.numeric.Tails;
import dev.riskset.registry.rate.Standard;
import dev.riskset.registry.relative.RelativeCurve;
import dev.riskset.registry.relative.RelativeStep;
import dev.riskset.registry.relative.RelativeSums;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Turns the sums of each {@code by} group, period and age group into the tables of {@link RelativeSurvival}. */
final class RelativeTables {
    private static final int FEWEST = 10;

    private final Cohort cohort;
    private final RelativeSurvival.Method method;
    private final Bands breaks;

    private final Suppression suppression;
    private final ConfType type;
    private final double z;
    private final SortedMap<Key, RelativeCurve> curves = new TreeMap<>();
    private final SortedMap<Key, RelativeCurve> byAge = new TreeMap<>();

    RelativeTables(Cohort cohort, Bands breaks) {
        this.cohort = cohort;
        this.breaks = breaks;
        Stage<?> stage = cohort.stage();
        method = stage.value(RelativeSurvival.METHOD);
        suppression = Suppression.of(stage);
        type = stage.value(RelativeSurvival.CONF_TYPE);
        z = Tails.criticalValue(stage.value(HasRows.CONF_LEVEL));
    }

    static Shape columns(Stage<?> stage) {
        return Suppression.of(stage)
                .appendTo(Shape.EMPTY
                        .numbers(
                                "start",
                                "time",
                                "n_risk",
                                "events",
                                "exposure",
                                "expected_events",
                                "interval_observed",
                                "interval_expected",
                                "interval_relative")
                        .numbers(
                                "observed",
                                "expected",
                                "relative",
                                "std_error",
                                "conf_low",
                                "conf_high",
                                "crude_disease",
                                "crude_other"));
    }

    static Shape periodColumn(Stage<?> stage) {
        return stage.has(RelativeSurvival.PERIOD_BREAKS) ? Shape.EMPTY.numbers("period") : Shape.EMPTY;
    }

    void add(Key by, RelativeSums sums) {
        put(by, RelativeCurve.of(method, breaks, sums));
    }

    /** {@code ages} has the sums of each age band of the standard that has patients, keyed by the band's first age. */
    void addStandardized(Key by, Map<Key, RelativeSums> ages, Standard standard) {
        double[] shares =
                standard.cells().stream().mapToDouble(standard.shares()).toArray();
        List<RelativeCurve> groups = new ArrayList<>();
        for (Standard.Cell cell : standard.cells()) {
            Key age = new Key(Key.level(cell.age()));
            RelativeCurve group =
                    RelativeCurve.of(method, breaks, ages.getOrDefault(age, new RelativeSums(breaks.size() - 1)));
            byAge.put(by.concat(age), group);
            groups.add(group);
        }
        if (cohort.stage().value(RelativeSurvival.STANDARDIZATION) == RelativeSurvival.Weighting.TRADITIONAL) {
            put(by, RelativeCurve.weightedMean(groups, shares));
            return;
        }
        for (int g = 0; g < shares.length; g++) {
            if (shares[g] > 0 && groups.get(g).counts().patients() == 0) {
                warn(by, "an age group of the standard has no patients, so the others share its weight");
            }
        }
        put(by, RelativeCurve.brenner(method, breaks, groups, shares));
    }

    private void put(Key by, RelativeCurve curve) {
        curves.put(by, curve);
        if (Double.isNaN(curve.steps().get(curve.steps().size() - 1).relative())) {
            warn(
                    by,
                    "estimates are empty from the first interval in which "
                            + (byAge.isEmpty()
                                    ? "nobody is followed; end breaks earlier"
                                    : "an age group has nobody followed; end breaks earlier, join age groups, or use standardization: brenner"));
            return;
        }
        int last = breaks.size() - 2;
        double entering = curve.counts().get(last, RelativeSums.AT_RISK);
        if (!curve.counts().reachedEnd()) {
            warn(
                    by,
                    "nobody's follow-up reaches " + Words.number(breaks.at(last + 1))
                            + " years, so the last estimate is that of an earlier time; end breaks earlier");
        }
        if (entering < FEWEST) {
            warn(
                    by,
                    "the estimate at " + Words.number(breaks.at(last + 1))
                            + " years rests on fewer than ten people, who are all that are left in the last interval; end breaks earlier");
        }
    }

    /** Warns of one curve, whose key may end in a period. */
    private void warn(Key key, String text) {
        int columns = cohort.by().size();
        String group = cohort.by().describe(key);
        String period =
                key.size() == columns ? "" : (columns == 0 ? "" : ", ") + "period=" + Words.value(key.get(columns));
        cohort.notes().warn(group + period, text);
    }

    Result result() {
        Stage<?> stage = cohort.stage();
        Shape keys = cohort.by().shape(curves.keySet()).and(periodColumn(stage));
        Shape columns = columns(stage);
        Shape estimates = suppression.appendTo(
                Shape.EMPTY.numbers("time", "observed", "expected", "relative", "std_error", "conf_low", "conf_high"));
        Supplier<Table> at = Lazy.once(() -> Table.of(keys.and(estimates), curves, this::addTimes));
        return cohort.result()
                .add("curve", () -> Table.of(keys.and(columns), curves, this::addRows))
                .addIf(
                        !byAge.isEmpty(),
                        "curve_by_age",
                        () -> Table.of(keys.numbers("age").and(columns), byAge, this::addRows))
                .add("at", at)
                .addIf(
                        !byAge.isEmpty(),
                        "at_by_age",
                        () -> Table.of(keys.numbers("age").and(estimates), byAge, this::addTimes))
                .introduced(opening ->
                        opening.method(RegistryMethods.relativeSurvival(stage)).size(this::size))
                .headline(at);
    }

    /** A row for each of {@code times}, or else for the last break. */
    private void addTimes(RelativeCurve curve, Table.Rows rows) {
        double[] times = HasTimes.increasing(cohort.stage());
        for (double time : times.length > 0 ? times : new double[] {breaks.at(breaks.size() - 1)}) {
            rows.add(
                    time,
                    survival(curve, breaks.indexOfBreak(time)),
                    suppression.flag(curve.counts().patients()));
        }
    }

    /** Where rows are hidden, the number of patients could give them away. The most shown at risk then stand in for it. */
    private String size() {
        StudySize size = new StudySize(suppression);
        Map<Key, Double> mostAtRisk = new HashMap<>();
        curves.forEach((key, curve) -> {
            RelativeSums counts = curve.counts();
            for (int k = 0; k < curve.steps().size(); k++) {
                if (suppression.hides(smallestCount(counts, k))) {
                    size.passOver();
                } else {
                    size.add(counts.get(k, RelativeSums.EVENTS), counts.get(k, RelativeSums.EXPOSURE));
                    mostAtRisk.merge(key.slice(0, cohort.by().size()), counts.get(k, RelativeSums.AT_RISK), Math::max);
                }
            }
        });
        double patients = size.isPartial()
                ? mostAtRisk.values().stream().mapToDouble(Double::doubleValue).sum()
                : curves.values().stream()
                        .mapToDouble(curve -> curve.counts().newcomers())
                        .sum();
        double years = breaks.at(breaks.size() - 1);
        return size.ofDeaths(Opening.count(patients, "patient", "patients") + " followed for up to "
                + Words.number(years) + (years == 1 ? " year" : " years"));
    }

    /** The count by which {@code min-count} judges a row. Few patients hide the whole row, and few deaths only the interval's own numbers. */
    private double smallestCount(RelativeSums counts, int interval) {
        return suppression.hides(counts.patients()) ? counts.patients() : counts.get(interval, RelativeSums.EVENTS);
    }

    private void addRows(RelativeCurve curve, Table.Rows rows) {
        RelativeSums counts = curve.counts();
        double patients = counts.patients();
        for (int k = 0; k < curve.steps().size(); k++) {
            RelativeStep step = curve.steps().get(k);
            double events = counts.get(k, RelativeSums.EVENTS);
            double smallest = smallestCount(counts, k);
            rows.add(
                    breaks.at(k),
                    breaks.at(k + 1),
                    suppression.mask(
                            smallest,
                            counts.get(k, RelativeSums.AT_RISK),
                            events,
                            counts.get(k, RelativeSums.EXPOSURE),
                            counts.get(k, RelativeSums.EXPECTED),
                            step.factors().observed(),
                            step.factors().expected(),
                            step.factors().relative()),
                    survival(curve, k + 1),
                    suppression.mask(patients, step.fromDisease(), step.fromOthers()),
                    suppression.flag(smallest));
        }
    }

    /** The columns from {@code observed} to {@code conf_high}, at the break with this index. */
    private Object[] survival(RelativeCurve curve, int index) {
        RelativeStep step = curve.atBreak(index);
        return suppression.mask(
                curve.counts().patients(),
                step.observed(),
                step.expected(),
                step.relative(),
                step.error(),
                step.limits(type, z));
    }
}
