package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Healthy life expectancy by Sullivan (1971): h = Σ(1 − π)·nLx / lx over an interval and all later ones, where π is the
 * proportion in ill health. Its variance has one part from the survey and one from the deaths, which are independent.
 */
@Internal
public final class Sullivan {
    private final LifeTableColumns table;
    private final HealthSurvey survey;

    /** The survey's band for each interval. */
    private final int[] bands;

    public Sullivan(LifeTableColumns table, HealthSurvey survey) {
        this.table = table;
        this.survey = survey;
        bands = IntStream.range(0, table.size())
                .map(i -> survey.bandOf(table.interval(i).age()))
                .toArray();
    }

    /** 1 − π: the share of an interval's years that are lived in good health. */
    public double healthyShare(int i) {
        return survey.healthy(bands[i]);
    }

    /** h at the start of each interval. */
    public double[] expectancies() {
        return Arrays.copyOf(table.expectancies(this::healthyShare), table.size());
    }

    /**
     * The survey's part of the variance at the start of each interval: Σ(L/lx)²·π(1 − π)/N over its bands, where L is the
     * years still to be lived in a band. Intervals that share a band share its error, so L is summed before it is squared.
     */
    public double[] surveyVariances() {
        double[] variances = new double[table.size()];
        // L/lx of the interval's own band, and the variance from all later bands.
        double years = 0;
        double later = 0;
        for (int i = table.size() - 1; i >= 0; i--) {
            if (i + 1 < table.size() && bands[i] != bands[i + 1]) {
                years = 0;
                later = variances[i + 1];
            }
            AgeInterval in = table.interval(i);
            years = in.yearsLived() + in.ifSurvived(years);
            later = in.px() * in.ifSurvived(later);
            variances[i] = years * years * survey.variance(bands[i]) + later;
        }
        return variances;
    }
}
