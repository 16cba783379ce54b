package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Objective;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Fit;
import dev.riskset.regression.fit.Fitter;
import dev.riskset.regression.fit.Landscape;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.fit.Reparameterization;
import dev.riskset.regression.fit.Selection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Maximises the likelihood of one group's {@link MatchedSets} by Newton-Raphson from 0. A term that varies within no
 * informative set is left out as aliased.
 *
 * @param informative how many sets have both cases and controls
 */
@Internal
public record ConditionalFitter(ModelSpec spec, MatchedSets sets, long informative, Passes passes) implements Fitter {
    /** Fits the covariates, or chooses among them. */
    public ChosenFit select(Survey survey) {
        double size = survey.weight();
        Selection.Choice choice =
                spec.selection().choose(this, Design.of(spec.formula(), survey).uncentred(), size);
        Design design = choice.fit().design();
        int[] free = choice.fit().estimates().free();
        MatchedSets own = sets;
        long count = informative;
        return new ChosenFit(
                choice,
                size,
                survey.events(),
                group -> ChosenFit.Null.at(own.at(own.arrange(group), design, new double[design.size()])
                        .select(free)),
                Landscape.ofSlopes(design, free, group -> {
                    Passes arranged = own.arrange(group);
                    Objective objective =
                            objective(own, arranged, design, own.atZeroWithoutOffset(arranged, design), count);
                    return () -> objective;
                }));
    }

    /** Its units come from the derivatives at 0. */
    private static Objective objective(
            MatchedSets sets, Passes passes, Design design, Evaluation atZero, long informative) {
        double[] units = IntStream.range(0, design.size())
                .mapToDouble(j -> design.isIndicator(j) ? 1 : Math.sqrt(informative / atZero.information()[j][j]))
                .toArray();
        return Objective.of(point -> sets.at(passes, design, point), point -> units);
    }

    @Override
    public Fit fit(Design design) {
        double[] zero = new double[design.size()];
        Evaluation first = sets.atZeroWithoutOffset(passes, design);
        int[] free = Matrices.independentColumns(first.information());
        Objective objective = objective(sets, passes, design, first, informative);
        Maximum maximum = NewtonRaphson.maximize(
                sets.offset() == Block.ABSENT ? objective.knowing(zero, first) : objective, zero, free);
        return Fit.of(
                design,
                maximum,
                free,
                Reparameterization.ofSlopes(design, maximum.parameters(), free),
                () -> spec.isClustered()
                        ? Optional.of(sets.meat(passes, design, maximum.parameters()))
                        : Optional.empty(),
                List.of());
    }

    @Override
    public double scoreStatistic(Fit smaller, Design larger) {
        Evaluation there = sets.at(
                passes, larger, larger.embed(smaller.design(), smaller.maximum().parameters()));
        return ChosenFit.Null.at(there.select(Matrices.independentColumns(there.information())))
                .score();
    }

    @Override
    public <R> List<R> together(List<Supplier<R>> tasks) {
        return passes.together(tasks);
    }
}
