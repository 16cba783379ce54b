package dev.riskset.io.read.binary;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;

/** Spells the dates and times that files store as numbers. */
@Internal
public final class Moments {
    static final double DAY = 86_400_000;
    static final double SECOND = 1000;

    /** From which Stata and SAS count. */
    private static final LocalDateTime EPOCH = LocalDateTime.of(1960, 1, 1, 0, 0);

    private Moments() {}

    /** As 2021-03-24, with the time of day unless it is midnight. */
    public static String text(LocalDateTime moment) {
        return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? moment.toLocalDate().toString()
                : moment.toLocalDate() + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
    }

    /** A count since 1960 in units of so many milliseconds, or a plain number if the unit is 0. */
    static String text(double count, double unit) {
        return unit == 0 || Math.abs(count * unit) > 3e6 * DAY
                ? Words.number(count)
                : text(EPOCH.plus(Math.round(count * unit), ChronoUnit.MILLIS));
    }
}
