package dev.riskset.regression;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Settings;
import dev.riskset.outcomes.Link;
import dev.riskset.outcomes.fit.BinaryLikelihood;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.parametric.fit.Strata;
import dev.riskset.parametric.fit.SurvivalLikelihood;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.fit.Fit;
import dev.riskset.regression.fit.LikelihoodFitter;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.fit.Selection;
import dev.riskset.regression.sums.Clusters;
import dev.riskset.regression.sums.Likelihood;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A gathered group of a large cohort takes a shorter way to its maximum, and must end where a cold start does. */
class PilotTest {
    private static final int ROWS = 40_000;
    private static final Formula FORMULA = new Formula(
            List.of(new Formula.Variable("x", false, null), new Formula.Variable("z", false, null)),
            List.of(new Formula.Entry("x", List.of(0)), new Formula.Entry("z", List.of(1))),
            new int[] {1, 2},
            Block.ABSENT);

    private static Fit fit(IntToDoubleFunction z, long cohortRows) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] columns = new double[3][ROWS];
        for (int i = 0; i < ROWS; i++) {
            columns[1][i] = random.nextGaussian();
            columns[2][i] = z.applyAsDouble(i);
            columns[0][i] =
                    i == 0 || (i > 1 && random.nextDouble() < Link.LOGIT.probability(columns[1][i] - 1)) ? 1 : 0;
        }
        return fit(new BinaryLikelihood(Link.LOGIT, 0, true, 0.3), new Block(ROWS, columns), cohortRows);
    }

    private static Fit fit(Likelihood likelihood, Block rows, long cohortRows) {
        Survey survey = new Survey(FORMULA, 0, new Sample(), cohortRows);
        survey.add(FORMULA, rows);
        ModelSpec spec = new ModelSpec(
                FORMULA,
                new Selection(null, Selection.Entry.WALD, 0, 0, Set.of(), 0),
                Block.ABSENT,
                new Clusters(Block.ABSENT, false),
                Settings.KernelChoice.SCALAR);
        return new LikelihoodFitter(spec, likelihood, survey, Passes.over(List.of(rows)))
                .fit(Design.of(FORMULA, survey));
    }

    private static void assertSame(Fit warm, Fit cold) {
        Tables.assertClose(1e-9, warm.estimates().values(), cold.estimates().values());
        for (int j = 0; j < 3; j++) {
            assertThat(warm.estimates().error(j) / cold.estimates().error(j)).isBetween(1 - 2e-7, 1 + 2e-7);
        }
    }

    @Test
    void aWarmStartTakesFewerPasses() {
        Fit warm = fit(i -> i % 2, 10_000_000);
        Fit cold = fit(i -> i % 2, ROWS);
        assertSame(warm, cold);
        assertThat(warm.maximum().iterations()).isLessThan(cold.maximum().iterations());
    }

    @Test
    void aTermThatTheSampleMissesIsStillEstimated() {
        assertSame(fit(i -> i < 2 ? 1 : 0, 10_000_000), fit(i -> i < 2 ? 1 : 0, ROWS));
    }

    /** With {@code separated}, the rows with z = 1 have no events, so that its estimate is infinite. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSmallGroupEndsAlikeWithoutTheBareModel(boolean separated) {
        SplittableRandom random = new SplittableRandom(2);
        double[][] columns = new double[4][300];
        for (int i = 0; i < columns[0].length; i++) {
            columns[1][i] = random.nextGaussian();
            columns[2][i] = i % 2;
            columns[0][i] = 70 * Math.exp(0.1 * columns[1][i]) * Math.pow(random.nextExponential(), 0.2);
            columns[3][i] = i % 3 == 0 || (separated && i % 2 == 1) ? 0 : 1;
        }
        Block rows = new Block(columns[0].length, columns);
        FollowUp followUp = new FollowUp(0, 3, Block.ABSENT, Block.ABSENT, Block.ABSENT);
        Likelihood weibull = new SurvivalLikelihood(
                Distribution.WEIBULL.family(),
                followUp,
                Block.ABSENT,
                Strata.NONE,
                new double[] {Double.NaN, Double.NaN},
                FollowUpTotals.of(new Sums(FollowUpTotals.sums(followUp, rows))));
        Fit direct = fit(weibull, rows, 10_000_000);
        assertSame(direct, fit(weibull, rows, rows.size()));
        assertThat(direct.maximum().isRegular()).isEqualTo(!separated);
    }
}
