package dev.riskset.registry;

import dev.riskset.Internal;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.HasGroup;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.HasReference;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.PerGroup;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.registry.decomposition.Arriaga;
import dev.riskset.registry.lifetable.AxRule;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Arriaga's split of the gap in life expectancy between each group and a reference, by age and by cause of death. The input
 * is deaths and exposure by age, or death rates.
 */
public final class Decompose extends AnalysisTransformer<Decompose>
        implements HasRows<Decompose>, HasReference<Decompose>, HasAgeBreaks<Decompose>, HasPlots<Decompose> {
    public static final Option<String> GROUP = HasGroup.GROUP;
    public static final Option<String> AGE = Option.column("age", "age, or a label such as 1-4 or 110+");
    public static final Option<String> DEATHS = Option.column("deaths", "deaths at that age");
    public static final Option<String> EXPOSURE = Option.column("exposure", "person-years at that age");
    public static final Option<String> MX = Option.column("mx", "in place of counts: the death rate");
    public static final Option<List<String>> CAUSES =
            Option.columns("causes", "a column for each cause of death, with its deaths, or with mx its rate");
    public static final Option<String> AX = Option.of(
                    "ax",
                    ValueType.TEXT,
                    "years lived in an interval by those dying in it: midpoint, constant, andreev-kingkade or coale-demeny")
            .orElse("midpoint")
            .mustBe(
                    rule -> AxRule.of(rule) != AxRule.GIVEN && AxRule.of(rule) != AxRule.OBSERVED,
                    "midpoint, constant, andreev-kingkade or coale-demeny");
    public static final Option<String> MALE =
            Option.column("male", "condition for the infant rules; without it the sexes' values are averaged");

    private static final Shape AGES = Shape.EMPTY.numbers("age", "direct", "indirect", "contribution");
    private static final Shape BY_CAUSE = Shape.EMPTY.texts("cause").numbers("contribution");

    public Decompose() {
        this(Identifiable.randomUID("decompose"));
    }

    public Decompose(String uid) {
        super(uid);
    }

    public static MLReader<Decompose> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #GROUP}: compare the levels of this column. */
    public Decompose setGroupCol(String column) {
        return with(GROUP, column);
    }

    /** Sets {@link #AGE}: age, or a label such as 1-4 or 110+. */
    public Decompose setAgeCol(String column) {
        return with(AGE, column);
    }

    /** Sets {@link #DEATHS}: deaths at that age. */
    public Decompose setDeathsCol(String column) {
        return with(DEATHS, column);
    }

    /** Sets {@link #EXPOSURE}: person-years at that age. */
    public Decompose setExposureCol(String column) {
        return with(EXPOSURE, column);
    }

    /** Sets {@link #MX}: in place of counts: the death rate. */
    public Decompose setMxCol(String column) {
        return with(MX, column);
    }

    /** Sets {@link #CAUSES}: a column for each cause of death, with its deaths, or with mx its rate. */
    public Decompose setCausesCols(String... columns) {
        return with(CAUSES, List.of(columns));
    }

    /**
     * Sets {@link #AX}: years lived in an interval by those dying in it: midpoint, constant, andreev-kingkade or
     * coale-demeny. The default is midpoint.
     */
    public Decompose setAx(String rule) {
        return with(AX, rule);
    }

    /** Sets {@link #MALE}: condition for the infant rules; without it the sexes' values are averaged. */
    public Decompose setMaleCol(String condition) {
        return with(MALE, condition);
    }

    @Override
    public About about() {
        return new About(
                "decompose",
                "a gap in life expectancy, split by age and cause of death",
                List.of("summary", "ages", "causes", "age_causes"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation().drawing("ages", DecompositionPlot::of);
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        Cohort cohort = new Cohort(this, input, scope);
        DecompositionInput read = new DecompositionInput(cohort);
        AxRule rule = AxRule.of(value(AX));
        SortedMap<Key, Arriaga> splits = new TreeMap<>();
        PerGroup.map(input.sparkSession(), read.pairs(), (key, pair) -> pair.decompose(rule))
                .forEach((key, outcome) -> {
                    outcome.warnings().forEach(text -> read.warn(key, text));
                    Optional.ofNullable(outcome.split()).ifPresent(split -> splits.put(key, split));
                });
        Shape keys = read.keys();
        Shape summary = keys.and(mainColumns());
        Shape ages = keys.and(AGES);
        List<String> causes = read.causes();
        Result result = cohort.result()
                .add(
                        "summary",
                        () -> Table.of(
                                summary,
                                splits,
                                (split, rows) -> rows.add(split.ex(), split.referenceEx(), split.difference())))
                .add("ages", () -> Table.of(ages, splits, Decompose::addAges));
        if (!value(CAUSES).isEmpty()) {
            Shape totals = keys.and(BY_CAUSE);
            Shape cells = keys.numbers("age").and(BY_CAUSE);
            result.add("causes", () -> Table.of(totals, splits, (split, rows) -> addCauses(causes, split, rows)))
                    .add(
                            "age_causes",
                            () -> Table.of(cells, splits, (split, rows) -> addAgeCauses(causes, split, rows)));
        }
        String method = "The gap in life expectancy at the first age between each group and the reference, "
                + read.describeReference() + ", split by age" + (causes.size() > 1 ? " and cause of death" : "")
                + " by Arriaga's method. It has no confidence limits.";
        return result.addForPlots(DecompositionPlot.TABLE, () -> DecompositionPlot.table(keys, splits, causes))
                .introduced(opening -> opening.method(method).size(read::size))
                .headline("summary");
    }

    private static void addAges(Arriaga split, Table.Rows rows) {
        for (int i = 0; i < split.ages().length; i++) {
            rows.add(split.ages()[i], split.direct()[i], split.indirect()[i], split.contribution(i));
        }
    }

    private static void addCauses(List<String> causes, Arriaga split, Table.Rows rows) {
        for (int cause = 0; cause < causes.size(); cause++) {
            rows.add(causes.get(cause), split.ofCause(cause));
        }
    }

    private static void addAgeCauses(List<String> causes, Arriaga split, Table.Rows rows) {
        for (int i = 0; i < split.ages().length; i++) {
            for (int cause = 0; cause < causes.size(); cause++) {
                rows.add(split.ages()[i], causes.get(cause), split.byCause()[i][cause]);
            }
        }
    }

    @Override
    protected Shape mainColumns() {
        return Shape.EMPTY.numbers("ex", "reference_ex", "difference");
    }
}
