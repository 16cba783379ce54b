package dev.riskset.cox;

import static java.util.Objects.requireNonNull;

import dev.riskset.cox.fit.CoxGroup;
import dev.riskset.cox.fit.PartialLikelihood;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.design.Coefficient;
import java.util.List;
import java.util.SortedMap;

/** The tests of all covariates that hold under sampling weights. A likelihood ratio does not: it grows with their scale. */
final class RobustTests {
    private RobustTests() {}

    static Table of(CoxFits fits) {
        int cluster = fits.plan().spec().cluster();
        SortedMap<Key, Double> scores = fits.each((model, passes) -> score(model, passes, cluster));
        return Table.of(
                fits.keys().texts("test").and(InferenceTables.TEST),
                rows -> fits.models().forEach((key, model) -> {
                    ChiSquare wald = model.fit().estimates().wald(Coefficient::isCovariate);
                    rows.add(key, "wald", wald);
                    rows.add(key, "score", new ChiSquare(requireNonNull(scores.get(key)), wald.df()));
                }));
    }

    /** Lin and Wei's U′(Σuu′)⁻¹U without covariates, which R's {@code coxph} calls the robust score test. */
    private static double score(CoxGroup model, Passes passes, int cluster) {
        int[] free = model.fit().estimates().free();
        double[] zero = new double[model.design().size()];
        PartialLikelihood.Result there = model.likelihood().at(passes, model.design(), zero, free);
        PartialLikelihood likelihood = model.likelihood().shifted(there.shifted());
        double[][] meat = Matrices.select(
                likelihood.meat(passes, List.of(likelihood.request(model.design(), zero)), cluster, false), free);
        // Over too few clusters it is singular but for round-off.
        return free.length > 0 && Matrices.independentColumns(meat).length == free.length
                ? Matrices.inverseForm(meat, Vectors.select(there.evaluation().score(), free))
                : Double.NaN;
    }
}
