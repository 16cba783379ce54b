package dev.riskset.cox.hazard;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.input.FollowUp;
import java.io.Serializable;

/**
 * The columns that make risk sets.
 *
 * @param followUp whose event is {@link #EVENT}, {@link #COMPETING} or 0
 * @param competing whether rows with a competing event stay at risk, as in Fine and Gray's model
 * @param sampled whether the weights are sampling weights
 */
@Internal
public record RiskSetColumns(FollowUp followUp, Fn<Block, Factor> strata, boolean competing, boolean sampled)
        implements Serializable {
    public static final int EVENT = 1;
    public static final int COMPETING = 2;

    /** With frequency weights. */
    public RiskSetColumns(FollowUp followUp, Fn<Block, Factor> strata, boolean competing) {
        this(followUp, strata, competing, false);
    }

    public RiskSetColumns asSampled() {
        return new RiskSetColumns(followUp, strata, competing, true);
    }

    /** Each row's group, from the slot {@code by}, followed by its stratum. */
    public Factor series(int by, Block rows) {
        return by == Block.ABSENT ? strata.apply(rows) : rows.factor(by).cross(strata.apply(rows));
    }

    /** 1 for an event and else 0, without a branch: of the kinds, only an event is odd. */
    public static int isEvent(double kind) {
        return (int) kind & 1;
    }
}
