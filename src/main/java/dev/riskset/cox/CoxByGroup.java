package dev.riskset.cox;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.HazardSteps;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.pass.Bag;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Equation;
import dev.riskset.regression.fit.ModelSpec;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Supplier;

/** Plain Cox models for an analysis that makes its own rows and groups, and chooses each group's terms. */
@Internal
public final class CoxByGroup {
    private final CoxFits fits;

    /** Fits every group. The rows' {@code weights} must have been judged by a first pass. */
    public CoxByGroup(
            Cohort cohort,
            ModelSpec spec,
            Weighting weights,
            RiskSetColumns riskSets,
            TieMethod ties,
            Fn<Key, Design> designs) {
        int by = cohort.by().slot();
        fits = new CoxPlan(spec, weights, riskSets, ties, Block.ABSENT, false, Block.ABSENT, 0)
                .fit(
                        cohort,
                        Block.ABSENT,
                        null,
                        survey -> designs.apply(survey.sampledRows().factor(by).at(0)));
    }

    /** Offers the tables of every regression, as {@link Cox} has them. */
    public void addTo(Result result) {
        Supplier<Map<Key, Double>> concordance =
                Lazy.once(() -> fits.concordance(new Grouping(Block.ABSENT, List.of())));
        fits.addInference(
                result,
                tables -> tables.withSummary(Shape.EMPTY.numbers("concordance"), key ->
                        new double[] {concordance.get().getOrDefault(key, Double.NaN)}));
    }

    /** A group's equation, and the rises of its baseline hazard, in no order. */
    public record Hazard(Equation equation, List<HazardSteps.Point> steps) implements Serializable {}

    /** The hazards at the event times that are wanted, all of which come to the driver. */
    public SortedMap<Key, Hazard> hazards(Fn<Double, Boolean> wanted) {
        return fits.each((model, passes) -> new Hazard(
                model.fit().equation(),
                model.layout()
                        .sweep(passes, model.request().deepened())
                        .fold(
                                passes,
                                Bag<HazardSteps.Point>::new,
                                (kept, steps) -> steps.forEachStep(step -> {
                                    if (wanted.apply(step.time())) {
                                        kept.add(step);
                                    }
                                }),
                                (kept, rows) -> {})
                        .items()));
    }
}
