package dev.riskset.curves;

import static java.util.Objects.requireNonNull;

import dev.riskset.curves.actuarial.IntervalCounts;
import dev.riskset.curves.actuarial.Intervals;
import dev.riskset.curves.productlimit.Limits;
import dev.riskset.curves.productlimit.ProductLimit;
import dev.riskset.curves.rank.ComparisonSums;
import dev.riskset.curves.rank.ContrastSums;
import dev.riskset.curves.rank.MantelHaenszel;
import dev.riskset.curves.rank.Permutations;
import dev.riskset.curves.rank.RankScan;
import dev.riskset.curves.rank.RankTest;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Totals;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Timeline;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Reads a cohort once, and gathers what every test of a {@link ComparePlan} needs. */
final class CompareScan {
    private final Cohort cohort;
    private final ComparePlan plan;
    private final Grouping group;
    private final int seriesColumns;
    private final Fn<Block, Factor> key;
    private final SortedMap<Key, ComparisonSums> comparisons = new TreeMap<>();
    private final Map<Key, Double> horizons = new HashMap<>();
    private final List<Key> levels;
    private Optional<Supplier<SortedMap<Key, CurveOutline.Points>>> outlines = Optional.empty();

    CompareScan(Cohort cohort, ComparePlan plan) {
        this.cohort = cohort;
        this.plan = plan;
        group = cohort.requiredLevels(Compare.GROUP);
        Grouping strata = cohort.factor(Compare.STRATA, true);
        seriesColumns = cohort.by().size() + strata.size();
        key = Grouping.crossed(cohort.by(), strata, group);
        if (plan.exact() || plan.has(RankTest.Form.COX_F)) {
            cohort.requireWholeWeights(plan.exact() ? "exact" : "cox-f");
        }
        levels = cohort.stage().has(HasLifeTableIntervals.DEATHS) ? readCounts() : readRows();
        comparisons.values().forEach(plan::check);
    }

    Grouping group() {
        return group;
    }

    /** The levels of {@code group}, which are the lanes. */
    List<Key> levels() {
        return levels;
    }

    SortedMap<Key, ComparisonSums> comparisons() {
        return comparisons;
    }

    /** Makes the curve of each {@code by} group and level; absent if counts were read and not rows. */
    Optional<Supplier<SortedMap<Key, CurveOutline.Points>>> outlines() {
        return outlines;
    }

    /** For curves that pool the strata or have robust limits, and so need the marks in another order than the tests. */
    private Curves pooledCurves(FollowUp followUp, Weighting weighting) {
        Fn<Block, Factor> curve = Grouping.crossed(cohort.by(), group);
        int columns = cohort.by().size() + group.size();
        return weighting.isRobust()
                ? new ClusterVariance(cohort, followUp, weighting.cluster(), false, Optional.empty(), curve, columns)
                        .curves()
                : new Curves(new Timeline(cohort, columns, rows -> Marks.of(rows, followUp, curve.apply(rows))));
    }

    /** The curves of some lanes at a {@code by} group's horizon; none unless restricted means are tested. */
    List<ProductLimit> areas(Key by, int[] lanes) {
        Double horizon = horizons.get(by);
        return horizon == null
                ? List.of()
                : Arrays.stream(lanes)
                        .mapToObj(lane -> requireNonNull(comparisons.get(by))
                                .areas()
                                .get(lane)
                                .extendTo(horizon))
                        .toList();
    }

