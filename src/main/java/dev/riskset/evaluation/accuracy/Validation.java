package dev.riskset.evaluation.accuracy;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.cox.concordance.RankBands;
import dev.riskset.cox.incidence.AalenJohansen;
import dev.riskset.engine.Both;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Greatest;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.pass.Colocation;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.RadixSort;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Drives the passes. The first places the {@link RankBands}, and the second makes a timeline of them for
 * {@link AcrossBands}. One shuffle then brings each band's rows together for {@link WithinBand}.
 *
 * <p>Where times are few, the timeline is a small table in which the rows look up their entries. Otherwise the rows
 * themselves go through it, at the cost of a second shuffle.
 */
@Internal
public final class Validation {
    /** The largest table of entries that is sent to every task. */
    private static final int MOST_SHARED_ENTRIES = 1 << 20;

    private final Cohort cohort;
    private final Predictions predictions;
    private final RankBands bands;
    private final Truncation truncation;
    private final Map<Key, Greatest> lastExits;

    /** Makes a first pass, and caches the cohort. */
    public Validation(Cohort cohort, Predictions predictions) {
        this.cohort = cohort;
        this.predictions = predictions;
        cohort.scope().cache(cohort.blocks());
        Both<Sample, Keyed<Greatest>> seen = cohort.survey(
                () -> new Both<>(new Sample(), new Keyed<Greatest>()),
                (state, rows) -> predictions.marks(rows).forEach(marks -> {
                    state.first().add(marks);
                    marks.split(marks.factor(Marks.KEY))
                            .forEach((series, own) ->
                                    state.second().of(series, Greatest::new).add(own.numbers(Marks.TIME)));
                }));
        lastExits = seen.second().states();
        predictions.checkHorizons(lastExits.keySet().stream()
                .map(Predictions::horizonOf)
                .distinct()
                .count());
        bands = RankBands.of(seen.first(), cohort.scope().settings());
        double latest =
                lastExits.values().stream().mapToDouble(Greatest::value).max().orElseThrow();
        truncation = new Truncation(new TimeTolerance(latest), bands.pieces());
    }

    /** The scores of each series. */
    public SortedMap<Key, Accuracy> scores(Bins bins) {
        Fn<Block, List<Block>> marks = banded(predictions, truncation, bands);
        Timeline timeline = timeline(marks);
        AcrossBands across = new AcrossBands(timeline, bands, truncation);
        SortedMap<Key, BandTotals> totals = timeline.summarize(seriesColumns(), across::totals);
        Chunks<Block> entries = across.entries(timeline);
        Keyed<ScoreSums> sums = timeline.isCounted()
                ? withinBands(
                        cohort.blocks().flatMap(rows -> marks.apply(rows).iterator()), byBand(entries), totals, bins)
                : withinBands(entries, Map.of(), totals, bins);
        SortedMap<Key, Accuracy> scores = new TreeMap<>();
        sums.states().forEach((series, own) -> {
            double last = requireNonNull(lastExits.get(series)).value();
            scores.put(
                    series,
                    new Accuracy(
                            own,
                            requireNonNull(totals.get(series)),
                            last,
                            truncation.isBeyond(last, Predictions.horizonOf(series))));
        });
        return scores;
    }

    /** The incidence at the horizon in each of these series, and in each of their bins. One more pass. */
    public Incidences incidences(Map<Key, Accuracy> scores, AalenJohansen estimator) {
        Map<Key, double[]> starts = new HashMap<>();
        scores.forEach((series, own) -> starts.put(series, own.binStarts()));
        return Incidences.of(cohort, predictions, truncation.ties(), starts, estimator);
    }

    private int seriesColumns() {
        return cohort.by().size() + 1;
    }

    /** The marks up to their horizons, keyed by series and band. */
    private static Fn<Block, List<Block>> banded(Predictions predictions, Truncation truncation, RankBands bands) {
        return rows -> predictions.marks(rows).stream()
                .map(truncation::apply)
                .map(marks -> {
                    int[] band = bands.containing(marks);
                    return new Block(
                            marks.size(),
                            marks.numbersFrom(0),
                            Predictions.numbered(marks.factor(Marks.KEY), i -> Math.max(0, band[i])));
                })
                .toList();
    }

    /** A small table of summed marks if it can be, and else the marks themselves with their predictions. */
    private Timeline timeline(Fn<Block, List<Block>> marks) {
        Timeline summed = new Timeline(
                cohort,
                seriesColumns(),
                rows -> marks.apply(rows).stream()
                        .map(own -> new Block(
                                own.size(), Arrays.copyOf(own.numbersFrom(0), Marks.PAYLOAD), own.factor(Marks.KEY)))
                        .toList());
        if (!summed.isCounted()) {
            return summed.withPayload(cohort, marks);
        }
        return summed.marks() <= MOST_SHARED_ENTRIES ? summed : new Timeline(cohort, seriesColumns(), marks);
    }

    private static Map<Key, Block> byBand(Chunks<Block> entries) {
        Block all = Block.concat(entries.collect());
        return all.split(all.factor(Marks.KEY));
    }

    /** Rows that lack the slots of {@link AcrossBands} find them in {@code entries}. */
    private Keyed<ScoreSums> withinBands(
            Chunks<Block> rows, Map<Key, Block> entries, Map<Key, BandTotals> totals, Bins bins) {
        int parts = bands.pieces();
        Truncation ends = truncation;
        return Colocation.deal(
                        rows, parts, batch -> Colocation.split(batch, parts(batch.factor(Marks.KEY), parts)), part -> {
                            Keyed<ScoreSums> sums = new Keyed<>();
                            part.split(part.factor(Marks.KEY)).forEach((key, own) -> {
                                Key series = key.slice(0, key.size() - 1);
                                double horizon = Predictions.horizonOf(series);
                                Block sorted = own.select(
                                        RadixSort.by(own.numbers(Marks.TIME), RadixSort.identity(own.size())));
                                WithinBand band = new WithinBand(
                                        entries.isEmpty()
                                                ? sorted
                                                : AcrossBands.lookUp(sorted, requireNonNull(entries.get(key))),
                                        Predictions.lastNumber(key).intValue(),
                                        requireNonNull(totals.get(series)),
                                        time -> ends.isBeyond(time, horizon));
                                sums.put(series, band.sums(bins));
                            });
                            return List.of(sums).iterator();
                        })
                .fold(Keyed<ScoreSums>::new, Keyed::merge);
    }

    /** A band goes to one part, but the rows of a tied one are dealt to all. */
    private static int[] parts(Factor key, int parts) {
        int[] band = key.lookUp(level -> Predictions.lastNumber(level).intValue());
        int[] first = key.lookUp(level ->
                Math.floorMod(LongIndex.hash(level.slice(0, level.size() - 1).hashCode()), parts));
        int[] part = new int[key.codes().length];
        Arrays.setAll(part, i -> {
            int code = key.codes()[i];
            return (first[code] + (RankBands.isTie(band[code]) ? i : band[code] / 2)) % parts;
        });
        return part;
    }
}
