package dev.riskset.curves;

import static java.util.Objects.requireNonNull;

import dev.riskset.curves.productlimit.ProductLimit;
import dev.riskset.curves.productlimit.RestrictedMean;
import dev.riskset.curves.rank.ComparisonSums;
import dev.riskset.curves.rank.ContrastSums;
import dev.riskset.curves.rank.RankPairs;
import dev.riskset.curves.rank.RankResult;
import dev.riskset.curves.rank.RankTest;
import dev.riskset.curves.rank.TestSums;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.LevelOrder;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Alternative;
import dev.riskset.numeric.Tails;
import dev.riskset.numeric.Vectors;
import dev.riskset.numeric.Wald;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;

/** The tables of {@link Compare}. */
final class CompareTables {
    private final ComparePlan plan;
    private final CompareScan scan;
    private final Shape keys;
    private final DataType level;
    private final Wald wald;
    /** The levels from low to high, if a trend is tested. */
    private final List<Key> ascending;

    CompareTables(Cohort cohort, ComparePlan plan, CompareScan scan) {
        this.plan = plan;
        this.scan = scan;
        keys = cohort.by().shape(scan.comparisons().keySet());
        level = scan.group().type(0, scan.levels());
        wald = Wald.at(cohort.stage().value(HasRows.CONF_LEVEL));
        ascending = plan.trend()
                ? LevelOrder.forTrend(
                        scan.levels(), scan.group().sources().get(0).text(), cohort.notes()::warn)
                : List.of();
        forEachTest((by, comparison, t) -> {
            if (Double.isNaN(decide(overall(by, comparison), t).statistic())) {
                cohort.warn(
                        by,
                        plan.tests().get(t).name() + " is empty, because it needs events while two groups are at risk");
            }
        });
    }

    static Shape testColumns(boolean exact) {
        return withExact(
                Shape.EMPTY
                        .texts("test")
                        .numbers("statistic")
                        .wholes("df", "df2")
                        .numbers("z", "p_value"),
                exact);
    }

    private static Shape withExact(Shape shape, boolean exact) {
        return exact ? shape.numbers("p_value_exact") : shape;
    }

    Table tests() {
        return Table.of(
                keys.and(testColumns(plan.exact())),
                rows -> forEachTest((by, comparison, t) -> {
                    RankResult.Case all = overall(by, comparison);
                    RankResult result = decide(all, t);
                    rows.add(
                            by,
                            name(t),
                            result.statistic(),
                            result.df(),
                            result.df2(),
                            result.z(),
                            result.pValue(),
                            exactCell(() -> exact(all, t, result)));
                }));
    }

    /** The curves for the plot, each with the p-value of its {@code by} group's first test. */
    Table outline(SortedMap<Key, CurveOutline.Points> curves) {
        int first = plan.asked().findFirst().orElseThrow();
        Shape shape = keys.and(level, "group").numbers("p_value").and(CurveOutline.COLUMNS);
        return Table.of(
                shape,
                rows -> curves.forEach((key, points) -> {
                    Key by = key.slice(0, key.size() - 1);
                    double p = decide(
                                    overall(
                                            by,
                                            requireNonNull(scan.comparisons().get(by))),
                                    first)
                            .pValue();
                    points.rows().forEach(point -> rows.add(key, p, point));
                }));
    }

    /** The weight of some of each level's rows, over all levels and {@code by} groups. */
    double total(Function<ContrastSums, double[]> counts) {
        return scan.comparisons().values().stream()
                .mapToDouble(own -> Vectors.sum(counts.apply(own.overall())))
                .sum();
    }

    Table groups() {
        Shape shape = keys.texts("test")
                .and(level, "group")
                .numbers("n", "observed", "expected", "score", "variance", "rank_sum");
        return Table.of(
                shape,
                rows -> forEachTest((by, comparison, t) -> {
                    RankTest.Form form = form(t);
                    ContrastSums sums = comparison.overall();
                    TestSums own = sums.tests().get(t);
                    TestSums expecting = form == RankTest.Form.MANTEL_HAENSZEL ? own : sums.logrank();
                    int[] lanes = comparison.present();
                    double[][] v = own.covariance(lanes);
                    for (int g = 0; g < lanes.length; g++) {
                        int lane = lanes[g];
                        rows.add(
                                by,
                                name(t),
                                scan.levels().get(lane),
                                sums.size()[lane],
                                sums.observed()[lane],
                                sums.expected(expecting, lane),
                                form.hasCovariance() ? own.u[lane] : Double.NaN,
                                form.hasCovariance() ? v[g][g] : Double.NaN,
                                form == RankTest.Form.KRUSKAL_WALLIS ? sums.rankSums()[lane] : Double.NaN);
                    }
                }));
    }

    Table trend() {
        return Table.of(
                keys.texts("test").numbers("z", "p_value"),
                rows -> forEachTest((by, comparison, t) -> {
                    if (form(t).hasCovariance()) {
                        int[] lanes = comparison.present();
                        double z = comparison.overall().tests().get(t).trend(lanes, doses(lanes));
                        rows.add(by, name(t), z, plan.side().normal(z));
                    }
                }));
    }

