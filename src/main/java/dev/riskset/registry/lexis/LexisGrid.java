package dev.riskset.registry.lexis;

import dev.riskset.Internal;
import dev.riskset.engine.block.Key;
import dev.riskset.numeric.Bands;
import java.io.Serializable;
import java.util.Optional;

/**
 * The bands of a Lexis diagram. The last age band is open; on the other scales the last break ends the last band. A
 * <em>page</em> is the cells of all ages for one cohort, period and band of follow-up.
 */
@Internal
public record LexisGrid(Bands cohorts, Bands periods, Bands ages, Bands followUp) implements Serializable {

    /** The bands of one time scale. Without breaks, a single band holds all time. */
    public static Bands bands(Optional<double[]> breaks) {
        return breaks.map(Bands::new).orElse(BandCursor.UNDIVIDED);
    }

    static boolean isUndivided(Bands bands) {
        return !Double.isFinite(bands.at(0));
    }

    /** The number of the page that holds all ages of these bands, or −1 if one of them is beyond its breaks. */
    long page(int cohort, int period, int years) {
        return inside(cohorts, cohort) && inside(periods, period) && inside(followUp, years)
                ? ((long) cohort * periods.size() + period) * followUp.size() + years
                : -1;
    }

    private static boolean inside(Bands closed, int band) {
        return band >= 0 && (band < closed.size() - 1 || closed.size() == 1);
    }

    /** The starts of a page's cohort and period, leaving out a scale that has no breaks. */
    public Key calendarKey(long page) {
        long calendar = page / followUp.size();
        return label(cohorts, (int) (calendar / periods.size()))
                .concat(label(periods, (int) (calendar % periods.size())));
    }

    /** The starts of a cell's bands of age and follow-up, leaving out a scale that has no breaks. */
    public Key lifeKey(long page, int age) {
        return label(ages, age).concat(label(followUp, (int) (page % followUp.size())));
    }

    private static Key label(Bands bands, int band) {
        return isUndivided(bands) ? Key.ALL : new Key(Key.level(bands.at(band)));
    }
}
