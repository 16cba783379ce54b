package dev.riskset.regression.sums;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import java.io.Serializable;

/**
 * The independent units of a sandwich covariance.
 *
 * @param slot that of the units' identifiers, or {@link Block#ABSENT} if the covariance is the model's own
 * @param perRow whether each row is known to be a unit by itself
 */
@Internal
public record Clusters(int slot, boolean perRow) implements Serializable {
    public boolean exist() {
        return slot != Block.ABSENT;
    }
}