    private List<Key> readRows() {
        cohort.stage().refuse("without deaths", HasLifeTableIntervals.WITHDRAWN, HasLifeTableIntervals.ENTERING);
        Optional<Intervals> intervals = plan.has(RankTest.Form.MANTEL_HAENSZEL)
                ? Optional.of(CurveOptions.intervals(cohort.stage()))
                : Optional.empty();
        FollowUp followUp = FollowUp.of(cohort);
        Fn<Block, Factor> keyOf = key;
        Weighting weighting = Weighting.of(cohort, cohort.identifier(Compare.CLUSTER));
        Timeline timeline = new Timeline(
                cohort,
                seriesColumns,
                rows -> weighting.isRobust()
                        ? Marks.of(rows, followUp, keyOf.apply(rows), rows.numbers(weighting.cluster()))
                        : Marks.of(rows, followUp, keyOf.apply(rows)));
        List<Key> lanes = timeline.lanes();
        plan.checkLevels(group.sources().get(0), lanes.size());
        RankScan scan = new RankScan(timeline, cohort.by().size());
        Limits limits = CurveOptions.limits(cohort.stage());
        outlines = Optional.of(
                () -> weighting.isRobust() || seriesColumns > cohort.by().size()
                        ? CurveOutline.of(pooledCurves(followUp, weighting), limits)
                        : CurveOutline.ofLanes(timeline, scan.laneSets(), limits));
        boolean means = plan.has(RankTest.Form.RMST);
        Map<Key, RankScan.Extent> extents = means || plan.permutes() ? scan.extents() : Map.of();
        extents.forEach((by, extent) -> {
            if (plan.permutes()) {
                Permutations.checkSize(extent.size());
            }
            if (means) {
                horizons.put(by, cohort.stage().find(Compare.RMST_HORIZON).orElseGet(extent::earliestLastExit));
            }
        });
        double[] seriesHorizons = timeline.series().stream()
                .filter(horizons::containsKey)
                .mapToDouble(horizons::get)
                .toArray();
        comparisons.putAll(scan.comparisons(plan.tests(), contrasts(lanes), seriesHorizons, plan.permutes()));
        if (weighting.isRobust()) {
            List<RankTest> asked = plan.asked().mapToObj(plan.tests()::get).toList();
            scan.robustCovariances(asked, contrasts(lanes), weighting.perRow() && !followUp.hasEntry())
                    .forEach(this::makeRobust);
        }
        horizons.forEach((by, horizon) -> warnIfBeyond(by, horizon, requireNonNull(extents.get(by)), timeline.ties()));
        intervals.ifPresent(cut -> scan.intervalCounts(seriesColumns, cut)
                .forEach((series, counts) -> addIntervals(series, counts.states(), lanes)));
        return lanes;
    }

    /**
     * Gives each test its robust covariance. {@code contrast} is the key of a {@code by} group, followed by the index
     * of a contrast.
     */
    private void makeRobust(Key contrast, Sums squares) {
        int columns = cohort.by().size();
        ContrastSums sums = requireNonNull(comparisons.get(contrast.slice(0, columns)))
                .contrasts()
                .get(((Long) requireNonNull(contrast.get(columns))).intValue());
        int elements = sums.size().length * sums.size().length;
        plan.asked()
                .forEach(t -> sums.tests().get(t).robust =
                        Arrays.copyOfRange(squares.values(), (t - 1) * elements, t * elements));
    }

    private void warnIfBeyond(Key by, double horizon, RankScan.Extent extent, TimeTolerance tolerance) {
        ComparisonSums own = requireNonNull(comparisons.get(by));
        if (Arrays.stream(own.present())
                .anyMatch(lane -> tolerance.before(extent.lastExit()[lane], horizon)
                        && own.areas().get(lane).survival() > 0)) {
            cohort.warn(
                    by, "rmst-horizon lies beyond a group's last exit, so its curve was extended flat to that horizon");
        }
    }

    private List<Key> readCounts() {
        var strata = Totals.nest(
                CurveOptions.intervalCounts(cohort, CurveOptions.intervals(cohort.stage()), key), seriesColumns);
        List<Key> lanes = strata.values().stream()
                .flatMap(counts -> counts.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        plan.checkLevels(group.sources().get(0), lanes.size());
        strata.forEach((series, counts) -> {
            ContrastSums overall = comparisons
                    .computeIfAbsent(
                            series.slice(0, cohort.by().size()),
                            first -> new ComparisonSums(
                                    contrasts(lanes).stream()
                                            .map(contrast -> new ContrastSums(
                                                    contrast.length,
                                                    plan.tests().size()))
                                            .toList(),
                                    List.of()))
                    .overall();
            counts.forEach((lane, own) -> {
                overall.size()[lanes.indexOf(lane)] += own.entering(own.size())[0];
                overall.observed()[lanes.indexOf(lane)] += own.totalDeaths();
            });
            addIntervals(series, counts, lanes);
        });
        return lanes;
    }

    private void addIntervals(Key series, Map<Key, IntervalCounts> counts, List<Key> lanes) {
        int test = plan.asked()
                .filter(t -> plan.tests().get(t).form() == RankTest.Form.MANTEL_HAENSZEL)
                .findFirst()
                .orElseThrow();
        List<ContrastSums> sums = requireNonNull(
                        comparisons.get(series.slice(0, cohort.by().size())))
                .contrasts();
        List<int[]> contrasts = contrasts(lanes);
        for (int c = 0; c < contrasts.size(); c++) {
            MantelHaenszel.add(
                    Arrays.stream(contrasts.get(c))
                            .mapToObj(lane -> counts.getOrDefault(lanes.get(lane), new IntervalCounts()))
                            .toList(),
                    sums.get(c).tests().get(test));
        }
    }

    private List<int[]> contrasts(List<Key> lanes) {
        return ComparisonSums.contrasts(lanes.size(), plan.pairwise().isPresent());
    }
}
