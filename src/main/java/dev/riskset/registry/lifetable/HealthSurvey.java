package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.numeric.Bands;
import dev.riskset.numeric.Vectors;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The proportion π in ill health in each age band of a survey. */
@Internal
public final class HealthSurvey {
    private final Bands ages;
    private final double[] prevalence;
    private final double[] sizes;
    private final String whose;

    /**
     * From rows in any order.
     *
     * @param sizes the effective number N of people asked; infinite if it is not told, which leaves no sampling error
     * @param whose ends a refusal, as in " for sex=F"
     */
    public HealthSurvey(double[] ages, double[] prevalence, double[] sizes, String whose) {
        int[] order = IntStream.range(0, ages.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> ages[row]))
                .mapToInt(row -> row)
                .toArray();
        for (int k = 0; k < order.length; k++) {
            int row = order[k];
            String age = "age " + Words.number(ages[row]) + whose;
            InputException.check(
                    k == 0 || ages[row] > ages[order[k - 1]],
                    "health lists " + age + " twice; tell its surveys apart with match");
            InputException.check(
                    prevalence[row] >= 0 && prevalence[row] <= 1,
                    "health has the prevalence " + Words.number(prevalence[row]) + " at " + age
                            + ", but needs a proportion from 0 to 1; divide a percentage by 100 in health-prevalence");
            InputException.check(
                    sizes[row] > 0,
                    "health has the size " + Words.number(sizes[row]) + " at " + age + ", but needs one above 0");
        }
        this.ages = new Bands(Vectors.select(ages, order));
        this.prevalence = Vectors.select(prevalence, order);
        this.sizes = Vectors.select(sizes, order);
        this.whose = whose;
    }

    /** The highest band that an age has reached. */
    int bandOf(double age) {
        int band = ages.indexOf(age);
        if (band < 0) {
            throw new InputException(
                    "health starts at age " + Words.number(ages.at(0)) + whose + ", but the life table at "
                            + Words.number(age) + "; add the younger ages, or start age-breaks later");
        }
        return band;
    }

    /** 1 − π. */
    double healthy(int band) {
        return 1 - prevalence[band];
    }

    /** The sampling variance π(1 − π)/N. */
    double variance(int band) {
        return prevalence[band] * healthy(band) / sizes[band];
    }

    /** Whether N is told. */
    public boolean isSized() {
        return Double.isFinite(sizes[0]);
    }
}
