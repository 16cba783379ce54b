package dev.riskset.outcomes;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Rule;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import dev.riskset.engine.text.Domain;
import dev.riskset.outcomes.fit.FitTests;
import dev.riskset.outcomes.fit.GroupFit;
import dev.riskset.outcomes.fit.PoissonChecks;
import dev.riskset.outcomes.fit.PoissonLikelihood;
import dev.riskset.regression.FewEvents;
import dev.riskset.regression.HasFirth;
import dev.riskset.regression.RegressionPresentation;
import dev.riskset.regression.SpecReader;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.LikelihoodFitter;
import dev.riskset.regression.fit.ModelSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Regression of rates, or of excess hazards, on counts and their person-time. {@code transform} adds the rate with its limits. */
public final class Poisson extends OutcomeRegression<Poisson> implements HasFirth<Poisson> {
    public static final Option<String> EVENTS = Option.column("events", "a count, or a condition");
    public static final Option<String> EXPOSURE = Option.column("exposure", "person-time; default 1");
    public static final Option<String> EXPECTED =
            Option.column("expected", "deaths expected from population rates; makes the model one of excess hazard");

    public Poisson() {
        this(Identifiable.randomUID("poisson"));
    }

    public Poisson(String uid) {
        super(uid, OutcomePredictor.Form.RATE);
    }

    public static MLReader<Poisson> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #EVENTS}: a count, or a condition. */
    public Poisson setEventsCol(String column) {
        return with(EVENTS, column);
    }

    /** Sets {@link #EXPOSURE}: person-time; default 1. */
    public Poisson setExposureCol(String column) {
        return with(EXPOSURE, column);
    }

    /** Sets {@link #EXPECTED}: deaths expected from population rates; makes the model one of excess hazard. */
    public Poisson setExpectedCol(String column) {
        return with(EXPECTED, column);
    }

    @Override
    public About about() {
        return describe("poisson", "regression of rates or excess hazards on counts", "goodness_of_fit");
    }

    @Override
    @Internal
    public Presentation presentation() {
        return RegressionPresentation.of(has(EXPECTED) ? "Excess hazard ratio" : "Rate ratio");
    }

    @Override
    protected OutcomeModel train(Dataset<Row> input, Scope scope) {
        FewEvents.refuseFirthIf(this, has(EXPECTED), "expected");
        boolean firth = value(FIRTH);
        Cohort cohort = new Cohort(this, input, scope);
        int events = cohort.requiredNumber(EVENTS, Domain.COUNT);
        int exposure = cohort.number(EXPOSURE, Domain.NON_NEGATIVE);
        int expected = cohort.number(EXPECTED, Domain.NON_NEGATIVE);
        if (has(EXPOSURE)) {
            String none = "0 in " + cohort.source(EXPOSURE).describe();
            cohort.layout()
                    .add(Rule.reject(
                            exposure,
                            events,
                            (time, count) -> time == 0 && count > 0,
                            Reason.impossible(none + " but not in "
                                    + cohort.source(EVENTS).describe())));
            cohort.layout()
                    .add(Rule.reject(exposure, events, (time, count) -> time == 0 && count == 0, Reason.warning(none)));
        }
        ModelSpec spec = SpecReader.read(cohort);
        Groups<Survey> groups = spec.survey(
                cohort,
                PoissonLikelihood.TOTALS,
                rows -> PoissonLikelihood.totals(rows, events, exposure, expected, spec.weight()));
        Fits<PoissonLikelihood> fits = Fits.of(cohort, spec, groups, (survey, passes) -> {
            PoissonLikelihood likelihood = PoissonLikelihood.of(events, exposure, expected, survey);
            LikelihoodFitter fitter = new LikelihoodFitter(spec, likelihood, survey, passes);
            return Attempt.of(new GroupFit<>(
                    firth ? fitter.firth(likelihood, survey) : fitter.select(survey, survey.weight(), survey.events()),
                    likelihood));
        });
        Result result = fits.result(
                        fits.inference(true, Optional.empty(), events).ofRows(),
                        has(EXPECTED)
                                ? "Excess hazard ratios from Poisson regression of the deaths beyond those expected, by maximum likelihood."
                                : "Rate ratios from Poisson regression with the log link, by maximum likelihood.")
                .add("goodness_of_fit", () -> goodness(fits));
        return model(result, fits);
    }

    private static Table goodness(Fits<PoissonLikelihood> fits) {
        int weight = fits.spec().weight();
        Map<Key, FitTests> tests = fits.each((model, passes) -> PoissonChecks.overRows(model, passes, weight));
        return fits.goodness(key -> {
            FitTests own = requireNonNull(tests.get(key));
            return List.of(Map.entry("deviance", own.deviance()), Map.entry("pearson", own.pearson()));
        });
    }
}
