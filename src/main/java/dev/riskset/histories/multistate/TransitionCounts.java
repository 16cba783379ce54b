package dev.riskset.histories.multistate;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes an {@link Occupation} through a run whose lanes are pairs of states, by the steps of Aalen and Johansen (1978).
 * At each time after the landmark, let nₕ be at risk in state h, and let row h of T hold their shares that move to each
 * state or stay. With p as it was before,
 *
 * <pre>
 * p ← p·T
 * W ← T′WT + Σₕ pₕ²·(diag Tₕ − Tₕ′Tₕ)/nₕ
 * </pre>
 *
 * <p>This is Greenwood's variance, from independent multinomials: Andersen, Borgan, Gill and Keiding (1993), §IV.4.1.
 */
final class TransitionCounts {
    private final Run run;
    private final StateSpace space;
    private final TimeTolerance tolerance;
    private final int[] fromOfLane;
    private final int[] toOfLane;

    /** By state, just before the next entry. */
    private final double[] atRisk;

    /** For each entry, the weight at risk in its state just after it. */
    private final double[] remaining;

    private final Moves moves;
    private final double[] leaving;
    private final double[] scale;
    private int next;

    /** {@code later} holds the net exits of the later runs from each lane. */
    TransitionCounts(Run run, StateSpace space, List<Key> lanes, double[] later, TimeTolerance tolerance) {
        this.run = run;
        this.space = space;
        this.tolerance = tolerance;
        fromOfLane = lanes.stream().mapToInt(lane -> space.place(lane, 0)).toArray();
        toOfLane = lanes.stream().mapToInt(lane -> space.place(lane, 1)).toArray();
        atRisk = new double[space.size()];
        IntStream.range(0, later.length)
                .filter(lane -> later[lane] != 0)
                .forEach(lane -> atRisk[fromOfLane[lane]] += later[lane]);
        remaining = new double[run.size()];
        // Summed from the end, so that the last few at risk do not inherit the round-off of the first millions.
        for (int e = run.size() - 1; e >= 0; e--) {
            int state = fromOfLane[run.lane(e)];
            remaining[e] = atRisk[state];
            atRisk[state] += run.kind(e) == Marks.ENTRY ? -run.weight(e) : run.weight(e);
        }
        moves = new Moves(space.size());
        leaving = new double[space.size()];
        scale = new double[space.size()];
    }

    boolean hasNext() {
        return next < run.size();
    }

    double nextTime() {
        return run.time(next);
    }

    /** The weight in each state at the next time, or at any since the last. */
    double[] atRisk() {
        return Arrays.stream(atRisk).map(this::withoutRoundOff).toArray();
    }

    private double withoutRoundOff(double weight) {
        return weight < space.leastWeight() / 2 ? 0 : weight;
    }

    /** Whether anybody moves at the next time, and that is after the landmark. */
    boolean nextMoves() {
        double time = nextTime();
        for (int e = next; e < run.size() && run.time(e) == time; e++) {
            if (run.kind(e) == Marks.EVENT) {
                return tolerance.before(space.landmark(), time);
            }
        }
        return false;
    }

    /** Passes the next time. */
    void advance(Occupation occupation) {
        if (nextMoves()) {
            step(occupation);
        }
        skip();
    }

    /** The same without an estimate. */
    void skip() {
        for (double time = nextTime(); hasNext() && nextTime() == time; next++) {
            atRisk[fromOfLane[run.lane(next)]] = remaining[next];
        }
    }

    private void step(Occupation occupation) {
        double time = nextTime();
        moves.clear();
        Arrays.fill(leaving, 0);
        for (int e = next; e < run.size() && run.time(e) == time; e++) {
            if (run.kind(e) == Marks.EVENT) {
                moves.add(fromOfLane[run.lane(e)], toOfLane[run.lane(e)], run.weight(e));
                leaving[fromOfLane[run.lane(e)]] += run.weight(e);
            }
        }
        for (int m = 0; m < moves.size; m++) {
            int h = moves.from[m];
            double n = leaving[h] + withoutRoundOff(atRisk[h] - leaving[h]);
            moves.share[m] /= n;
            scale[h] = occupation.probability(h) * occupation.probability(h) / n;
        }
        occupation.move(time, moves);
        for (int m = 0; m < moves.size; m++) {
            for (int other = 0; other < moves.size; other++) {
                int h = moves.from[m];
                if (moves.from[other] == h) {
                    // The covariance of two flows out of h, each of which h loses.
                    double flows = scale[h] * moves.share[m] * ((m == other ? 1 : 0) - moves.share[other]);
                    occupation.addCovariance(moves.to[m], moves.to[other], flows);
                    occupation.addCovariance(moves.to[m], h, -flows);
                    occupation.addCovariance(h, moves.to[other], -flows);
                    occupation.addCovariance(h, h, flows);
                }
            }
        }
    }
}
