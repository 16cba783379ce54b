package dev.riskset.histories.additive;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.order.Crowds;
import dev.riskset.engine.order.Marks;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * Each row's exit and entry, with its cluster and its scaled terms as the payload.
 *
 * @param by the slot of the groups
 * @param series gives each row's group and stratum
 * @param cluster the slot of the clusters, which may be absent
 * @param width the length of the longest vector of any group; shorter ones end in zeros
 */
@Internal
public record TermMarks(
        FollowUp followUp, int by, Fn<Block, Factor> series, int cluster, SortedMap<Key, ScaledTerms> groups, int width)
        implements Fn<Block, List<Block>> {
    public TermMarks(
            FollowUp followUp, int by, Fn<Block, Factor> series, int cluster, SortedMap<Key, ScaledTerms> groups) {
        this(
                followUp,
                by,
                series,
                cluster,
                groups,
                groups.values().stream().mapToInt(ScaledTerms::size).max().orElseThrow());
    }

    @Override
    public List<Block> apply(Block rows) {
        double[][] payload = new double[OuterProduct.VECTOR + width][rows.size()];
        payload[OuterProduct.CLUSTER] = rows.numbersOr(cluster, 0);
        Arrays.fill(payload[OuterProduct.LINE], OuterProduct.NO_LINE);
        Block numbered =
                rows.with(IntStream.range(0, rows.size()).asDoubleStream().toArray());
        numbered.split(rows.factor(by)).forEach((group, own) -> {
            int[] places = Arrays.stream(own.numbers(rows.numberSlots()))
                    .mapToInt(row -> (int) row)
                    .toArray();
            termsOf(group).write(own, places, payload, OuterProduct.VECTOR);
        });
        return Marks.of(rows, followUp, series.apply(rows), payload);
    }

    /** How those at one time are summed. */
    public Crowds crowds() {
        return OuterProduct.crowds(width);
    }

    /** How many columns of a series' key give its group. */
    public int groupColumns() {
        return groups.firstKey().size();
    }

    /** Those of a group, given its key or that of one of its series. */
    public ScaledTerms termsOf(Key key) {
        return requireNonNull(groups.get(key.slice(0, groupColumns())));
    }
}
