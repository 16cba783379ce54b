package dev.riskset.cox.concordance;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.Both;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Greatest;
import dev.riskset.engine.Maps;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.pass.Colocation;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.RadixSort;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Harrell's concordance, exact and distributed: the share of {@link Pairs} in which the event has the higher prediction, ties
 * counting half. The source is Harrell et al. (1982), and R's {@code concordance} checks it.
 *
 * <p>A large stratum's predictions are cut into bands. Pairs within a band are
 * counted after a shuffle that brings it together, and pairs across bands along a timeline whose lanes are the bands.
 *
 * @param marks a block's {@link Marks}, keyed by group and stratum, with the prediction as their payload
 * @param banding of each large stratum
 */
@Internal
public record Concordance(Fn<Block, List<Block>> marks, int byColumns, RankBands banding, TimeTolerance tolerance)
        implements Serializable {

    /** For each {@code by} group, from each row's prediction. Three passes and one shuffle of four columns. */
    public static Map<Key, Double> of(
            Cohort cohort, FollowUp followUp, Fn<Block, Factor> series, Fn<Block, double[]> predictions) {
        Fn<Block, List<Block>> marks = rows -> {
            List<Block> both = Marks.withEntries(rows, followUp, series.apply(rows), predictions.apply(rows));
            return followUp.hasEntry() ? both : both.subList(0, 1);
        };
        Both<Sample, Greatest> seen = cohort.survey(() -> new Both<>(new Sample(), new Greatest()), (state, rows) -> {
            marks.apply(rows).forEach(state.first()::add);
            state.second().add(rows.numbers(followUp.time()));
        });
        RankBands banding = RankBands.of(seen.first(), cohort.scope().settings());
        Concordance plan = new Concordance(
                marks,
                cohort.by().size(),
                banding,
                new TimeTolerance(seen.second().value()));
        Keyed<Sums> sums = plan.withinBands(cohort, 2 * banding.pieces());
        if (!banding.cuts().isEmpty()) {
            plan.acrossBands(cohort).forEach(sums::put);
        }
        return Maps.mapValues(sums.states(), own -> own.get(Pairs.AGREEING) / own.get(Pairs.ALL));
    }

    private Keyed<Sums> withinBands(Cohort cohort, int parts) {
        return Colocation.deal(
                        cohort.blocks().flatMap(rows -> marks.apply(rows).iterator()),
                        parts,
                        block -> {
                            int[] bands = banding.containing(block);
                            int[] hash = Vectors.select(
                                    block.factor(Marks.KEY).lookUp(key -> LongIndex.hash(key.hashCode())),
                                    block.factor(Marks.KEY).codes());
                            return Colocation.split(
                                    block,
                                    IntStream.range(0, bands.length)
                                            .map(i -> RankBands.isTie(bands[i])
                                                    ? -1
                                                    : Math.floorMod(hash[i] + bands[i] / 2, parts))
                                            .toArray());
                        },
                        block -> block.size() == 0
                                ? Collections.<Keyed<Sums>>emptyIterator()
                                : List.of(countWithin(block)).iterator())
                .fold(Keyed<Sums>::new, Keyed::merge);
    }

    private Keyed<Sums> countWithin(Block block) {
        int[] bands =
                Arrays.stream(banding.containing(block)).map(band -> band + 1).toArray();
        Factor key = block.factor(Marks.KEY);
        Function<double[], int[]> sortedBy = column ->
                RadixSort.by(key.codes(), RadixSort.by(bands, RadixSort.by(column, RadixSort.identity(block.size()))));
        double[] prediction = block.numbers(Marks.PAYLOAD);
        int[] byPrediction = sortedBy.apply(prediction);
        int[] byTime = sortedBy.apply(block.numbers(Marks.TIME));
        int[] ranks = new int[block.size()];
        Keyed<Sums> sums = new Keyed<>();
        for (int from = 0, to; from < ranks.length; from = to) {
            int first = byPrediction[from];
            int rank = 0;
            for (to = from + 1;
                    to < ranks.length
                            && key.codes()[byPrediction[to]] == key.codes()[first]
                            && bands[byPrediction[to]] == bands[first];
                    to++) {
                rank += prediction[byPrediction[to]] > prediction[byPrediction[to - 1]] ? 1 : 0;
                ranks[byPrediction[to]] = rank;
            }
            int[] own = Arrays.copyOfRange(byTime, from, to);
            new Pairs(new double[rank + 1])
                    .count(
                            new Pairs.Sequence(
                                    Vectors.select(block.numbers(Marks.TIME), own),
                                    Vectors.select(block.numbers(Marks.KIND), own),
                                    Vectors.select(block.numbers(Marks.WEIGHT), own),
                                    Vectors.select(ranks, own)),
                            tolerance,
                            any -> true,
                            sums.of(key.at(first).slice(0, byColumns), () -> Sums.zeros(2)));
        }
        return sums;
    }

    private SortedMap<Key, Sums> acrossBands(Cohort cohort) {
        Timeline timeline = new Timeline(
                cohort,
                banding.cuts().keySet().iterator().next().size(),
                rows -> marks.apply(rows).stream()
                        .map(block -> {
                            int[] bands = banding.containing(block);
                            Block banded = Marks.of(
                                    block.numbers(Marks.TIME),
                                    block.numbers(Marks.KIND),
                                    block.numbers(Marks.WEIGHT),
                                    block.factor(Marks.KEY)
                                            .cross(Factor.of(
                                                    Arrays.stream(bands)
                                                            .asLongStream()
                                                            .toArray(),
                                                    band -> new Key(band))));
                            return banded.select(IntStream.range(0, bands.length)
                                    .filter(i -> bands[i] >= 0)
                                    .toArray());
                        })
                        .toList());
        int[] bandOfLane = timeline.lanes().stream()
                .mapToInt(lane -> ((Number) requireNonNull(lane.get(0))).intValue())
                .toArray();
        Carry<double[]> later =
                timeline.carry(new double[bandOfLane.length], run -> run.netExits(bandOfLane.length), Vectors::plus);
        return timeline.summarize(byColumns, run -> {
            Sums sums = Sums.zeros(2);
            new Pairs(later.after(run))
                    .count(Pairs.Sequence.of(run), tolerance, lane -> RankBands.isTie(bandOfLane[lane]), sums);
            return sums;
        });
    }
}
