package dev.riskset.registry;

import dev.riskset.engine.table.Shape;
import dev.riskset.registry.lexis.Clock;
import java.io.Serializable;
import org.apache.spark.sql.Row;

/**
 * The background mortality of a made-up registry: the hazard of {@link UnitedStates1990} times three factors.
 *
 * <ul>
 *   <li>Men have √maleRatio, and women 1/√maleRatio.
 *   <li>The regions go in equal ratios from 1/√regionRatio in the first to √regionRatio in the last.
 *   <li>The kth year after the first has (1 − improvement)^k. Earlier years are like the first.
 * </ul>
 */
record SyntheticMortality(
        int firstYear, int lastYear, int regions, double maleRatio, double regionRatio, double improvement)
        implements Serializable {
    static final Shape COLUMNS = Shape.EMPTY.texts("sex", "region").numbers("period", "age", "mx");

    private static final int AGES = UnitedStates1990.OLDEST + 1;
    private static final double YEAR = Clock.DATES.year;

    static String sex(boolean female) {
        return female ? "F" : "M";
    }

    /** The name of a region, counting from 0. */
    static String region(int index) {
        return "R" + (1 + index);
    }

    /** Whether every factor is 1. */
    boolean isUniform() {
        return maleRatio == 1 && regionRatio == 1 && improvement == 0;
    }

    /** The factor of a sex in a region. */
    double factor(boolean female, int region) {
        double place = regions == 1 ? 0 : region / (regions - 1.0) - 0.5;
        return Math.sqrt(female ? 1 / maleRatio : maleRatio) * StrictMath.pow(regionRatio, place);
    }

    /**
     * The day on which somebody's cumulative hazard, without the factor of their sex and region, reaches a value. It is
     * infinite if that is after the last year.
     */
    double death(double birth, double hazard) {
        double reached = cumulativeHazard(birth, firstYear);
        if (hazard < reached) {
            return birth + YEAR * UnitedStates1990.ageAt(hazard);
        }
        double left = hazard - reached;
        double factor = 1;
        for (int year = firstYear; year <= lastYear; year++) {
            double next = cumulativeHazard(birth, year + 1);
            if (left < factor * (next - reached)) {
                return birth + YEAR * UnitedStates1990.ageAt(reached + left / factor);
            }
            left -= factor * (next - reached);
            reached = next;
            factor *= 1 - improvement;
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Without any factor, from birth to the start of a year. */
    private static double cumulativeHazard(double birth, int year) {
        return UnitedStates1990.cumulativeHazard(Math.max(0, Clock.newYear(year) - birth) / YEAR);
    }

    /** The rows in the table of rates. With {@code past}, a further period covers the lives before the first year. */
    long rows(boolean past) {
        return 2L * regions * periods(past) * AGES;
    }

    /** One of those rows, which are in order of sex, region, period and age. */
    Row row(long index, boolean past) {
        int age = (int) (index % AGES);
        int later = (int) (index / AGES % periods(past)) - (past ? 1 : 0);
        long group = index / AGES / periods(past);
        boolean female = group < regions;
        int region = (int) (group % regions);
        double rate = UnitedStates1990.rate(age)
                * factor(female, region)
                * StrictMath.pow(1 - improvement, Math.max(0, later));
        return COLUMNS.row(sex(female), region(region), later < 0 ? firstYear - AGES : firstYear + later, age, rate);
    }

    private int periods(boolean past) {
        return lastYear - firstYear + (past ? 2 : 1);
    }
}
