package dev.riskset.cox.fit;

import dev.riskset.cox.TieMethod;
import dev.riskset.cox.hazard.RowRisks;
import dev.riskset.cox.hazard.ShiftedVectors;
import dev.riskset.cox.hazard.SweepRequest;
import dev.riskset.cox.layout.RiskLayout;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.ConjugateGradients;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.TermRows;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The passes of a {@link Frailty} model: the partial likelihood with an effect for each group, and its information.
 *
 * @param free the places of the estimated terms
 * @param slot that of the groups' identifiers, which {@code groups} numbers
 */
record FrailtySweeps(
        PartialLikelihood likelihood, Passes passes, Design design, int[] free, int slot, LongIndex groups) {
    /** The partial likelihood at coefficients and effects, and each group's cumulative hazard there. */
    record Point(double[] coefficients, double[] effects, Evaluation evaluation, double[] cumhaz) {}

    Point at(double[] coefficients, double[] effects) {
        RiskLayout.Sweep sweep = likelihood.sweep(passes, request(coefficients, effects, new double[0], true));
        LongIndex index = groups;
        int column = slot;
        double[] cumhaz = passes.fold(() -> Sums.zeros(effects.length), (sums, block) -> {
                    RiskLayout.View view = sweep.view(block);
                    double[] scratch = view.hazards().scratch();
                    for (int i = 0; i < block.size(); i++) {

                        sums.add(
                                index.add((long) block.numbers(column)[i]),
                                view.spans().weight[i] * view.hazards().hazard(view.spans(), view.bound(), i, scratch));
                    }
                })
                .values();
        return new Point(
                coefficients, effects, likelihood.at(passes, design, sweep).evaluation(), cumhaz);
    }

    /**
     * Asks for risks that include the effects. A row's values are its terms if {@code withTerms}, plus its group's
     * vector in {@code shifts} unless that is empty.
     */
    private SweepRequest request(double[] coefficients, double[] effects, double[] shifts, boolean withTerms) {
        Design terms = design;
        LongIndex index = groups;
        int column = slot;
        int width = design.size();
        return new SweepRequest(
                new RowRisks(new ShiftedVectors(width, likelihood.shifted()), rows -> {
                    int[] group = Arrays.stream(rows.numbers(column))
                            .mapToInt(id -> index.add((long) id))
                            .toArray();
                    TermRows own = terms.rows(rows);
                    return RowRisks.Bound.of(
                            Vectors.plus(own.predictors(coefficients), Vectors.select(effects, group)),
                            Kernel.scalar(),
                            (row, factor, sums, at) -> {
                                if (withTerms) {
                                    own.add(row, factor, sums, at);
                                } else {
                                    sums[at] += factor;
                                }
                                for (int j = 1; j < width && shifts.length > 0; j++) {
                                    sums[at + j] += factor * shifts[group[row] * width + j];
                                }
                            });
                }),
                likelihood.ties() == TieMethod.EFRON);
    }

    /**
     * I_bb − I_bu·(I_uu + diag(ν·exp u))⁻¹·I_ub, for the coefficients b and the effects u. Its inverse is the
     * coefficients' block of the inverse of the whole penalised information.
     */
    double[][] information(Point point, double variance) {
        int width = design.size();
        double[][] reduced =
                Stream.of(point.evaluation.information()).map(double[]::clone).toArray(double[][]::new);
        if (variance == 0 || free.length == 0) {
            return reduced;
        }
        double[] prior = Arrays.stream(point.effects)
                .map(effect -> Math.exp(effect) / variance)
                .toArray();
        double[][] cross = timesInformation(point, new double[0], true);
        double[][] solved = ConjugateGradients.solve(
                vectors -> {
                    double[] shifts = new double[groups.size() * width];
                    IntStream.range(0, free.length)
                            .forEach(j -> IntStream.range(0, groups.size())
                                    .forEach(g -> shifts[g * width + free[j]] = vectors[j][g]));
                    double[][] products = timesInformation(point, shifts, false);
                    IntStream.range(0, free.length)
                            .forEach(j -> Vectors.add(products[j], Vectors.times(prior, vectors[j])));
                    return products;
                },
                Vectors.plus(prior, point.cumhaz),
                cross);
        for (int j = 0; j < free.length; j++) {
            for (int k = 0; k < free.length; k++) {
                reduced[free[j]][free[k]] -= (Vectors.dot(cross[j], solved[k]) + Vectors.dot(cross[k], solved[j])) / 2;
            }
        }
        return reduced;
    }

    /** For each free term, the information between its values and each group's indicator. */
    private double[][] timesInformation(Point point, double[] shifts, boolean withTerms) {
        RiskLayout.Sweep sweep = likelihood
                .layout()
                .sweep(
                        passes,
                        request(point.coefficients, point.effects, shifts, withTerms)
                                .deepened());
        LongIndex index = groups;
        int column = slot;
        int width = design.size();
        double[] byGroup = passes.fold(() -> Sums.zeros(index.size() * width), (sums, block) -> {
                    RiskLayout.View view = sweep.view(block);
                    double[] scratch = view.hazards().scratch();
                    ShiftedVectors drifts = new ShiftedVectors(width, false);
                    for (int i = 0; i < block.size(); i++) {
                        double[] drift = new double[width];
                        view.hazards().addDrift(view.spans(), view.bound(), i, view.spans().weight[i], drift, scratch);
                        drifts.add(drift, 0, sums.values(), width * index.add((long) block.numbers(column)[i]));
                    }
                })
                .values();
        return Arrays.stream(free)
                .mapToObj(j -> IntStream.range(0, groups.size())
                        .mapToDouble(g -> byGroup[g * width + j])
                        .toArray())
                .toArray(double[][]::new);
    }
}
