package dev.riskset.regression;

import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Settings;
import dev.riskset.numeric.Maximum;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Fits models to one group's rows. Each fit starts from the model without covariates and, on large data, from its own fit
 * to the survey's sample, which leaves two or three passes.
 */
public final class Fitter {
    /** A sample is worth fitting first if the data are this many times as large. */
    private static final int WORTH_SAMPLING = 4;

    private final Passes passes;
    private final Passes sample;
    private final long rows;
    private final long sampled;
    private final int weight;
    private final Settings.KernelChoice kernel;

    /** {@code weight} is the slot of the frequency weights. */
    public Fitter(Passes passes, Survey survey, int weight, Settings.KernelChoice kernel) {
        this.passes = passes;
        this.sample = Passes.over(survey.sample().rows().stream().toList());
        this.rows = survey.sample().seen();
        this.sampled = survey.sample().size();
        this.weight = weight;
        this.kernel = kernel;
    }

    /** Fits a design, given rough values for the intercept and the further parameters. */
    public Fit fit(Design design, Likelihood likelihood, double[] guess) {
        boolean warm = rows >= WORTH_SAMPLING * sampled;
        Problem problem = problem(design, likelihood);
        Problem bare = problem.withoutCovariates();
        Maximum rough = bare.maximize(warm ? sample : passes, guess);
        if (design.size() == 1 && !warm) {
            return new Fit(problem, rough, rough.parameters());
        }
        double[] nullStart = rough.isRegular() ? rough.parameters() : guess;
        double[] start = problem.widen(nullStart);
        if (warm) {
            Maximum onSample = problem.maximize(sample, start);
            if (onSample.isRegular()) {
                return new Fit(
                        problem,
                        problem.maximize(passes, sample, (double) rows / sampled, onSample.parameters()),
                        nullStart);
            }
        }
        return new Fit(problem, problem.maximize(passes, start), nullStart);
    }

    private Problem problem(Design design, Likelihood likelihood) {
        // Terms that are independent in the sample are so in all the rows, which saves a pass.
        Geometry geometry = Geometry.of(design, sample, kernel, rows);
        if (!geometry.isFullRank() && sampled < rows) {
            geometry = Geometry.of(design, passes, kernel, rows);
        }
        int[] free = IntStream.concat(
                        Arrays.stream(geometry.independent()),
                        IntStream.range(
                                design.size(),
                                design.size() + likelihood.extras().size()))
                .toArray();
        return new Problem(new LikelihoodPass(design, likelihood, weight, kernel, rows), geometry.spreads(), free);
    }
}
