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
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Tails;
import dev.riskset.registry.rate.Standard;
import dev.riskset.registry.relative.RelativeCurve;
import dev.riskset.registry.relative.RelativeStep;
import dev.riskset.registry.relative.RelativeSums;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Turns the sums of each curve and age group into the tables of survival of {@link RelativeSurvival}. */
final class RelativeTables {
    private static final int FEWEST = 10;

    private final Cohort cohort;
    private final RelativeSurvival.Method method;
    private final Bands breaks;
    private final RelativeKeys keys;

    private final Suppression suppression;
    private final ConfType type;
    private final double z;
    private final SortedMap<Key, Judged> curves = new TreeMap<>();
    private final SortedMap<Key, Judged> byAge = new TreeMap<>();

    /**
     * A curve, and what {@code min-count} leaves of it.
     *
     * @param from the same curve from the break with this index on
     * @param count hides the whole curve if it is small
     * @param keepsLast whether the last estimate of a hidden curve is shown all the same, rounded
     */
    private record Judged(RelativeCurve curve, IntFunction<RelativeCurve> from, double count, boolean keepsLast) {}

    RelativeTables(Cohort cohort, Bands breaks, RelativeKeys keys) {
        this.keys = keys;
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
                                "crude_other",
                                "crude_disease_std_error",
                                "crude_other_std_error"));
    }

    static Shape periodColumn(Stage<?> stage) {
        return stage.has(RelativeSurvival.PERIOD_BREAKS) ? Shape.EMPTY.numbers("period") : Shape.EMPTY;
    }

    void add(Key key, RelativeSums sums) {
        put(key, from(sums), List.of(sums));
    }

    private IntFunction<RelativeCurve> from(RelativeSums sums) {
        return given -> RelativeCurve.of(method, breaks, sums, given);
    }

    /** {@code ages} has the sums of each age band of the standard that has patients, keyed by the band's first age. */
    void addStandardized(Key key, Map<Key, RelativeSums> ages, Standard standard) {
        double[] shares =
                standard.cells().stream().mapToDouble(standard.shares()).toArray();
        List<Key> bands = standard.cells().stream()
                .map(cell -> new Key(Key.level(cell.age())))
                .toList();
        List<RelativeSums> groups = bands.stream()
                .map(age -> ages.getOrDefault(age, new RelativeSums(breaks.size() - 1)))
                .toList();
        boolean brenner = cohort.stage().value(RelativeSurvival.STANDARDIZATION) == RelativeSurvival.Weighting.BRENNER;
        OptionalDouble hiding = hidingCount(groups);
        for (int g = 0; g < shares.length; g++) {
            RelativeSums group = groups.get(g);
            byAge.put(
                    key.concat(bands.get(g)),
                    new Judged(from(group).apply(0), from(group), hiding.orElse(group.patients()), false));
            if (brenner && hiding.isEmpty() && shares[g] > 0 && group.patients() == 0) {
                warn(key, "an age group of the standard has no patients, so the others share its weight");
            }
        }
        put(
                key,
                given -> brenner
                        ? RelativeCurve.brenner(method, breaks, groups, shares, given)
                        : RelativeCurve.weightedMean(
                                groups.stream()
                                        .map(group -> from(group).apply(given))
                                        .toList(),
                                shares),
                groups);
    }

    /**
     * Under {@code disclosure: strict}, a small count of patients or of an interval's deaths in any age group. It takes the
     * whole curve with it, since the other rows would give it back.
     */
    private OptionalDouble hidingCount(List<RelativeSums> ageGroups) {
        return suppression.isStrict()
                ? ageGroups.stream()
                        .flatMapToDouble(
                                group -> DoubleStream.concat(DoubleStream.of(group.patients()), group.deaths()))
                        .filter(suppression::hides)
                        .findFirst()
                : OptionalDouble.empty();
    }

    private void put(Key key, IntFunction<RelativeCurve> from, List<RelativeSums> ageGroups) {
        RelativeCurve curve = from.apply(0);
        OptionalDouble hiding = hidingCount(ageGroups);
        double deaths = curve.counts().deaths().sum();
        curves.put(
                key,
                new Judged(
                        curve,
                        from,
                        hiding.orElse(curve.counts().patients()),
                        hiding.isPresent() && deaths > 0 && !suppression.hides(deaths)));
        // These warnings would tell how many are left in a hidden curve.
        if (hiding.isEmpty()) {
            warnIfThin(key, curve);
        }
    }

    private void warnIfThin(Key key, RelativeCurve curve) {
        if (Double.isNaN(curve.steps().get(curve.steps().size() - 1).relative())) {
            warn(
                    key,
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
                    key,
                    "nobody's follow-up reaches " + Words.number(breaks.at(last + 1))
                            + " years, so the last estimate is that of an earlier time; end breaks earlier");
        }
        if (entering < FEWEST) {
            warn(
                    key,
                    "the estimate at " + Words.number(breaks.at(last + 1))
                            + " years rests on fewer than ten people, who are all that are left in the last interval; end breaks earlier");
        }
    }

    private void warn(Key key, String text) {
        cohort.notes().warn(keys.describe(key), text);
    }

    Result result() {
        Stage<?> stage = cohort.stage();
        Shape leading = keys.ofCurves(curves.keySet());
        Shape columns = columns(stage);
        Shape relative = Shape.EMPTY.numbers("relative", "std_error", "conf_low", "conf_high");
        Shape estimates = suppression.appendTo(
                Shape.EMPTY.numbers("time", "observed", "expected").and(relative));
        Supplier<Table> at = Lazy.once(() -> Table.of(leading.and(estimates), curves, this::addTimes));
        return cohort.result()
                .add("curve", () -> Table.of(leading.and(columns), curves, this::addRows))
                .addIf(
                        !byAge.isEmpty(),
                        "curve_by_age",
                        () -> Table.of(leading.numbers("age").and(columns), byAge, this::addRows))
                .add("at", at)
                .addIf(
                        !byAge.isEmpty(),
                        "at_by_age",
                        () -> Table.of(leading.numbers("age").and(estimates), byAge, this::addTimes))
                .addIf(
                        stage.has(RelativeSurvival.GIVEN),
                        "conditional",
                        () -> Table.of(
                                suppression.appendTo(
                                        leading.numbers("given", "time").and(relative)),
                                curves,
                                this::addConditional))
                .introduced(opening ->
                        opening.method(RegistryMethods.relativeSurvival(stage)).size(this::size))
                .headline(at);
    }

    private void addConditional(Judged judged, Table.Rows rows) {
        int[] starts = Arrays.stream(cohort.stage().value(RelativeSurvival.GIVEN))
                .mapToInt(breaks::indexOfBreak)
                .sorted()
                .distinct()
                .toArray();
        for (int given : starts) {
            List<RelativeStep> steps = judged.from.apply(given).steps();
            for (int k = 0; k < steps.size(); k++) {
                RelativeStep step = steps.get(k);
                rows.add(
                        breaks.at(given),
                        breaks.at(given + k + 1),
                        suppression.mask(judged.count, step.relative(), step.error(), step.limits(type, z)),
                        suppression.flag(judged.count));
            }
        }
    }

    /** A row for each of {@code times}, or else for the last break. */
    private void addTimes(Judged judged, Table.Rows rows) {
        double[] times = HasTimes.increasing(cohort.stage());
        for (double time : times.length > 0 ? times : new double[] {breaks.at(breaks.size() - 1)}) {
            rows.add(time, survival(judged, breaks.indexOfBreak(time)), suppression.flag(judged.count));
        }
    }

    /** Where rows are hidden, the number of patients could give them away. The most shown at risk then stand in for it. */
    private String size() {
        StudySize size = new StudySize(suppression);
        Map<Key, Double> mostAtRisk = new HashMap<>();
        curves.forEach((key, judged) -> {
            RelativeSums counts = judged.curve.counts();
            for (int k = 0; k < counts.intervals(); k++) {
                if (suppression.hides(smallestCount(judged, k))) {
                    size.passOver();
                } else {
                    size.add(counts.get(k, RelativeSums.EVENTS), counts.get(k, RelativeSums.EXPOSURE));
                    mostAtRisk.merge(key.slice(0, keys.beforePeriod()), counts.get(k, RelativeSums.AT_RISK), Math::max);
                }
            }
        });
        if (suppression.isStrict()) {
            // With delayed entry, no table shows how many patients there are.
            return size.ofDeaths();
        }
        double patients = size.isPartial()
                ? mostAtRisk.values().stream().mapToDouble(Double::doubleValue).sum()
                : curves.values().stream()
                        .mapToDouble(judged -> judged.curve.counts().newcomers())
                        .sum();
        double years = breaks.at(breaks.size() - 1);
        return size.ofDeaths(Opening.count(patients, "patient", "patients") + " followed for up to "
                + Words.number(years) + (years == 1 ? " year" : " years"));
    }

    /** The count by which {@code min-count} judges a row. In a curve that is shown, few deaths hide only the interval's own numbers. */
    private double smallestCount(Judged judged, int interval) {
        return suppression.hides(judged.count)
                ? judged.count
                : judged.curve.counts().get(interval, RelativeSums.EVENTS);
    }

    private void addRows(Judged judged, Table.Rows rows) {
        RelativeCurve curve = judged.curve;
        RelativeSums counts = curve.counts();
        for (int k = 0; k < curve.steps().size(); k++) {
            RelativeStep step = curve.steps().get(k);
            double events = counts.get(k, RelativeSums.EVENTS);
            double smallest = smallestCount(judged, k);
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
                    survival(judged, k + 1),
                    suppression.mask(
                            judged.count,
                            step.fromDisease().value(),
                            step.fromOthers().value(),
                            step.fromDisease().error(),
                            step.fromOthers().error()),
                    suppression.flag(smallest));
        }
    }

    /** The columns from {@code observed} to {@code conf_high}, at the break with this index. */
    private Object[] survival(Judged judged, int index) {
        RelativeStep step = judged.curve.atBreak(index);
        ConfLimits limits = step.limits(type, z);
        if (judged.keepsLast && index == breaks.size() - 1) {
            return new Object[] {
                Double.NaN, Double.NaN, rounded(step.relative()), Double.NaN, limits.map(RelativeTables::rounded)
            };
        }
        return suppression.mask(judged.count, step.observed(), step.expected(), step.relative(), step.error(), limits);
    }

    /** To 3 decimals, since more digits would let the hidden counts be found by trial. */
    private static double rounded(double estimate) {
        return Math.rint(1000 * estimate) / 1000;
    }
}
