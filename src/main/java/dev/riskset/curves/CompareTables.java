package dev.riskset.curves;

import dev.riskset.curves.productlimit.ProductLimit;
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
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Tails;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;

/** The tables of {@link Compare}. */
final class CompareTables {
    private final ComparePlan plan;
    private final CompareScan scan;
    private final Shape keys;
    private final DataType level;
    private final double z;
    /** The levels from low to high, if a trend is tested. */
    private final List<Key> ascending;

    CompareTables(Cohort cohort, ComparePlan plan, CompareScan scan) {
        this.plan = plan;
        this.scan = scan;
        keys = cohort.by().shape(scan.evidence().keySet());
        level = scan.group().type(0, scan.levels());
        z = Tails.criticalValue(cohort.stage().value(HasRows.CONF_LEVEL));
        ascending = plan.trend()
                ? LevelOrder.forTrend(
                        scan.levels(), scan.group().sources().get(0).text(), cohort.notes()::warn)
                : List.of();
        forEachTest((by, evidence, t) -> {
            if (Double.isNaN(decide(overall(by, evidence), t).statistic())) {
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
                rows -> forEachTest((by, evidence, t) -> {
                    RankResult.Case all = overall(by, evidence);
                    RankResult verdict = decide(all, t);
                    rows.add(
                            by,
                            name(t),
                            verdict.statistic(),
                            verdict.df(),
                            verdict.df2(),
                            verdict.z(),
                            verdict.pValue(),
                            exactCell(() -> exact(all, t, verdict)));
                }));
    }

    Table groups() {
        Shape shape = keys.texts("test")
                .and(level, "group")
                .numbers("n", "observed", "expected", "score", "variance", "rank_sum");
        return Table.of(
                shape,
                rows -> forEachTest((by, evidence, t) -> {
                    RankTest.Form form = form(t);
                    ContrastSums sums = evidence.overall();
                    TestSums own = sums.tests().get(t);
                    double[] excess = form == RankTest.Form.MANTEL_HAENSZEL
                            ? own.u
                            : sums.tests().get(0).u;
                    int[] lanes = evidence.present();
                    double[][] v = own.covariance(lanes);
                    for (int g = 0; g < lanes.length; g++) {
                        int lane = lanes[g];
                        rows.add(
                                by,
                                name(t),
                                scan.levels().get(lane),
                                sums.size()[lane],
                                sums.observed()[lane],
                                Math.max(0, sums.observed()[lane] - excess[lane]),
                                form.hasCovariance() ? new double[] {own.u[lane], v[g][g]} : new Key(null, null),
                                form == RankTest.Form.KRUSKAL_WALLIS ? sums.rankSums()[lane] : Double.NaN);
                    }
                }));
    }

    Table trend() {
        return Table.of(
                keys.texts("test").numbers("z", "p_value"),
                rows -> forEachTest((by, evidence, t) -> {
                    if (form(t).hasCovariance()) {
                        int[] lanes = evidence.present();
                        double[] x = doses(lanes);
                        TestSums sums = evidence.overall().tests().get(t);
                        double variance = Vectors.dot(x, Matrices.multiply(sums.covariance(lanes), x));
                        double statistic = variance > 0
                                ? Vectors.dot(x, Vectors.select(sums.u, lanes)) / Math.sqrt(variance)
                                : Double.NaN;
                        rows.add(by, name(t), statistic, plan.side().normal(statistic));
                    }
                }));
    }

    /** The score of each of these lanes: its value if that is a number which no order ranks, else its place among them. */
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
                rows -> forEachTest((by, evidence, t) -> {
                    int[] lanes = evidence.present();
                    List<int[]> pairs = ComparisonSums.contrasts(lanes.length, true).stream()
                            .skip(1)
                            .toList();
                    double[][] results = form(t) == RankTest.Form.KRUSKAL_WALLIS
                            ? byOverallRanks(overall(by, evidence), t, pairs)
                            : byRerun(by, evidence, t, pairs);
                    double[] adjusted = adjustment.adjust(results[1], results[0], lanes.length);
                    for (int p = 0; p < pairs.size(); p++) {
                        double exact = results[2][p];
                        rows.add(
                                by,
                                name(t),
                                scan.levels().get(lanes[pairs.get(p)[0]]),
                                scan.levels().get(lanes[pairs.get(p)[1]]),
                                results[0][p],
                                results[1][p],
                                adjusted[p],
                                exactCell(() -> exact));
                    }
                }));
    }

