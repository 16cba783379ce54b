package dev.riskset.engine.input;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.option.HasExit;
import dev.riskset.engine.option.HasTimes;
import java.util.Arrays;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Whether anybody in a {@code by} group is followed until the time of an estimate. It rides in the first pass. */
@Internal
public final class Reach {
    private static final String GROUPS = "followed";
    private static final String REACHED = "followed to the end";

    private final Cohort cohort;

    /** {@code exits} gives the time at which each row's follow-up ends. */
    public Reach(Cohort cohort, Fn<Block, double[]> exits, double time) {
        this.cohort = cohort;
        int by = cohort.by().slot();
        TimeTolerance ties = new TimeTolerance(time);
        cohort.layout().add((rows, rejections) -> {
            Factor groups = rows.factor(by);
            double[] ends = exits.apply(rows);
            double[] latest = new double[groups.levels().length];
            Arrays.fill(latest, -1);
            for (int i = 0; i < ends.length; i++) {
                if (ends[i] > latest[groups.codes()[i]] && rejections.keeps(i)) {
                    latest[groups.codes()[i]] = ends[i];
                }
            }
            IntStream.range(0, latest.length)
                    .filter(code -> latest[code] >= 0)
                    .forEach(code ->
                            rejections.saw(ties.before(latest[code], time) ? GROUPS : REACHED, groups.levels()[code]));
        });
    }

    /** After the first pass: the groups in which nobody is. */
    public SortedSet<Key> shortGroups() {
        SortedSet<Key> groups = new TreeSet<>(cohort.notes().rows().seen(GROUPS));
        groups.removeAll(cohort.notes().rows().seen(REACHED));
        return groups;
    }

    /** Warns if the exits in a slot reach none of {@code times}, as with days for years. Where some are reached, the rest are meant. */
    static void checkTimes(Cohort cohort, int exit) {
        Arrays.stream(HasTimes.increasing(cohort.stage()))
                .filter(time -> time > 0)
                .findFirst()
                .ifPresent(first -> {
                    String warning = "times: nobody's follow-up reaches " + Words.number(first)
                            + ", so the estimates are empty or extrapolated; check that times has the unit of "
                            + cohort.source(HasExit.TIME).describe();
                    TimeTolerance ties = new TimeTolerance(first);
                    cohort.layout().add(Scrutiny.sawSome(exit, time -> !ties.before(time, first), REACHED));
                    cohort.afterSurvey(tally -> {
                        if (tally.seen(REACHED).isEmpty()) {
                            cohort.notes().warn(warning);
                        }
                    });
                });
    }
}
