package dev.riskset.cox.layout;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.EventTimes;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.cox.hazard.ShiftedVectors;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.RadixSort;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The pass that chooses a layout. It gathers each stratum's event times until they are too many to share. */
@Internal
public final class EventCensus implements Mergeable<EventCensus> {
    private final long mostTimes;
    private Keyed<EventWeights> strata = new Keyed<>();
    private long times;
    private double firstEvent = Double.POSITIVE_INFINITY;
    private double lastExit;

    public EventCensus(long mostTimes) {
        this.mostTimes = mostTimes;
    }

    /** Adds a block, whose groups are in the slot {@code by}. Each group has strata of its own. */
    public void add(RiskSetColumns riskSets, int by, Block rows) {
        double[] time = rows.numbers(riskSets.followUp().time());
        double[] kind = riskSets.followUp().events(rows);
        for (int i = 0; i < time.length; i++) {
            lastExit = time[i] > lastExit ? time[i] : lastExit;
            firstEvent = time[i] < firstEvent && kind[i] != 0 ? time[i] : firstEvent;
        }
        if (isComplete()) {
            gather(riskSets.series(by, rows), time, kind, riskSets.followUp().weights(rows));
            forgetIfTooMany();
        }
    }

    private void gather(Factor series, double[] time, double[] kind, double[] weight) {
        // Listed first, since a branch on the kind would be guessed wrong for every other row.
        int[] events = new int[time.length];
        int count = 0;
        for (int i = 0; i < time.length; i++) {
            events[count] = i;
            count += Integer.signum((int) kind[i]);
        }
        EventWeights[] byCode = new EventWeights[series.levels().length];
        for (int e = 0; e < count; e++) {
            int i = events[e];
            int code = series.codes()[i];
            if (byCode[code] == null) {
                byCode[code] = strata.of(series.at(i), EventWeights::new);
            }
            int before = byCode[code].size();
            byCode[code].add(time[i], (int) kind[i], weight[i]);
            times += byCode[code].size() - before;
        }
    }

    @Override
    public void merge(EventCensus later) {
        firstEvent = Math.min(firstEvent, later.firstEvent);
        lastExit = Math.max(lastExit, later.lastExit);
        if (isComplete() && later.isComplete()) {
            strata.merge(later.strata);
            times = strata.states().values().stream()
                    .mapToLong(EventWeights::size)
                    .sum();
        } else {
            times = Math.max(times, later.times);
        }
        forgetIfTooMany();
    }

    private void forgetIfTooMany() {
        if (!isComplete()) {
            strata = new Keyed<>();
        }
    }

    /** Whether the event times are few enough, so that it has them all. */
    public boolean isComplete() {
        return times <= mostTimes;
    }

    public double firstEvent() {
        return firstEvent;
    }

    public TimeTolerance tolerance() {
        return new TimeTolerance(lastExit);
    }

    /** The event times of a complete census. */
    EventTimes eventTimes(boolean sampled) {
        EventTimes.Builder eventTimes = new EventTimes.Builder(Math.toIntExact(times), sampled);
        strata.sorted().forEach((key, stratum) -> {
            eventTimes.beginStratum();
            stratum.addTo(eventTimes, key, tolerance());
        });
        return eventTimes.build(0, eventTimes.size());
    }

    /** One stratum's distinct event times, with the weight of each kind of event. */
    private static final class EventWeights implements Mergeable<EventWeights> {
        /** For each time: the weight of each kind, the rows with an event, and their squared weights. */
        private static final int SUMS = 4;

        private final LongIndex times = new LongIndex();
        private double[] sums = {};

        int size() {
            return times.size();
        }

        void add(double time, int kind, double weight) {

            int at = place(time);
            sums[at + kind - 1] += weight;
            sums[at + 2] += RiskSetColumns.isEvent(kind);
            sums[at + 3] += RiskSetColumns.isEvent(kind) * weight * weight;
        }

        private int place(double time) {
            int at = SUMS * times.add(Double.doubleToRawLongBits(time + 0.0));
            if (at >= sums.length) {
                InputException.check(
                        times.size() <= Keyed.LIMIT,
                        "a stratum has too many distinct event times for terms in _t; round the times");
                sums = Arrays.copyOf(sums, 2 * at + SUMS);
            }
            return at;
        }

        @Override
        public void merge(EventWeights later) {

            ShiftedVectors vectors = new ShiftedVectors(SUMS, false);
            for (int number = 0; number < later.times.size(); number++) {
                int at = place(later.time(number));
                vectors.add(later.sums, SUMS * number, sums, at);
            }
        }

        void addTo(EventTimes.Builder eventTimes, Key key, TimeTolerance tolerance) {
            for (int number : RadixSort.by(
                    IntStream.range(0, times.size()).mapToDouble(this::time).toArray(),
                    RadixSort.identity(times.size()))) {
                eventTimes.add(key, time(number), RiskSetColumns.EVENT, sums[SUMS * number], tolerance);
                eventTimes.add(key, time(number), RiskSetColumns.COMPETING, sums[SUMS * number + 1], tolerance);
                eventTimes.count(sums[SUMS * number + 2], sums[SUMS * number + 3]);
            }
        }

        private double time(int number) {
            return Double.longBitsToDouble(times.key(number));
        }
    }
}
