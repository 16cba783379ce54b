package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Vectors;
import dev.riskset.parametric.family.Cure;
import dev.riskset.parametric.family.CureFamily;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Predictors;
import dev.riskset.regression.sums.JointLikelihood;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The {@link SurvivalLikelihood} of a {@link CureFamily}, in which both η and logit π may depend on covariates.
 *
 * @param ofEta the formula's entries that act on η
 * @param ofCure those that act on logit π
 */
@Internal
public record CureLikelihood(SurvivalLikelihood survival, List<Integer> ofEta, List<Integer> ofCure)
        implements JointLikelihood {
    @Override
    public Rows rows(Block block) {
        return survival.rows(block);
    }

    @Override
    public Predictors predictors(Design design) {
        int last = names().size();
        return Predictors.of(
                design,
                IntStream.rangeClosed(0, last)
                        .mapToObj(k -> k == 0 ? ofEta : k == last ? ofCure : List.<Integer>of())
                        .toList());
    }

    /** Those of η, hidden where it lacks a term. Then each other predictor's, as in {@code (cure)} and {@code (cure):age}. */
    @Override
    public List<Coefficient> coefficients(Design design) {
        int[][] held = predictors(design).terms();
        List<Coefficient> terms = design.coefficients(true);
        List<Coefficient> all = new ArrayList<>();
        for (int j = 0; j < terms.size(); j++) {
            all.add(Vectors.contains(held[0], j) ? terms.get(j) : Coefficient.of(Coefficient.HIDDEN));
        }
        for (int k = 1; k < held.length; k++) {
            String name = names().get(k - 1);
            for (int j : held[k]) {
                all.add(j == 0 ? Coefficient.of(name) : terms.get(j).within(name));
            }
        }
        return all;
    }

    /** Those of the predictors after η. */
    private List<String> names() {
        return survival.family().extras();
    }

    /**
     * Long survivors are explained by cure or by a long tail, and each explanation can have a maximum. So the guesses run
     * from hardly any cured with late events to most cured with early ones. The generalized gamma can also have a maximum
     * on each side of q = 0.
     */
    @Override
    public List<double[]> guesses() {
        FollowUpTotals totals = survival.totals();
        double typical = totals.typicalTime();
        double censored = Math.log((totals.size() - totals.events() + totals.size() / 1000) / totals.events());
        List<double[]> guesses = new ArrayList<>(List.of(
                guess(typical / 2, censored),
                guess(typical, censored - 2),
                guess(totals.mean(), Math.min(censored, 0) - 4),
                guess(typical / 10, Math.max(censored, 0) + 1)));
        int q = names().indexOf("(q)") + 1;
        if (q > 0) {
            for (double[] guess : List.copyOf(guesses)) {
                double[] mirrored = guess.clone();
                mirrored[q] = -guess[q] / 2;
                guesses.add(mirrored);
            }
        }
        return guesses;
    }

    private double[] guess(double mean, double logOdds) {
        double[] c = survival.family().start(mean);
        c[c.length - 1] = logOdds;
        return c;
    }

    @Override
    public double[] units(double[] predictors) {
        return survival.units(predictors);
    }

    /** Without cure, the non-mixture H = −log π·F₀ reaches its limit only as logit π falls and η rises together. */
    @Override
    public OptionalInt ridge() {
        return survival.family() instanceof CureFamily family && family.kind() == Cure.NON_MIXTURE
                ? OptionalInt.of(names().size())
                : OptionalInt.empty();
    }
}
