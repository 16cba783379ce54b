package dev.riskset.outcomes;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.chart.Forest;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Maps;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.LevelOrder;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.option.HasGroup;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.engine.text.Domain;
import dev.riskset.numeric.Vectors;
import dev.riskset.numeric.Wald;
import dev.riskset.outcomes.crosstab.CrossTabulation;
import dev.riskset.outcomes.crosstab.Levels;
import dev.riskset.outcomes.crosstab.MeanComparison;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.References;
import dev.riskset.regression.SampleSize;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A table of groups by outcomes with its tests and effects, perhaps over strata, and numeric variables by outcome (Lee &amp; Wang §14.1). */
public final class Contingency extends AnalysisTransformer<Contingency>
        implements HasOutcome<Contingency>, HasGroup<Contingency>, HasRows<Contingency>, HasPlots<Contingency> {
    /** The ways to estimate an odds ratio without strata. */
    public enum OddsRatio {
        WOOLF,
        HALDANE,
        CORNFIELD
    }

    public static final Option<OddsRatio> ODDS_RATIO = Option.choice(
            "odds-ratio", OddsRatio.WOOLF, "haldane adds 0.5 to a table with a zero; cornfield changes the limits");
    public static final Option<Boolean> CORRECT_DIFFERENCE =
            Option.flag("correct-difference", "widen the risk difference's limits for continuity");
    public static final Option<List<String>> VARIABLES =
            Option.columns("variables", "numeric columns to compare across the outcome");

    /** What one {@code by} group gives. */
    private record Findings(Levels outcomes, @Nullable CrossTabulation table, List<MeanComparison> means)
            implements Serializable {}

    public Contingency() {
        this(Identifiable.randomUID("contingency"));
    }

    public Contingency(String uid) {
        super(uid);
    }

    public static MLReader<Contingency> read() {
        return new DefaultParamsReader<>();
    }

    /**
     * Sets {@link #ODDS_RATIO}: haldane adds 0.5 to a table with a zero; cornfield changes the limits. One of woolf,
     * haldane, cornfield. The default is woolf.
     */
    public Contingency setOddsRatio(String method) {
        return withText(ODDS_RATIO, method);
    }

    /**
     * Sets {@link #ODDS_RATIO}: haldane adds 0.5 to a table with a zero; cornfield changes the limits. The default is
     * woolf.
     */
    public Contingency setOddsRatio(OddsRatio method) {
        return with(ODDS_RATIO, method);
    }

    /** Sets {@link #CORRECT_DIFFERENCE}: widen the risk difference's limits for continuity. The default is false. */
    public Contingency setCorrectDifference(boolean correct) {
        return with(CORRECT_DIFFERENCE, correct);
    }

    /** Sets {@link #VARIABLES}: numeric columns to compare across the outcome. */
    public Contingency setVariablesCols(String... columns) {
        return with(VARIABLES, List.of(columns));
    }

    @Override
    public About about() {
        return new About(
                "contingency",
                "tables of groups by outcomes, with tests, risk ratios and odds ratios",
                List.of("cells", "tests", "effects", "homogeneity", "means", "comparisons"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation()
                .drawing(
                        "effects",
                        result -> Forest.of(
                                result,
                                "effects",
                                "estimate",
                                List.of("estimate", "conf_low", "conf_high"),
                                "Ratio",
                                "risk-difference"));
    }

    @Override
    protected Shape mainColumns() {
        return Shape.EMPTY.numbers("observed", "expected", "proportion");
    }

    @Override
    protected List<Option<String>> leadingColumns() {
        return List.of(GROUP, OUTCOME);
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        boolean stratified = !value(STRATA).isEmpty();
        checkOptions(stratified);
        Cohort cohort = new Cohort(this, input, scope);
        Layout layout = cohort.layout();
        Grouping outcome = cohort.requiredLevels(OUTCOME);
        Grouping group = cohort.levels(GROUP, true);
        int stratum = stratified ? layout.identifier(layout.resolve(this, STRATA)) : Block.ABSENT;
        Optional<String> reference = GroupReference.of(this, group);
        SortedMap<Key, Findings> findings = examine(cohort, outcome, group, reference.orElse(null), stratum);
        Shape keys = cohort.by().shape(findings.keySet());
        Shape outcomes = Shape.EMPTY.and(
                LevelType.of(
                        outcome,
                        findings.values().stream().map(Findings::outcomes).toList()),
                "outcome");
        Result result = cohort.result();
        if (has(GROUP)) {
            SortedMap<Key, CrossTabulation> tables = Maps.mapValues(findings, found -> requireNonNull(found.table));
            Map<Key, Levels> groups = Maps.mapValues(tables, CrossTabulation::groups);
            reference.ifPresent(level -> References.check(
                    cohort, group.sources().get(0).text(), level, Maps.mapValues(groups, Levels::keys)));
            Shape lead = keys.and(LevelType.of(group, groups.values()), "group");
            ContingencyTables writer = new ContingencyTables(
                    stratified, value(ODDS_RATIO), value(CORRECT_DIFFERENCE), Wald.at(value(CONF_LEVEL)));
            boolean binary =
                    tables.values().stream().noneMatch(table -> table.effects().isEmpty());
            result.add("cells", () -> Table.of(lead.and(outcomes).and(mainColumns()), tables, ContingencyTables::cells))
                    .add("tests", () -> {
                        tables.forEach((key, table) -> {
                            Consumer<String> warn = cohort.notes()::warn;
                            LevelOrder.forTrend(
                                    table.groups().keys(),
                                    group.sources().get(0).text(),
                                    warn);
                            LevelOrder.forTrend(
                                    requireNonNull(findings.get(key)).outcomes.keys(),
                                    outcome.sources().get(0).text(),
                                    warn);
                        });
                        return Table.of(keys.texts("test").and(InferenceTables.TEST), tables, writer::tests);
                    })
                    .addIf(
                            binary,
                            "effects",
                            () -> Table.of(lead.and(ContingencyTables.EFFECTS), tables, writer::effects))
                    .addIf(
                            binary && stratified,
                            "homogeneity",
                            () -> Table.of(
                                    lead.texts("test").and(InferenceTables.TEST),
                                    tables,
                                    ContingencyTables::homogeneity));
        }
        boolean compared = !value(VARIABLES).isEmpty();
        return result.addIf(
                        compared,
                        "means",
                        () -> Table.of(
                                keys.texts("variable").and(outcomes).numbers("n", "mean", "std_dev"),
                                findings,
                                (found, rows) -> found.means.forEach(each -> MeanTables.means(each, rows))))
                .addIf(
                        compared,
                        "comparisons",
                        () -> Table.of(
                                keys.and(MeanTables.TESTS),
                                findings,
                                (found, rows) -> found.means.forEach(each -> MeanTables.tests(each, rows))))
                .introduced(opening -> opening.method(method(stratified, compared))
                        .size(() -> SampleSize.of(
                                this,
                                findings.values(),
                                found -> Vectors.sum(found.outcomes.weights()),
                                found -> Double.NaN)))
                .headline(has(GROUP) ? "tests" : "comparisons");
    }

    private String method(boolean stratified, boolean compared) {
        String table = stratified
                ? "The association of group and outcome within strata, by the methods of Mantel and Haenszel."
                : "The association of group and outcome by chi-square tests, with risk and odds ratios if the outcome is binary.";
        String means = "Numeric variables are compared across the outcome by their means and ranks.";
        return !has(GROUP) ? means : compared ? table + " " + means : table;
    }

    private void checkOptions(boolean stratified) {
        if (!has(GROUP)) {
            InputException.check(
                    !value(VARIABLES).isEmpty(),
                    "group or variables is required; name what is to be compared with outcome");
            refuse("without group", STRATA, REFERENCE, ODDS_RATIO, CORRECT_DIFFERENCE);
        }
        if (stratified) {
            refuse("with strata", ODDS_RATIO, CORRECT_DIFFERENCE);
        }
    }

    private SortedMap<Key, Findings> examine(
            Cohort cohort, Grouping outcome, Grouping group, @Nullable String reference, int stratum) {
        List<Source> variables = cohort.layout().resolve(this, VARIABLES);
        List<String> names = variables.stream().map(Source::text).toList();
        int[] slots = variables.stream()
                .mapToInt(source -> cohort.layout().number(source, Domain.FINITE, true))
                .toArray();
        int weight = cohort.weight();
        int outcomeSlot = outcome.slot();
        int groupSlot = group.slot();
        String outcomeName = outcome.sources().get(0).describe();
        String groupName =
                group.sources().stream().map(Source::describe).findFirst().orElse("");
        return new Groups<Sums>(cohort, () -> Sums.zeros(0), (none, rows) -> {}).fit((none, passes) -> {
            Levels outcomes = Levels.of(passes, outcomeSlot, weight, CrossTabulation.MOST_CELLS, outcomeName);
            CrossTabulation table = null;
            if (groupSlot != Block.ABSENT) {
                Levels groups = Levels.of(passes, groupSlot, weight, CrossTabulation.MOST_CELLS, groupName);
                table = CrossTabulation.of(
                        passes,
                        groups,
                        outcomes,
                        reference == null ? 0 : Math.max(0, groups.find(reference)),
                        stratum,
                        weight);
            }
            return new Findings(
                    outcomes,
                    table,
                    passes.together(IntStream.range(0, slots.length)
                            .<Supplier<MeanComparison>>mapToObj(
                                    j -> () -> MeanComparison.of(passes, names.get(j), slots[j], outcomes, weight))
                            .toList()));
        });
    }
}
