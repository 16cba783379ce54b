package dev.riskset.cox;

import static java.util.Objects.requireNonNull;

import dev.riskset.cox.fit.RobustScore;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.design.Coefficient;
import java.util.SortedMap;

/**
 * The table {@code tests} under sampling weights: Wald's test and the {@link RobustScore}. It has no likelihood ratio,
 * which would grow with the scale of the weights.
 */
final class RobustTests {
    private RobustTests() {}

    static Table of(CoxFits fits) {
        int cluster = fits.plan().spec().cluster();
        SortedMap<Key, Double> scores = fits.each((model, passes) -> RobustScore.statistic(model, passes, cluster));
        return Table.of(
                fits.keys().texts("test").and(InferenceTables.TEST),
                rows -> fits.models().forEach((key, model) -> {
                    ChiSquare wald = model.fit().estimates().wald(Coefficient::isCovariate);
                    rows.add(key, "wald", wald);
                    rows.add(key, "score", new ChiSquare(requireNonNull(scores.get(key)), wald.df()));
                }));
    }
}
