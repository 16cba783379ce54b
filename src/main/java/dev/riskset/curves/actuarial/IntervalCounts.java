package dev.riskset.curves.actuarial;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.Words;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One group's events and censorings in each of its {@link Intervals}. */
@Internal
public final class IntervalCounts implements Mergeable<IntervalCounts> {
    private double[] deaths = {};
    private double[] withdrawn = {};
    private int size;
    private double earliest = Double.POSITIVE_INFINITY;
    /** The stated size of the cohort, or NaN. */
    private double stated = Double.NaN;

    public void add(int interval, double events, double censorings) {
        if (interval >= deaths.length) {
            deaths = Arrays.copyOf(deaths, 2 * interval + 1);
            withdrawn = Arrays.copyOf(withdrawn, deaths.length);
        }
        deaths[interval] += events;
        withdrawn[interval] += censorings;
        size = Math.max(size, interval + 1);
    }

    /** Notes the cohort's size as a row states it. Only the rows of the earliest time count, and their sizes add. */
    public void stateSize(double time, double entering) {
        if (time <= earliest) {
            stated = time < earliest ? entering : stated + entering;
            earliest = time;
        }
    }

    /** Refuses a stated size that is missing, or smaller than the exits. */
    public void checkStated() {
        InputException.check(
                !Double.isNaN(stated),
                "entering is missing in a row of the earliest time; give the cohort's size there");
        InputException.check(
                stated >= exits() * (1 - 1e-12),
                "entering is " + Words.number(stated) + " at the earliest time, fewer than the " + Words.number(exits())
                        + " deaths and withdrawals; check those columns");
    }

    @Override
    public void merge(IntervalCounts later) {
        IntStream.range(0, later.size).forEach(i -> add(i, later.deaths[i], later.withdrawn[i]));
        stateSize(later.earliest, later.stated);
    }

    /** The number of intervals up to the last row's. */
    public int size() {
        return size;
    }

    public double deaths(int interval) {
        return interval < size ? deaths[interval] : 0;
    }

    public double withdrawn(int interval) {
        return interval < size ? withdrawn[interval] : 0;
    }

    public double totalDeaths() {
        return Arrays.stream(deaths).sum();
    }

    /**
     * The number who enter each of so many intervals: all who exit in it or later. If the stated size exceeds the
     * exits, the rest stay through the last row's interval.
     */
    public double[] entering(int intervals) {
        double[] entering = new double[intervals];
        double later = Double.isNaN(stated) ? 0 : Math.max(0, stated - exits());
        for (int i = size - 1; i >= 0; i--) {
            later += withdrawn[i] + deaths[i];
            entering[i] = later;
        }
        return entering;
    }

    private double exits() {
        return totalDeaths() + Arrays.stream(withdrawn).sum();
    }
}
