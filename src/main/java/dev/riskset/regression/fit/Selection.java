package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.Stage;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.regression.HasCovariates;
import dev.riskset.regression.HasInference;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Formula;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How covariates are chosen (Lee &amp; Wang, 11.9.1). Whole entries of the formula move.
 *
 * @param keep the entries that always stay
 */
@Internal
public record Selection(
        HasInference.@Nullable Search search,
        Entry entryTest,
        double entryP,
        double stayP,
        Set<Integer> keep,
        long maxSteps)
        implements Serializable {
    private static final int MOST_SUBSET_ENTRIES = 15;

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
    public record Choice(Fit fit, List<Step> steps, List<Subset> subsets) implements Serializable {}

    /** From a stage's options. With clusters only Wald's test is valid, whatever {@code entryTest} is. */
    public static Selection of(Stage<?> stage, Formula formula, Entry entryTest, boolean clustered) {
        HasInference.Search search = stage.find(HasInference.SELECTION).orElse(null);
        if (search == null) {
            stage.refuse(
                    "without selection",
                    HasInference.ENTRY_P,
                    HasInference.STAY_P,
                    HasInference.KEEP,
                    HasInference.MAX_STEPS);
        }
        List<String> entries =
                formula.entries().stream().map(Formula.Entry::name).toList();
        InputException.check(search == null || !entries.isEmpty(), "selection needs covariates to choose from");
        // A covariate with a name of its own may also be listed as it was written.
        List<String> kept = stage.value(HasInference.KEEP).stream()
                .map(name -> stage.value(HasCovariates.COVARIATES).contains(name)
                        ? entries.get(stage.value(HasCovariates.COVARIATES).indexOf(name))
                        : name)
                .toList();
        kept.forEach(name -> InputException.check(
                entries.contains(name),
                "keep: '" + name + "' is not among the covariates; " + Words.suggest(name, entries)));
        Selection selection = new Selection(
                search,
                clustered ? Entry.WALD : entryTest,
                stage.value(HasInference.ENTRY_P),
                stage.value(HasInference.STAY_P),
                kept.stream().map(entries::indexOf).collect(Collectors.toSet()),
                stage.find(HasInference.MAX_STEPS).orElse(Long.MAX_VALUE));
        InputException.check(
                !selection.triesSubsets() || entries.size() - selection.keep.size() <= MOST_SUBSET_ENTRIES,
                "selection by aic or bic tries every subset, of at most " + MOST_SUBSET_ENTRIES
                        + " covariates; put some in keep, or use stepwise");
        if (selection.triesSubsets()) {
            Weighting.refuseSampling(stage, "selection by aic or bic", "use stepwise");
        }
        return selection;
    }

    public boolean triesSubsets() {
        return search == HasInference.Search.AIC || search == HasInference.Search.BIC;
    }

    /** Chooses for a group of this size; without a search, fits the whole design. */
    public Choice choose(Fitter candidates, Design design, double size) {
        if (search == null) {
            return new Choice(candidates.fit(design), List.of(), List.of());
        }
        return triesSubsets()
                ? bestSubset(candidates, design, size)
                : new StepwiseSearch(this, candidates, design).run();
    }

    private Choice bestSubset(Fitter candidates, Design design, double size) {
        List<Integer> optional =
                design.entries().stream().filter(entry -> !keep.contains(entry)).toList();
        List<Design> designs = IntStream.range(0, 1 << optional.size())
                .mapToObj(mask -> design.only(design.entries().stream()
                        .filter(entry -> keep.contains(entry) || (mask >> optional.indexOf(entry) & 1) == 1)
                        .toList()))
                .sorted(Comparator.comparingInt(subset -> subset.entries().size()))
                .toList();
        Fit none = candidates.fit(design.only(List.of()));
        List<Subset> subsets = candidates.together(designs.stream()
                .<Supplier<Subset>>map(subset -> () -> {
                    Fit fit = candidates.fit(subset);
                    return new Subset(
                            subset.describe(),
                            fit.parameters(),
                            fit.reached(),
                            subset.entries().isEmpty() ? Double.NaN : candidates.scoreStatistic(none, subset),
                            fit.criterion(2),
                            fit.criterion(Math.log(size)));
                })
                .toList());
        // NaN, for a fit that failed, sorts last.
        int best = IntStream.range(0, subsets.size())
                .boxed()
                .min(Comparator.comparingDouble(
                        i -> search == HasInference.Search.AIC ? subsets.get(i).aic : subsets.get(i).bic))
                .orElseThrow();
        return new Choice(candidates.fit(designs.get(best)), List.of(), subsets);
    }
}
