package dev.riskset.histories;

import dev.riskset.cox.Causes;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.option.HasExit;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.text.Domain;
import dev.riskset.numeric.Vectors;
import dev.riskset.registry.RecordsReader;
import dev.riskset.registry.lexis.Clock;
import dev.riskset.registry.lexis.Records;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a block holds the follow-up of {@link Episodes}, in either of its forms, and the checks of it.
 *
 * @param elapsed whether the options give {@code time} rather than {@code exit}
 * @param origin absent if the option is not set
 * @param window the slots of the entry, the exit and the event, with the clock and the time observed
 */
record EpisodeTimes(boolean elapsed, int origin, Records window) implements Serializable {
    /** Whether a row has time at risk, or why not. */
    enum Fate {
        AT_RISK,
        NO_LENGTH,
        OUTSIDE
    }

    /** {@code cause} is the slot of that option's levels. */
    static EpisodeTimes read(Cohort cohort, int cause) {
        Stage<?> stage = cohort.stage();
        InputException.check(
                stage.has(Episodes.EXIT) || stage.has(HasExit.TIME),
                "one of the options time and exit is required: follow-up must end somewhere");
        return stage.has(Episodes.EXIT) ? ofInstants(cohort, cause) : ofTimes(cohort, cause);
    }

    private static EpisodeTimes ofInstants(Cohort cohort, int cause) {
        Stage<?> stage = cohort.stage();
        stage.refuse("with exit", HasExit.TIME);
        InputException.check(
                stage.has(Episodes.ORIGIN) || stage.has(HasFollowUp.ENTRY),
                "with exit, one of the options entry and origin is required: follow-up must start somewhere");
        List<Option<String>> instants = Stream.of(Episodes.ORIGIN, HasFollowUp.ENTRY, Episodes.EXIT)
                .filter(stage::has)
                .toList();
        Option<String> outcome = stage.has(HasExit.EVENT) || cause == Block.ABSENT ? HasExit.EVENT : Episodes.CAUSE;
        Records records = RecordsReader.readAll(
                cohort,
                instants,
                outcome,
                () -> outcome.equals(HasExit.EVENT)
                        ? cohort.optionalNumber(outcome, Domain.FLAG)
                        : eventsOfCauses(cohort, cause));
        requireCause(cohort, cause, records.exit());
        return new EpisodeTimes(false, stage.has(Episodes.ORIGIN) ? records.origin() : Block.ABSENT, records);
    }

    private static EpisodeTimes ofTimes(Cohort cohort, int cause) {
        Stage<?> stage = cohort.stage();
        Layout layout = cohort.layout();
        stage.refuse("with time, but only with exit", Episodes.START, Episodes.END);
        FollowUp followUp = cause == Block.ABSENT || stage.has(HasExit.EVENT)
                ? FollowUp.of(cohort)
                : FollowUp.of(cohort, eventsOfCauses(cohort, cause));
        requireCause(cohort, cause, followUp.time());
        Clock clock = Clock.YEARS;
        int origin = Block.ABSENT;
        if (stage.has(Episodes.ORIGIN)) {
            Source source = cohort.source(Episodes.ORIGIN);
            clock = layout.holdsDates(source) ? Clock.DATES : Clock.YEARS;
            origin = RecordsReader.instant(stage, layout, source, clock, true);
        } else {
            stage.refuse("without a calendar, which exit or origin gives", Episodes.PERIOD_BREAKS);
        }
        return new EpisodeTimes(
                true,
                origin,
                new Records(
                        clock,
                        Block.ABSENT,
                        origin,
                        followUp.entry(),
                        followUp.time(),
                        followUp.event(),
                        Block.ABSENT,
                        Double.NEGATIVE_INFINITY,
                        Double.POSITIVE_INFINITY));
    }

    /** The value of {@code cause} for a censoring; empty if that is an empty cell. */
    static String censored(Stage<?> stage, Source cause) {
        String given = stage.value(Episodes.CENSORED);
        return cause.isAbsent(given) ? "" : given;
    }

