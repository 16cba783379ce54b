package dev.riskset.outcomes;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.pass.Colocation;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.text.Domain;
import dev.riskset.outcomes.fit.ConditionalFitter;
import dev.riskset.outcomes.fit.GroupFit;
import dev.riskset.outcomes.fit.MatchedSets;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.RegressionPresentation;
import dev.riskset.regression.SpecReader;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.ModelSpec;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Logistic regression within matched sets, by the exact conditional likelihood (Lee &amp; Wang §14.2.2). {@code transform} adds the linear predictor. */
public final class ConditionalLogistic extends OutcomeRegression<ConditionalLogistic>
        implements HasOutcome<ConditionalLogistic> {
    public static final Option<List<String>> STRATA = Option.columns("strata", "columns that identify the matched set");

    public ConditionalLogistic() {
        this(Identifiable.randomUID("conditionalLogistic"));
    }

    public ConditionalLogistic(String uid) {
        super(uid, OutcomePredictor.Form.LINEAR);
    }

    public static MLReader<ConditionalLogistic> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #STRATA}: columns that identify the matched set. */
    public ConditionalLogistic setStrataCols(String... columns) {
        return with(STRATA, List.of(columns));
    }

    @Override
    public About about() {
        return describe("conditional-logistic", "logistic regression of cases and controls in matched sets");
    }

    @Override
    @Internal
    public Presentation presentation() {
        return RegressionPresentation.of("Odds ratio");
    }

    @Override
    protected OutcomeModel train(Dataset<Row> input, Scope scope) {
        InputException.check(
                !value(STRATA).isEmpty(), "strata is required; name the columns that identify a matched set");
        Weighting.refuseSampling(this, "the conditional likelihood", "fit logistic with the sets as cluster");
        Cohort cohort = new Cohort(this, input, scope);
        cohort.requireWholeWeights("the conditional likelihood");
        int outcome = cohort.requiredNumber(OUTCOME, Domain.FLAG);
        int set = cohort.layout().identifier(cohort.layout().resolve(this, STRATA));
        ModelSpec spec = SpecReader.read(cohort);
        MatchedSets sets = new MatchedSets(
                set, outcome, spec.weight(), spec.cluster(), spec.formula().offset());
        Groups<Survey> groups = survey(cohort, spec, outcome);
        groups.rearrange(blocks -> Colocation.of(blocks, set, groups.blocks().bytes()));
        Fits<MatchedSets.Census> fits = Fits.of(cohort, spec, groups, (survey, group) -> {
            Passes passes = sets.arrange(group);
            MatchedSets.Census census = sets.census(passes);
            if (census.informative() == 0) {
                return Attempt.failed("all sets of strata are uninformative, since none has both cases and controls");
            }
            ConditionalFitter fitter = new ConditionalFitter(spec, sets, census.informative(), passes);
            return Attempt.of(new GroupFit<>(fitter.select(survey), census));
        });
        fits.models().forEach((key, model) -> {
            long lacking = model.detail().sets() - model.detail().informative();
            if (lacking > 0) {
                cohort.warn(
                        key,
                        Words.count(lacking, "uninformative set")
                                + " without cases or without controls added nothing to the fit");
            }
        });
        InferenceTables inference = fits.inference(true, Optional.empty(), outcome)
                .withSummary(Shape.EMPTY.wholes("sets", "informative_sets"), key -> {
                    MatchedSets.Census census =
                            requireNonNull(fits.models().get(key)).detail();
                    return new double[] {(double) census.sets(), (double) census.informative()};
                });
        return model(
                fits.result(
                        inference,
                        "Odds ratios from logistic regression within matched sets, by the exact conditional likelihood."),
                fits);
    }
}
