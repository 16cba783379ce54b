package dev.riskset.cox.layout;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.HazardSteps;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.cox.hazard.RowHazards;
import dev.riskset.cox.hazard.RowRisks;
import dev.riskset.cox.hazard.Spans;
import dev.riskset.cox.hazard.Stretch;
import dev.riskset.cox.hazard.SweepRequest;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.pass.Passes;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** How one group's rows are spread over executors, and so how the sums over its risk sets are formed. */
@Internal
public interface RiskLayout extends Serializable {
    RiskSetColumns riskSets();

    TimeTolerance tolerance();

    /** The group's passes, over blocks that suit this layout. */
    default Passes arrange(Passes passes) {
        return passes;
    }

    /** The same for one of its blocks. */
    default List<Block> arrange(Block block) {
        return List.of(block);
    }

    /** This layout with the weight at risk at each event time. */
    RiskLayout counted(Passes passes);

    /** Adds up a state over stretches that together hold each event time once. */
    <S extends Mergeable<S>> S foldStretches(Passes passes, Fn.Zero<S> zero, Fn.Add<S, Stretch> add);

    /** Makes the passes after which any block can be given its hazard. */
    Sweep sweep(Passes passes, SweepRequest request);

    /** A sweep for each of some multipliers. */
    default List<Sweep> sweeps(Passes passes, SweepRequest request, List<SweepRequest.Multiplier> multipliers) {
        return passes.together(multipliers.stream()
                .<Supplier<Sweep>>map(multiplier -> () -> sweep(passes, request.times(multiplier)))
                .toList());
    }

    /** The hazard at some coefficients, ready for any of the group's blocks. */
    interface Sweep extends Serializable {
        /** The steps that no block owns; they stay in the JVM that made the sweep. */
        Optional<HazardSteps> shared();

        View view(Block block);

        /** One pass, in which every step and every row is seen once. */
        default <S extends Mergeable<S>> S fold(
                Passes passes, Fn.Zero<S> zero, Fn.Add<S, HazardSteps> atSteps, Fn.Add<S, View> atRows) {
            S total = passes.fold(zero, (state, block) -> {
                View view = view(block);
                view.own.ifPresent(steps -> atSteps.accept(state, steps));
                atRows.accept(state, view);
            });
            shared().ifPresent(steps -> atSteps.accept(total, steps));
            return total;
        }
    }

    /** What a sweep knows of one block. It has its {@code own} steps only if it holds its event times itself. */
    record View(Spans spans, RowRisks.Bound bound, RowHazards hazards, Optional<HazardSteps> own) {}
}
