package dev.riskset.registry;

import dev.riskset.Internal;
import dev.riskset.chart.Forest;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Maps;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Comparison;
import dev.riskset.engine.input.Totals;
import dev.riskset.engine.option.HasGroup;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.engine.text.Domain;
import dev.riskset.numeric.Wald;
import dev.riskset.registry.disclosure.HiddenRows;
import dev.riskset.registry.rate.Rate;
import dev.riskset.registry.rate.StratifiedRates;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** Event rates with their limits, and their ratios and differences between groups, crude and Mantel-Haenszel. */
public final class Rates extends AnalysisTransformer<Rates>
        implements HasEventCounts<Rates>, HasGroup<Rates>, HasMinCount<Rates>, HasPlots<Rates> {
    /** How the limits of rates and ratios are found. */
    public enum Limits {
        EXACT,
        LOG
    }

    public static final Option<Limits> CONF_TYPE =
            Option.choice("conf-type", Limits.EXACT, "limits of rates and ratios");

    private static final Shape CONTRAST = Shape.EMPTY.numbers(
            "ratio",
            "ratio_conf_low",
            "ratio_conf_high",
            "difference",
            "difference_conf_low",
            "difference_conf_high",
            "statistic",
            "p_value");

    public Rates() {
        this(Identifiable.randomUID("rates"));
    }

    public Rates(String uid) {
        super(uid);
    }

    public static MLReader<Rates> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #CONF_TYPE}: limits of rates and ratios. One of exact, log. The default is exact. */
    public Rates setConfType(String type) {
        return withText(CONF_TYPE, type);
    }

    /** Sets {@link #CONF_TYPE}: limits of rates and ratios. The default is exact. */
    public Rates setConfType(Limits type) {
        return with(CONF_TYPE, type);
    }

    @Override
    public About about() {
        return new About(
                "rates", "event rates, rate ratios and differences", List.of("rates", "comparisons", "adjusted"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation()
                .drawing("comparisons", result -> Forest.ofRatios(result, "comparisons", "ratio", "Rate ratio"));
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        boolean stratified = !value(STRATA).isEmpty();
        InputException.check(
                has(GROUP) || !stratified, "strata adjust a comparison, so need group; for a rate per stratum use by");
        Suppression suppression = Suppression.of(this);
        Cohort cohort = new Cohort(this, input, scope);
        Comparison comparison = new Comparison(cohort);
        int events = cohort.requiredNumber(EVENTS, Domain.COUNT);
        int exposure = cohort.requiredNumber(EXPOSURE, Domain.NON_NEGATIVE);
        int weight = cohort.weight();
        var sums = comparison.nest(Totals.of(cohort, comparison.key(), rows ->
                new double[][] {Totals.weighted(rows, events, weight), Totals.weighted(rows, exposure, weight)}));
        Shape keys = comparison.keys(sums);
        Limits type = value(CONF_TYPE);
        double level = value(CONF_LEVEL);
        Wald wald = Wald.at(level);
        double per = value(PER);
        SortedMap<Key, SortedMap<Key, Group>> groups = Maps.mapValues(sums, levels -> withHidden(levels, suppression));
        Shape shape = Shape.of(withOwnName(keys.and(mainColumns()).schema()));
        boolean named = shape.names().size() > keys.and(mainColumns()).names().size();
        return cohort.result()
                .add(
                        "rates",
                        () -> Table.of(
                                shape,
                                groups,
                                (levels, rows) -> levels.forEach((key, group) -> {
                                    Rate rate = crude(group.strata);
                                    rows.add(
                                            key,
                                            Suppression.maskIf(
                                                    group.hidden,
                                                    rate.events(),
                                                    rate.exposure(),
                                                    per * rate.value(),
                                                    per * rate.error(),
                                                    rate.limits(type, level).times(per)),
                                            suppression.flagIf(group.hidden),
                                            named ? key : Key.ALL);
                                })))
                .addIf(
                        has(GROUP),
                        "comparisons",
                        () -> Table.of(
                                keys.and(CONTRAST).numbers("p_value_exact"),
                                rows -> comparison.forEachOther(groups, (key, group, reference) -> {
                                    Rate one = crude(group.strata);
                                    Rate zero = crude(reference.strata);
                                    rows.add(
                                            key,
                                            Suppression.maskIf(
                                                    suppression.isStrict() && (group.hidden || reference.hidden),
                                                    one.ratio(zero, type, level),
                                                    one.difference(zero, wald, per),
                                                    one.statistic(zero),
                                                    one.pValue(zero),
                                                    one.exactPValue(zero)));
                                })))
                .addIf(
                        stratified,
                        "adjusted",
                        () -> Table.of(
                                keys.and(CONTRAST)
                                        .numbers("homogeneity")
                                        .wholes("homogeneity_df")
                                        .numbers("p_value_homogeneity"),
                                rows -> comparison.forEachOther(groups, (key, group, reference) -> {
                                    StratifiedRates strata = paired(group.strata, reference.strata);
                                    rows.add(
                                            key,
                                            Suppression.maskIf(
                                                    suppression.isStrict() && (group.hidden || reference.hidden),
                                                    strata.ratio(wald),
                                                    strata.difference(wald, per),
                                                    strata.statistic(),
                                                    strata.pValue(),
                                                    strata.homogeneity()));
                                })))
                .introduced(opening -> opening.method(RegistryMethods.rates(this))
                        .size(() -> {
                            StudySize size = new StudySize(suppression);
                            sums.values().stream()
                                    .flatMap(levels -> levels.values().stream())
                                    .map(Rates::crude)
                                    .forEach(rate -> size.add(rate.events(), rate.exposure()));
                            return size.ofEvents();
                        }))
                .headline("rates");
    }

    @Override
    public StructType transformSchema(StructType schema) {
        return withOwnName(super.transformSchema(schema));
    }

    /**
     * Repeats the column {@code group} under the name that it has in the input, so that the table can be joined to
     * others.
     */
    private StructType withOwnName(StructType rates) {
        return find(GROUP)
                .filter(name -> name.matches("\\p{L}\\w*")
                        && Stream.of(rates.fieldNames()).noneMatch(name::equalsIgnoreCase))
                .map(name -> rates.add(name, rates.apply(GROUP.name()).dataType()))
                .orElse(rates);
    }

    private record Group(Map<Key, Sums> strata, boolean hidden) {}

    /** The groups of one {@code by} group. */
    private static SortedMap<Key, Group> withHidden(
            SortedMap<Key, SortedMap<Key, Sums>> levels, Suppression suppression) {
        HiddenRows<Key> hidden = suppression.among(
                () -> Maps.mapValues(levels, strata -> crude(strata).events()));
        SortedMap<Key, Group> groups = new TreeMap<>();
        levels.forEach((key, strata) -> groups.put(key, new Group(strata, hidden.contains(key))));
        return groups;
    }

    private static Rate crude(Map<Key, Sums> strata) {
        return new Rate(Totals.total(strata, 0), Totals.total(strata, 1));
    }

    private static StratifiedRates paired(Map<Key, Sums> group, Map<Key, Sums> reference) {
        StratifiedRates rates = new StratifiedRates();
        group.forEach((stratum, own) -> {
            Sums other = reference.getOrDefault(stratum, Sums.zeros(2));
            rates.add(new Rate(own.get(0), own.get(1)), new Rate(other.get(0), other.get(1)));
        });
        return rates;
    }

    @Override
    protected Shape mainColumns() {
        return Suppression.of(this)
                .appendTo(Shape.EMPTY.numbers("events", "exposure", "rate", "std_error", "conf_low", "conf_high"));
    }
}
