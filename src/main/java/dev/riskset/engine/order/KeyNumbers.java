package dev.riskset.engine.order;

import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Numbers the keys of marks: a key's first columns give its series, the rest its lane. */
record KeyNumbers(int seriesColumns, Map<Key, Integer> series, Map<Key, Integer> lanes) implements Serializable {
    static KeyNumbers of(Collection<Key> keys, int seriesColumns) {
        return new KeyNumbers(
                seriesColumns,
                numbered(keys.stream().map(key -> key.slice(0, seriesColumns))),
                numbered(keys.stream().map(key -> key.slice(seriesColumns, key.size()))));
    }

    private static Map<Key, Integer> numbered(Stream<Key> keys) {
        Map<Key, Integer> numbers = new LinkedHashMap<>();
        keys.distinct().sorted().forEach(key -> numbers.put(key, numbers.size()));
        return numbers;
    }

    int seriesOf(Key key) {
        return number(series, key.slice(0, seriesColumns));
    }

    int laneOf(Key key) {
        return number(lanes, key.slice(seriesColumns, key.size()));
    }

    /** Marks as entries, in the order in which they come. */
    Segment entries(Block marks) {
        Factor key = marks.factor(Marks.KEY);
        int[] column = Vectors.select(key.lookUp(this::laneOf), key.codes());
        double[] kind = marks.numbers(Marks.KIND);
        for (int i = 0; i < column.length; i++) {
            column[i] = Marks.KINDS * column[i] + (int) kind[i];
        }
        return new Segment(
                0,
                Vectors.select(key.lookUp(this::seriesOf), key.codes()),
                marks.numbers(Marks.TIME),
                column,
                marks.numbers(Marks.WEIGHT),
                marks.numbersFrom(Marks.PAYLOAD));
    }

    private static int number(Map<Key, Integer> numbers, Key key) {
        Integer number = numbers.get(key);
        if (number == null) {
            throw new InputException(
                    "the input changed between two passes; write it to a file first, or leave it alone while the job runs");
        }
        return number;
    }
}
