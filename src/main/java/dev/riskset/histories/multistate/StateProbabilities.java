package dev.riskset.histories.multistate;

import dev.riskset.Internal;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.pass.Bag;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The Aalen-Johansen estimates along a timeline whose series are groups and whose lanes are pairs of states. A run
 * covers the time since the last one ended. Where a series has several, three passes give each its start: for the
 * numbers at risk, for the probabilities, and for their covariance.
 */
@Internal
public record StateProbabilities(Runs runs, Carry<Passage> passages) implements Serializable {
    private static final double[][] NO_ROWS = {};

    /** The weight in each state at one time, and the estimates of each. */
    public record Reading(double time, double[] atRisk, List<StateEstimate> estimates) implements Serializable {}

    /** By lane, the weight that exits in some runs less that which enters; and their last time. */
    record Extent(double[] netExits, double end) implements Serializable {
        Extent then(Extent later) {
            return new Extent(Vectors.plus(netExits, later.netExits), Math.max(end, later.end));
        }
    }

    /** What each run needs to know of its series and of the other runs. */
    record Runs(List<StateSpace> spaces, List<Key> lanes, Carry<Extent> extents, TimeTolerance tolerance)
            implements Serializable {
        static Runs of(Timeline timeline, Map<Key, StateSpace> spaces) {
            int lanes = timeline.lanes().size();
            return new Runs(
                    timeline.series().stream().map(spaces::get).toList(),
                    timeline.lanes(),
                    timeline.carry(
                            new Extent(new double[lanes], Double.NEGATIVE_INFINITY),
                            run -> new Extent(run.netExits(lanes), run.time(run.size() - 1)),
                            Extent::then),
                    timeline.ties());
        }

        StateSpace space(Run run) {
            return spaces.get(run.series());
        }

        TransitionCounts counts(Run run) {
            return new TransitionCounts(run, space(run), lanes, extents.after(run).netExits, tolerance);
        }

        double start(Run run) {
            return Math.max(space(run).landmark(), extents.before(run).end);
        }

        /** Given what the earlier runs do to the probabilities, this run's own passage; its noise is 0 unless asked for. */
        Passage passage(Run run, Passage earlier, boolean withNoise) {
            int size = 2 * space(run).size();
            Passage own = new Passage(SmallMatrices.identity(size), new double[size][size]);
            Occupation occupation = new Occupation(
                    start(run), earlier.mean(space(run).startMean()), withNoise ? own.noise() : NO_ROWS, own.map());
            for (TransitionCounts counts = counts(run); counts.hasNext(); ) {
                counts.advance(occupation);
            }
            occupation.stayUntil(run.time(run.size() - 1));
            return own;
        }
    }

    public static StateProbabilities of(Timeline timeline, Map<Key, StateSpace> spaces) {
        Runs runs = Runs.of(timeline, spaces);
        Carry<Passage> maps =
                timeline.carry(Passage.NONE, run -> runs.passage(run, Passage.NONE, false), Passage::then);
        return new StateProbabilities(
                runs, timeline.carry(Passage.NONE, run -> runs.passage(run, maps.before(run), true), Passage::then));
    }

    /** At how many times in a run anybody moves, after the landmark and up to a horizon. */
    public static int transitionTimes(Run run, double landmark, double horizon, TimeTolerance tolerance) {
        int times = 0;
        double latest = landmark;
        for (int e = 0; e < run.size() && !tolerance.before(horizon, run.time(e)); e++) {
            if (run.kind(e) == Marks.EVENT && tolerance.before(latest, run.time(e))) {
                latest = run.time(e);
                times++;
            }
        }
        return times;
    }

    public List<Key> states(Run run) {
        return runs.space(run).states();
    }

    private Occupation occupation(Run run) {
        StateSpace space = runs.space(run);
        Passage earlier = passages.before(run);
        return new Occupation(
                runs.start(run), earlier.mean(space.startMean()), earlier.covariance(space.startCovariance()), NO_ROWS);
    }

    /** At each of a run's times of a transition. */
    public Iterator<Reading> curve(Run run) {
        TransitionCounts counts = runs.counts(run);
        Occupation occupation = occupation(run);
        return Iterators.generate(() -> {
            while (counts.hasNext() && !counts.nextMoves()) {
                counts.skip();
            }
            if (!counts.hasNext()) {
                return Optional.empty();
            }
            double time = counts.nextTime();
            double[] atRisk = counts.atRisk();
            counts.advance(occupation);
            return Optional.of(new Reading(time, atRisk, occupation.read(time, any -> 0)));
        });
    }

    /** At those of some increasing times that fall to this run. The last run of a series has all after its end. */
    public Bag<Reading> at(Run run, double[] times) {
        TimeTolerance tolerance = runs.tolerance;
        StateSpace space = runs.space(run);
        double end = runs.extents.after(run).end < 0 ? Double.POSITIVE_INFINITY : run.time(run.size() - 1);
        TransitionCounts counts = runs.counts(run);
        Occupation occupation = occupation(run);
        Bag<Reading> readings = new Bag<>();
        double[] atRisk = {};
        double previous = Double.NEGATIVE_INFINITY;
        for (double time : times) {
            if (!tolerance.before(runs.extents.before(run).end, time) || tolerance.before(end, time)) {
                continue;
            }
            while (counts.hasNext() && tolerance.before(counts.nextTime(), time)) {
                counts.advance(occupation);
            }
            // Two of the times may differ only by round-off.
            atRisk = tolerance.before(previous, time) ? counts.atRisk() : atRisk;
            previous = time;
            if (counts.hasNext() && !tolerance.before(time, counts.nextTime())) {
                counts.advance(occupation);
            }
            List<StateEstimate> estimates = occupation.read(time, any -> 0);
            boolean known =
                    space.canStart() && (!tolerance.before(space.lastExit(), time) || space.hasEnded(estimates));
            readings.add(new Reading(
                    time, atRisk, known ? estimates : Collections.nCopies(space.size(), StateEstimate.NONE)));
        }
        return readings;
    }
}
