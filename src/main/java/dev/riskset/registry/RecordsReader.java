package dev.riskset.registry;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Lifespan;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Rule;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.text.Dates;
import dev.riskset.engine.text.Domain;
import dev.riskset.engine.text.TextStyle;
import dev.riskset.registry.lexis.Clock;
import dev.riskset.registry.lexis.PartialDates;
import dev.riskset.registry.lexis.Records;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the options of {@link HasRecords}, and adds the checks that each person's record must pass. */
@Internal
public final class RecordsReader {
    private record Instant(Source source, int slot) {}

    private record Outcome(Option<String> option, IntSupplier slot) {}

    private RecordsReader() {}

    static Records read(Cohort cohort) {
        return read(cohort, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The same within two calendar years, which act like {@code start} and {@code end} where they are narrower. */
    static Records read(Cohort cohort, double firstYear, double endYear) {
        Stage<?> stage = cohort.stage();
        InputException.check(
                !stage.given(HasRecords.BIRTH, HasRecords.ORIGIN, HasRecords.ENTRY)
                        .isEmpty(),
                "one of the options birth, origin and entry is required: follow-up must start somewhere");
        List<Option<String>> given = Stream.of(HasRecords.BIRTH, HasRecords.ORIGIN, HasRecords.ENTRY, HasRecords.EXIT)
                .filter(option -> stage.has(option) || option.equals(HasRecords.EXIT))
                .toList();
        return read(cohort, given, HasRecords.END, firstYear, endYear);
    }

    /** The cases of {@link Prevalence}, whose observation ends on the index date. */
    static Records readCases(Cohort cohort) {
        List<Option<String>> given = Stream.of(Prevalence.BIRTH, Prevalence.ORIGIN, Prevalence.EXIT)
                .filter(option -> cohort.stage().has(option) || !option.equals(Prevalence.BIRTH))
                .toList();
        return read(cohort, given, Prevalence.INDEX_DATE, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /**
     * Reads records of which those outside {@code start} and {@code end} stay.
     *
     * @param event the option that tells an exit's event
     * @param events gives the slot of its 0 and 1, or none
     */
    public static Records readAll(Cohort cohort, List<Option<String>> given, Option<String> event, IntSupplier events) {
        return checked(
                cohort,
                given,
                new Outcome(event, events),
                HasRecords.END,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY);
    }

    /** The slot of one instant that need be in no order with others. */
    public static int instant(Stage<?> stage, Layout layout, Source source, Clock clock, boolean required) {
        int slot = number(layout, source, clock, required);
        completeDates(stage, layout, clock, List.of(new Instant(source, slot)));
        return slot;
    }

    /** The records that are observed at some time. */
    private static Records read(
            Cohort cohort, List<Option<String>> given, Option<String> end, double firstYear, double endYear) {
        Outcome death = new Outcome(HasRecords.EVENT, () -> cohort.optionalNumber(HasRecords.EVENT, Domain.FLAG));
        Records records = checked(cohort, given, death, end, firstYear, endYear);
        if (Double.isFinite(records.start()) || Double.isFinite(records.end())) {
            String outside =
                    end.equals(HasRecords.END) ? "no time between start and end" : "an origin on or after " + end;
            cohort.layout()
                    .add(Rule.reject(records.entry(), records.exit(), records::misses, Reason.expected(outside)));
        }
        return records;
    }

    /**
     * Reads the columns and adds their checks.
     *
     * @param given the options for the instants, in their order in time. They are known by their names
     * @param end the option that ends observation
     */
    private static Records checked(
            Cohort cohort,
            List<Option<String>> given,
            Outcome outcome,
            Option<String> end,
            double firstYear,
            double endYear) {
        Stage<?> stage = cohort.stage();
        List<Source> sources = given.stream().map(cohort::source).toList();
        Clock clock = clock(cohort.layout(), sources, fills(stage));
        Map<String, Integer> slots = new HashMap<>();
        List<Instant> instants = new ArrayList<>();
        for (int j = 0; j < given.size(); j++) {
            boolean required = j < given.size() - 1 || (!stage.has(end) && Double.isInfinite(endYear));
            int slot = number(cohort.layout(), sources.get(j), clock, required);
            slots.put(given.get(j).name(), slot);
            instants.add(new Instant(sources.get(j), slot));
        }
        completeDates(stage, cohort.layout(), clock, instants);
        if (!stage.has(outcome.option)) {
            cohort.notes().warn("no event column was given, so every exit counts as a death and nobody as censored");
        }
        int birth = slots.getOrDefault(HasRecords.BIRTH.name(), Block.ABSENT);
        int origin = slots.getOrDefault(HasRecords.ORIGIN.name(), slots.getOrDefault(HasRecords.ENTRY.name(), birth));
        Records unbounded = new Records(
                clock,
                birth,
                origin,
                slots.getOrDefault(HasRecords.ENTRY.name(), origin),
                instants.get(instants.size() - 1).slot,
                outcome.slot.getAsInt(),
                cohort.weight(),
                limit(cohort, HasRecords.START, clock).orElse(Double.NEGATIVE_INFINITY),
                limit(cohort, end, clock).orElse(Double.POSITIVE_INFINITY));
        InputException.check(unbounded.start() < unbounded.end(), "start must be before end");
        Records records = unbounded.within(firstYear, endYear);
        InputException.check(records.start() < records.end(), "period-breaks: no period lies between start and end");
        if (records.event() != Block.ABSENT) {
            // Somebody without an exit is alive at the end, and needs no event.
            cohort.layout()
                    .add(Rule.reject(
                            records.exit(),
                            records.event(),
                            (when, dead) -> !Double.isNaN(when) && Double.isNaN(dead),
                            Reason.warning("a missing value in "
                                    + cohort.source(outcome.option).describe())));
        }
        addRules(records, cohort.layout(), instants, end);
        return records;
    }

    /** Refuses to go on without the option {@code birth}. */
    static void requireBirth(Records records, String purpose) {
        InputException.check(
                records.birth() != Block.ABSENT,
                "the option birth is required for " + purpose + "; if entry and exit are ages, give birth: 0");
    }

    private static int number(Layout layout, Source source, Clock clock, boolean required) {
        return layout.number(source, clock == Clock.DATES ? Domain.PARTIAL_DATE : Domain.YEAR, required);
    }

    private static boolean fills(Stage<?> stage) {
        return stage.value(HasRecords.PARTIAL_DATES) == HasRecords.Incomplete.MIDPOINT;
    }

    /** Refuses or fills the incomplete dates among instants, which are in their order in time. */
    private static void completeDates(Stage<?> stage, Layout layout, Clock clock, List<Instant> instants) {
        if (clock == Clock.DATES && !instants.stream().map(Instant::source).allMatch(Source::isTemporal)) {
            layout.add(new PartialDates(
                    instants.stream().mapToInt(Instant::slot).toArray(),
                    instants.stream()
                            .map(instant -> new Reason(
                                    fills(stage) ? Reason.Severity.AMENDED : Reason.Severity.IMPOSSIBLE,
                                    "an incomplete date in " + instant.source.describe(),
                                    "fill them with partial-dates: midpoint"))
                            .toList()));
        }
    }

    /**
     * Whether the columns hold dates or decimal years. With {@code fill}, a year beside dates is an incomplete date.
     */
    private static Clock clock(Layout layout, List<Source> sources, boolean fill) {
        Map<Boolean, List<String>> dated = sources.stream()
                .filter(source -> !source.isBlank())
                .collect(Collectors.partitioningBy(
                        layout::holdsDates, Collectors.mapping(Source::describe, Collectors.toList())));
        List<String> dates = dated.getOrDefault(true, List.of());
        List<String> others = dated.getOrDefault(false, List.of());
        InputException.check(
                dates.isEmpty() || others.isEmpty() || fill,
                "dates in " + String.join(", ", dates) + " cannot be mixed with " + String.join(", ", others)
                        + "; give all as dates, such as 2020-03-31, or all as decimal years");
        return dates.isEmpty() ? Clock.YEARS : Clock.DATES;
    }

    /** An option such as {@code start} or {@code end}, as an instant on the records' clock. */
    private static Optional<Double> limit(Cohort cohort, Option<String> option, Clock clock) {
        return cohort.stage().find(option).map(text -> {
            double day = Dates.parse(text.strip());
            if (Double.isNaN(day)) {
                double year = TextStyle.PLAIN.parse(text, Domain.YEAR);
                InputException.check(
                        Math.abs(year) <= 9999,
                        option + ": '" + text + "' is neither a date, such as 2020-03-31, nor a year");
                return clock.atYear(year);
            }
            if (option.equals(HasRecords.END) && day + 1 == Clock.newYear(Clock.yearOf(day) + 1)) {
                cohort.notes()
                        .warn("end is 31 December, and that day is not observed; for the whole year write end: "
                                + (Clock.yearOf(day) + 1));
            }
            return clock == Clock.DATES ? day : Clock.DATES.yearAt(day);
        });
    }

    /** Rejects the rows whose instants are impossible. */
    private static void addRules(Records records, Layout layout, List<Instant> instants, Option<String> endOption) {
        Clock clock = records.clock();
        double tolerance = clock.tolerance;
        double end = records.end();
        int exit = records.exit();
        int event = records.event();
        for (int j = 1; j < instants.size(); j++) {
            Instant earlier = instants.get(j - 1);
            Instant later = instants.get(j);
            Reason reason = Reason.impossible(later.source.describe() + " before " + earlier.source.describe());
            layout.add(Rule.reject(later.slot, earlier.slot, (a, b) -> a < b - tolerance, reason, clock::spell));
        }
        if (Double.isFinite(end)) {
            if (event != Block.ABSENT) {
                Reason reason = Reason.impossible("an event but no "
                        + instants.get(instants.size() - 1).source.describe());
                layout.add(Rule.reject(
                        exit,
                        event,
                        (when, dead) -> Double.isNaN(when) && dead == 1,
                        reason,
                        value -> Double.isNaN(value) ? "no exit" : "an event"));
            }
            layout.add((block, rejections) -> {
                double[] exits = block.numbers(exit);
                for (int i = 0; i < exits.length; i++) {
                    exits[i] = Double.isNaN(exits[i]) ? Double.POSITIVE_INFINITY : exits[i];
                }
            });
        }
        Instant first = instants.get(0);
        Instant last = instants.get(instants.size() - 1);
        double longest = Lifespan.YEARS * clock.year;
        layout.add(Rule.reject(
                first.slot,
                last.slot,
                (from, to) -> (to < end ? to : end) - from > longest,
                Lifespan.exceeded(first.source.describe(), last.source.describe(), "set " + endOption),
                clock::spell));
    }
}
