package dev.riskset.regression.sums;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import java.io.Serializable;

/**
 * The independent units of a sandwich covariance.
 *
 * @param slot that of the units' identifiers, or {@link Block#ABSENT} if the covariance is the model's own
 * @param perRow whether each row is known to be a unit by itself
 * @param repeated whether such a row of weight 3 stands for three units, and not for one that weighs more
 */
@Internal
public record Clusters(int slot, boolean perRow, boolean repeated) implements Serializable {
    public Clusters(int slot, boolean perRow) {
        this(slot, perRow, false);
    }

    public boolean exist() {
        return slot != Block.ABSENT;
    }
}
