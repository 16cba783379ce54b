package dev.riskset.engine.input;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Rule;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.expression.Operand;
import dev.riskset.engine.option.HasExit;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasIntervals;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.text.Domain;
import dev.riskset.engine.text.TextStyle;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The slots of a row's follow-up, with their checks.
 *
 * @param time the exit time or, with interval censoring, the lower end, which is at least the entry
 * @param upper absent without interval censoring; else equal to {@code time} if that is exact, and infinite if censored
 */
@Internal
public record FollowUp(int time, int event, int entry, int upper, int weight) implements Serializable {
    /** Rows are checked before the latest time is known, so only their own size tells what is round-off. */
    private static final TimeTolerance ROUND_OFF = new TimeTolerance(0);

    /** Reads {@code time}, {@code event} and {@code entry}, or {@code lower} and {@code upper} if the stage has them. */
    public static FollowUp of(Cohort cohort) {
        Stage<?> stage = cohort.stage();
        if (stage.has(HasIntervals.LOWER) || stage.has(HasIntervals.UPPER)) {
            stage.refuse("with lower and upper", HasExit.TIME, HasExit.EVENT);
            return ofIntervals(cohort, cohort.number(HasFollowUp.ENTRY, Domain.NON_NEGATIVE));
        }
        Source time = cohort.source(HasExit.TIME);
        if (!stage.has(HasExit.EVENT) && cohort.layout().holdsMarkedTimes(time)) {
            return of(cohort, Domain.MARKED_TIME, cohort.layout().number(time, Domain.UNMARKED, false));
        }
        InputException.check(
                stage.has(HasExit.EVENT)
                        || time.operands().stream()
                                .noneMatch(column -> column.detected()
                                        .filter(TextStyle::marked)
                                        .isPresent()),
                time.describe()
                        + " computes with times such as 6+, and would lose their censoring marks; add event: \"NOT endswith("
                        + time.operands().stream()
                                .map(Operand::name)
                                .findFirst()
                                .orElse("") + ", '+')\"");
        return of(cohort, events(cohort));
    }

    /** Reads {@code time} and {@code entry}, for events in a given slot. */
    public static FollowUp of(Cohort cohort, int event) {
        return of(cohort, Domain.NON_NEGATIVE, event);
    }

    private static FollowUp of(Cohort cohort, Domain times, int event) {
        int time = cohort.requiredNumber(HasExit.TIME, times);
        int entry = cohort.number(HasFollowUp.ENTRY, Domain.NON_NEGATIVE);
        if (entry != Block.ABSENT) {
            checkEntry(cohort, entry, time, HasExit.TIME);
        }
        Reach.checkTimes(cohort, time);
        return new FollowUp(time, event, entry, Block.ABSENT, cohort.weight());
    }

    /** The slot of {@code event}; without that option, of 1 in every row. */
    public static int events(Cohort cohort) {
        if (cohort.stage().has(HasExit.EVENT)) {
            return cohort.number(HasExit.EVENT, Domain.FLAG);
        }
        cohort.notes().warn("no event column was given, so nobody counts as censored");
        return cohort.layout().derived(rows -> rows.numbersOr(Block.ABSENT, 1));
    }

    /** Makes an exit before its entry an impossible row. */
    public void rejectExitsBeforeEntry(Cohort cohort) {
        rejectBefore(cohort, entry, time, HasExit.TIME);
    }

    private static void rejectBefore(Cohort cohort, int entry, int exit, Option<String> exitOption) {
        cohort.layout()
                .add(Rule.reject(
                        exit,
                        entry,
                        ROUND_OFF::before,
                        Reason.impossible(cohort.source(exitOption).describe() + " before "
                                + cohort.source(HasFollowUp.ENTRY).describe())));
    }

    public boolean hasEntry() {
        return entry != Block.ABSENT;
    }

    public boolean hasIntervals() {
        return upper != Block.ABSENT;
    }

    /** 1 for each row that is not right-censored, else 0. */
    public double[] events(Block block) {
        return hasIntervals()
                ? Arrays.stream(block.numbers(upper))
                        .map(end -> Double.isFinite(end) ? 1 : 0)
                        .toArray()
                : block.numbersOr(event, 1);
    }

    /** Each row's exit time, or the middle of its interval if that has an end. */
    public double[] midpoints(Block block) {
        double[] from = block.numbers(time);
        double[] to = hasIntervals() ? block.numbers(upper) : from;
        return hasIntervals()
                ? IntStream.range(0, from.length)
                        .mapToDouble(i -> Double.isFinite(to[i]) ? (from[i] + to[i]) / 2 : from[i])
                        .toArray()
                : from;
    }

    public double[] weights(Block block) {
        return block.numbersOr(weight, 1);
    }

    /** Makes an event at time 0 an impossible row, because {@code model} gives it no density. */
    public void rejectEventsAtZero(Cohort cohort, String model) {
        Source source = cohort.source(hasIntervals() ? HasIntervals.UPPER : HasExit.TIME);
        Reason reason = new Reason(
                Reason.Severity.IMPOSSIBLE,
                "an event at 0 in " + source.describe() + ", which " + model + " does not allow",
                "give them a small positive time, or an interval with lower and upper");
        int end = hasIntervals() ? upper : time;
        cohort.layout()
                .add(
                        event == Block.ABSENT
                                ? Rule.reject(end, end, (t, same) -> t == 0, reason)
                                : Rule.reject(
                                        time,
                                        event,
                                        (t, happened) -> t == 0 && happened == 1,
                                        reason,
                                        value -> value == 0 ? "time 0" : "an event"));
    }

    private static FollowUp ofIntervals(Cohort cohort, int entry) {
        Layout layout = cohort.layout();
        Source from = cohort.source(HasIntervals.LOWER);
        Source to = cohort.source(HasIntervals.UPPER);
        int lower = layout.number(from, Domain.NON_NEGATIVE, false);
        int upper = layout.number(to, Domain.UNBOUNDED, false);
        layout.add(Rule.reject(
                lower,
                upper,
                (l, u) -> Double.isNaN(l) && Double.isNaN(u),
                Reason.warning("a missing value in both " + from.describe() + " and " + to.describe())));
        layout.add(Rule.reject(
                upper, lower, ROUND_OFF::before, Reason.impossible(to.describe() + " below " + from.describe())));
        if (entry != Block.ABSENT) {
            checkEntry(cohort, entry, upper, HasIntervals.UPPER);
        }
        layout.add((block, rejections) -> {
            double[] l = block.numbers(lower);
            double[] u = block.numbers(upper);
            double[] start = block.numbersOr(entry, 0);
            for (int i = 0; i < l.length; i++) {
                l[i] = Double.isNaN(l[i]) ? start[i] : Math.max(l[i], start[i]);
                u[i] = Double.isNaN(u[i]) ? Double.POSITIVE_INFINITY : ROUND_OFF.before(l[i], u[i]) ? u[i] : l[i];
            }
        });
        return new FollowUp(lower, Block.ABSENT, entry, upper, cohort.weight());
    }

    private static void checkEntry(Cohort cohort, int entry, int exit, Option<String> exitOption) {
        String start = cohort.source(HasFollowUp.ENTRY).describe();
        String end = cohort.source(exitOption).describe();
        rejectBefore(cohort, entry, exit, exitOption);
        cohort.layout()
                .add(Rule.reject(
                        entry,
                        exit,
                        (from, to) -> to - from <= ROUND_OFF.tolerance(from),
                        Reason.warning(start + " equal to " + end + ", which are never at risk")));
    }
}
