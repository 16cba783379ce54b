package dev.riskset.engine.block;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.pass.Bytes;
import dev.riskset.engine.pass.GroupedBlocks;
import dev.riskset.engine.pass.UdafChunks;
import dev.riskset.testing.Sparks;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Narrowing and dealing must lose nothing. */
class BlocksTest {
    private final SplittableRandom random = new SplittableRandom(7);

    private Block block(int rows, int levels, List<DoubleSupplier> columns) {
        return new Block(
                rows,
                columns.stream()
                        .map(column -> DoubleStream.generate(column).limit(rows).toArray())
                        .toArray(double[][]::new),
                Factor.of(random.longs(rows, 0, levels).toArray(), level -> new Key(level)),
                Factor.of(random.longs(rows, 0, 3).toArray(), level -> new Key("s" + level)));
    }

    /** Each row's cells, with its numbers as objects, which tell −0 from 0. */
    private static List<List<Object>> rows(List<Block> blocks) {
        return blocks.stream()
                .flatMap(block -> IntStream.range(0, block.size())
                        .mapToObj(i -> Stream.<Object>concat(
                                        Stream.of(
                                                block.factor(0).at(i),
                                                block.factor(1).at(i)),
                                        Stream.of(block.numbersFrom(0)).map(column -> column[i]))
                                .toList()))
                .toList();
    }

    private DoubleSupplier oneOf(double... values) {
        return () -> values[random.nextInt(values.length)];
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 5, 3000})
    void everyValueComesBack(int size) {
        Block block = block(
                size,
                1000,
                List.of(
                        oneOf(4),
                        oneOf(-5, 250),
                        oneOf(-5, 251),
                        oneOf(1, 65_536),
                        oneOf(0, 65_536),
                        oneOf(Integer.MIN_VALUE, Integer.MAX_VALUE, 0),
                        oneOf(1, 0x1p31),
                        oneOf(0, -0.0),
                        oneOf(1, Double.NaN),
                        oneOf(2, Double.NEGATIVE_INFINITY),
                        oneOf(3, 3 + 1e-15),
                        random::nextGaussian));
        NarrowBlock narrow = new NarrowBlock(block);
        assertThat(List.of(
                        narrow.widen(),
                        Bytes.<Block>read(Bytes.of(block)),
                        Bytes.<NarrowBlock>read(Bytes.of(narrow)).widen(),
                        Bytes.<Block[]>read(Bytes.of(new Block[] {block(3, 2, List.of(random::nextDouble)), block}))[1],
                        SerializationUtils.clone(block)))
                .allSatisfy(again -> assertThat(rows(List.of(again))).isEqualTo(rows(List.of(block))));
    }

    @Test
    void flagsAndDatesTakeOneAndTwoBytes() {
        Block block = block(100_000, 3, List.of(oneOf(0, 1), () -> random.nextInt(-20_000, 20_000)));
        assertThat(new NarrowBlock(block).footprint()).isBetween(500_000L, 502_000L);
    }

    @Test
    void rowsAreDealtInTheirOrder() {
        for (int trial = 0; trial < 100; trial++) {
            int levels = random.nextInt(1, 30);
            List<Block> blocks = Stream.generate(() -> block(random.nextInt(60), levels, List.of(random::nextDouble)))
                    .limit(random.nextInt(1, 5))
                    .toList();
            blocks.forEach(block -> block.tally().addRead(10));
            Function<List<Block>, Map<Object, List<List<Object>>>> byLevel =
                    some -> rows(some).stream().collect(Collectors.groupingBy(row -> row.get(0)));

            List<Block> sorted = Dealer.byLevel(blocks, 0, 7);
            assertThat(byLevel.apply(sorted)).isEqualTo(byLevel.apply(blocks));
            assertThat(sorted)
                    .allMatch(block -> block.size() <= 7
                            && block.factor(0).levels().length <= 1
                            && IntStream.of(block.factor(1).counts()).allMatch(count -> count > 0));
            assertThat(sorted.stream().mapToLong(block -> block.tally().read()).sum())
                    .isEqualTo(10L * blocks.size());

            ToIntFunction<Object> part = level -> Integer.parseInt(level.toString()) % 3 - 1;
            List<Block> dealt = Dealer.byPart(blocks, 0, 2, part::applyAsInt);
            IntStream.range(0, 2)
                    .forEach(k -> assertThat(rows(List.of(dealt.get(k))))
                            .isEqualTo(rows(blocks).stream()
                                    .filter(row -> part.applyAsInt(row.get(0)) == k)
                                    .toList()));
        }
    }

    @Test
    void onlyFewGroupsAreSortedApart() {
        IntFunction<Block> hundredFrom = first -> new Block(
                100,
                new double[0][],
                Factor.of(LongStream.range(first, first + 100).toArray(), level -> new Key(level)));
        Function<List<Block>, List<Integer>> sizes = blocks -> GroupedBlocks.sorted(
                        UdafChunks.from(Sparks.SPARK.range(0, 1, 1, 1), any -> blocks.iterator()), 0)
                .map(Block::size)
                .collect();
        assertThat(sizes.apply(List.of(hundredFrom.apply(0), hundredFrom.apply(0))))
                .hasSize(100)
                .containsOnly(2);
        assertThat(sizes.apply(List.of(hundredFrom.apply(0), hundredFrom.apply(100))))
                .containsExactly(100, 100);
    }
}
