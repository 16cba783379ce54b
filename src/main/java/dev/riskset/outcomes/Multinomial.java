package dev.riskset.outcomes;

import dev.riskset.Internal;
import dev.riskset.engine.Maps;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.outcomes.crosstab.Levels;
import dev.riskset.outcomes.fit.GroupFit;
import dev.riskset.outcomes.fit.MultinomialFitter;
import dev.riskset.regression.FormulaReader;
import dev.riskset.regression.References;
import dev.riskset.regression.RegressionPresentation;
import dev.riskset.regression.SpecReader;
import dev.riskset.regression.fit.ModelSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;

/**
 * Regression of an outcome with unordered levels (Lee &amp; Wang §14.3.1). {@code transform} adds the most probable level as
 * {@code prediction}, and its {@code probability}.
 */
public final class Multinomial extends OutcomeRegression<Multinomial> implements HasOutcome<Multinomial> {
    public Multinomial() {
        this(Identifiable.randomUID("multinomial"));
    }

    public Multinomial(String uid) {
        super(uid, OutcomePredictor.Form.MULTINOMIAL);
    }

    public static MLReader<Multinomial> read() {
        return new DefaultParamsReader<>();
    }

    @Override
    public About about() {
        return describe("multinomial", "logistic regression of an outcome with unordered levels");
    }

    @Override
    @Internal
    public Presentation presentation() {
        return RegressionPresentation.of("Odds ratio");
    }

    @Override
    protected OutcomeModel train(Dataset<Row> input, Scope scope) {
        refuse("in a multinomial model", OFFSET);
        refuse("in multinomial, where each level has its own ratio", ALONG);
        Cohort cohort = new Cohort(this, input, scope);
        Source source = cohort.source(OUTCOME);
        Grouping outcome = cohort.layout().factor(List.of(source), true);
        ModelSpec spec = SpecReader.read(cohort, FormulaReader.read(cohort, source.text()));
        String reference = referenceOf(source.text()).orElse(null);
        String described = source.describe();
        int slot = outcome.slot();
        Fits<Levels> fits = Fits.of(
                cohort,
                spec,
                spec.survey(cohort, 0, rows -> new double[0]),
                (survey, passes) -> Levels.toModel(passes, slot, spec.weight(), described)
                        .map(sorted -> {
                            Levels levels = sorted.sortedBy(level -> reference != null && level.is(reference) ? 0 : 1);
                            MultinomialFitter fitter = new MultinomialFitter(
                                    spec, levels, survey.sample().seen(), passes);
                            return new GroupFit<>(fitter.select(survey), levels);
                        }));
        Map<Key, Levels> levels = Maps.mapValues(fits.models(), GroupFit::detail);
        if (reference != null) {
            References.check(cohort, source.text(), reference, Maps.mapValues(levels, Levels::keys));
        }
        DataType type = LevelType.of(outcome, levels.values());
        return model(
                fits.result(
                        fits.inference(true, Optional.of(type), Block.ABSENT),
                        "Odds ratios of each level of the outcome against its reference level, from multinomial logistic regression by maximum likelihood."),
                fits,
                type,
                Levels::keys);
    }
}
