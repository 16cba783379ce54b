package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Jet;
import dev.riskset.outcomes.Link;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.sums.Likelihood;
import dev.riskset.regression.sums.Tile;
import java.util.List;

/**
 * Lee and Wang's (14.2.4), without binomial coefficients.
 *
 * @param share roughly that of the events
 */
@Internal
public record BinaryLikelihood(Link link, int outcome, boolean showsIntercept, double share) implements Likelihood {
    /** Starts from the surveyed share of events, kept off 0 and 1 so that its η is finite. */
    public static BinaryLikelihood of(Link link, int outcome, boolean intercept, Survey survey) {
        double share = survey.events() / survey.weight();
        return new BinaryLikelihood(link, outcome, intercept, Math.max(1e-6, Math.min(1 - 1e-6, share)));
    }

    @Override
    public List<Coefficient> extras() {
        return List.of();
    }

    @Override
    public double[] guess() {
        return new double[] {link.predictor(share)};
    }

    @Override
    public void evaluate(Tile tile, double[] extras) {
        int n = tile.size();
        double[] y = tile.column(outcome, 0);
        double[] eta = tile.eta();
        double[] score = tile.score(0);
        double[] information = tile.information(0, 0);
        if (link == Link.CLOGLOG) {
            for (int i = 0; i < n; i++) {
                int end = (int) y[i];
                Jet row = end == 1
                        ? link.logBetween(Double.NEGATIVE_INFINITY, eta[i])
                        : link.logBetween(eta[i], Double.POSITIVE_INFINITY);
                tile.logLikelihood()[i] = row.value();
                score[i] = row.slope(end);
                information[i] = -row.curvature(end, end);
            }
            return;
        }
        // Under a symmetric law each row is one censored at ±η, for which there is a loop over whole columns.
        double[] z = tile.scratch();
        for (int i = 0; i < n; i++) {
            z[i] = (1 - 2 * y[i]) * eta[i];
        }
        link.law.evaluate(z, tile.column(Block.ABSENT, 0), n, tile.logLikelihood(), score, information, tile.kernel());
        for (int i = 0; i < n; i++) {
            score[i] *= 1 - 2 * y[i];
        }
    }
}
