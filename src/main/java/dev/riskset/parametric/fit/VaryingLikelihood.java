package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Vectors;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Predictors;
import dev.riskset.regression.design.VaryingEffect;
import dev.riskset.regression.fit.Fit;
import dev.riskset.regression.sums.JointLikelihood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The {@link SurvivalLikelihood} of a {@link VaryingSpline}. Each coefficient of its family is a linear predictor. That has
 * an intercept if the baseline has its knot, and the terms of each effect that has it.
 *
 * <p>The parameters are those of the model without the products, then the products, and last a 0 for each predictor
 * without an intercept.
 *
 * @param effects in the order of the spline's knots
 */
@Internal
public record VaryingLikelihood(SurvivalLikelihood survival, VaryingSpline spline, List<VaryingEffect> effects)
        implements JointLikelihood {
    /** One of the parameters: that of a term of the design in a predictor. */
    private record Parameter(Coefficient coefficient, int predictor, int term) {}

    @Override
    public Rows rows(Block block) {
        return survival.rows(block);
    }

    @Override
    public Predictors predictors(Design design) {
        List<Parameter> all = parameters(design);
        Design.checkSize(all.size());
        int count = 1 + survival.family().extras().size();
        int[] ofBaseline = spline.columns(spline.baseline());
        double[] centres = design.centres();
        int[][] terms = new int[count][];
        int[][] places = new int[count][];
        double[][] shifts = new double[count][];
        for (int k = 0; k < count; k++) {
            int predictor = k;
            places[k] = IntStream.range(0, all.size())
                    .filter(place -> all.get(place).predictor == predictor)
                    .boxed()
                    .sorted(Comparator.comparing(place -> all.get(place).term))
                    .mapToInt(place -> place)
                    .toArray();
            terms[k] =
                    Arrays.stream(places[k]).map(place -> all.get(place).term).toArray();
            shifts[k] = k == 0 || Vectors.contains(ofBaseline, k) ? new double[0] : Vectors.select(centres, terms[k]);
        }
        return new Predictors(terms, places, all.size(), shifts);
    }

    @Override
    public List<Coefficient> coefficients(Design design) {
        return parameters(design).stream().map(Parameter::coefficient).toList();
    }

    private List<Parameter> parameters(Design design) {
        List<Coefficient> terms = design.coefficients(true);
        List<String> names = survival.family().extras();
        int[] ofBaseline = spline.columns(spline.baseline());
        List<Parameter> all = new ArrayList<>();
        IntStream.range(0, terms.size()).forEach(j -> all.add(new Parameter(terms.get(j), 0, j)));
        IntStream.range(0, ofBaseline.length)
                .forEach(l -> all.add(new Parameter(Coefficient.of(names.get(l)), ofBaseline[l], 0)));
        for (int e = 0; e < effects.size(); e++) {
            VaryingEffect effect = effects.get(e);
            int[] columns = spline.columns(spline.varying().get(e).times());
            for (int j : effect.terms(design)) {
                String label = effect.linear() ? effect.name() : terms.get(j).name();
                for (int l = 0; l < columns.length; l++) {
                    all.add(new Parameter(terms.get(j).varying(label + ":" + names.get(l)), columns[l], j));
                }
            }
        }
        IntStream.rangeClosed(1, names.size())
                .filter(k -> !Vectors.contains(ofBaseline, k))
                .forEach(k -> all.add(new Parameter(Coefficient.of(Coefficient.HIDDEN), k, 0)));
        return all;
    }

    @Override
    public double[] units(double[] predictors) {
        return survival.family()
                .units(
                        predictors,
                        survival.totals().typicalTime(),
                        survival.totals().mean());
    }

    /** The point, for a design, at which this model is a fit without the products, of all that design's terms or of none. */
    public double[] embed(Fit simpler, Design design) {
        double[] own = simpler.maximum().parameters();
        int terms = simpler.design().size();
        double[] point =
                Arrays.copyOf(Arrays.copyOf(own, terms), parameters(design).size());
        System.arraycopy(own, terms, point, design.size(), own.length - terms);
        point[0] = Distribution.ROYSTON_PARMAR
                .family(spline.baseline())
                .reported(Jet.constants(own[0], own[terms]))[0]
                .value();
        return point;
    }
}
