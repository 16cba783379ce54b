package dev.riskset.registry.relative;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import java.util.Arrays;

/**
 * One group's totals in each interval of follow-up. With u a person's 1/S* for Pohar Perme and S* otherwise, they are
 * linear in the weights, except {@link #SQUARED_WEIGHTS}.
 */
@Internal
public record RelativeSums(double[] totals, double[] overall) implements Mergeable<RelativeSums> {
    public static final int AT_RISK = 0;
    public static final int EVENTS = 1;
    static final int CENSORED = 2;
    public static final int EXPOSURE = 3;
    public static final int EXPECTED = 4;
    /** Pohar Perme's weights at the deaths, and their squares; for the other methods these count the deaths. */
    static final int WEIGHTED_EVENTS = 5;

    static final int SQUARED_WEIGHTS = 6;
    /** ∫u and ∫λu. */
    static final int WEIGHTED_EXPOSURE = 7;

    static final int WEIGHTED_EXPECTED = 8;
    /** Expected survival to the interval's end: from the origin for Ederer I, from its start for the actuarial method. */
    static final int SURVIVAL = 9;

    static final int MEASURES = 10;

    /** The places in {@code overall}: the weight of all patients, and the count of those with rates from beyond the population's periods. */
    static final int PATIENTS = 0;

    static final int BEYOND = 1;

    public RelativeSums(int intervals) {
        this(new double[MEASURES * intervals], new double[2]);
    }

    public double get(int interval, int measure) {
        return totals[MEASURES * interval + measure];
    }

    public double patients() {
        return overall[PATIENTS];
    }

    /** Whether some patient took rates from outside the population's periods. */
    public boolean wentBeyond() {
        return overall[BEYOND] > 0;
    }

    @Override
    public void merge(RelativeSums later) {
        add(1, later);
    }

    /** Adds patients whose every contribution is multiplied by a weight that is not a frequency. */
    void add(double weight, RelativeSums others) {
        Arrays.setAll(
                totals,
                at -> totals[at] + (at % MEASURES == SQUARED_WEIGHTS ? weight * weight : weight) * others.totals[at]);
        overall[PATIENTS] += weight * others.patients();
        overall[BEYOND] += others.overall[BEYOND];
    }
}
