package dev.riskset.evaluation.accuracy;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.cox.incidence.AalenJohansen;
import dev.riskset.cox.incidence.CauseCounts;
import dev.riskset.cox.incidence.DependentSums;
import dev.riskset.engine.Both;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Greatest;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** The {@link AalenJohansen} incidence at the horizon, among all rows of each series and in each of its bins. */
@Internal
public final class Incidences {
    /** The estimator's causes: that of interest, and all others. */
    public static final int CAUSES = 2;

    private static final List<Key> CAUSE_KEYS =
            List.of(new Key((long) Predictions.CASE), new Key((long) Predictions.COMPETING));

    /** Stands for all rows where the bins count from 1. */
    private static final int WHOLE = 0;

    private static final AalenJohansen.Incidence UNKNOWN =
            new AalenJohansen.Incidence(Double.NaN, Double.NaN, ConfLimits.NONE);

    private final Map<Key, Both<Sums, Greatest>> sumsAndLastExits;
    private final TimeTolerance ties;
    private final AalenJohansen estimator;

    private Incidences(Map<Key, Both<Sums, Greatest>> sumsAndLastExits, TimeTolerance ties, AalenJohansen estimator) {
        this.sumsAndLastExits = sumsAndLastExits;
        this.ties = ties;
        this.estimator = estimator;
    }

    /** {@code starts} has the lowest risk in each bin of each series. */
    static Incidences of(
            Cohort cohort,
            Predictions predictions,
            TimeTolerance ties,
            Map<Key, double[]> starts,
            AalenJohansen estimator) {
        Truncation truncation = new Truncation(ties, 1);
        int columns = cohort.by().size() + 2;
        Timeline timeline = new Timeline(
                cohort,
                columns,
                rows -> predictions.marks(rows).stream()
                        .flatMap(marks -> wholeAndBinned(truncation.apply(marks), starts))
                        .toList());
        Fn<Run, List<CauseCounts.Time>> times = CauseCounts.along(timeline, List.of(Key.ALL), CAUSE_KEYS);
        Carry<double[]> offsets =
                DependentSums.offsets(timeline, times, estimator.length(), estimator.levels(), estimator::increments);
        return new Incidences(
                timeline.summarize(columns, run -> {
                    double[] sums = offsets.before(run).clone();
                    Sums added = Sums.zeros(sums.length);
                    for (CauseCounts.Time time : times.apply(run)) {
                        double[] change = estimator.increments(time, sums);
                        Vectors.add(sums, change);
                        Vectors.add(added.values(), change);
                    }
                    Greatest last = new Greatest();
                    last.add(run.time(run.size() - 1));
                    return new Both<>(added, last);
                }),
                ties,
                estimator);
    }

    /** The marks twice, keyed by series, bin and cause. */
    private static Stream<Block> wholeAndBinned(Block marks, Map<Key, double[]> starts) {
        Factor series = marks.factor(Marks.KEY);
        double[][] own = Stream.of(series.levels()).map(starts::get).toArray(double[][]::new);
        double[] risk = marks.numbers(Marks.PAYLOAD);
        double[] kind = marks.numbers(Marks.KIND);
        double[] event = new double[kind.length];
        Arrays.setAll(event, i -> kind[i] == Predictions.CENSORED ? Marks.CENSORING : Marks.EVENT);
        return Stream.<IntUnaryOperator>of(i -> WHOLE, i -> Vectors.countUpTo(own[series.codes()[i]], risk[i] + 0.0))
                .map(bin -> Marks.of(
                        marks.numbers(Marks.TIME),
                        event,
                        marks.numbers(Marks.WEIGHT),
                        Predictions.numbered(Predictions.numbered(series, bin), i -> (int) kind[i])));
    }

    public AalenJohansen.Incidence overall(Key series) {
        return inBin(series, WHOLE);
    }

    /** It is unknown if the bin's follow-up ends before the horizon with a censoring. */
    public AalenJohansen.Incidence inBin(Key series, int bin) {
        Both<Sums, Greatest> own = requireNonNull(sumsAndLastExits.get(series.concat(new Key((long) bin))));
        double[] sums = own.first().values();
        boolean known = !ties.before(own.second().value(), Predictions.horizonOf(series)) || estimator.hasEnded(sums);
        return known ? estimator.estimate(sums, 0) : UNKNOWN;
    }
}
