package dev.riskset.parametric;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Settings;
import dev.riskset.regression.Design;
import dev.riskset.regression.Formula;
import dev.riskset.regression.LikelihoodPass;
import dev.riskset.regression.Survey;
import dev.riskset.testing.Derivatives;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AftLikelihoodTest {
    /** Exact, right-, left- and interval-censored rows, some with delayed entry, with a number and a sparse factor. */
    private static Block rows(SplittableRandom random) {
        int n = 600;
        double[][] columns = new double[5][n];
        for (int i = 0; i < n; i++) {
            double entry = i % 3 == 0 ? random.nextDouble() : 0;
            double lower = i % 4 == 0 ? entry : entry + 2 * random.nextDouble();
            columns[0][i] = lower;
            columns[1][i] =
                    i % 4 == 1 ? lower : i % 4 == 2 ? Double.POSITIVE_INFINITY : lower + 0.1 + random.nextDouble();
            columns[2][i] = entry;
            columns[3][i] = 0.5 + random.nextDouble();
            columns[4][i] = random.nextGaussian();
        }
        return new Block(n, columns, Factor.of(random.longs(n, 0, 7).toArray(), level -> new Key(level)));
    }

    @Property(tries = 24, seed = "1")
    void derivativesMatchFiniteDifferences(@ForAll Distribution distribution, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Block rows = rows(random);
        Formula formula = new Formula(
                List.of(new Formula.Variable("x", false, null), new Formula.Variable("f", true, null)),
                List.of(
                        new Formula.Entry("f", List.of(1)),
                        new Formula.Entry("x", List.of(0)),
                        new Formula.Entry("x:f", List.of(0, 1))),
                new int[] {4, 0},
                Block.ABSENT);
        Survey survey = new Survey(formula, 0);
        survey.add(formula, rows);
        Design design = Design.of(formula, survey);
        AftLikelihood likelihood = new AftLikelihood(distribution, new FollowUp(0, Block.ABSENT, 2, 1, 3));
        LikelihoodPass pass = new LikelihoodPass(design, likelihood, 3, Settings.KernelChoice.SCALAR, 0);
        Derivatives.assertMatchFiniteDifferences(
                point -> pass.evaluate(Passes.over(List.of(rows)), point),
                random.doubles(design.size() + (long) likelihood.extras().size(), -0.3, 0.3)
                        .toArray());
    }
}
