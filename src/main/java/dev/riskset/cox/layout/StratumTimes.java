package dev.riskset.cox.layout;

import dev.riskset.numeric.Bands;
import java.io.Serializable;
import java.util.Arrays;

/** Finds how far a time reaches among one stratum's event times. */
final class StratumTimes implements Serializable {
    /** A table by the day may have so many entries for each event time. */
    private static final int MOST_SPARSE = 8;

    private final int first;
    private final Bands times;

    /** If the event times are whole, as days are, the answer for each day from {@link #eve} to the last; else empty. */
    private final int[] byDay;

    private final int eve;

    /** For increasing times, of which the earliest has the index {@code first} among those of all strata. */
    StratumTimes(int first, double[] increasing) {
        this.first = first;
        times = new Bands(increasing);
        eve = (int) increasing[0] - 1;
        double days = increasing[increasing.length - 1] - eve + 1;
        boolean daily = days <= (double) MOST_SPARSE * increasing.length
                && Arrays.stream(increasing).allMatch(time -> time == (int) time);
        byDay = new int[daily ? (int) days : 0];
        Arrays.setAll(byDay, day -> search((double) eve + day));
    }

    int first() {
        return first;
    }

    /** One past the index of the last event time that is not after a time. */
    int reached(double time) {
        return byDay.length == 0
                ? search(time)
                : byDay[(int) Math.max(0, Math.min(byDay.length - 1, (long) (int) Math.floor(time) - eve))];
    }

    private int search(double time) {
        return first + 1 + times.lastAtOrBelow(time);
    }
}