    /**
     * Each group's x in the test for trend: its value if the levels are numbers without a stated order, and else its
     * place in their order.
     */
    private double[] doses(int[] lanes) {
        List<Key> present = Arrays.stream(lanes).mapToObj(scan.levels()::get).toList();
        List<Key> ordered = ascending.stream().filter(present::contains).toList();
        boolean valued = level instanceof NumericType && present.stream().noneMatch(Key::isRanked);
        double[] scores = present.stream()
                .mapToDouble(key -> valued ? Double.parseDouble(key.toString()) : ordered.indexOf(key))
                .toArray();
        // From the first level, since U sums to 0 and a large origin would only cost digits.
        return Arrays.stream(scores).map(score -> score - scores[0]).toArray();
    }

    Table pairwise() {
        Shape shape = withExact(
                keys.texts("test").and(level, "group", "group2").numbers("z", "p_value", "p_value_adjusted"),
                plan.exact());
        Adjustment adjustment = plan.pairwise().orElseThrow();
        return Table.of(
                shape,
                rows -> forEachTest((by, comparison, t) -> {
                    int[] lanes = comparison.present();
                    List<int[]> pairs = ComparisonSums.contrasts(lanes.length, true).stream()
                            .skip(1)
                            .toList();
                    List<PairResult> results = form(t) == RankTest.Form.KRUSKAL_WALLIS
                            ? byOverallRanks(overall(by, comparison), t, pairs)
                            : byRerun(by, comparison, t, pairs);
                    double[] adjusted = adjustment.adjust(
                            results.stream().mapToDouble(PairResult::pValue).toArray(),
                            results.stream().mapToDouble(PairResult::z).toArray(),
                            lanes.length);
                    for (int p = 0; p < pairs.size(); p++) {
                        PairResult result = results.get(p);
                        rows.add(
                                by,
                                name(t),
                                scan.levels().get(lanes[pairs.get(p)[0]]),
                                scan.levels().get(lanes[pairs.get(p)[1]]),
                                result.z(),
                                result.pValue(),
                                adjusted[p],
                                exactCell(result::exact));
                    }
                }));
    }

    private record PairResult(double z, double pValue, double exact) {}

    /** Runs the test again on the rows of each pair alone, two-sided. */
    private List<PairResult> byRerun(Key by, ComparisonSums comparison, int t, List<int[]> pairs) {
        List<PairResult> results = new ArrayList<>();
        for (int[] places : pairs) {
            int[] lanes = Vectors.select(comparison.present(), places);
            RankResult.Case pair = new RankResult.Case(
                    comparison.pair(lanes[0], lanes[1]),
                    new int[] {0, 1},
                    scan.areas(by, lanes),
                    Alternative.TWO_SIDED,
                    0);
            RankResult result = decide(pair, t);
            results.add(new PairResult(result.z(), result.pValue(), exact(pair, t, result)));
        }
        return results;
    }

    /** Compares each pair by its ranks among all groups, as after a Kruskal-Wallis test. */
    private List<PairResult> byOverallRanks(RankResult.Case all, int t, List<int[]> pairs) {
        TestSums sums = all.sums().tests().get(t);
        RankPairs ranks = new RankPairs(all.own(all.sums().size()), all.own(sums.u), sums);
        double[] z =
                pairs.stream().mapToDouble(pair -> ranks.z(pair[0], pair[1])).toArray();
        double[] exact = ranks.exact(plan.exact() ? plan.pairwise().orElseThrow() : Adjustment.NONE, z);
        return IntStream.range(0, z.length)
                .mapToObj(p -> new PairResult(z[p], Tails.twoSided(z[p]), exact[p]))
                .toList();
    }

    Table restrictedMeans() {
        Shape shape = keys.and(level, "group")
                .numbers("rmst_horizon", "rmst", "rmst_std_error", "difference", "std_error", "conf_low", "conf_high");
        return Table.of(
                shape,
                rows -> scan.comparisons().forEach((by, comparison) -> {
                    int[] lanes = comparison.present();
                    List<ProductLimit> areas = scan.areas(by, lanes);
                    RestrictedMean first = new RestrictedMean(areas.get(0));
                    for (int g = 0; g < lanes.length; g++) {
                        RestrictedMean own = new RestrictedMean(areas.get(g));
                        double difference = g == 0 ? Double.NaN : own.difference(first);
                        double error = g == 0 ? Double.NaN : own.differenceError(first);
                        rows.add(
                                by,
                                scan.levels().get(lanes[g]),
                                own.end().time(),
                                own.value(),
                                own.standardError(),
                                difference,
                                error,
                                wald.around(difference, error));
                    }
                }));
    }

    private interface TestVisitor {
        void visit(Key by, ComparisonSums comparison, int test);
    }

    private void forEachTest(TestVisitor visitor) {
        scan.comparisons().forEach((by, comparison) -> plan.asked().forEach(t -> visitor.visit(by, comparison, t)));
    }

    private RankResult.Case overall(Key by, ComparisonSums comparison) {
        return new RankResult.Case(
                comparison.overall(),
                comparison.present(),
                scan.areas(by, comparison.present()),
                plan.side(),
                plan.continuity());
    }

    private RankResult decide(RankResult.Case groups, int t) {
        return groups.decide(form(t), groups.sums().tests().get(t));
    }

    private double exact(RankResult.Case groups, int t, RankResult result) {
        return plan.exact() && form(t).permutes() && result.df() > 0
                ? groups.exact(groups.sums().tests().get(t))
                : Double.NaN;
    }

    private double[] exactCell(DoubleSupplier pValue) {
        return plan.exact() ? new double[] {pValue.getAsDouble()} : new double[0];
    }

    private String name(int t) {
        return plan.tests().get(t).name();
    }

    private RankTest.Form form(int t) {
        return plan.tests().get(t).form();
    }
}
