package dev.riskset.outcomes;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Vectors;
import dev.riskset.outcomes.crosstab.Levels;
import dev.riskset.outcomes.fit.GroupFit;
import dev.riskset.outcomes.fit.OrdinalLikelihood;
import dev.riskset.outcomes.fit.ProportionalOdds;
import dev.riskset.regression.RegressionPresentation;
import dev.riskset.regression.SpecReader;
import dev.riskset.regression.fit.LikelihoodFitter;
import dev.riskset.regression.fit.ModelSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;

/**
 * Regression of an outcome with ordered levels (Lee &amp; Wang §14.3.2). A positive coefficient favours low levels, which is
 * the opposite of R's {@code polr}. {@code transform} adds the most probable level as {@code prediction}, and its {@code probability}.
 */
public final class Ordinal extends OutcomeRegression<Ordinal> implements HasOutcome<Ordinal>, HasLink<Ordinal> {
    public static final Option<List<String>> LEVELS = Option.of(
                    "levels", ValueType.LIST, "the outcome's levels from low to high; default sorted")
            .mustBe(levels -> Set.copyOf(levels).size() == levels.size(), "without repeats");

    public Ordinal() {
        this(Identifiable.randomUID("ordinal"));
    }

    public Ordinal(String uid) {
        super(uid, OutcomePredictor.Form.ORDINAL);
    }

    public static MLReader<Ordinal> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #LEVELS}: the outcome's levels from low to high; default sorted. */
    public Ordinal setLevels(String... levels) {
        return with(LEVELS, List.of(levels));
    }

    @Override
    public About about() {
        return describe("ordinal", "cumulative link regression of an outcome with ordered levels", "goodness_of_fit");
    }

    @Override
    @Internal
    public Presentation presentation() {
        return RegressionPresentation.of(value(LINK).ratioName());
    }

    @Override
    protected OutcomeModel train(Dataset<Row> input, Scope scope) {
        Link link = value(LINK);
        List<String> listed = List.copyOf(find(LEVELS).orElse(List.of()));
        Cohort cohort = new Cohort(this, input, scope);
        Grouping outcome = cohort.requiredLevels(OUTCOME);
        String described = outcome.sources().get(0).describe();
        int slot = outcome.slot();
        ModelSpec spec = SpecReader.read(cohort);
        Fits<OrdinalLikelihood> fits = Fits.of(
                cohort,
                spec,
                spec.survey(cohort, 0, rows -> new double[0]),
                (survey, passes) -> Levels.toModel(passes, slot, spec.weight(), described)
                        .map(levels -> {
                            OrdinalLikelihood likelihood = new OrdinalLikelihood(
                                    link,
                                    listed.isEmpty()
                                            ? levels
                                            : levels.sortedBy(level -> place(level, listed, described)));
                            LikelihoodFitter fitter = new LikelihoodFitter(spec, likelihood, survey, passes);
                            return new GroupFit<>(
                                    fitter.select(survey, Vectors.sum(levels.weights()), Double.NaN), likelihood);
                        }));
        DataType type = LevelType.of(
                outcome,
                fits.models().values().stream()
                        .map(model -> model.detail().levels())
                        .toList());
        Result result = fits.result(
                        fits.inference(link != Link.PROBIT, Optional.of(type), Block.ABSENT),
                        link.estimates() + " from a cumulative regression of an ordered outcome with the "
                                + link.spelt()
                                + " link, by maximum likelihood. A positive coefficient favours the low levels.")
                .add("goodness_of_fit", () -> {
                    Map<Key, ChiSquare> tests =
                            fits.each((model, passes) -> ProportionalOdds.test(spec, model, passes));
                    return fits.goodness(
                            key -> List.of(Map.entry("proportional-odds", requireNonNull(tests.get(key)))));
                });
        return model(result, fits, type, likelihood -> likelihood.levels().keys());
    }

    private static int place(Key level, List<String> listed, String described) {
        return IntStream.range(0, listed.size())
                .filter(k -> level.is(listed.get(k)))
                .findFirst()
                .orElseThrow(() -> new InputException("levels: " + described + " also has the level '" + level
                        + "'; list it in its place, or leave out its rows with where"));
    }
}
