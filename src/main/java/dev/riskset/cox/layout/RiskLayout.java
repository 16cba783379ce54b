package dev.riskset.cox.layout;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.Covariates;
import dev.riskset.cox.hazard.Exposures;
import dev.riskset.cox.hazard.Recipe;
import dev.riskset.cox.hazard.Risks;
import dev.riskset.cox.hazard.Spans;
import dev.riskset.cox.hazard.Steps;
import dev.riskset.cox.hazard.Stretch;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Ties;
import dev.riskset.engine.pass.Passes;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** How one group's rows lie toward its event times. */
@Internal
public interface RiskLayout extends Serializable {
    Risks risks();

    Ties ties();

    /** The group's passes, over blocks that suit this layout. */
    default Passes arrange(Passes passes) {
        return passes;
    }

    /** The same for one of its blocks. */
    default List<Block> arrange(Block block) {
        return List.of(block);
    }

    /** This layout with the weight at risk at each cell. */
    RiskLayout counted(Passes passes);

    /** Folds stretches that hold each cell once. */
    <S extends Mergeable<S>> S foldStretches(Passes passes, Fn.Zero<S> zero, Fn.Add<S, Stretch> add);

    /** Makes the passes after which any block can be given its hazard. */
    Sweep sweep(Passes passes, Recipe recipe);

    /** The hazard at some coefficients, ready for any of the group's blocks. */
    interface Sweep extends Serializable {
        /** The steps that no block owns; they stay in the JVM that made the sweep. */
        Optional<Steps> shared();

        View view(Block block);

        /** One pass, in which every step and every row is seen once. */
        default <S extends Mergeable<S>> S fold(
                Passes passes, Fn.Zero<S> zero, Fn.Add<S, Steps> atSteps, Fn.Add<S, View> atRows) {
            S total = passes.fold(zero, (state, block) -> {
                View view = view(block);
                view.own.ifPresent(steps -> atSteps.accept(state, steps));
                atRows.accept(state, view);
            });
            shared().ifPresent(steps -> atSteps.accept(total, steps));
            return total;
        }
    }

    /** A block under a sweep, with the steps that it owns. */
    record View(Spans spans, Covariates.Bound bound, Exposures exposures, Optional<Steps> own) {}
}
