package dev.riskset.engine.block;

import dev.riskset.Internal;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A column of {@link Fingerprints}, for levels that are too many to list and need no names. */
@Internal
public record IdSlot(FactorSlot levels, Fingerprints fingerprints) implements Slot {
    /** The topic under which it records its fields if it has hashed any key. */
    public static final String HASHED = "hashed identifiers";

    @Override
    public double[] read(List<Field> fields, Object[] cells, Rejections rejections) {
        if (levels.fields().size() == 1
                && cells[levels.fields().get(0)] instanceof long[] ids
                && Arrays.stream(ids).allMatch(Fingerprints::isOwn)) {
            return Arrays.stream(ids).asDoubleStream().toArray();
        }
        Factor keys = levels.read(fields, cells, rejections);
        double[] numbers =
                Stream.of(keys.levels()).mapToDouble(fingerprints::of).toArray();
        // A missing id is hashed too, but its row is left out.
        if (IntStream.range(0, rejections.size()).anyMatch(i -> numbers[keys.codes()[i]] < 0 && rejections.keeps(i))) {
            rejections.saw(HASHED, name());
        }
        return Vectors.select(numbers, keys.codes());
    }

    public Key name() {
        return new Key(levels.fields().toString());
    }
}
