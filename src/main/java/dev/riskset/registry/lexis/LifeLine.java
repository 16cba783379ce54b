package dev.riskset.registry.lexis;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import java.time.Year;

/** One person of a block at a time: what is observed of their life, and when they reach each age. */
@Internal
public final class LifeLine {
    /**
     * 29 February, counting 1 January as day 0. A birthday up to it is counted from the New Year before it, and a later
     * one back from the next, so that leap days do not move it.
     */
    private static final int LEAP_DAY = 59;

    private final Records records;
    private final Clock clock;
    private final double[] births;
    private final double[] origins;
    private final double[] entries;
    private final double[] exits;
    private final double[] events;
    private final double[] weights;
    private int row;
    /** The birthday at age a is {@code birthdayOffset} days from the start of year {@code birthdayYear + a}. */
    private int birthdayYear;

    private int birthdayOffset;

    public LifeLine(Records records, Block block) {
        this.records = records;
        clock = records.clock();
        births = block.numbersOr(records.birth(), 0);
        origins = block.numbers(records.origin());
        entries = block.numbers(records.entry());
        exits = block.numbers(records.exit());
        events = block.numbersOr(records.event(), 1);
        weights = block.numbersOr(records.weight(), 1);
    }

    public static double[] agesAtOrigin(Records records, Block block) {
        LifeLine life = new LifeLine(records, block);
        double[] ages = new double[block.size()];
        for (int i = 0; i < ages.length; i++) {
            life.moveTo(i);
            ages[i] = life.ageAt(life.origin());
        }
        return ages;
    }

    public void moveTo(int newRow) {
        row = newRow;
        if (clock == Clock.DATES) {
            int day = (int) births[row];
            int year = Clock.yearOf(day);
            int dayOfYear = day - Clock.newYear(year);
            // Counted from 1 January, 29 February becomes 1 March in a common year.
            boolean early = dayOfYear < LEAP_DAY || (dayOfYear == LEAP_DAY && Year.isLeap(year));
            birthdayYear = early ? year : year + 1;
            birthdayOffset = day - Clock.newYear(birthdayYear);
        }
    }

    Clock clock() {
        return clock;
    }

    double birth() {
        return births[row];
    }

    /** For dates: the calendar year of birth. */
    int birthYear() {
        return birthdayYear - leapDaysBeforeBirthday();
    }

    /** For dates: the days from New Year to the birthday in a common year. */
    int daysBeforeBirthday() {
        return birthdayOffset + 365 * leapDaysBeforeBirthday();
    }

    /** For dates: the days that a leap year adds to these, 0 or 1. */
    int leapDaysBeforeBirthday() {
        return birthdayOffset < 0 ? 1 : 0;
    }

    public double origin() {
        return origins[row];
    }

    public double weight() {
        return weights[row];
    }

    /** Whether the window of observation holds none of this life. */
    public boolean isMissed() {
        return records.misses(entries[row], exits[row]);
    }

    /** When observation begins. */
    public double from() {
        return entries[row] > records.start() ? entries[row] : records.start();
    }

    /** When observation ends. */
    public double to() {
        return exits[row] < records.end() ? exits[row] : records.end();
    }

    /** Whether observation ends in a death. */
    public boolean died() {
        return events[row] == 1 && exits[row] < records.end() - clock.tolerance;
    }

    /** The instant at which an exact age is reached. */
    double atAge(double age) {
        if (clock == Clock.YEARS || age > 500) {
            return births[row] + age * clock.year;
        }
        int whole = (int) age;
        return whole == age
                ? birthday(whole)
                : Math.min(birthday(whole + 1), birthday(whole) + (age - whole) * clock.year);
    }

    /** Exact age: completed years, plus the days since the birthday over 365.25. */
    public double ageAt(double instant) {
        if (clock == Clock.YEARS) {
            return instant - births[row];
        }
        int whole = (int) ((instant - births[row] + 2) / 365.2425);
        whole -= instant < birthday(whole) ? 1 : 0;
        return whole + Math.min(1, (instant - birthday(whole)) / clock.year);
    }

    private int birthday(int age) {
        return Clock.newYear(birthdayYear + age) + birthdayOffset;
    }
}
