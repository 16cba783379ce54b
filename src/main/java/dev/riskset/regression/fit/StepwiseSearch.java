package dev.riskset.regression.fit;

import dev.riskset.numeric.ChiSquare;
import dev.riskset.regression.HasInference;
import dev.riskset.regression.design.Design;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Forward, backward and stepwise selection (Lee &amp; Wang §11.9.1). The covariate with the least p-value enters if
 * that is below {@code entry-p}. The one with the greatest Wald p-value leaves if that is above {@code stay-p}. All
 * models that a step tries share their passes.
 */
final class StepwiseSearch {
    /** The more significant first; statistics decide between p-values that have underflowed. */
    private static final Comparator<Move> SIGNIFICANCE = Comparator.<Move>comparingDouble(move -> move.test.pValue())
            .thenComparingDouble(move -> -move.test.statistic());

    private record Move(int entry, ChiSquare test, Supplier<Fit> result) {}

    private final Selection rules;
    private final Fitter fitter;
    private final Design full;
    private final List<Selection.Step> steps = new ArrayList<>();
    private Fit current;

    StepwiseSearch(Selection rules, Fitter fitter, Design full) {
        this.rules = rules;
        this.fitter = fitter;
        this.full = full;
        current = fitter.fit(rules.search() == HasInference.Search.BACKWARD ? full : full.only(rules.keep()));
    }

    Selection.Choice run() {
        if (rules.search() == HasInference.Search.BACKWARD) {
            removeAll();
        } else {
            Set<List<Integer>> seen = new HashSet<>();
            // If the newcomer leaves, the search has either come round to a model seen before or must stop anyway.
            while (seen.add(current.design().entries())) {
                Optional<Move> entered = enter();
                if (entered.isEmpty()
                        || (rules.search() == HasInference.Search.STEPWISE
                                && removeAll().contains(entered.get().entry))) {
                    break;
                }
            }
        }
        return new Selection.Choice(current, steps, List.of());
    }

    private Optional<Move> enter() {
        if (steps.size() >= rules.maxSteps()) {
            return Optional.empty();
        }
        List<Supplier<Move>> trials = full.entries().stream()
                .filter(entry -> !current.design().entries().contains(entry))
                .<Supplier<Move>>map(entry -> () -> tryEntry(entry))
                .toList();
        Optional<Move> best = fitter.together(trials).stream()
                .filter(move -> move.test.pValue() < rules.entryP())
                .min(SIGNIFICANCE);
        best.ifPresent(move -> make("enter", move));
        return best;
    }

    private Move tryEntry(int entry) {
        Design larger = full.only(Stream.concat(current.design().entries().stream(), Stream.of(entry))
                .toList());
        Fit fit = fitter.fit(larger);
        ChiSquare test =
                switch (rules.entryTest()) {
                    case LIKELIHOOD_RATIO -> fit.against(current);
                    case SCORE ->
                        new ChiSquare(
                                fitter.scoreStatistic(current, larger),
                                fit.against(current).df());
                    case WALD -> fit.estimates().wald(coefficient -> coefficient.entry() == entry);
                };
        return new Move(entry, test, () -> fit);
    }

    private Set<Integer> removeAll() {
        Set<Integer> removed = new HashSet<>();
        while (steps.size() < rules.maxSteps()) {
            Fit before = current;
            Optional<Move> worst = before.design().entries().stream()
                    .filter(entry -> !rules.keep().contains(entry))
                    .map(entry -> new Move(
                            entry,
                            before.estimates().wald(coefficient -> coefficient.entry() == entry),
                            () -> fitter.fit(before.design().without(entry))))
                    .filter(move -> move.test.pValue() > rules.stayP())
                    .max(SIGNIFICANCE);
            if (worst.isEmpty()) {
                break;
            }
            make("remove", worst.get());
            removed.add(worst.get().entry);
        }
        return removed;
    }

    private void make(String action, Move move) {
        steps.add(new Selection.Step(
                action, full.formula().entries().get(move.entry).name(), move.test));
        current = move.result.get();
    }
}
