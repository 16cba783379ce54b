package dev.riskset.parametric;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Settings;
import dev.riskset.numeric.Evaluation;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.family.Parameters;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.parametric.fit.Strata;
import dev.riskset.parametric.fit.SurvivalLikelihood;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.sums.LikelihoodPass;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Many right-censored rows of the gamma families are read from tables. The same rows given as intervals are not. */
class TabulatedFamiliesTest {
    private static final int TIME = 0;
    private static final int EVENT = 1;
    private static final int ENTRY = 2;
    private static final int UPPER = 3;
    private static final int OFFSET = 4;

    private static Block rows() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] columns = new double[5][10_000];
        for (int i = 0; i < columns[0].length; i++) {
            columns[TIME][i] = i == 1 ? 0 : Math.exp(0.5 * random.nextGaussian());
            columns[EVENT][i] = i % 2 == 0 ? 1 : 0;
            columns[ENTRY][i] = i % 3 == 0 ? columns[TIME][i] * random.nextDouble() : 0;
            columns[UPPER][i] = i % 2 == 0 ? columns[TIME][i] : Double.POSITIVE_INFINITY;
            columns[OFFSET][i] = random.nextDouble(-0.2, 0.2);
        }
        return new Block(columns[0].length, columns);
    }

    private static Function<double[], Evaluation> likelihood(Family family, FollowUp followUp) {
        SurvivalLikelihood likelihood = new SurvivalLikelihood(
                family,
                followUp,
                Block.ABSENT,
                Strata.NONE,
                Parameters.fixedCoefficients(family, Map.of(), ""),
                new FollowUpTotals(1, 1, 1, 1));
        Design design = Design.bare(new Formula(List.of(), List.of(), new int[0], OFFSET));
        return new LikelihoodPass(design, likelihood, Block.ABSENT, Settings.KernelChoice.SCALAR, 0)
                .over(Passes.over(List.of(rows())));
    }

    private static void assertAgree(Distribution distribution, double[]... points) {
        var tabulated = likelihood(distribution.family(), new FollowUp(TIME, EVENT, ENTRY, Block.ABSENT, Block.ABSENT));
        var plain = likelihood(distribution.family(), new FollowUp(TIME, Block.ABSENT, ENTRY, UPPER, Block.ABSENT));
        for (double[] point : points) {
            Evaluation actual = tabulated.apply(point);
            Evaluation expected = plain.apply(point);
            Tables.assertClose(1e-11, new double[] {actual.logLikelihood()}, expected.logLikelihood());
            Tables.assertClose(1e-11, actual.score(), expected.score());
            for (int j = 0; j < point.length; j++) {
                Tables.assertClose(1e-11, actual.information()[j], expected.information()[j]);
            }
        }
    }

    @Test
    void theGeneralizedGammaAgreesForAnySignOfItsShape() {
        assertAgree(
                Distribution.GENERALIZED_GAMMA,
                new double[] {0.1, -0.3, -0.6},
                new double[] {0.4, -0.3, -0.6},
                new double[] {0.2, 0.5, 0},
                new double[] {0.5, -1, 1},
                new double[] {1, -0.5, 5});
    }

    @Test
    void theGammaAgrees() {
        assertAgree(Distribution.GAMMA, new double[] {-0.5, 0.9}, new double[] {2, -2}, new double[] {-4, 4});
    }
}
