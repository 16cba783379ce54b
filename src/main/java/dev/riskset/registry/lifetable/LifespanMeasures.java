package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import dev.riskset.numeric.Bands;

/**
 * How the ages at death of a life table are spread. The symbols are those of {@link LifeTableColumns}, and l₀ is the first
 * number of survivors. All three measures are NaN if the first life expectancy is.
 */
@Internal
public record LifespanMeasures(double eDagger, double medianAge, double modalAge) {
    /** The mode is sought from this age on, past the deaths of infancy. */
    private static final double CHILDHOOD_END = 10;

    /** Numbers of deaths that differ by less than this share are tied, since round-off cannot keep them equal. */
    private static final double TIED = 1e-12;

    public static LifespanMeasures of(LifeTableColumns table) {
        return Double.isNaN(table.ex(0))
                ? new LifespanMeasures(Double.NaN, Double.NaN, Double.NaN)
                : new LifespanMeasures(yearsLost(table), median(table), mode(table));
    }

    /**
     * e†, the mean life expectancy left at death (Vaupel and Canudas-Romo 2003): Σd·(e + (e′ − e)·a/n) / l₀. The open
     * interval adds d·e.
     */
    private static double yearsLost(LifeTableColumns table) {
        double lost = 0;
        for (int i = 0; i < table.size() && table.lx(i) > 0; i++) {
            AgeInterval in = table.interval(i);
            // An age that nobody reaches may have no life expectancy.
            double next = Double.isNaN(table.ex(i + 1)) ? 0 : table.ex(i + 1);
            lost += table.dx(i) * (table.ex(i) + (in.isOpen() ? 0 : (next - table.ex(i)) * in.ax() / in.width()));
        }
        return lost / table.lx(0);
    }

    /** Where l falls to l₀/2: linearly within a closed interval, and at x + e·log(2l/l₀) in the open one. */
    private static double median(LifeTableColumns table) {
        double half = table.lx(0) / 2;
        int i = 0;
        while (table.lx(i + 1) > half * (1 + TIED)) {
            i++;
        }
        AgeInterval in = table.interval(i);
        return in.age()
                + (in.isOpen()
                        ? table.ex(i) * Math.log(table.lx(i) / half)
                        : in.width() * (table.lx(i) - half) / table.dx(i));
    }

    /**
     * Kannisto's (2001) mode x + n(d − d₋)/(2d − d₋ − d₊), in the closed interval with the most deaths per year of age. d₋
     * and d₊ are its neighbours' deaths, so these must be closed and as wide as it is.
     */
    private static double mode(LifeTableColumns table) {
        int peak = -1;
        double highest = -1;
        for (int i = 0; i < table.size(); i++) {
            AgeInterval in = table.interval(i);
            double density = table.dx(i) / in.width();
            if (!in.isOpen() && in.age() >= CHILDHOOD_END - Bands.ON_BREAK && density > highest * (1 + TIED)) {
                peak = i;
                highest = density;
            }
        }
        if (peak < 1 || peak + 1 == table.size() || !equallyWide(table, peak - 1) || !equallyWide(table, peak)) {
            return Double.NaN;
        }
        double rise = table.dx(peak) - table.dx(peak - 1);
        double fall = table.dx(peak) - table.dx(peak + 1);
        AgeInterval in = table.interval(peak);
        return Math.abs(rise + fall) > TIED * table.dx(peak)
                ? in.age() + in.width() * rise / (rise + fall)
                : Double.NaN;
    }

    /** Whether an interval is as wide as the next. */
    private static boolean equallyWide(LifeTableColumns table, int i) {
        return Math.abs(table.interval(i).width() - table.interval(i + 1).width()) <= Bands.ON_BREAK;
    }
}
