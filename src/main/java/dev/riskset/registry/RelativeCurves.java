package dev.riskset.registry;

import dev.riskset.curves.ConfType;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Bands;
import dev.riskset.numeric.Tails;
import dev.riskset.registry.relative.RelativeStep;
import dev.riskset.registry.relative.RelativeSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Turns the sums of each {@code by} group and age group into the tables of {@link RelativeSurvival}. */
final class RelativeCurves {
    private static final int FEWEST = 10;

    /** {@code counts} are as observed, whatever weights made the steps. */
    private record Curve(RelativeSums counts, List<RelativeStep> steps) {}

    private final Cohort cohort;
    private final RelativeSurvival.Method method;
    private final Bands breaks;
    private final Set<Key> unreached;
    private final Suppression suppression;
    private final ConfType type;
    private final double z;
    private final SortedMap<Key, Curve> curves = new TreeMap<>();
    private final SortedMap<Key, Curve> byAge = new TreeMap<>();

    /** In the groups {@code unreached}, nobody is followed until the last break. */
    RelativeCurves(Cohort cohort, Bands breaks, Set<Key> unreached) {
        this.unreached = unreached;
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

    void add(Key by, RelativeSums sums) {
        put(by, curve(sums));
    }

    /** {@code ages} has the sums of those of the standard's bands that have patients, by their start. */
    void addStandardized(Key by, Map<Key, RelativeSums> ages, Standard standard) {
        int intervals = breaks.size() - 1;
        double[] shares =
                standard.cells().stream().mapToDouble(standard.shares()).toArray();
        List<Curve> groups = new ArrayList<>();
        RelativeSums counts = new RelativeSums(intervals);
        for (Standard.Cell cell : standard.cells()) {
            Key age = new Key(Key.level(cell.age()));
            Curve group = curve(ages.getOrDefault(age, new RelativeSums(intervals)));
            byAge.put(by.concat(age), group);
            groups.add(group);
            counts.merge(group.counts);
        }
        if (cohort.stage().value(RelativeSurvival.STANDARDIZATION) == RelativeSurvival.Weighting.TRADITIONAL) {
            put(
                    by,
                    new Curve(
                            counts,
                            IntStream.range(0, intervals)
                                    .mapToObj(k -> RelativeStep.mean(
                                            groups.stream()
                                                    .map(group -> group.steps.get(k))
                                                    .toList(),
                                            shares))
                                    .toList()));
            return;
        }
        RelativeSums weighted = new RelativeSums(intervals);
        for (int g = 0; g < shares.length; g++) {
            double patients = groups.get(g).counts.patients();
            if (patients > 0) {
                weighted.add(shares[g] * counts.patients() / patients, groups.get(g).counts);
            } else if (shares[g] > 0) {
                cohort.warn(by, "an age group of the standard has no patients, so the others share its weight");
            }
        }
        put(by, new Curve(counts, curve(weighted).steps));
    }

    private Curve curve(RelativeSums sums) {
        return new Curve(sums, RelativeStep.curve(method, breaks, sums));
    }

    private void put(Key by, Curve curve) {
        curves.put(by, curve);
        if (Double.isNaN(curve.steps.get(curve.steps.size() - 1).relative())) {
            cohort.warn(
                    by,
                    "estimates are empty from the first interval in which "
                            + (byAge.isEmpty()
                                    ? "nobody is followed; end breaks earlier"
                                    : "an age group has nobody followed; end breaks earlier, join age groups, or use standardization: brenner"));
            return;
        }
        int last = breaks.size() - 2;
        double entering = curve.counts.get(last, RelativeSums.AT_RISK);
        if (unreached.contains(by)) {
            cohort.warn(
                    by,
                    "nobody's follow-up reaches " + Words.number(breaks.at(last + 1))
                            + " years, so the last estimate is that of an earlier time; end breaks earlier");
        }
        if (entering < FEWEST) {
            cohort.warn(
                    by,
                    "the estimate at " + Words.number(breaks.at(last + 1))
                            + " years rests on fewer than ten people, who are all that are left in the last interval; end breaks earlier");
        }
    }

    Result result() {
        Shape keys = cohort.by().shape(curves.keySet());
        Shape columns = columns(cohort.stage());
        int last = breaks.size() - 2;
        return cohort.result()
                .add("curve", () -> Table.of(keys.and(columns), curves, this::addRows))
                .addIf(
                        !byAge.isEmpty(),
                        "curve_by_age",
                        () -> Table.of(keys.numbers("age").and(columns), byAge, this::addRows))
                .headline(() -> Table.of(
                        keys.numbers("time", "observed", "expected", "relative", "std_error", "conf_low", "conf_high"),
                        curves,
                        (curve, rows) -> rows.add(breaks.at(last + 1), Arrays.copyOf(estimates(curve, last), 6))));
    }

    private void addRows(Curve curve, Table.Rows rows) {
        for (int k = 0; k < curve.steps.size(); k++) {
            int interval = k;
            double[] counts = IntStream.of(
                            RelativeSums.AT_RISK, RelativeSums.EVENTS, RelativeSums.EXPOSURE, RelativeSums.EXPECTED)
                    .mapToDouble(measure -> curve.counts.get(interval, measure))
                    .toArray();
            double smallest = suppression.hides(curve.counts.patients()) ? curve.counts.patients() : counts[1];
            rows.add(
                    breaks.at(k),
                    breaks.at(k + 1),
                    suppression.mask(smallest, counts),
                    suppression.mask(smallest, curve.steps.get(k).factors()),
                    estimates(curve, k),
                    suppression.flag(smallest));
        }
    }

    private double[] estimates(Curve curve, int interval) {
        return suppression.mask(
                curve.counts.patients(), curve.steps.get(interval).estimates(type, z));
    }
}