    /** The slot of 1 for any cause but {@code censored}. A missing cause is no event. */
    private static int eventsOfCauses(Cohort cohort, int cause) {
        String censored = censored(cohort.stage(), cohort.source(Episodes.CAUSE));
        String topic = "censorings";
        cohort.layout()
                .add((rows, rejections) -> Stream.of(rows.factor(cause).levels())
                        .filter(level -> level.is(censored))
                        .forEach(level -> rejections.saw(topic, level)));
        cohort.afterSurvey(tally -> {
            if (tally.seen(topic).isEmpty()) {
                Causes.warnOfNoCensoring(cohort, censored);
            }
        });
        return cohort.layout()
                .derived(rows -> Vectors.select(
                        Stream.of(rows.factor(cause).levels())
                                .mapToDouble(level -> level.get(0) == null || level.is(censored) ? 0 : 1)
                                .toArray(),
                        rows.factor(cause).codes()));
    }

    /** Leaves out the rows without a cause, but for those without an exit, who are alive at the end. */
    private static void requireCause(Cohort cohort, int cause, int exit) {
        if (cause == Block.ABSENT
                || censored(cohort.stage(), cohort.source(Episodes.CAUSE)).isEmpty()) {
            return;
        }
        Reason empty = Causes.empty(cohort.source(Episodes.CAUSE));
        cohort.layout().add((rows, rejections) -> {
            for (int i = 0; i < rows.size(); i++) {
                if (rows.factor(cause).at(i).get(0) == null && Double.isFinite(rows.numbers(exit)[i])) {
                    rejections.reject(i, empty, () -> "");
                }
            }
        });
    }

    /** Whether records are placed by the calendar. */
    boolean hasCalendar() {
        return !elapsed || origin != Block.ABSENT;
    }

    /** The slot of {@code record-time} in the records, which must tell the time as the input does. */
    int recordTime(Cohort cohort, Layout records) {
        Stage<?> stage = cohort.stage();
        Source time = records.resolve(Episodes.RECORD_TIME.name(), stage.value(Episodes.RECORD_TIME));
        boolean dated = window.clock() == Clock.DATES;
        Source like =
                cohort.source(stage.has(Episodes.ORIGIN) ? Episodes.ORIGIN : elapsed ? HasExit.TIME : Episodes.EXIT);
        InputException.check(
                time.isBlank() || records.holdsDates(time) == dated,
                "dates in " + (dated ? like : time).describe() + " cannot be mixed with "
                        + (dated ? time : like).describe() + "; "
                        + (hasCalendar()
                                ? "give all as dates, such as 2020-03-31, or all as decimal years"
                                : "give origin, the date from which time counts in years, or entry and exit as dates"));
        return hasCalendar()
                ? RecordsReader.instant(stage, records, time, window.clock(), false)
                : records.number(time, Domain.FINITE, false);
    }

    /** A row's origin, as a {@link Spell} takes it. */
    double origin(Block rows, int i) {
        return origin != Block.ABSENT ? rows.numbers(origin)[i] : elapsed ? 0 : Double.NaN;
    }

    /** Its entry as given. */
    double entered(Block rows, int i) {
        return window.entry() == Block.ABSENT ? 0 : rows.numbers(window.entry())[i];
    }

    /** Its entry within the time observed. */
    double entry(Block rows, int i) {
        return Math.max(window.start(), entered(rows, i));
    }

    double exit(Block rows, int i) {
        return Math.min(window.end(), rows.numbers(window.exit())[i]);
    }

    /** Whether it is still followed when observation ends. */
    boolean outlasts(Block rows, int i) {
        return rows.numbers(window.exit())[i] >= window.end() - window.clock().tolerance;
    }

    boolean hasEvent(Block rows, int i) {
        return !outlasts(rows, i) && (window.event() == Block.ABSENT || rows.numbers(window.event())[i] == 1);
    }

    Fate fate(Block rows, int i) {
        // FollowUp has left out the times that equal a given entry up to round-off.
        double tolerance = elapsed ? 0 : window.clock().tolerance;
        if (exit(rows, i) - entry(rows, i) > tolerance) {
            return Fate.AT_RISK;
        }
        double left = rows.numbers(window.exit())[i];
        return left - entered(rows, i) > tolerance || window.misses(entered(rows, i), left)
                ? Fate.OUTSIDE
                : Fate.NO_LENGTH;
    }
}
