package dev.riskset.registry;

import dev.riskset.engine.Words;
import dev.riskset.engine.block.Tally;
import dev.riskset.engine.table.Opening;

/**
 * Totals a table's events and exposure, for the sentence that says on how much a result rests. It passes over the rows
 * that {@code min-count} hides, since a full total less the rows shown would give them away. Strict disclosure control
 * gives no totals at all.
 */
final class StudySize {
    private final Suppression suppression;
    private double events;
    private double exposure;
    private boolean partial;

    StudySize(Suppression suppression) {
        this.suppression = suppression;
    }

    /** Adds a row. A count that the input does not tell is NaN. */
    void add(double rowEvents, double rowExposure) {
        if (suppression.hides(rowEvents)) {
            passOver();
        } else {
            events += rowEvents;
            exposure += rowExposure;
        }
    }

    /** Notes a row that is hidden. */
    void passOver() {
        partial = true;
    }

    /** Whether some row was hidden. */
    boolean isPartial() {
        return partial;
    }

    /** For counts whose kind of event and unit of time are the user's. */
    String ofEvents() {
        String time = Double.isNaN(exposure) ? "" : " in " + amount(exposure, "unit", "units") + " of person-time";
        return sentence(Opening.count(events, "event", "events") + time);
    }

    /** For deaths in person-years. */
    String ofDeaths() {
        return sentence(deaths());
    }

    /** The same after a count of people. */
    String ofDeaths(String people) {
        return sentence(people + ", with " + deaths());
    }

    /** The same after the count of person records, unless that could give away a hidden count. */
    String ofRecords(Tally rows) {
        boolean telling = partial
                || suppression.hides((double) rows.used())
                || rows.counts(false).values().stream().anyMatch(count -> suppression.hides(count.doubleValue()));
        return telling ? ofDeaths() : ofDeaths(Words.count(rows.used(), "person record"));
    }

    private String deaths() {
        return Opening.count(events, "death", "deaths") + " in " + amount(exposure, "person-year", "person-years");
    }

    /** A small amount keeps a decimal, so that half a year is not rounded to none. */
    private static String amount(double time, String one, String many) {
        double tenths = Math.rint(10 * time) / 10;
        return time >= 100 || tenths == Math.rint(tenths) ? Opening.count(time, one, many) : tenths + " " + many;
    }

    private String sentence(String counts) {
        if (suppression.isStrict()) {
            return "Disclosure control is strict, so small counts are hidden with the figures that would give them away.";
        }
        if (!partial) {
            return counts + ".";
        }
        return events == 0
                ? "The counts are hidden by min-count."
                : "At least " + counts + "; what min-count hides is not counted.";
    }
}
