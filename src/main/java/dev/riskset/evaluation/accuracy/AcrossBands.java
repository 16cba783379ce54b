package dev.riskset.evaluation.accuracy;

import dev.riskset.cox.concordance.RankBands;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The first half of the work, along a timeline whose lanes are the bands. It gives each entry its 1/g, all its partners,
 * and those in other bands with which it agrees. A band of one tied prediction is finished here, each pair counting ½.
 */
final class AcrossBands implements Serializable {
    /** The slots that follow those of {@link Marks} and the prediction. */
    static final int INVERSE = Marks.PAYLOAD + 1;

    static final int HARRELL_AGREEING = INVERSE + 1;
    static final int HARRELL_ALL = INVERSE + 2;
    static final int UNO_AGREEING = INVERSE + 3;
    static final int UNO_ALL = INVERSE + 4;

    private final List<Key> series;
    private final int[] bandOfLane;
    private final RankBands bands;
    private final Truncation truncation;
    private final CensoringCurve censoring;

    AcrossBands(Timeline timeline, RankBands bands, Truncation truncation) {
        this.series = timeline.series();
        this.bandOfLane = timeline.lanes().stream()
                .mapToInt(lane -> Predictions.lastNumber(lane).intValue())
                .toArray();
        this.bands = bands;
        this.truncation = truncation;
        this.censoring = CensoringCurve.of(timeline);
    }

    BandTotals totals(Run run) {
        double horizon = Predictions.horizonOf(series.get(run.series()));
        return new BandTotals(exits(run), time -> truncation.isBeyond(time, horizon));
    }

    /** The timeline's entries with the slots above, keyed by series and band. Summed entries have the prediction 0. */
    Chunks<Block> entries(Timeline timeline) {
        Carry<BandTotals> others = timeline.carry(new BandTotals(), this::totals, BandTotals::plus);
        boolean summed = timeline.isCounted();
        return timeline.bySegment(runs -> Iterators.map(runs.iterator(), run -> {
            Exits exits = exits(run);
            RowPairs pairs =
                    new RowPairs(exits, others.before(run), others.after(run), band -> RankBands.isTie(band) ? 0.5 : 0);
            return Marks.of(
                    exits.time(),
                    exits.kind(),
                    exits.weight(),
                    Predictions.numbered(Factor.constant(series.get(run.series()), run.size()), i -> exits.rank()[i]),
                    column(run, i -> summed ? 0 : run.payload(0, i)),
                    exits.inverse(),
                    pairs.harrellAgreeing,
                    pairs.harrellAll,
                    pairs.unoAgreeing,
                    pairs.unoAll);
        }));
    }

    private Exits exits(Run run) {
        double[] curve = censoring.before(run);
        return new Exits(
                column(run, run::time),
                column(run, run::kind),
                column(run, run::weight),
                column(run, i -> 1 / curve[i]),
                IntStream.range(0, run.size()).map(i -> bandOfLane[run.lane(i)]).toArray(),
                bands.count(series.get(run.series())));
    }

    private static double[] column(Run run, IntToDoubleFunction value) {
        return IntStream.range(0, run.size()).mapToDouble(value).toArray();
    }

    /** Gives marks of one band, in order of time, the slots of the summed entries that they went into. */
    static Block lookUp(Block marks, Block entries) {
        double[] entryTime = entries.numbers(Marks.TIME);
        double[] time = marks.numbers(Marks.TIME);
        double[] kind = marks.numbers(Marks.KIND);
        int[] latestOfKind = new int[Predictions.KINDS];
        int[] found = new int[marks.size()];
        for (int i = 0, entry = 0; i < found.length; i++) {
            for (; entry < entryTime.length && entryTime[entry] <= time[i]; entry++) {
                latestOfKind[(int) entries.numbers(Marks.KIND)[entry]] = entry;
            }
            found[i] = latestOfKind[(int) kind[i]];
        }
        // The entry's time is the earliest of those that differ from it by round-off.
        Block joined = Marks.of(
                Vectors.select(entryTime, found),
                kind,
                marks.numbers(Marks.WEIGHT),
                marks.factor(Marks.KEY),
                marks.numbers(Marks.PAYLOAD));
        for (double[] column : entries.numbersFrom(INVERSE)) {
            joined = joined.with(Vectors.select(column, found));
        }
        return joined;
    }
}
