package dev.riskset.regression;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Maps;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.Revisits;
import dev.riskset.engine.stage.Analysis;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Wald;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Contrast;
import dev.riskset.regression.fit.FirthFitter;
import dev.riskset.regression.fit.Fit;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.fit.Selection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;

/** The tables that every regression writes. Those that need the model without covariates make its passes when first used. */
@Internal
public final class InferenceTables {
    /**
     * How a model's tables differ from the others'.
     *
     * @param hasRatio whether the exponential of a coefficient means something
     * @param level the type of the column {@code level}, if coefficients belong to levels of the outcome
     * @param tests those of {@code likelihood-ratio}, {@code wald} and {@code score} that are valid
     */
    public record Style(Predicate<Coefficient> hasRatio, Optional<DataType> level, List<String> tests) {
        public static Style of(Predicate<Coefficient> hasRatio) {
            return new Style(hasRatio, Optional.empty(), TESTS);
        }
    }

    /** The columns of a {@link ChiSquare}. */
    public static final Shape TEST =
            Shape.EMPTY.numbers("statistic").wholes("df").numbers("p_value");

    /** The tests of all covariates against none. */
    public static final List<String> TESTS = List.of("likelihood-ratio", "wald", "score");

    /** The columns that every {@code summary} has. */
    public static final Shape SUMMARY = Shape.EMPTY
            .numbers("n", "events")
            .wholes("parameters")
            .numbers("log_likelihood", "null_log_likelihood", "aic", "bic")
            .wholes("iterations")
            .flags("converged");

    private final Cohort cohort;
    private final Stage<?> stage;
    private final ModelSpec spec;
    private final SortedMap<Key, ChosenFit> fits;
    private final Style style;
    private final Revisits revisits;
    private final boolean firth;
    /** Sampling weights make no likelihood, so that only Wald tests hold and no criterion does. */
    private final boolean sampling;

    private final Shape keys;
    private final Wald wald;
    private final Supplier<Map<Key, ChosenFit.Null>> nulls;
    private Optional<LevelCounts> counts = Optional.empty();
    private Optional<LogHazards> hazards = Optional.empty();
    private boolean ofPeople;
    private Shape moreSummary = Shape.EMPTY;
    private Function<Key, double[]> moreSummaryCells = key -> new double[0];

    /** The names of the tables that every regression can make, then these. */
    public static List<String> namesAnd(String... more) {
        return Stream.concat(
                        Stream.of(
                                "coefficients",
                                "summary",
                                "tests",
                                "covariance",
                                "steps",
                                "subsets",
                                "contrasts",
                                "level_counts",
                                "spline_knots",
                                "joint_tests",
                                "ratio_curve"),
                        Stream.of(more))
                .toList();
    }

