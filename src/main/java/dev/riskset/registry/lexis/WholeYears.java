package dev.riskset.registry.lexis;

import dev.riskset.engine.Mergeable;
import dev.riskset.numeric.Bands;
import dev.riskset.numeric.Vectors;
import java.util.stream.IntStream;

/**
 * The calendar years that one group's people live from end to end, in a grid of single ages and single years. A run of such
 * years is noted only where it starts and stops, whatever its length.
 *
 * <p>Everybody who starts a year at age a spends the days before their birthday at a, and the rest at a + 1. So the two cells'
 * exposure follows from three sums over these people. Running along a diagonal of the grid, each sum gains those who start and
 * loses those who stop. All are whole numbers, so the subtraction is exact.
 */
final class WholeYears implements Mergeable<WholeYears> {
    private static final int PEOPLE = 0;
    /** The days before the birthday in a common year. */
    private static final int DAYS_BEFORE = 1;
    /** The people whose birthday comes a day later in a leap year. */
    private static final int AFTER_LEAP_DAY = 2;

    private static final int SUMS = 3;
    private static final double[] NONE = {};

    private final int ages;
    /** For each New Year of the grid, the changes at {@code SUMS * age band + sum}. */
    private final double[][] changes;

    WholeYears(LexisGrid grid) {
        ages = grid.ages().size();
        changes = IntStream.range(0, grid.periods().size())
                .mapToObj(period -> NONE)
                .toArray(double[][]::new);
    }

    /** Whether a grid has single ages, single calendar years and no other breaks. */
    static boolean suit(LexisGrid grid) {
        return areSingleYears(grid.ages())
                && areSingleYears(grid.periods())
                && LexisGrid.isUndivided(grid.cohorts())
                && LexisGrid.isUndivided(grid.followUp());
    }

    private static boolean areSingleYears(Bands bands) {
        return bands.size() > 1 && IntStream.range(0, bands.size()).allMatch(k -> bands.at(k) == (int) bands.at(0) + k);
    }

    /** Adds somebody who starts a period in an age band, and lives through so many years. */
    void add(LifeLine life, int period, int age, int years) {
        change(life, period, age, 1);
        change(life, period + years, age + years, -1);
    }

    private void change(LifeLine life, int period, int age, int sign) {
        double[] sums = changesAt(period);
        sums[SUMS * age + PEOPLE] += sign;
        sums[SUMS * age + DAYS_BEFORE] += sign * life.daysBeforeBirthday();
        sums[SUMS * age + AFTER_LEAP_DAY] += sign * life.leapDaysBeforeBirthday();
    }

    private double[] changesAt(int period) {
        if (changes[period].length == 0) {
            changes[period] = new double[SUMS * ages];
        }
        return changes[period];
    }

    /** The fewest pages that these years can cross: each accounts for at most a start and a stop. */
    int fewestPages() {
        int held = 0;
        for (double[] sums : changes) {
            held += sums.length == 0 ? 0 : 1;
        }
        return held / 2;
    }

    /** Adds the years to the exposure of the cells. */
    void addTo(LexisCells cells, LexisGrid grid) {
        double[] sums = new double[SUMS * ages];
        for (int period = 0; period < changes.length - 1; period++) {
            // Everybody is a year older than at the last New Year.
            double[] younger = sums;
            sums = new double[SUMS * ages];
            System.arraycopy(younger, 0, sums, SUMS, SUMS * (ages - 1));
            if (changes[period].length > 0) {
                Vectors.add(sums, changes[period]);
            }
            int year = (int) grid.periods().at(period);
            int days = Clock.newYear(year + 1) - Clock.newYear(year);
            for (int age = 0; age < ages - 1; age++) {
                double people = sums[SUMS * age + PEOPLE];
                if (people > 0) {
                    double before = sums[SUMS * age + DAYS_BEFORE] + (days - 365) * sums[SUMS * age + AFTER_LEAP_DAY];
                    double[] page = cells.page(grid.page(0, period, 0));
                    page[LexisCells.MEASURES * age + LexisCells.EXPOSURE] += before / Clock.DATES.year;
                    page[LexisCells.MEASURES * (age + 1) + LexisCells.EXPOSURE] +=
                            (days * people - before) / Clock.DATES.year;
                }
            }
        }
    }

    @Override
    public void merge(WholeYears later) {
        for (int period = 0; period < changes.length; period++) {
            if (later.changes[period].length > 0) {
                Vectors.add(changesAt(period), later.changes[period]);
            }
        }
    }
}
