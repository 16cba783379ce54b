package dev.riskset.engine.text;

import dev.riskset.Internal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What follows a date in a cell.
 *
 * @param seconds since midnight; NaN for a time that no clock shows
 * @param offset the seconds by which the zone that was written is ahead of UTC; NaN if none was
 */
@Internal
public record TimeOfDay(double seconds, double offset) {
    private static final double DAY = 86_400;
    private static final Pattern WRITTEN = Pattern.compile(
            "[ T:](\\d{1,2}):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))? ?(?:([AaPp])[Mm])? ?(?:(Z|UTC)|([-+])(\\d\\d):?(\\d\\d)?)?\\s*$");

    /** Midnight if the cell has no time. */
    public static TimeOfDay in(String cell) {
        Matcher time = WRITTEN.matcher(cell);
        if (cell.indexOf(':') < 0 || !time.find()) {
            return new TimeOfDay(0, Double.NaN);
        }
        ToDoubleFunction<Integer> part = group -> time.group(group) == null ? 0 : Double.parseDouble(time.group(group));
        double hour = part.applyAsDouble(1);
        if (time.group(4) != null) {
            hour = hour % 12 + (time.group(4).equalsIgnoreCase("p") ? 12 : 0);
        }
        double seconds = 3600 * hour + 60 * part.applyAsDouble(2) + part.applyAsDouble(3);
        double offset =
                ("-".equals(time.group(6)) ? -1 : 1) * (3600 * part.applyAsDouble(7) + 60 * part.applyAsDouble(8));
        return new TimeOfDay(
                seconds <= DAY && part.applyAsDouble(2) < 60 && part.applyAsDouble(3) < 61 ? seconds : Double.NaN,
                time.group(5) == null && time.group(6) == null ? Double.NaN : offset);
    }

    public boolean isMidnight() {
        return seconds == 0;
    }

    /** The seconds since 1970 of this time on a day, in the zone that was written or else in this one. */
    public double instant(double day, ZoneId zone) {
        double clock = day * DAY + seconds;
        if (Double.isNaN(clock) || !Double.isNaN(offset)) {
            return clock - offset;
        }
        LocalDateTime local = LocalDateTime.ofEpochSecond((long) Math.floor(clock), 0, ZoneOffset.UTC);
        return clock - zone.getRules().getOffset(local).getTotalSeconds();
    }

    /** The seconds since 1970 that a clock shows: as written or, if both name a zone, in this one. */
    public double onClock(double day, @Nullable ZoneId zone) {
        double clock = day * DAY + seconds;
        return zone == null || Double.isNaN(clock - offset) ? clock : shown(clock - offset, zone);
    }

    /** The same for an instant. */
    public static double shown(double instant, ZoneId zone) {
        return instant
                + zone.getRules()
                        .getOffset(Instant.ofEpochSecond((long) Math.floor(instant)))
                        .getTotalSeconds();
    }
}