    /** Each pair's z, p-value and exact p-value. */
    private double[][] byRerun(Key by, ComparisonSums evidence, int t, List<int[]> pairs) {
        double[][] results = new double[3][pairs.size()];
        for (int p = 0; p < pairs.size(); p++) {
            int[] lanes = Vectors.select(evidence.present(), pairs.get(p));
            RankResult.Case pair = new RankResult.Case(
                    evidence.pair(lanes[0], lanes[1]),
                    new int[] {0, 1},
                    scan.areas(by, lanes),
                    Alternative.TWO_SIDED,
                    0);
            RankResult verdict = decide(pair, t);
            results[0][p] = verdict.z();
            results[1][p] = verdict.pValue();
            results[2][p] = exact(pair, t, verdict);
        }
        return results;
    }

    private double[][] byOverallRanks(RankResult.Case all, int t, List<int[]> pairs) {
        TestSums sums = all.sums().tests().get(t);
        RankPairs ranks = new RankPairs(all.own(all.sums().size()), all.own(sums.u), sums);
        double[] zs = pairs.stream()
                .mapToDouble(pair -> ranks.z(ranks.u(), pair[0], pair[1]))
                .toArray();
        return new double[][] {
            zs,
            Arrays.stream(zs).map(Tails::twoSided).toArray(),
            ranks.exact(plan.exact() ? plan.pairwise().orElseThrow() : Adjustment.NONE, zs)
        };
    }

    Table restrictedMeans() {
        Shape shape = keys.and(level, "group")
                .numbers("rmst_horizon", "rmst", "rmst_std_error", "difference", "std_error", "conf_low", "conf_high");
        return Table.of(
                shape,
                rows -> scan.evidence().forEach((by, evidence) -> {
                    int[] lanes = evidence.present();
                    List<ProductLimit> areas = scan.areas(by, lanes);
                    for (int g = 0; g < lanes.length; g++) {
                        ProductLimit own = areas.get(g);
                        double difference =
                                g == 0 ? Double.NaN : own.area() - areas.get(0).area();
                        double error = g == 0
                                ? Double.NaN
                                : Math.sqrt(own.areaVariance() + areas.get(0).areaVariance());
                        rows.add(
                                by,
                                scan.levels().get(lanes[g]),
                                own.time(),
                                own.area(),
                                Math.sqrt(own.areaVariance()),
                                difference,
                                error,
                                difference - z * error,
                                difference + z * error);
                    }
                }));
    }

    private interface TestVisitor {
        void visit(Key by, ComparisonSums evidence, int test);
    }

    private void forEachTest(TestVisitor visitor) {
        scan.evidence().forEach((by, evidence) -> plan.asked().forEach(t -> visitor.visit(by, evidence, t)));
    }

    private RankResult.Case overall(Key by, ComparisonSums evidence) {
        return new RankResult.Case(
                evidence.overall(),
                evidence.present(),
                scan.areas(by, evidence.present()),
                plan.side(),
                plan.continuity());
    }

    private RankResult decide(RankResult.Case groups, int t) {
        return groups.decide(form(t), groups.sums().tests().get(t));
    }

    private double exact(RankResult.Case groups, int t, RankResult verdict) {
        return plan.exact() && form(t).permutes() && verdict.df() > 0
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
