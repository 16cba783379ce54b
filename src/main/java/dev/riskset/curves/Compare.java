package dev.riskset.curves;

import dev.riskset.Internal;
import dev.riskset.curves.rank.ContrastSums;
import dev.riskset.curves.rank.RankTest;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasWeightType;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.Alternative;
import java.util.List;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Tests of equal survival in two or more groups (Lee &amp; Wang, chapter 5): the weighted log-rank family, the score tests,
 * Cox's F, Kruskal-Wallis, Mantel-Haenszel and restricted means. Any list of them shares one scan of the data.
 */
public final class Compare extends AnalysisTransformer<Compare>
        implements HasFollowUp<Compare>,
                HasLifeTableIntervals<Compare>,
                HasPlotIncidence<Compare>,
                HasRows<Compare>,
                HasWeightType<Compare>,
                HasPlots<Compare> {
    public static final Option<String> GROUP = Option.column("group", "the groups to compare");
    public static final Option<List<String>> STRATA =
            Option.columns("strata", "compare within each combination of these, and sum");
    public static final Option<List<String>> TESTS = Option.of(
                    "tests",
                    ValueType.LIST,
                    "any of logrank, cox-mantel, gehan-breslow, tarone-ware, peto-prentice, fleming-harrington(p,q), mantel-haenszel, logrank-scores, "
                            + "peto-peto, gehan-mantel, kruskal-wallis, logrank-approx, rmst, cox-f")
            .orElse(List.of("logrank"))
            .mustBe(tests -> !tests.isEmpty(), "one or more tests");
    public static final Option<Alternative> ALTERNATIVE =
            Option.choice("alternative", Alternative.TWO_SIDED, "greater: the first group survives longer");
    public static final Option<Double> CONTINUITY = Option.of(
                    "continuity", ValueType.NUMBER, "for two groups, taken off the size of the score")
            .orElse(0.0)
            .mustBe(amount -> amount >= 0, "0 or more");
    public static final Option<Boolean> TREND =
            Option.flag("trend", "also test for a trend over the groups' values or order");
    public static final Option<Adjustment> PAIRWISE =
            Option.of("pairwise", ValueType.choice(Adjustment.class), "also compare each pair, with this adjustment");
    public static final Option<Boolean> EXACT = Option.flag("exact", "add permutation p-values to the score tests");
    public static final Option<Double> RMST_HORIZON = Option.of(
                    "rmst-horizon",
                    ValueType.NUMBER,
                    "end of the restricted means; default the earliest of the groups' last exits")
            .mustBe(tau -> tau > 0 && Double.isFinite(tau), "above 0");

    public static final Option<String> CLUSTER =
            Option.column("cluster", "robust score tests over these units, in place of the hypergeometric variance");

    public Compare() {
        this(Identifiable.randomUID("compare"));
    }

    public Compare(String uid) {
        super(uid);
    }

    public static MLReader<Compare> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #GROUP}: the groups to compare. */
    public Compare setGroupCol(String column) {
        return with(GROUP, column);
    }

    /** Sets {@link #STRATA}: compare within each combination of these, and sum. */
    public Compare setStrataCols(String... columns) {
        return with(STRATA, List.of(columns));
    }

    /** Sets {@link #CLUSTER}: robust score tests over these units, in place of the hypergeometric variance. */
    public Compare setClusterCol(String column) {
        return with(CLUSTER, column);
    }

    /**
     * Sets {@link #TESTS}: any of logrank, cox-mantel, gehan-breslow, tarone-ware, peto-prentice,
     * fleming-harrington(p,q), mantel-haenszel, logrank-scores, peto-peto, gehan-mantel, kruskal-wallis,
     * logrank-approx, rmst, cox-f. The default is logrank.
     */
    public Compare setTests(String... tests) {
        return with(TESTS, List.of(tests));
    }

    /**
     * Sets {@link #ALTERNATIVE}: greater: the first group survives longer. One of two-sided, greater, less. The
     * default is two-sided.
     */
    public Compare setAlternative(String side) {
        return withText(ALTERNATIVE, side);
    }

    /** Sets {@link #ALTERNATIVE}: greater: the first group survives longer. The default is two-sided. */
    public Compare setAlternative(Alternative side) {
        return with(ALTERNATIVE, side);
    }

    /** Sets {@link #CONTINUITY}: for two groups, taken off the size of the score. The default is 0. */
    public Compare setContinuity(double amount) {
        return with(CONTINUITY, amount);
    }

    /** Sets {@link #TREND}: also test for a trend over the groups' values or order. The default is false. */
    public Compare setTrend(boolean trend) {
        return with(TREND, trend);
    }

    /**
     * Sets {@link #PAIRWISE}: also compare each pair, with this adjustment. One of none, holm, bonferroni, bh, tukey,
     * scheffe.
     */
    public Compare setPairwise(String adjustment) {
        return withText(PAIRWISE, adjustment);
    }

    /** Sets {@link #PAIRWISE}: also compare each pair, with this adjustment. */
    public Compare setPairwise(Adjustment adjustment) {
        return with(PAIRWISE, adjustment);
    }

    /** Sets {@link #EXACT}: add permutation p-values to the score tests. The default is false. */
    public Compare setExact(boolean exact) {
        return with(EXACT, exact);
    }

    /** Sets {@link #RMST_HORIZON}: end of the restricted means; default the earliest of the groups' last exits. */
    public Compare setRmstHorizon(double horizon) {
        return with(RMST_HORIZON, horizon);
    }

    @Override
    public About about() {
        return new About(
                "compare",
                "log-rank and other tests of equal survival",
                List.of("tests", "groups", "trend", "pairwise", "rmst"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation().drawing("tests", SurvivalPlot::compared);
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        ComparePlan plan = ComparePlan.of(this);
        Cohort cohort = new Cohort(this, input, scope);
        CompareScan scan = new CompareScan(cohort, plan);
        CompareTables tables = new CompareTables(cohort, plan, scan);
        Result result = cohort.result();
        scan.outlines().ifPresent(curves -> result.addForPlots(CurveOutline.TABLE, () -> tables.outline(curves.get())));
        return result.introduced(opening -> opening.method(CurveOpenings.compare(this))
                        .size(() -> CurveOpenings.size(
                                this, tables.total(ContrastSums::size), tables.total(ContrastSums::observed))))
                .add("tests", tables::tests)
                .add("groups", tables::groups)
                .addIf(plan.trend(), "trend", tables::trend)
                .addIf(plan.pairwise().isPresent(), "pairwise", tables::pairwise)
                .addIf(plan.has(RankTest.Form.RMST), "rmst", tables::restrictedMeans)
                .headline("tests");
    }

    @Override
    protected Shape mainColumns() {
        return CompareTables.testColumns(value(EXACT));
    }
}
