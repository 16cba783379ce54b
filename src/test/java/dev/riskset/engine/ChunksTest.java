package dev.riskset.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Field;
import dev.riskset.engine.block.NumberSlot;
import dev.riskset.engine.block.Packer;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.pass.UdafChunks;
import dev.riskset.engine.rdd.RddScan;
import dev.riskset.engine.text.Domain;
import dev.riskset.engine.text.TextStyle;
import dev.riskset.testing.Sparks;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChunksTest {
    /** Concatenation shows any change in the order of merging. */
    private record Text(StringBuilder letters) implements Mergeable<Text> {
        @Override
        public void merge(Text later) {
            letters.append(later.letters);
        }
    }

    private static Chunks<Integer> numbers(String execution, int count, int partitions) {
        Dataset<Row> rows = Sparks.SPARK.range(0, count, 1, partitions).toDF();
        if (execution.equals("udaf")) {
            return UdafChunks.from(rows, partition -> Iterators.map(partition, row -> (int) row.getLong(0)));
        }
        Packer packer = new Packer(
                List.of(new Field("id", "id", Field.Form.NUMBERS, TextStyle.PLAIN, true)),
                List.of(),
                List.of(new NumberSlot(0, Domain.FINITE)),
                List.of(),
                List.of(),
                Block.ABSENT);
        return RddScan.pack(rows, packer)
                .orElseThrow()
                .flatMap(block ->
                        Arrays.stream(block.numbers(0)).mapToObj(id -> (int) id).iterator());
    }

    @ParameterizedTest
    @ValueSource(strings = {"udaf", "rdd"})
    void statesOfManyPartitionsMergeInOrder(String execution) {
        Text text = numbers(execution, 100, 70)
                .fold(() -> new Text(new StringBuilder()), (state, id) -> state.letters.append(id));
        assertThat(text.letters)
                .hasToString(IntStream.range(0, 100).mapToObj(Integer::toString).collect(Collectors.joining()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"udaf", "rdd"})
    void anExchangeKeepsPartsAndChunksInOrder(String execution) {
        List<Integer> regrouped = numbers(execution, 50, 4)
                .exchange(7, id -> id % 7, List::iterator)
                .collect();
        assertThat(regrouped)
                .isEqualTo(IntStream.range(0, 50)
                        .boxed()
                        .sorted(Comparator.comparing(id -> id % 7))
                        .toList());
    }

    @Test
    void aSampleIsBoundedAndUnbiasedOnAlternatingRows() {
        Sample sample = new Sample();
        double[] alternating = IntStream.range(0, 4096).mapToDouble(i -> i % 2).toArray();
        IntStream.range(0, 200).forEach(i -> sample.add(new Block(4096, new double[][] {alternating})));
        assertThat(sample.size()).isBetween(60_000L, 131_072L);
        assertThat(Arrays.stream(sample.rows().orElseThrow().numbers(0))
                        .average()
                        .orElseThrow())
                .isCloseTo(0.5, within(0.01));
    }
}
