package dev.riskset.engine.input;

import dev.riskset.engine.Words;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.option.HasExit;
import dev.riskset.engine.option.HasTimes;
import java.util.Arrays;

/** Whether anybody is followed until the time of an estimate. It rides in the first pass. */
final class Reach {

    private static final String REACHED = "followed to the end";

    private Reach() {}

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
