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
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Wald;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.fit.FittedLifetime;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.parametric.sample.SampleLimits;
import dev.riskset.regression.HasAlong;
import dev.riskset.regression.HasPredict;
import dev.riskset.regression.HasStandardize;
import dev.riskset.regression.VaryingCovariates;
import dev.riskset.regression.design.Coefficient;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

    void addTo(Result result, Predicate<Coefficient> hasRatio) {
        boolean unstratified = plan.strata() == Block.ABSENT;
        boolean hasCovariates = !plan.spec().formula().entries().isEmpty();

        boolean hasParameters = unstratified && !stage.has(Parametric.CURE);
        result.addIf(hasParameters, "parameters", this::parameters)
                .addIf(hasParameters && hasCovariates && ratioKind().isPresent(), "ratios", () -> ratios(hasRatio))
                .addIf(distribution == Distribution.ROYSTON_PARMAR, "knots", this::knots);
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
            String why = "without predict, which gives the covariates to predict at";
            stage.refuse(why, HasTimePoints.QUANTILES);
            boolean ratiosInTime = VaryingCovariates.exist(stage) && stage.has(HasAlong.ALONG);
            if (!ratiosInTime && !stage.has(HasStandardize.STANDARDIZE)) {
                stage.refuse(why, HasTimes.TIMES);
            }
        }
    }

    /** Only time-varying effects add the column {@code covariate}. */
    private Table knots() {
        boolean varies = VaryingCovariates.exist(stage);
        return Table.of(
                (varies ? keys.texts("covariate") : keys).wholes("knot").numbers("time"), models, (model, rows) -> {
                    BiConsumer<Key, double[]> add = (covariate, times) ->
                            IntStream.range(0, times.length).forEach(j -> rows.add(covariate, j + 1, times[j]));
                    add.accept(
                            varies ? new Key((Object) null) : Key.ALL,
                            model.fittedFamily().cuts());
                    Stream.ofNullable(model.fittedFamily().varying())
                            .flatMap(List::stream)
                            .forEach(own -> add.accept(new Key(own.covariate()), own.times()));
                });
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

    private Table ratios(Predicate<Coefficient> hasRatio) {
        return Table.of(
                keys.texts("term", "kind").numbers("ratio", "ratio_conf_low", "ratio_conf_high"),
                models,
                (model, rows) -> {
                    List<Coefficient> all = model.fit().estimates().coefficients();
                    for (int j = 0; j < all.size(); j++) {
                        if (all.get(j).isCovariate()) {
                            rows.add(
                                    all.get(j).name(),
                                    ratioKind().orElseThrow(),
                                    hasRatio.test(all.get(j)) ? model.hazardOrOddsRatio(j, wald) : Estimate.NONE);
                        }
                    }
                });
    }
}
