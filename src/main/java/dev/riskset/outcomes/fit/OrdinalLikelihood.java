package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Factor;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Vectors;
import dev.riskset.outcomes.Link;
import dev.riskset.outcomes.crosstab.Levels;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Equation;
import dev.riskset.regression.sums.Likelihood;
import dev.riskset.regression.sums.Tile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The likelihood of an ordered outcome with P(Y ≤ k) = F(aₖ + η), where the {@link Link} gives F and its density f.
 * For the logit this is Lee &amp; Wang (14.3.5), with the likelihood (14.3.8). The cuts aₖ are the further parameters,
 * and take the place of an intercept. R's {@code MASS::polr} fits the same model with −η for η.
 *
 * <p>A row at level k adds l = log P, where P = F(u) − F(v), u = aₖ + η and v = aₖ₋₁ + η. At the lowest level v is −∞,
 * and at the highest u is ∞. Then ∂l/∂u = f(u)/P and ∂l/∂v = −f(v)/P. Both ends move with η, so the derivatives in η
 * are l′ = (f(u) − f(v))/P and −l″ = l′² − (f′(u) − f′(v))/P. {@link Link#logProbability} gives those in v and u.
 */
@Internal
public record OrdinalLikelihood(Link link, Levels levels) implements Likelihood {
    /** Each level's probability for a new subject with this η. */
    public static double[] predict(Link link, Equation equation, double eta, int levels) {
        int first = equation.design().size();
        return IntStream.range(0, levels)
                .mapToDouble(level ->
                        Math.exp(link.logProbability(level, levels, k -> equation.parameters()[first + k] + eta)
                                .value()))
                .toArray();
    }

    @Override
    public List<Coefficient> extras() {
        return levels.keys().stream()
                .limit(levels.size() - 1L)
                .map(level -> new Coefficient(Design.INTERCEPT, level, -1))
                .toList();
    }

    @Override
    public boolean showsIntercept() {
        return false;
    }

    @Override
    public boolean absorbsConstants() {
        return true;
    }

    /** Adds to each cut the constant that centring the terms took out of η. */
    @Override
    public Jet[] reported(Jet[] baseline) {
        return IntStream.range(0, baseline.length)
                .mapToObj(k -> k == 0 ? baseline[0].constant(0) : baseline[k].plus(baseline[0]))
                .toArray(Jet[]::new);
    }

    /** The maximum without covariates: aₖ = F⁻¹ of the share of rows up to level k. */
    @Override
    public double[] guess() {
        double total = Vectors.sum(levels.weights());
        return IntStream.range(0, levels.size())
                .mapToDouble(k -> k == 0
                        ? 0
                        : link.predictor(Arrays.stream(levels.weights(), 0, k).sum() / total))
                .toArray();
    }

    @Override
    public void evaluate(Tile tile, double[] extras) {
        Factor outcome = tile.block().factor(levels.slot());
        int[] places = outcome.lookUp(levels.keys()::indexOf);
        for (int i = 0; i < tile.size(); i++) {
            int level = places[outcome.codes()[tile.from() + i]];
            double eta = tile.eta()[i];
            Jet row = link.logProbability(level, levels.size(), k -> extras[k] + eta);
            tile.logLikelihood()[i] = row.value();
            // End 0 is v and end 1 is u. The tile's parameter 0 is η, so an end's cut is parameter level + end.
            for (int end = level == 0 ? 1 : 0; end < (level == extras.length ? 1 : 2); end++) {
                double mixed = -row.curvature(end, end) - row.curvature(1, 0);
                tile.score(0)[i] += row.slope(end);
                tile.score(level + end)[i] = row.slope(end);
                tile.information(0, 0)[i] += mixed;
                tile.information(level + end, 0)[i] = mixed;
                tile.information(level + end, level + end)[i] = -row.curvature(end, end);
            }
            if (level > 0 && level < extras.length) {
                tile.information(level + 1, level)[i] = -row.curvature(1, 0);
            }
        }
    }
}
