package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Objective;
import dev.riskset.numeric.Vectors;
import dev.riskset.outcomes.crosstab.Levels;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Fit;
import dev.riskset.regression.fit.Fitter;
import dev.riskset.regression.fit.Landscape;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.fit.Reparameterization;
import dev.riskset.regression.fit.Selection;
import dev.riskset.regression.sums.TermScales;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Fits log(pₖ/p₀) = aₖ + x′bₖ for each level k but the first, which is the reference: Lee &amp; Wang (14.3.1). It
 * maximises the likelihood of {@link Softmax} over one group's rows by Newton-Raphson.
 *
 * @param rows about how many rows the group has
 */
@Internal
public record MultinomialFitter(ModelSpec spec, Levels levels, long rows, Passes passes) implements Fitter {
    /** Fits the covariates, or chooses among them. */
    public ChosenFit select(Survey survey) {
        double size = Vectors.sum(levels.weights());
        Selection.Choice choice = spec.selection().choose(this, Design.of(spec.formula(), survey), size);
        LevelPass pass = pass(choice.fit().design());
        double[] start = start(pass.design());
        int[] free = choice.fit().estimates().free();
        Levels own = levels;
        return new ChosenFit(
                choice,
                size,
                Double.NaN,
                group -> ChosenFit.Null.at(pass.at(group, start).select(free)),
                new Landscape(
                        group -> {
                            Objective objective = objective(pass, group, scales(pass, group));
                            return () -> objective;
                        },
                        point -> uncentred(pass.design(), own, point, free),
                        List.of(start)));
    }

    private static Objective objective(LevelPass pass, Passes passes, TermScales scales) {
        int terms = pass.design().size();
        double[] units = IntStream.range(0, pass.predictors() * terms)
                .mapToDouble(j -> 1 / scales.spreads()[j % terms])
                .toArray();
        return Objective.of(point -> pass.at(passes, point), point -> units);
    }

    @Override
    public Fit fit(Design design) {
        LevelPass pass = pass(design);
        TermScales scales = scales(pass, passes);
        int[] free = pass.places(scales.independent());
        Maximum maximum = NewtonRaphson.maximize(objective(pass, passes, scales), start(design), free);
        return Fit.of(
                design,
                maximum,
                free,
                uncentred(design, levels, maximum.parameters(), free),
                () -> spec.isClustered() ? Optional.of(pass.meat(passes, maximum.parameters())) : Optional.empty(),
                List.of());
    }

    @Override
    public double scoreStatistic(Fit smaller, Design larger) {
        LevelPass pass = pass(larger);
        double[] point = IntStream.range(0, pass.predictors())
                .mapToObj(k -> larger.embed(
                        smaller.design(),
                        LevelPass.part(
                                smaller.maximum().parameters(),
                                k,
                                smaller.design().size())))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return ChosenFit.Null.at(pass.at(passes, point)
                        .select(pass.places(scales(pass, passes).independent())))
                .score();
    }

    @Override
    public <R> List<R> together(List<Supplier<R>> tasks) {
        return passes.together(tasks);
    }

    private static TermScales scales(LevelPass pass, Passes passes) {
        return TermScales.of(pass.design(), true, passes, pass.spec().kernel(), pass.size());
    }

    private LevelPass pass(Design design) {
        Levels own = levels;
        InputException.check(
                (long) design.size() * (own.size() - 1) <= Design.MOST_TERMS,
                "covariates and the levels of outcome make over " + Words.count(Design.MOST_TERMS, "coefficient")
                        + "; join rare levels");
        return new LevelPass(design, own.size() - 1, (block, eta) -> Softmax.of(own.indices(block), eta), spec, rows);
    }

    /** The maximum without covariates: aₖ = log(nₖ/n₀), for the levels' weights n. */
    private double[] start(Design design) {
        return IntStream.range(design.size(), levels.size() * design.size())
                .mapToDouble(j ->
                        j % design.size() > 0 ? 0 : Math.log(levels.weights()[j / design.size()] / levels.weights()[0]))
                .toArray();
    }

    /**
     * The coefficients as tables show them. The fit centres the terms on c, so each intercept is reported as aₖ −
     * c′bₖ.
     */
    private static Reparameterization uncentred(Design design, Levels levels, double[] point, int[] free) {
        double[] values = IntStream.range(0, point.length)
                .mapToDouble(j -> Vectors.contains(free, j) ? point[j] : Double.NaN)
                .toArray();
        double[] centres = design.centres();
        Map<Integer, double[]> gradients = new HashMap<>();
        for (int first = 0; first < point.length; first += centres.length) {
            double[] gradient = new double[point.length];
            for (int j = 0; j < centres.length; j++) {
                gradient[first + j] = j == 0 ? 1 : -centres[j];
            }
            values[first] = Vectors.dot(gradient, point);
            gradients.put(first, gradient);
        }
        return new Reparameterization(
                levels.keys().stream()
                        .skip(1)
                        .flatMap(level -> design.coefficients(true).stream()
                                .map(term -> new Coefficient(term.name(), level, term.entry())))
                        .toList(),
                values,
                gradients);
    }
}
