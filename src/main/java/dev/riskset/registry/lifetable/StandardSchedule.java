package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.numeric.Bands;
import dev.riskset.numeric.Vectors;
import java.util.List;

/** The two sources of the standard death rates of {@link Topals}. Refusals end in {@code whose}, as in " for sex=F". */
@Internal
public final class StandardSchedule {
    /** Stands in for no deaths, since a rate of 0 has no logarithm. */
    private static final double HALF_A_DEATH = 0.5;

    private StandardSchedule() {}

    /** Deaths over exposure of some tables together, which have the same intervals. */
    public static double[] pooled(List<AgeCounts> tables, String whose) {
        double[] ages = tables.get(0).ages();
        double[] deaths = new double[ages.length];
        double[] exposure = new double[ages.length];
        for (AgeCounts table : tables) {
            Vectors.add(deaths, table.deaths());
            Vectors.add(exposure, table.exposure());
        }
        double[] rates = new double[ages.length];
        for (int i = 0; i < ages.length; i++) {
            InputException.check(
                    exposure[i] > 0,
                    "standard: pooled has no exposure at age " + Words.number(ages[i]) + whose
                            + "; choose other age-breaks, or give a table as the standard");
            rates[i] = (deaths[i] > 0 ? deaths[i] : HALF_A_DEATH) / exposure[i];
        }
        return rates;
    }

    /** The rate at each break, from a table of rates by age. Ages beyond the first and last break are ignored. */
    public static double[] listed(double[] ages, double[] rates, double[] breaks, String whose) {
        Bands bands = new Bands(breaks);
        double[] found = new double[breaks.length];
        for (int row = 0; row < ages.length; row++) {
            String age = Words.number(ages[row]) + whose;
            int i = bands.indexOfBreak(ages[row]);
            if (i < 0) {
                InputException.check(
                        ages[row] < breaks[0] || ages[row] > breaks[breaks.length - 1],
                        "standard lists age " + age
                                + ", which lies between two breaks; give it the table's ages, as life-table does with mx and age-breaks");
            } else {
                InputException.check(
                        found[i] == 0, "standard lists age " + age + " twice; tell its schedules apart with match");
                InputException.check(
                        rates[row] > 0,
                        "standard has the rate " + Words.number(rates[row]) + " at age " + age
                                + ", but needs one above 0");
                found[i] = rates[row];
            }
        }
        for (int i = 0; i < breaks.length; i++) {
            InputException.check(
                    found[i] > 0,
                    "standard has no rate at age " + Words.number(breaks[i]) + whose
                            + "; add it, or choose age-breaks that the standard lists");
        }
        return found;
    }
}
