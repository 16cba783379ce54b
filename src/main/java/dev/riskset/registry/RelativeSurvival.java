package dev.riskset.registry;

import dev.riskset.Internal;
import dev.riskset.curves.ConfType;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Lifespan;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Rule;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Totals;
import dev.riskset.engine.option.HasGroup;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Sequences;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.Bands;
import dev.riskset.registry.lexis.LifeLine;
import dev.riskset.registry.lexis.Population;
import dev.riskset.registry.lexis.Records;
import dev.riskset.registry.rate.Standard;
import dev.riskset.registry.relative.RelativeSums;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Patients' survival against that of the general population: Pohar Perme's net survival, the relative survival of Ederer and
 * Hakulinen, and the actuarial ratio (Lee &amp; Wang §4.3); by cohort or period, crude or age-standardised, from the origin or conditional, and with a test between groups.
 */
public final class RelativeSurvival extends AnalysisTransformer<RelativeSurvival>
        implements HasRecords<RelativeSurvival>,
                HasPopulation<RelativeSurvival>,
                HasStandard<RelativeSurvival>,
                HasMinCount<RelativeSurvival>,
                HasTimes<RelativeSurvival>,
                HasPlots<RelativeSurvival> {
    /** The estimators. */
    public enum Method {
        POHAR_PERME,
        EDERER2,
        EDERER1,
        HAKULINEN,
        ACTUARIAL
    }

    /** The ways to standardise for age. */
    public enum Weighting {
        /** The weighted mean of the age groups' estimates. */
        TRADITIONAL,
        /** One estimate, each patient weighted by the age group's share in the standard over its share among the patients. */
        BRENNER
    }

    public static final Option<Method> METHOD = Option.choice("method", Method.POHAR_PERME, "the estimator");
    public static final Option<double[]> BREAKS = Sequences.closedBreaks("breaks", "years of follow-up, from 0")
            .mustBe(years -> years[0] == 0, "from 0")
            .orElse(Sequences.parse(List.of("0 to 5 by 1/12")));

    public static final Option<double[]> PERIOD_BREAKS = Sequences.closedBreaks(
            "period-breaks", "calendar years, for a period analysis of each period; the last ends the last period");

    public static final Option<ConfType> CONF_TYPE = Option.of(
                    "conf-type",
                    ValueType.choice(List.of(ConfType.LOG, ConfType.PLAIN, ConfType.LOG_LOG)),
                    "scale of the confidence limits")
            .orElse(ConfType.LOG);
    public static final Option<Weighting> STANDARDIZATION = Option.choice(
            "standardization",
            Weighting.TRADITIONAL,
            "with standard: weight the age groups' estimates, or each patient");

    public static final Option<String> GROUP = HasGroup.GROUP;
    public static final Option<List<String>> STRATA =
            Option.columns("strata", "with group: columns within which the test compares");
    public static final Option<double[]> GIVEN =
            Option.of("given", ValueType.NUMBERS, "years already survived, from which survival is also estimated");

    public RelativeSurvival() {
        this(Identifiable.randomUID("relativeSurvival"));
    }

    public RelativeSurvival(String uid) {
        super(uid);
    }

    public static MLReader<RelativeSurvival> read() {
        return new DefaultParamsReader<>();
    }

    /**
     * Sets {@link #METHOD}: the estimator. One of pohar-perme, ederer2, ederer1, hakulinen, actuarial. The default is
     * pohar-perme.
     */
    public RelativeSurvival setMethod(String method) {
        return withText(METHOD, method);
    }

    /** Sets {@link #METHOD}: the estimator. The default is pohar-perme. */
    public RelativeSurvival setMethod(Method method) {
        return with(METHOD, method);
    }

    /**
     * Sets {@link #BREAKS}: years of follow-up, from 0. The default is 0, 0.08333333333333333, 0.16666666666666666,
     * 0.25, 0.3333333333333333, 0.4166666666666667, 0.5, 0.5833333333333334 and 53 more.
     */
    public RelativeSurvival setBreaks(double... years) {
        return with(BREAKS, years);
    }

    /**
     * Sets {@link #BREAKS}: years of follow-up, from 0. A list such as "0, 1, 5 to 85 by 5". The default is 0,
     * 0.08333333333333333, 0.16666666666666666, 0.25, 0.3333333333333333, 0.4166666666666667, 0.5, 0.5833333333333334
     * and 53 more.
     */
    public RelativeSurvival setBreaks(String years) {
        return withText(BREAKS, years);
    }

    /**
     * Sets {@link #PERIOD_BREAKS}: calendar years, for a period analysis of each period; the last ends the last
     * period.
     */
    public RelativeSurvival setPeriodBreaks(double... years) {
        return with(PERIOD_BREAKS, years);
    }

    /**
     * Sets {@link #PERIOD_BREAKS}: calendar years, for a period analysis of each period; the last ends the last
     * period. A list such as "0, 1, 5 to 85 by 5".
     */
    public RelativeSurvival setPeriodBreaks(String years) {
        return withText(PERIOD_BREAKS, years);
    }

    /** Sets {@link #CONF_TYPE}: scale of the confidence limits. One of log, plain, log-log. The default is log. */
    public RelativeSurvival setConfType(String scale) {
        return withText(CONF_TYPE, scale);
    }

    /** Sets {@link #CONF_TYPE}: scale of the confidence limits. The default is log. */
    public RelativeSurvival setConfType(ConfType scale) {
        return setConfType(Words.label(scale));
    }

    /**
     * Sets {@link #STANDARDIZATION}: with standard: weight the age groups' estimates, or each patient. One of
     * traditional, brenner. The default is traditional.
     */
    public RelativeSurvival setStandardization(String weighting) {
        return withText(STANDARDIZATION, weighting);
    }

    /**
     * Sets {@link #STANDARDIZATION}: with standard: weight the age groups' estimates, or each patient. The default is
     * traditional.
     */
    public RelativeSurvival setStandardization(Weighting weighting) {
        return with(STANDARDIZATION, weighting);
    }

    /** Sets {@link #GROUP}: compare the levels of this column. */
    public RelativeSurvival setGroupCol(String column) {
        return with(GROUP, column);
    }

    /** Sets {@link #STRATA}: with group: columns within which the test compares. */
    public RelativeSurvival setStrataCols(String... columns) {
        return with(STRATA, List.of(columns));
    }

    /** Sets {@link #GIVEN}: years already survived, from which survival is also estimated. */
    public RelativeSurvival setGiven(double... years) {
        return with(GIVEN, years);
    }

    @Override
    public About about() {
        return new About(
                "relative-survival",
                "net and relative survival, against population rates",
                List.of("curve", "curve_by_age", "at", "at_by_age", "conditional", "tests", "groups"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation()
                .drawingOne("curve", RelativePlots::curve)
                .drawingOne("curve_by_age", RelativePlots::byAge)
                .drawingOne("conditional", RelativePlots::conditional)
                .printing("at")
                .printing("at_by_age")
                .printing("tests");
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        checkOptions();
        Method method = value(METHOD);
        Cohort cohort = new Cohort(this, input, scope);
        Bands breaks = breaks();
        Optional<double[]> periods = find(PERIOD_BREAKS);
        Records records = periods.map(years -> RecordsReader.read(cohort, years[0], years[years.length - 1]))
                .orElseGet(() -> RecordsReader.read(cohort));
        checkDesign(method, cohort, records);
        Population population = PopulationReader.read(cohort, records);
        Optional<Standard> standard =
                find(STANDARD).map(named -> StandardReader.read(cohort, true, List.of(), Optional.empty()));
        RelativeKeys keys =
                new RelativeKeys(cohort.by(), cohort.levels(GROUP, true), periods.isPresent(), standard.isPresent());
        Fn<Block, Factor> groups = Grouping.crossed(keys.by(), keys.group());
        Fn<Block, Factor> ages = standard.map(own -> crossed(groups, ageGroups(cohort, records, own)))
                .orElse(groups);
        Grouping strata = cohort.factor(STRATA, true);
        SortedMap<Key, RelativeSums> sums = new RelativePass(
                        method,
                        breaks,
                        RelativePass.periods(records, periods),
                        population,
                        strata.size() == 0 ? ages : crossed(ages, Grouping.crossed(strata)),
                        keys.beforePeriod())
                .run(cohort);
        if (sums.values().stream().anyMatch(RelativeSums::wentBeyond)) {
            cohort.notes().warn(PopulationReader.BEYOND);
        }
        RelativeTables curves = new RelativeTables(cohort, breaks, keys);
        standard.ifPresentOrElse(
                own -> Totals.nest(keys.overStrata(sums), keys.curveColumns())
                        .forEach((key, byAge) -> curves.addStandardized(key, byAge, own)),
                () -> keys.overStrata(sums).forEach(curves::add));
        Result result = curves.result();
        return has(GROUP) ? new NetComparison(keys, sums).addTo(result) : result;
    }

    private void checkOptions() {
        if (!has(STANDARD)) {
            refuse("without standard", STANDARD_POPULATION, AGE_BREAKS, AGE_LIMIT, STANDARDIZATION);
        }
        if (Suppression.of(this).isStrict()) {
            refuse("with disclosure: strict, since hidden counts could be worked out", GROUP, GIVEN);
        }
        InputException.check(
                has(GROUP) || value(STRATA).isEmpty(),
                "strata adjust the test between groups, so need group; for a curve per stratum use by");
        InputException.check(
                !has(GROUP) || value(METHOD) == Method.POHAR_PERME,
                "group compares net survival, so needs method pohar-perme and not " + Words.label(value(METHOD))
                        + "; for a curve per level without a test use by");
    }

    /** The breaks, among which the times and the given years must be. The default ones go on by the month to the last time. */
    private Bands breaks() {
        double[] times = HasTimes.increasing(this);
        double last = times.length == 0 ? 0 : times[times.length - 1];
        Bands breaks = new Bands(value(BREAKS));
        if (!has(BREAKS) && last > breaks.at(breaks.size() - 1)) {
            InputException.check(
                    last <= Lifespan.YEARS,
                    "times: " + Words.number(last) + " is longer than a life; give years of follow-up");
            breaks = new Bands(IntStream.rangeClosed(0, (int) Math.ceil(12 * (last - Bands.ON_BREAK)))
                    .mapToDouble(month -> month / 12.0)
                    .toArray());
        }
        for (double time : times) {
            InputException.check(
                    breaks.indexOfBreak(time) >= 0,
                    "times: " + Words.number(time) + " is not one of the breaks, at which alone survival is estimated; "
                            + (has(BREAKS)
                                    ? "add it to breaks"
                                    : "choose whole months, such as 1/12 or 0.5, or give breaks that include it"));
        }
        for (double years : find(GIVEN).orElse(new double[0])) {
            int index = breaks.indexOfBreak(years);
            InputException.check(
                    index >= 0,
                    "given: " + Words.number(years)
                            + " is not one of the breaks, at which alone survival is estimated; give breaks that include it");
            InputException.check(
                    index < breaks.size() - 1,
                    "given: " + Words.number(years)
                            + " is the last of the breaks, so no follow-up is left after it; end breaks later");
        }
        return breaks;
    }

    private void checkDesign(Method method, Cohort cohort, Records records) {
        if (method == Method.POHAR_PERME || method == Method.EDERER2) {
            return;
        }
        String name = "method " + Words.label(method);
        refuse("with " + name + ", which follows everybody from the origin", START, PERIOD_BREAKS);
        InputException.check(
                method != Method.HAKULINEN || has(END),
                name + " needs end, until which the dead could have been followed");
        double tolerance = records.clock().tolerance;
        cohort.layout()
                .add(Rule.reject(
                        records.entry(),
                        records.origin(),
                        (entry, origin) -> entry > origin + tolerance,
                        Reason.refused(
                                "entry after origin",
                                name + " does not allow delayed entry; use pohar-perme or ederer2"),
                        records.clock()::spell));
    }

    /** Leaves out the ages that the standard lacks, and gives each row's age band at the origin. */
    private static Fn<Block, Factor> ageGroups(Cohort cohort, Records records, Standard standard) {
        Bands bands = standard.ages();
        double limit = standard.limit();
        Reason outside = Reason.warning("an age at origin outside the standard");
        cohort.layout().add((rows, rejections) -> {
            double[] ages = LifeLine.agesAtOrigin(records, rows);
            for (int i = 0; i < ages.length; i++) {
                if (bands.indexOf(ages[i]) < 0 || ages[i] >= limit - Bands.ON_BREAK) {
                    rejections.reject(i, outside, () -> "");
                }
            }
        });
        return rows -> Factor.ofNumbers(Arrays.stream(LifeLine.agesAtOrigin(records, rows))
                .map(age -> bands.at(bands.indexOf(age)))
                .toArray());
    }

    private static Fn<Block, Factor> crossed(Fn<Block, Factor> first, Fn<Block, Factor> second) {
        return rows -> first.apply(rows).cross(second.apply(rows));
    }

    @Override
    protected Shape mainColumns() {
        return RelativeTables.periodColumn(this).and(RelativeTables.columns(this));
    }
}
