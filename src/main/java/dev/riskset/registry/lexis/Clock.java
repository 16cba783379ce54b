package dev.riskset.registry.lexis;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.text.Dates;
import dev.riskset.numeric.Bands;
import java.time.LocalDate;
import java.util.stream.IntStream;

/** How records tell the time: in days since 1970, or in decimal years. */
@Internal
public enum Clock {
    DATES(365.25),
    YEARS(1);

    private static final int LAST_YEAR = 10_500;
    private static final int[] NEW_YEARS = IntStream.rangeClosed(0, LAST_YEAR + 1)
            .map(year -> (int) LocalDate.of(year, 1, 1).toEpochDay())
            .toArray();

    /** The length of a year of age or follow-up. */
    public final double year;

    /** Instants this close are the same. */
    public final double tolerance;

    Clock(double year) {
        this.year = year;
        this.tolerance = Bands.ON_BREAK * year;
    }

    /** The day on which a calendar year begins. */
    public static int newYear(int year) {
        return NEW_YEARS[Math.max(0, Math.min(LAST_YEAR + 1, year))];
    }

    /** The calendar year of a day. */
    public static int yearOf(double day) {
        // This first guess is right, or one year too late.
        int year = (int) ((day + 719_530) / 365.2425);
        return day < newYear(year) ? year - 1 : year;
    }

    /** The instant of a decimal calendar year. */
    public double atYear(double calendarYear) {
        if (this == YEARS || Double.isInfinite(calendarYear)) {
            return calendarYear;
        }
        int whole = (int) Math.min(calendarYear, LAST_YEAR);
        return whole == calendarYear
                ? newYear(whole)
                : Math.min(newYear(whole + 1), newYear(whole) + (calendarYear - whole) * year);
    }

    /** The decimal calendar year at an instant. */
    public double yearAt(double instant) {
        if (this == YEARS) {
            return instant;
        }
        int whole = yearOf(instant);
        return whole + Math.min(1, (instant - newYear(whole)) / year);
    }

    /** The instant so many years earlier. With dates they are whole calendar years, and 29 February becomes 1 March in a common one. */
    public double yearsBefore(double instant, double years) {
        if (this == YEARS) {
            return instant - years;
        }
        double day = Math.floor(instant);
        LocalDate date = LocalDate.ofEpochDay((long) day);
        LocalDate earlier = date.withDayOfMonth(1)
                .minusYears((long) Math.min(years, LAST_YEAR))
                .plusDays(date.getDayOfMonth() - 1L);
        return (double) earlier.toEpochDay() + (instant - day);
    }

    public String spell(double instant) {
        return this == DATES ? Dates.format(instant) : Words.number(instant);
    }
}
