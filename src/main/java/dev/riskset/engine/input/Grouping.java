package dev.riskset.engine.input;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.table.Shape;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** The columns whose combinations make a factor, such as those of {@code by}. */
@Internal
public record Grouping(int slot, List<Source> sources) {
    /** The combinations of several groupings in a block, as keys that hold their columns one after another. */
    public static Fn<Block, Factor> crossed(Grouping... groupings) {
        int[] slots = Stream.of(groupings)
                .mapToInt(Grouping::slot)
                .filter(slot -> slot != Block.ABSENT)
                .toArray();
        return rows -> Arrays.stream(slots)
                .mapToObj(rows::factor)
                .reduce(Factor::cross)
                .orElseGet(() -> rows.factor(Block.ABSENT));
    }

    /** The number of columns. */
    public int size() {
        return sources.size();
    }

    /** The columns as they lead a table with these keys, whose values show the type of a text file's column. */
    public Shape shape(Collection<Key> keys) {
        Shape shape = Shape.EMPTY;
        for (int j = 0; j < size(); j++) {
            shape = shape.and(type(j, keys), sources.get(j).text());
        }
        return shape;
    }

    /** The type of the jth column, given the keys. */
    public DataType type(int j, Collection<Key> keys) {
        Source source = sources.get(j);
        if (!source.isText()) {
            return source.type();
        }
        Set<Class<?>> seen = keys.stream()
                .map(key -> key.get(j))
                .filter(Objects::nonNull)
                .map(Object::getClass)
                .collect(Collectors.toSet());
        if (seen.equals(Set.of(Boolean.class))) {
            return DataTypes.BooleanType;
        }
        if (seen.isEmpty() || !Set.of(Long.class, Double.class).containsAll(seen)) {
            return DataTypes.StringType;
        }
        return seen.contains(Double.class) ? DataTypes.DoubleType : DataTypes.LongType;
    }

    /** A key as in {@code sex=F, stage=II}. */
    public String describe(Key key) {
        return IntStream.range(0, size())
                .mapToObj(
                        j -> sources.get(j).text() + "=" + (key.get(j) == null ? "(missing)" : Words.value(key.get(j))))
                .collect(Collectors.joining(", "));
    }
}
