package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.regression.HasInference;
import dev.riskset.regression.design.Design;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How covariates are chosen: step by step (Lee &amp; Wang §11.9.1), or as the subset with the least AIC or BIC. All
 * terms of a listed covariate enter or leave together.
 *
 * @param keep the entries that always stay
 * @param testsTerms whether the dropping of each entry from the final model is tested
 */
@Internal
public record Selection(
        HasInference.@Nullable Search search,
        Entry entryTest,
        double entryP,
        double stayP,
        Set<Integer> keep,
        long maxSteps,
        boolean testsTerms)
        implements Serializable {
    /** Without the tests of terms. */
    public Selection(
            HasInference.@Nullable Search search,
            Entry entryTest,
            double entryP,
            double stayP,
            Set<Integer> keep,
            long maxSteps) {
        this(search, entryTest, entryP, stayP, keep, maxSteps, false);
    }

    /** The test by which an entry gets in. */
    public enum Entry {
        LIKELIHOOD_RATIO,
        SCORE,
        WALD
    }

    /** One move of a stepwise search. */
    public record Step(String action, String term, ChiSquare test) implements Serializable {}

    /** One model of a best-subset search. */
    public record Subset(String covariates, int parameters, double logLikelihood, double score, double aic, double bic)
            implements Serializable {}

    /** The final model, and the way to it. */
    public record Choice(Fit fit, List<Step> steps, List<Subset> subsets, List<TermTest> termTests)
            implements Serializable {
        public Choice(Fit fit, List<Step> steps, List<Subset> subsets) {
            this(fit, steps, subsets, List.of());
        }
    }

    public boolean triesSubsets() {
        return search == HasInference.Search.AIC || search == HasInference.Search.BIC;
    }

    /** Chooses for a group of this size; without a search, fits the whole design. */
    public Choice choose(Fitter fitter, Design design, double size) {
        Choice choice = find(fitter, design, size);
        return testsTerms
                ? new Choice(choice.fit, choice.steps, choice.subsets, TermTest.of(fitter, choice.fit))
                : choice;
    }

    private Choice find(Fitter fitter, Design design, double size) {
        if (search == null) {
            return new Choice(fitter.fit(design), List.of(), List.of());
        }
        return triesSubsets() ? bestSubset(fitter, design, size) : new StepwiseSearch(this, fitter, design).run();
    }

    private Choice bestSubset(Fitter fitter, Design design, double size) {
        List<Integer> optional =
                design.entries().stream().filter(entry -> !keep.contains(entry)).toList();
        List<Design> designs = IntStream.range(0, 1 << optional.size())
                .mapToObj(mask -> design.only(design.entries().stream()
                        .filter(entry -> keep.contains(entry) || (mask >> optional.indexOf(entry) & 1) == 1)
                        .toList()))
                .sorted(Comparator.comparingInt(subset -> subset.entries().size()))
                .toList();
        Fit none = fitter.fit(design.only(List.of()));
        List<Subset> subsets = fitter.together(designs.stream()
                .<Supplier<Subset>>map(subset -> () -> {
                    Fit fit = fitter.fit(subset);
                    return new Subset(
                            subset.describe(),
                            fit.parameters(),
                            fit.reached(),
                            subset.entries().isEmpty() ? Double.NaN : fitter.scoreStatistic(none, subset),
                            fit.aic(),
                            fit.bic(size));
                })
                .toList());
        // NaN, for a fit that failed, sorts last.
        int best = IntStream.range(0, subsets.size())
                .boxed()
                .min(Comparator.comparingDouble(
                        i -> search == HasInference.Search.AIC ? subsets.get(i).aic : subsets.get(i).bic))
                .orElseThrow();
        return new Choice(fitter.fit(designs.get(best)), List.of(), subsets);
    }
}
