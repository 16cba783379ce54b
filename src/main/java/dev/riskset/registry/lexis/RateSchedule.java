package dev.riskset.registry.lexis;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.input.Lookup;
import dev.riskset.numeric.Bands;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * One population's death rates by period and age.
 *
 * @param rates by period, then age; NaN below a period's lowest age
 */
@Internal
public record RateSchedule(Bands periods, Bands ages, double[][] rates) implements Serializable {
    /**
     * From rows in any order. A row without a period has −∞, and an age that a period lacks takes the rate of the age
     * below.
     */
    public static RateSchedule of(double[] period, double[] age, double[] rate, String description) {
        Bands periods = new Bands(Arrays.stream(period).sorted().distinct().toArray());
        Bands ages = new Bands(Arrays.stream(age).sorted().distinct().toArray());
        InputException.check(
                (long) periods.size() * ages.size() <= 4L * Lookup.LIMIT,
                "population has too many distinct ages and periods; round them");
        double[][] rates = new double[periods.size()][ages.size()];
        Stream.of(rates).forEach(row -> Arrays.fill(row, Double.NaN));
        for (int i = 0; i < rate.length; i++) {
            double[] row = rates[periods.indexOf(period[i])];
            if (!Double.isNaN(row[ages.indexOf(age[i])])) {
                throw new InputException("population has two rows for age " + Words.number(age[i])
                        + (Double.isFinite(period[i]) ? " in " + Words.number(period[i]) : "") + description
                        + "; name the columns that tell them apart in match or population-period");
            }
            row[ages.indexOf(age[i])] = rate[i];
        }
        for (double[] row : rates) {
            Arrays.setAll(row, a -> a > 0 && Double.isNaN(row[a]) ? row[a - 1] : row[a]);
        }
        return new RateSchedule(periods, ages, rates);
    }

    /** The year in which the last period ends, if it is as wide as the one before. */
    double end() {
        int last = periods.size() - 1;
        if (last == 0) {
            return Double.isFinite(periods.at(0)) ? periods.at(0) + 1 : Double.POSITIVE_INFINITY;
        }
        return 2 * periods.at(last) - periods.at(last - 1);
    }

    /**
     * The rate that holds all through a calendar year under a linear trend. It lies on the line through the two periods
     * around the year, or else the nearest two, and is at least 0.
     */
    double interpolated(double year, int age) {
        int left = Math.max(0, Math.min(periods.size() - 2, periods.indexOf(year)));
        double share = (year - periods.at(left)) / (periods.at(left + 1) - periods.at(left));
        return Math.max(0, rates[left][age] + share * (rates[left + 1][age] - rates[left][age]));
    }
}
