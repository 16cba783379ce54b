package dev.riskset.cox.layout;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.pass.Colocation;
import dev.riskset.numeric.Bands;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.RadixSort;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sorts rows by stratum and time. Small strata are dealt whole, by hash; a large one is cut into segments of time.
 *
 * <p>A row lies in the segment of its exit. If it enters within an earlier one, a copy with an infinite exit lies there too.
 * Arranged blocks hold one {@code by} group, and have two further columns: the segment of each row's entry (−1 for before all
 * events), and a factor with the block's segment and its stratum's number of segments.
 *
 * @param by the slot of the groups
 * @param splits the large strata, by their group's key followed by their own
 * @param earliest the first event time
 */
@Internal
public record Segmenter(
        RiskSetColumns riskSets, int by, Map<Key, Split> splits, int splitParts, int hashedParts, double earliest)
        implements Serializable {
    /** A large stratum's first part, and the times at which its later segments begin. */
    record Split(int firstPart, Bands cuts) implements Serializable {
        int segmentOf(double time) {
            return cuts.lastAtOrBelow(time) + 1;
        }
    }

    /** Plans segments of about {@code capacity} rows from each group's sample. */
    public static Segmenter plan(
            RiskSetColumns riskSets,
            int by,
            Map<Key, Sample> samples,
            double capacity,
            boolean maySplit,
            TimeTolerance tolerance,
            double earliest) {
        double[] unsplit = {
            samples.values().stream()
                    .mapToDouble(sample -> (double) sample.seen())
                    .sum()
        };
        Map<Key, Split> splits = new HashMap<>();
        int[] parts = {0};
        samples.forEach((group, sample) -> sample.rows()
                .filter(any -> maySplit)
                .ifPresent(block -> block.split(riskSets.strata().apply(block)).forEach((stratum, rows) -> {
                    double[] times = DoubleStream.concat(
                                    Arrays.stream(
                                            rows.numbers(riskSets.followUp().time())),
                                    Arrays.stream(rows.numbersOr(
                                                    riskSets.followUp().entry(), -1))
                                            .filter(entry -> entry >= earliest))
                            .toArray();
                    double factor = (double) sample.seen() / (double) sample.size();
                    double[] cuts = tolerance.cuts(times, (int) Math.ceil(times.length * factor / capacity));
                    if (cuts.length > 0) {
                        splits.put(group.concat(stratum), new Split(parts[0], new Bands(cuts)));
                        parts[0] += cuts.length + 1;
                        unsplit[0] -= rows.size() * factor;
                    }
                })));
        // A part without rows would cost a task in every pass, but a sample can miss a small stratum.
        boolean complete = samples.values().stream().allMatch(sample -> sample.size() == sample.seen());
        return new Segmenter(
                riskSets,
                by,
                splits,
                parts[0],
                (int) Math.max(complete ? 0 : 1, Math.ceil(unsplit[0] / capacity)),
                earliest);
    }

    /** The rows of one small group, sorted where they are. */
    static List<Block> locally(RiskSetColumns riskSets, Block rows) {
        return Iterators.toList(
                new Segmenter(riskSets, Block.ABSENT, Map.of(), 0, 1, 0).sorted(rows.with(new double[rows.size()])));
    }

    public Chunks<Block> arrange(Chunks<Block> blocks) {
        return Colocation.deal(blocks, splitParts + hashedParts, this::route, this::sorted);
    }

    private Map<Integer, Block> route(Block rows) {
        FollowUp followUp = riskSets.followUp();
        Factor series = riskSets.series(by, rows);
        Split[] own = Stream.of(series.levels()).map(splits::get).toArray(Split[]::new);
        int[] hashed = series.lookUp(
                key -> splitParts + Math.floorMod(LongIndex.hash(key.hashCode()), Math.max(1, hashedParts)));
        double[] time = rows.numbers(followUp.time());
        double[] entry = rows.numbersOr(followUp.entry(), -1);
        double[] entered = new double[rows.size()];
        int[] parts = new int[rows.size()];
        IntStream.Builder copied = IntStream.builder();
        for (int i = 0; i < parts.length; i++) {
            Split split = own[series.codes()[i]];
            parts[i] = split == null ? hashed[series.codes()[i]] : split.firstPart + split.segmentOf(time[i]);
            if (split != null) {
                // No TimeTolerance exceeds 1e-8 of a time, so such an entry is surely before every event.
                entered[i] = entry[i] < earliest * (1 - 1e-8) || entry[i] < 0 ? -1 : split.segmentOf(entry[i]);
                if (entered[i] >= 0 && split.firstPart + entered[i] < parts[i]) {
                    copied.add(i);
                }
            }
        }
        Block all = rows.with(entered);
        int[] originals = copied.build().toArray();
        if (originals.length == 0) {
            return Colocation.split(all, parts);
        }
        Block copies = all.select(originals);
        Arrays.fill(copies.numbers(followUp.time()), Double.POSITIVE_INFINITY);
        Arrays.fill(copies.numbers(followUp.event()), 0);
        return Colocation.split(
                Block.concat(List.of(all, copies)),
                IntStream.concat(
                                Arrays.stream(parts),
                                Arrays.stream(originals).map(i -> own[series.codes()[i]].firstPart + (int) entered[i]))
                        .toArray());
    }

    private Iterator<Block> sorted(Block rows) {
        Factor series = riskSets.series(by, rows);
        int[] ranks = Vectors.select(series.ranks(), series.codes());
        double[] time = rows.numbers(riskSets.followUp().time());
        int[] order = RadixSort.by(ranks, RadixSort.by(time, RadixSort.identity(rows.size())));
        Split split = splits.get(series.at(0));
        Key place = split == null
                ? new Key(0L, 1L)
                : new Key(
                        (long) split.segmentOf(
                                Double.isFinite(time[0])
                                        ? time[0]
                                        : rows.numbers(riskSets.followUp().entry())[0]),
                        split.cuts.size() + 1L);
        int[] group = rows.factor(by).codes();
        return Iterators.map(
                Colocation.cut(
                        rows,
                        order,
                        at -> ranks[order[at]] == ranks[order[at - 1]],
                        at -> group[order[at]] == group[order[at - 1]]),
                block -> block.with(Factor.constant(place, block.size())));
    }
}
