package dev.riskset.engine.input;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Rule;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasWeightType;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.Passes;
import java.io.Serializable;

/**
 * What a cohort's weights mean, and so over which units its errors are robust.
 *
 * @param cluster the slot of the units' identifiers; absent if errors come from the model
 * @param perRow whether each row is a unit of its own, so that a sandwich needs no shuffle
 */
@Internal
public record Weighting(int cluster, boolean perRow) implements Serializable {
    /** A weight this near a whole number, relative to its size, is a count with round-off. */
    private static final double WHOLE = 1e-9;

    private static final String UNIT = "a weight of 1";
    private static final String FRACTION = "a fraction in ";
    private static final String DOUBT =
            "the weights are taken for frequencies, so errors and tests depend on their scale."
                    + " For survey or inverse-probability weights set weight-type: sampling; else weight-type: frequency";

    /**
     * For rows that are people, whose fractional weights draw a warning unless an option explains them. Call it before the
     * first pass, with the slot of the clusters that the options name, which may be absent.
     */
    public static Weighting of(Cohort cohort, int cluster) {
        String warning = cluster == Block.ABSENT ? DOUBT : "";
        int weight = cohort.weight();
        if (weight != Block.ABSENT && !cohort.stage().has(HasWeightType.WEIGHT_TYPE)) {
            String text = FRACTION + cohort.source(HasRows.WEIGHT).describe();
            cohort.layout()
                    .add(Rule.reject(
                            weight,
                            weight,
                            (w, same) -> Math.abs(w - Math.rint(w)) > WHOLE * w,
                            new Reason(Reason.Severity.NOTED, text, warning)));
            if (cluster != Block.ABSENT) {
                cohort.layout().add(Scrutiny.sawSome(weight, w -> w == 1, UNIT));
            }
        }

        boolean perRow = cluster == Block.ABSENT && declaresSampling(cohort.stage());
        return new Weighting(perRow ? cohort.layout().rowNumber() : cluster, perRow);
    }

    /** Refuses {@code weight-type: sampling} for a method that has no robust form, and says what to do instead. */
    public static void refuseSampling(Stage<?> stage, String method, String remedy) {
        InputException.check(
                !declaresSampling(stage),
                "weight-type: sampling cannot be used with " + method + ", which takes weights for frequencies; "
                        + remedy);
    }

    /** The same before the first pass over people, which also doubts fractional weights. */
    public static void expectFrequencies(Cohort cohort, String method, String remedy) {
        refuseSampling(cohort.stage(), method, remedy);
        of(cohort, Block.ABSENT);
    }

    /** After the first pass: warns that a result takes weights for frequencies, if {@code cluster} suggests that they are not. */
    public static void warnIfSampling(Cohort cohort, int cluster, String result) {
        if (cluster != Block.ABSENT && hasUnexplainedFractions(cohort)) {
            cohort.notes()
                    .warn(result
                            + " take the weights for frequencies and ignore cluster, so they do not hold for survey or"
                            + " inverse-probability weights; rely on Wald tests and limits");
        }
    }

    /** Whether {@code weight-type} is set to {@code sampling}, which is known before any pass. */
    public static boolean declaresSampling(Stage<?> stage) {
        return stage.find(HasWeightType.WEIGHT_TYPE).orElse(HasWeightType.WeightType.FREQUENCY)
                == HasWeightType.WeightType.SAMPLING;
    }

    /** After the first pass: whether the weights are sampling weights, by the option or as fractions with clusters. */
    public boolean isSampling(Cohort cohort) {
        return declaresSampling(cohort.stage()) || (isRobust() && hasUnexplainedFractions(cohort));
    }

    /**
     * The same, but also for whole weights if each row is its own cluster and none stands for itself alone. That is how a sample of
     * people is described, and as frequencies it would make every cluster a set of identical copies. It may cost a shuffle.
     */
    public boolean isSampleOfPeople(Cohort cohort) {
        boolean open = isRobust()
                && cohort.weight() != Block.ABSENT
                && !cohort.stage().has(HasWeightType.WEIGHT_TYPE)
                && cohort.notes().rows().seen(UNIT).isEmpty();
        if (isSampling(cohort) || !open) {
            return isSampling(cohort);
        }
        int slot = cluster;
        double repeats = Passes.over(cohort.blocks())
                .foldByIdentifier(
                        rows -> new Block(rows.size(), new double[][] {rows.numbers(slot)}),
                        () -> Sums.zeros(1),
                        (sum, rows) -> sum.add(
                                0,
                                (double) rows.size()
                                        - Factor.ofNumbers(rows.numbers(0)).levels().length))
                .get(0);
        if (repeats == 0) {
            cohort.notes()
                    .warn(
                            "each row is a cluster of its own, so the weights were taken for sampling weights; set weight-type to confirm or change that");
        }
        return repeats == 0;
    }

    /** After the first pass: whether some weights are fractions, and {@code weight-type} does not say what they mean. */
    public static boolean hasUnexplainedFractions(Cohort cohort) {
        return cohort.notes().rows().rejects().keySet().stream()
                .anyMatch(reason -> reason.severity() == Reason.Severity.NOTED
                        && reason.text().startsWith(FRACTION));
    }

    public boolean isRobust() {
        return cluster != Block.ABSENT;
    }
}
