package dev.riskset.outcomes;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import dev.riskset.engine.text.Domain;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.outcomes.fit.BinaryChecks;
import dev.riskset.outcomes.fit.BinaryLikelihood;
import dev.riskset.outcomes.fit.GroupFit;
import dev.riskset.outcomes.fit.LogisticPathLikelihood;
import dev.riskset.regression.FewEvents;
import dev.riskset.regression.HasFirth;
import dev.riskset.regression.HasPenalty;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.PathPlots;
import dev.riskset.regression.PathTables;
import dev.riskset.regression.PenaltyReader;
import dev.riskset.regression.RegressionPresentation;
import dev.riskset.regression.SpecReader;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Fitter;
import dev.riskset.regression.fit.LikelihoodFitter;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.penalty.PathFitter;
import dev.riskset.regression.penalty.Penalty;
import dev.riskset.regression.penalty.PenaltyPath;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Regression of a binary outcome (Lee &amp; Wang §14.2). {@code transform} adds the probability with its limits. */
public final class Logistic extends OutcomeRegression<Logistic>
        implements HasOutcome<Logistic>, HasLink<Logistic>, HasPenalty<Logistic>, HasFirth<Logistic> {
    /** How rows are binned by their predicted probability. */
    public enum Binning {
        QUANTILE,
        FIXED
    }

    public static final Option<Boolean> INTERCEPT =
            Option.flag("intercept", "whether the model has one").orElse(true);
    public static final Option<Long> BINS = Option.of("bins", ValueType.WHOLE, "the most bins of the table calibration")
            .orElse(10L)
            .mustBe(bins -> bins >= 2 && bins <= 1000, "from 2 to 1000");
    public static final Option<Binning> BINNING =
            Option.choice("binning", Binning.QUANTILE, "bins of equal weight, or of equal width");

    public Logistic() {
        this(Identifiable.randomUID("logistic"));
    }

    public Logistic(String uid) {
        super(uid, OutcomePredictor.Form.PROBABILITY);
    }

    public static MLReader<Logistic> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #INTERCEPT}: whether the model has one. The default is true. */
    public Logistic setIntercept(boolean intercept) {
        return with(INTERCEPT, intercept);
    }

    /** Sets {@link #BINS}: the most bins of the table calibration. The default is 10. */
    public Logistic setBins(long bins) {
        return with(BINS, bins);
    }

    /**
     * Sets {@link #BINNING}: bins of equal weight, or of equal width. One of quantile, fixed. The default is quantile.
     */
    public Logistic setBinning(String binning) {
        return withText(BINNING, binning);
    }

    /** Sets {@link #BINNING}: bins of equal weight, or of equal width. The default is quantile. */
    public Logistic setBinning(Binning binning) {
        return with(BINNING, binning);
    }

    @Override
    public About about() {
        return describe(
                "logistic",
                "logit, probit or complementary log-log regression of a binary outcome",
                "calibration",
                "goodness_of_fit",
                "path",
                "path_coefficients");
    }

    @Override
    @Internal
    public Presentation presentation() {
        return PathPlots.addTo(RegressionPresentation.of(value(LINK).ratioName()))
                .drawingOne("calibration", CalibrationPlot::of);
    }

    @Override
    protected OutcomeModel train(Dataset<Row> input, Scope scope) {
        Link link = value(LINK);
        boolean intercept = value(INTERCEPT);
        PenaltyReader.check(this);
        PenaltyReader.refuseIf(this, value(TERM_TESTS), "term-tests");
        PenaltyReader.refuseIf(this, link != Link.LOGIT, "link: " + Words.label(link));
        PenaltyReader.refuseIf(this, !intercept, "intercept: false");
        FewEvents.refuseFirthIf(this, link != Link.LOGIT, "link: " + Words.label(link));
        boolean firth = value(FIRTH);
        Cohort cohort = new Cohort(this, input, scope);
        int outcome = cohort.requiredNumber(OUTCOME, Domain.FLAG);
        String described = cohort.source(OUTCOME).describe();
        ModelSpec spec = SpecReader.read(cohort);
        Penalty penalty = PenaltyReader.read(cohort, spec);
        Fits<BinaryLikelihood> fits = Fits.of(cohort, spec, survey(cohort, spec, outcome), (survey, passes) -> {
            BinaryLikelihood likelihood = BinaryLikelihood.of(link, outcome, intercept, survey);
            LikelihoodFitter fitter = new LikelihoodFitter(spec, likelihood, survey, passes);
            return Attempt.of(
                    penalty != null
                            ? penalized(
                                    penalty,
                                    fitter,
                                    new LogisticPathLikelihood(
                                            spec,
                                            likelihood,
                                            Design.of(spec.formula(), survey),
                                            survey.cohortRows(),
                                            passes),
                                    survey)
                            : new GroupFit<>(
                                    firth
                                            ? fitter.firth(likelihood, survey)
                                            : fitter.select(survey, survey.weight(), survey.events()),
                                    likelihood));
        });
        List<ChosenFit> all =
                fits.models().values().stream().map(GroupFit::chosen).toList();
        InputException.check(
                !intercept
                        || (all.stream().anyMatch(group -> group.events() > 0)
                                && all.stream().anyMatch(group -> group.events() < group.size())),
                described
                        + " is the same in all rows analysed, so there is nothing to explain; check outcome and where");
        return model(tables(fits, link, outcome), fits);
    }

    private static GroupFit<BinaryLikelihood> penalized(
            Penalty penalty, Fitter fitter, LogisticPathLikelihood rows, Survey survey) {
        PenaltyPath path = PathFitter.fit(penalty, rows.design(), rows);
        ChosenFit.Null none =
                new ChosenFit.Null(fitter.fit(rows.design().only(List.of())).reached(), Double.NaN);
        return new GroupFit<>(
                new ChosenFit(path.choice(), survey.weight(), survey.events(), any -> none), rows.likelihood(), path);
    }

    private Result tables(Fits<BinaryLikelihood> fits, Link link, int outcome) {
        BinaryChecks checks =
                new BinaryChecks(fits.spec().weight(), value(BINS).intValue(), value(BINNING) == Binning.FIXED);
        Supplier<SortedMap<Key, BinaryChecks.Findings>> findings = Lazy.once(() -> fits.each(checks::of));
        PathTables paths = PathTables.of(fits.models(), model -> Optional.ofNullable(model.path()));
        InferenceTables inference = paths.withSummary(
                fits.inference(link != Link.PROBIT, Optional.empty(), outcome),
                "c_statistic",
                key -> requireNonNull(findings.get().get(key)).cStatistic());
        Result result = fits.result(
                        inference,
                        link.estimates() + " from a regression of a binary outcome with the " + link.spelt()
                                + " link, by maximum likelihood." + PathTables.method(this))
                .add(
                        "calibration",
                        () -> Table.of(
                                fits.keys().wholes("bin").numbers("n", "observed", "expected"),
                                findings.get(),
                                Logistic::addBins))
                .add(
                        "goodness_of_fit",
                        () -> fits.goodness(
                                key -> testsOfFit(requireNonNull(findings.get().get(key)))));
        return paths.addTo(result, fits.keys());
    }

    private static List<Map.Entry<String, ChiSquare>> testsOfFit(BinaryChecks.Findings findings) {
        return List.of(
                Map.entry("hosmer-lemeshow", findings.calibration().hosmerLemeshow()),
                Map.entry("pearson", findings.overPatterns().pearson()),
                Map.entry("deviance", findings.overPatterns().deviance()));
    }

    private static void addBins(BinaryChecks.Findings findings, Table.Rows rows) {
        int number = 1;
        for (BinaryChecks.Bin bin : findings.calibration().bins()) {
            rows.add(number++, bin.size(), bin.events(), bin.expectedEvents());
        }
    }
}
