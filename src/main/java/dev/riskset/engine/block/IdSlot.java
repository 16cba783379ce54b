package dev.riskset.engine.block;

import dev.riskset.Internal;
import java.util.Arrays;
import java.util.List;

/** A column of {@link Key#fingerprint fingerprints}, for levels that are too many to list and need no names. */
@Internal
public record IdSlot(FactorSlot levels) implements Slot {
    @Override
    public double[] read(List<Field> fields, Object[] cells, Verdicts verdicts) {
        if (levels.fields().size() == 1
                && cells[levels.fields().get(0)] instanceof long[] ids
                && Arrays.stream(ids).allMatch(Key::isOwnFingerprint)) {
            return Arrays.stream(ids).asDoubleStream().toArray();
        }
        return levels.read(fields, cells, verdicts).fingerprints();
    }
}
