package dev.riskset.parametric;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimePoints;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Wald;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.fit.FittedLifetime;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.parametric.sample.SampleLimits;
import dev.riskset.regression.HasPredict;
import dev.riskset.regression.HasStandardize;
import dev.riskset.regression.fit.Estimates;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** What is read off the fitted families: parameters, ratios, knots and predictions. */
final class ModelTables {
    static final Shape PARAMETERS = Shape.EMPTY
            .texts("parameter")
            .numbers("estimate", "std_error", "conf_low", "conf_high", "exact_conf_low", "exact_conf_high");

    private final Stage<?> stage;
    private final Distribution distribution;
    private final ModelPlan plan;
    private final Shape keys;
    private final SortedMap<Key, GroupModel> models;
    private final double level;
    private final Wald wald;

    ModelTables(Stage<?> stage, ModelPlan plan, Shape keys, SortedMap<Key, GroupModel> models) {
        this.stage = stage;
        this.distribution = stage.value(HasDistribution.DISTRIBUTION);
        this.plan = plan;
        this.keys = keys;
        this.models = models;
        level = stage.value(HasRows.CONF_LEVEL);
        wald = Wald.at(level);
    }

    void addTo(Result result) {
        boolean unstratified = plan.strata() == Block.ABSENT;
        boolean hasCovariates = !plan.spec().formula().entries().isEmpty();

        boolean hasParameters = unstratified && !stage.has(Parametric.CURE);
        result.addIf(hasParameters, "parameters", this::parameters)
                .addIf(hasParameters && hasCovariates && ratioKind().isPresent(), "ratios", this::ratios)
                .addIf(
                        distribution == Distribution.ROYSTON_PARMAR,
                        "knots",
                        () -> Table.of(
                                keys.wholes("knot").numbers("time"),
                                models,
                                (model, rows) -> IntStream.range(
                                                0, model.fittedFamily().cuts().length)
                                        .forEach(j -> rows.add(
                                                j + 1, model.fittedFamily().cuts()[j]))));
        if (stage.has(HasPredict.PREDICT)) {
            return;
        }
        if (unstratified && !hasCovariates) {
            ParametricPredictor.addTables(
                    result,
                    stage,
                    (shape, reading) -> Table.of(
                            keys.and(shape),
                            models,
                            (model, rows) -> reading.apply(model.baseline()).forEach(rows::add)));
        } else {
            String context = "without predict, which gives the covariates to predict at";
            if (!stage.has(HasStandardize.STANDARDIZE)) {
                stage.refuse(context, HasTimes.TIMES, HasTimePoints.QUANTILES);
            }
            stage.refuse(context, HasTimePoints.QUANTILES);
        }
    }

    private Table parameters() {
        boolean logScale = stage.value(Parametric.CONF_TYPE) == Parametric.Scale.LOG;
        boolean simple = SimpleSample.holds(stage);
        return Table.of(keys.and(PARAMETERS), models, (model, rows) -> {
            FittedLifetime baseline = model.baseline();
            Map<String, ConfLimits> exact = simple ? SampleLimits.of(distribution, model, level) : Map.of();
            Jet[] values = model.family().parameters(baseline.c());
            BiConsumer<Family.Parameter, Jet> add = (parameter, value) -> {
                FittedLifetime.Quantity quantity = baseline.inference(value, logScale && parameter.positive(), wald);
                // A fixed parameter, or one on its boundary, has only its estimate.
                boolean varies = quantity.error() > 0;
                rows.add(
                        parameter.name(),
                        quantity.value(),
                        varies ? quantity.error() : Double.NaN,
                        varies ? quantity.limits() : ConfLimits.NONE,
                        exact.getOrDefault(parameter.name(), ConfLimits.NONE));
            };
            IntStream.range(0, values.length)
                    .forEach(j -> add.accept(model.family().parameters().get(j), values[j]));
            add.accept(
                    new Family.Parameter("mean", true), baseline.functionals().moment(1));
            add.accept(
                    new Family.Parameter("median", true), baseline.functionals().quantile(0.5));
        });
    }

    private Optional<String> ratioKind() {
        boolean proportional = distribution == Distribution.EXPONENTIAL
                || distribution == Distribution.WEIBULL
                || models.values().iterator().next().family().ratio() == Family.Ratio.HAZARD;
        return proportional
                ? Optional.of("hazard")
                : distribution == Distribution.LOGLOGISTIC ? Optional.of("survival-odds") : Optional.empty();
    }

    private Table ratios() {
        return Table.of(
                keys.texts("term", "kind").numbers("ratio", "ratio_conf_low", "ratio_conf_high"),
                models,
                (model, rows) -> {
                    Estimates estimates = model.fit().estimates();
                    for (int j = 1; j < model.fit().design().size(); j++) {
                        rows.add(
                                estimates.coefficients().get(j).name(),
                                ratioKind().orElseThrow(),
                                model.hazardOrOddsRatio(j, wald));
                    }
                });
    }
}
