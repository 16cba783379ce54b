package dev.riskset.cox.incidence;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Walks a run whose lanes are pairs of a group and a cause, one time after another.
 *
 * @param groupOfLane for each lane; {@code causeOfLane} is −1 for the censored
 */
@Internal
public record CauseCounts(int[] groupOfLane, int[] causeOfLane, int groups, int causes) implements Serializable {
    /** A time with an event: by group, the weight at risk, and by group and cause that of the events. */
    public record Time(double time, double[] atRisk, double[][] events) {
        public double allEvents(int group) {
            return Vectors.sum(events[group]);
        }

        /** The share of a group's risk set that has no event. */
        public double surviving(int group) {
            double share = allEvents(group) == 0 ? 1 : 1 - allEvents(group) / atRisk[group];
            return share > 1e-12 ? share : 0;
        }
    }

    /** The event times of a run whose lanes' keys are a group's, which may have no columns, and then a cause. */
    public static Fn<Run, List<Time>> along(Timeline timeline, List<Key> groups, List<Key> causes) {
        CauseCounts counts = new CauseCounts(
                timeline.lanes().stream()
                        .mapToInt(lane -> groups.indexOf(lane.slice(0, lane.size() - 1)))
                        .toArray(),
                timeline.lanes().stream()
                        .mapToInt(lane -> causes.indexOf(lane.slice(lane.size() - 1, lane.size())))
                        .toArray(),
                groups.size(),
                causes.size());
        Carry<double[]> exits = timeline.carry(new double[groups.size()], counts::netExits, Vectors::plus);
        return run -> counts.times(run, exits.after(run));
    }

    /** By group, the weight that exits in a run less that which enters. */
    private double[] netExits(Run run) {
        double[] byLane = run.netExits(groupOfLane.length);
        double[] byGroup = new double[groups];
        IntStream.range(0, byLane.length).forEach(lane -> byGroup[groupOfLane[lane]] += byLane[lane]);
        return byGroup;
    }

    /** The run's event times in order, given the net exits of the later runs. */
    private List<Time> times(Run run, double[] later) {
        double[] atRisk = later.clone();
        List<Time> times = new ArrayList<>();
        for (int e = run.size() - 1; e >= 0; ) {
            double time = run.time(e);
            double[][] events = new double[groups][causes];
            boolean any = false;
            for (; e >= 0 && run.time(e) == time; e--) {
                int group = groupOfLane[run.lane(e)];
                atRisk[group] += run.kind(e) == Marks.ENTRY ? -run.weight(e) : run.weight(e);
                if (run.kind(e) == Marks.EVENT) {
                    events[group][causeOfLane[run.lane(e)]] += run.weight(e);
                    any = true;
                }
            }
            if (any) {
                times.add(new Time(time, atRisk.clone(), events));
            }
        }
        Collections.reverse(times);
        return times;
    }
}
