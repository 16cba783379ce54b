package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Jet;
import dev.riskset.outcomes.Link;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.firth.CanonicalLikelihood;
import dev.riskset.regression.sums.Tile;
import java.util.List;

/**
 * The likelihood of a binary outcome y with the probability p = F(η), where the {@link Link} gives F. A row adds
 * l = y·log p + (1 − y)·log(1 − p): the log of Lee &amp; Wang (14.2.4). Its derivatives in η are:
 *
 * <ul>
 *   <li>logit: l′ = y − p and −l″ = p(1 − p).
 *   <li>probit: l′ = sλ and −l″ = λ(λ + sη), where s = 2y − 1 and λ = φ(η)/Φ(sη).
 *   <li>cloglog, with H = exp(η): if y = 0, l′ = −H and −l″ = H. If y = 1, l′ = H/(exp(H) − 1) and
 *       −l″ = l′(l′ + H − 1).
 * </ul>
 *
 * <p>R's {@code glm(family = binomial)} checks the estimates. It uses the expected information and not −l″, so its
 * errors agree only for the logit.
 *
 * @param outcome the slot of y
 * @param share roughly the share of events, from which the fit starts
 */
@Internal
public record BinaryLikelihood(Link link, int outcome, boolean showsIntercept, double share)
        implements CanonicalLikelihood {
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

    /** For the logit only: p(1 − p)(1 − 2p), written so that neither tail cancels. */
    @Override
    public double[] informationSlopes(Block rows, double[] eta) {
        double[] slopes = new double[eta.length];
        for (int i = 0; i < eta.length; i++) {
            double odds = Math.exp(-Math.abs(eta[i]));
            slopes[i] = Math.copySign(odds * (1 - odds) / ((1 + odds) * (1 + odds) * (1 + odds)), -eta[i]);
        }
        return slopes;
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
        // F is symmetric, so l = log(1 − F(z)), with z = −η for an event and η otherwise. That is the likelihood of
        // a time censored at z, for which the error law has a fast loop over whole columns.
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
