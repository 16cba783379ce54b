package dev.riskset.registry.relative;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import java.util.Collection;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One group's totals in each interval of follow-up. λ is the population's death rate and S* a patient's expected
 * survival. u is the weight W = 1/S* for Pohar Perme, and S* for the other methods.
 *
 * @param totals at {@code MEASURES * interval + measure}
 * @param overall the totals that belong to no interval
 */
@Internal
public record RelativeSums(double[] totals, double[] overall) implements Mergeable<RelativeSums> {
    /** The patients under observation at the interval's start. */
    public static final int AT_RISK = 0;
    /** The deaths. */
    public static final int EVENTS = 1;
    /** The patients who left alive. */
    static final int CENSORED = 2;
    /** The person-years at risk. */
    public static final int EXPOSURE = 3;
    /** The expected deaths: Σ∫λ over the time at risk. */
    public static final int EXPECTED = 4;
    /** Σ W at the deaths for Pohar Perme; for the other methods, the number of deaths. */
    static final int WEIGHTED_EVENTS = 5;

    /** The same with W². */
    static final int SQUARED_WEIGHTS = 6;
    /** Σ∫u. */
    static final int WEIGHTED_EXPOSURE = 7;

    /** Σ∫λu. */
    static final int WEIGHTED_EXPECTED = 8;
    /**
     * The sum of expected survival to the interval's end: from the origin for Ederer I, and from the interval's start
     * for the actuarial method.
     */
    static final int SURVIVAL = 9;

    /** The deaths, each counting with the square of the weight that its age group is given. */
    static final int SQUARED_EVENTS = 10;

    static final int MEASURES = 11;

    /** In {@code overall}: the number of patients. */
    static final int PATIENTS = 0;

    /** In {@code overall}: above 0 if a patient took rates from outside the population's periods. */
    static final int BEYOND = 1;

    /** In {@code overall}: above 0 if a patient was followed until the last break. */
    static final int REACHED = 2;

    /** In {@code overall}: the patients followed within the breaks, without those whom an earlier period has counted. */
    static final int NEWCOMERS = 3;

    public RelativeSums(int intervals) {
        this(new double[MEASURES * intervals], new double[NEWCOMERS + 1]);
    }

    /** The sums of the patients of one or more groups together. */
    public static RelativeSums pooled(Collection<RelativeSums> groups) {
        RelativeSums all = new RelativeSums(groups.iterator().next().intervals());
        groups.forEach(all::merge);
        return all;
    }

    public double get(int interval, int measure) {
        return totals[MEASURES * interval + measure];
    }

    public int intervals() {
        return totals.length / MEASURES;
    }

    /** The deaths of each interval. */
    public DoubleStream deaths() {
        return IntStream.range(0, intervals()).mapToDouble(k -> get(k, EVENTS));
    }

    public double patients() {
        return overall[PATIENTS];
    }

    /** Whether some patient took rates from outside the population's periods. */
    public boolean wentBeyond() {
        return overall[BEYOND] > 0;
    }

    /** Whether some patient was followed until the last break. */
    public boolean reachedEnd() {
        return overall[REACHED] > 0;
    }

    /** The patients followed within the breaks. Summed over calendar periods, it counts each once. */
    public double newcomers() {
        return overall[NEWCOMERS];
    }

    @Override
    public void merge(RelativeSums later) {
        add(1, later);
    }

    /**
     * Adds other patients, each with a weight such as that of an age group. Unlike a frequency, it enters the sums for the variances squared.
     */
    void add(double weight, RelativeSums others) {
        for (int at = 0; at < totals.length; at++) {
            boolean squared = at % MEASURES == SQUARED_WEIGHTS || at % MEASURES == SQUARED_EVENTS;
            totals[at] += (squared ? weight * weight : weight) * others.totals[at];
        }
        overall[PATIENTS] += weight * others.patients();
        overall[BEYOND] += others.overall[BEYOND];
        overall[REACHED] += others.overall[REACHED];
        overall[NEWCOMERS] += weight * others.newcomers();
    }
}
