package dev.riskset.cox;

import dev.riskset.cox.incidence.AalenJohansen;
import dev.riskset.cox.incidence.CauseCounts;
import dev.riskset.cox.incidence.DependentSums;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** The cumulative incidence curves of a timeline whose lanes are the causes. Every series has every cause, so one without events keeps its rows. */
record IncidenceCurves(
        List<Key> causes, AalenJohansen estimator, Fn<Run, List<CauseCounts.Time>> times, Carry<double[]> offsets)
        implements Serializable {
    static final Shape ESTIMATES = Shape.EMPTY.numbers("incidence", "std_error", "conf_low", "conf_high");

    /** Under sampling weights these lead the lanes' keys: one set of lanes counts the weights, and one their squares. */
    private static final List<Key> POWERS = List.of(new Key(1L), new Key(2L));

    /** A curve's sums at each of the times, and its last exit. */
    private record Readings(double[][] sums, double[] last) implements Mergeable<Readings> {
        @Override
        public void merge(Readings later) {
            Arrays.setAll(sums, j -> later.sums[j] == null ? sums[j] : later.sums[j]);
            last[0] = Math.max(last[0], later.last[0]);
        }
    }

    /** The marks of rows with sampling weights and no delayed entry. */
    static List<Block> sampledMarks(Block rows, FollowUp followUp, Factor series, Factor cause) {
        double[] weight = followUp.weights(rows);
        return IntStream.range(0, POWERS.size())
                .mapToObj(power -> Marks.of(
                        rows.numbers(followUp.time()),
                        followUp.events(rows),
                        power == 0 ? weight : Vectors.times(weight, weight),
                        series.cross(Factor.constant(POWERS.get(power), rows.size()))
                                .cross(cause)))
                .toList();
    }

    /** Whether a lane of those marks counts the weights, and not their squares. */
    static boolean countsWeights(Key lane) {
        return lane.slice(0, 1).equals(POWERS.get(0));
    }

    static IncidenceCurves of(Timeline timeline, List<Key> causes, AalenJohansen estimator) {
        Fn<Run, List<CauseCounts.Time>> times =
                CauseCounts.along(timeline, estimator.sampled() ? POWERS : List.of(Key.ALL), causes);
        return new IncidenceCurves(
                causes,
                estimator,
                times,
                DependentSums.offsets(timeline, times, estimator.length(), estimator.levels(), estimator::increments));
    }

    /** The values of {@link #ESTIMATES}. */
    private Object[] estimates(double[] sums, int cause) {
        AalenJohansen.Incidence incidence = estimator.estimate(sums, cause);
        return new Object[] {incidence.value(), incidence.error(), incidence.limits()};
    }

    Table table(Timeline timeline, Shape shape) {
        return timeline.table(shape, (key, run) -> {
            double[] sums = offsets.before(run).clone();
            return Iterators.flatMap(times.apply(run).iterator(), time -> {
                Vectors.add(sums, estimator.increments(time, sums));
                return IntStream.range(0, causes.size())
                        .mapToObj(cause -> shape.row(
                                key,
                                causes.get(cause),
                                time.time(),
                                time.atRisk()[0],
                                time.events()[0][cause],
                                estimates(sums, cause)))
                        .toList()
                        .iterator();
            });
        });
    }

    Table at(Timeline timeline, Shape shape, double[] wanted) {
        TimeTolerance tolerance = timeline.ties();
        SortedMap<Key, Readings> readings =
                timeline.summarize(timeline.series().get(0).size(), run -> {
                    Readings own = new Readings(new double[wanted.length][], new double[] {run.time(run.size() - 1)});
                    double[] sums = offsets.before(run);
                    for (CauseCounts.Time time : times.apply(run)) {
                        sums = Vectors.plus(sums, estimator.increments(time, sums));
                        for (int j = wanted.length - 1; j >= 0 && !tolerance.before(wanted[j], time.time()); j--) {
                            own.sums[j] = sums;
                        }
                    }
                    return own;
                });
        return Table.of(
                shape,
                rows -> readings.forEach((key, own) -> IntStream.range(0, causes.size())
                        .forEach(cause -> IntStream.range(0, wanted.length).forEach(j -> {
                            double[] sums = own.sums[j] == null ? new double[estimator.length()] : own.sums[j];
                            boolean known = !tolerance.before(own.last[0], wanted[j]) || estimator.hasEnded(sums);
                            rows.add(
                                    key,
                                    causes.get(cause),
                                    wanted[j],
                                    known ? estimates(sums, cause) : new Key(null, null, null, null));
                        }))));
    }
}
