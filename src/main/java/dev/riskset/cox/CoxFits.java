package dev.riskset.cox;

import static java.util.Objects.requireNonNull;

import dev.riskset.cox.concordance.Concordance;
import dev.riskset.cox.concordance.SharedConcordance;
import dev.riskset.cox.fit.CoxGroup;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.cox.layout.SharedLayout;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Maps;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.pass.GroupedBlocks;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.regression.InferenceTables;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.UnaryOperator;

/** The Cox models of all groups, with the means to pass over their rows again. */
record CoxFits(Cohort cohort, CoxPlan plan, GroupedBlocks blocks, SortedMap<Key, CoxGroup> models) {
    Shape keys() {
        return cohort.by().shape(models.keySet());
    }

    /** Offers the tables of every regression, with all tests that suit the weights. {@code more} may add to them first. */
    Result addInference(Result result, UnaryOperator<InferenceTables> more) {
        boolean robust = Weighting.declaresSampling(cohort.stage());
        List<String> tests = robust || plan.frailty() != Block.ABSENT ? List.of() : InferenceTables.TESTS;
        return more.apply(inference(tests))
                .addTo(result)
                .addIf(robust && !plan.spec().formula().entries().isEmpty(), "tests", () -> RobustTests.of(this));
    }

    InferenceTables inference(List<String> tests) {
        FollowUp followUp = plan.riskSets().followUp();
        return new InferenceTables(
                        cohort,
                        plan.spec(),
                        blocks,
                        Maps.mapValues(models, CoxGroup::chosen),
                        new InferenceTables.Style(any -> true, Optional.empty(), tests))
                .counting(
                        plan.counted(),
                        rows -> Arrays.stream(followUp.events(rows))
                                .map(RiskSetColumns::isEvent)
                                .toArray());
    }

    /** Work on each group's arranged rows. */
    <R extends Serializable> SortedMap<Key, R> each(Fn.Two<CoxGroup, Passes, R> work) {
        return blocks.revisit(
                models, (model, passes) -> work.apply(model, model.layout().arrange(passes)));
    }

    /** Harrell's c of each group whose fit converged. */
    Map<Key, Double> concordance(Grouping strata) {
        int by = cohort.by().slot();
        int frailty = plan.frailty();
        Map<Key, Fn<Block, double[]>> predictors = Maps.mapValues(models, model -> model.predictor(frailty));
        Optional<Double> quick =
                by == Block.ABSENT && requireNonNull(models.get(Key.ALL)).layout() instanceof SharedLayout shared
                        ? SharedConcordance.of(cohort.blocks(), shared, requireNonNull(predictors.get(Key.ALL)))
                        : Optional.empty();
        Map<Key, Double> shares = new HashMap<>(quick.map(share -> Map.of(Key.ALL, share))
                .orElseGet(() -> Concordance.of(
                        cohort,
                        plan.riskSets().followUp(),
                        Grouping.crossed(cohort.by(), strata),
                        rows -> rows.mapGroups(
                                rows.factor(by),
                                (key, own) ->
                                        requireNonNull(predictors.get(key)).apply(own)))));
        shares.keySet()
                .removeIf(
                        key -> !requireNonNull(models.get(key)).fit().maximum().converged());
        return shares;
    }
}