    /** Also passes the fits' warnings on to the cohort. */
    public InferenceTables(
            Cohort cohort, ModelSpec spec, Revisits revisits, SortedMap<Key, ChosenFit> fits, Style style) {
        this.cohort = cohort;
        this.stage = cohort.stage();
        this.spec = spec;
        this.fits = fits;
        this.style = style;
        this.revisits = revisits;
        firth = FewEvents.firth(stage);
        sampling = Weighting.declaresSampling(stage);
        ofPeople = !stage.has(HasFollowUp.ENTRY);
        keys = cohort.by().shape(fits.keySet());
        wald = Wald.at(stage.value(HasRows.CONF_LEVEL));
        nulls = Lazy.once(() -> revisits.revisit(
                fits.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, group -> group.getValue().nullTest())),
                (test, passes) -> test.apply(passes)));
        if (spec.selection().triesSubsets()) {
            Weighting.warnIfSampling(cohort, spec.cluster(), "aic and bic");
        }
        References.check(
                cohort,
                spec.formula(),
                Maps.mapValues(fits, chosen -> chosen.fit().design()));
        String model = stage instanceof Analysis<?> analysis ? analysis.about().name() : "regression";
        fits.forEach((key, chosen) ->
                chosen.fit().warnings(model, FewEvents.remedy(stage)).forEach(text -> cohort.warn(key, text)));
    }

    /** The columns that lead each table. */
    public Shape keys() {
        return keys;
    }

    /** Adds columns to {@code summary}. */
    public InferenceTables withSummary(Shape columns, Function<Key, double[]> cells) {
        moreSummary = columns;
        moreSummaryCells = cells;
        return this;
    }

    /**
     * Says how rows are counted, which adds the table {@code level_counts}.
     *
     * @param first where a person was cut into several rows, the slot that is 1 in only one of them; else absent
     * @param events each row's events, before weighting
     */
    public InferenceTables counting(int first, Fn<Block, double[]> events) {
        counts = Optional.of(new LevelCounts(first, events));
        ofPeople |= first != Block.ABSENT;
        return this;
    }

    /** Says that effects change with time, so that {@code ratio_curve} compares these hazards. */
    public InferenceTables varying(LogHazards logHazards) {
        hazards = Optional.of(logHazards);
        return this;
    }

    /** Says that a row is no person: it may hold the counts of many, or be one of several for each. */
    public InferenceTables ofRows() {
        ofPeople = false;
        return this;
    }

    /** Offers the tables that the options ask for. */
    public Result addTo(Result result) {
        List<Contrast> contrasts = ContrastTable.read(stage, fits);
        CoefficientTables tables = new CoefficientTables(
                keys, Maps.mapValues(fits, chosen -> chosen.fit().estimates()), spec.isClustered(), style);
        result.add(
                        "coefficients",
                        () -> tables.coefficients(wald, CoefficientTables.profiles(cohort, revisits, fits, wald.z())))
                .add("summary", this::summary)
                .addIf(!spec.formula().entries().isEmpty() && !style.tests.isEmpty(), "tests", this::tests)
                .add("covariance", tables::covariance)
                .addIf(spec.selection().search() != null, "steps", this::steps)
                .addIf(spec.selection().triesSubsets(), "subsets", this::subsets)
                .addIf(
                        !contrasts.isEmpty(),
                        "contrasts",
                        () -> ContrastTable.of(contrasts, keys, fits, style.hasRatio, wald))
                .addIf(
                        counts.isPresent() && !spec.formula().entries().isEmpty() && LevelCounts.canFollow(keys),
                        "level_counts",
                        () -> counts.orElseThrow().table(cohort, spec, keys, fits))
                .introduced(opening -> opening.size(() -> SampleSize.of(
                        stage,
                        ofPeople,
                        fits.values().stream().mapToDouble(ChosenFit::size).sum(),
                        fits.values().stream().mapToDouble(ChosenFit::events).sum(),
                        fits.size())))
                .headline("coefficients");
        new TermTables(cohort, spec, keys, fits).addTo(result);
        if (stage.has(HasAlong.ALONG)) {
            Table curve = new RatioCurve(cohort, spec.formula(), fits).table(keys, style.hasRatio, hazards, wald);
            result.add("ratio_curve", () -> curve);
        }
        return result;
    }

    private Table summary() {
        boolean criteria = !sampling && !firth && !stage.has(HasPenalty.PENALTY);
        Shape shape = keys.and(SUMMARY)
                .and(firth ? Shape.EMPTY.numbers("penalized_log_likelihood") : Shape.EMPTY)
                .and(moreSummary);
        return Table.of(
                shape,
                rows -> fits.forEach((key, chosen) -> {
                    Fit fit = chosen.fit();
                    rows.add(
                            key,
                            chosen.size(),
                            chosen.events(),
                            fit.parameters(),
                            fit.maximum().logLikelihood(),
                            spec.formula().entries().isEmpty()
                                    ? fit.reached()
                                    : nullOf(key).logLikelihood(),
                            criteria ? fit.aic() : Double.NaN,
                            criteria ? fit.bic(chosen.size()) : Double.NaN,
                            fit.maximum().iterations(),
                            fit.maximum().converged(),
                            firth ? FirthFitter.penalized(fit) : Key.ALL,
                            moreSummaryCells.apply(key));
                }));
    }

    private Table tests() {
        List<String> tests = style.tests.stream()
                .filter(test -> !sampling || test.equals("wald"))
                .filter(test -> !firth || !test.equals("score"))
                .toList();
        if (tests.contains("likelihood-ratio")) {
            Weighting.warnIfSampling(cohort, spec.cluster(), "the likelihood-ratio and score tests");
        }
        Map<Key, ChiSquare> penalized = firth ? revisits.revisit(fits, FirthFitter::likelihoodRatio) : Map.of();
        return Table.of(
                keys.texts("test").and(TEST),
                rows -> fits.forEach((key, chosen) -> {
                    ChiSquare walds = chosen.fit().estimates().wald(Coefficient::isCovariate);
                    for (String test : tests) {
                        rows.add(
                                key,
                                test,
                                switch (test) {
                                    case "likelihood-ratio" ->
                                        firth
                                                ? penalized.get(key)
                                                : ChiSquare.likelihoodRatio(
                                                        chosen.fit().reached(),
                                                        nullOf(key).logLikelihood(),
                                                        walds.df());
                                    case "score" -> new ChiSquare(nullOf(key).score(), walds.df());
                                    default -> walds;
                                });
                    }
                }));
    }

    private Table steps() {
        return Table.of(keys.wholes("step").texts("action", "term").and(TEST), fits, (chosen, rows) -> {
            List<Selection.Step> steps = chosen.choice().steps();
            IntStream.range(0, steps.size())
                    .forEach(i -> rows.add(
                            i + 1,
                            steps.get(i).action(),
                            steps.get(i).term(),
                            steps.get(i).test()));
        });
    }

    private Table subsets() {
        return Table.of(
                keys.texts("covariates").wholes("parameters").numbers("log_likelihood", "score", "aic", "bic"),
                fits,
                (chosen, rows) -> chosen.choice()
                        .subsets()
                        .forEach(subset -> rows.add(
                                subset.covariates(),
                                subset.parameters(),
                                subset.logLikelihood(),
                                subset.score(),
                                subset.aic(),
                                subset.bic())));
    }

    private ChosenFit.Null nullOf(Key key) {
        return requireNonNull(nulls.get().get(key));
    }

    /** The exponential of an estimate and its limits, or three empty cells if that means nothing. */
    static Estimate ratio(boolean meaningful, Estimate log) {
        return meaningful ? log.map(Math::exp) : Estimate.NONE;
    }
}
