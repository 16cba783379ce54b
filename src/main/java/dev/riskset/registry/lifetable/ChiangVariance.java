package dev.riskset.registry.lifetable;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The variance V of life expectancy, by Chiang (1984). It is summed from the oldest interval down:
 *
 * <pre>
 * V = (n − a + e′)²·q²p/D + p²·V′    in a closed interval
 * V = 1/(D·m²)                       in the open one
 * </pre>
 *
 * <p>The interval has width n, D observed deaths, death rate m and probability of dying q = 1 − p, and those who die in
 * it live a years of it. e′ and V′ are the life expectancy and its variance at the start of the next. q²p/D is the
 * binomial variance of q.
 *
 * <p>Chiang gives the open interval no variance; its term is from Silcocks, Jenner and Reza (2001). Compare R's
 * {@code PHEindicatormethods::phe_life_expectancy}.
 */
final class ChiangVariance {
    private ChiangVariance() {}

    /** V at the start of each interval; NaN where life expectancy is. An interval with D = 0 adds no term. */
    static double[] of(LifeTableColumns table, double[] deaths) {
        return of(table, deaths, i -> 1);
    }

    /**
     * The same for an expectancy h in which only a share w of each interval's years counts. Then (n − a)w + h′ takes the
     * place of n − a + e′, and the open interval has w²/(D·m²).
     */
    static double[] of(LifeTableColumns table, double[] deaths, IntToDoubleFunction share) {
        double[] years = table.expectancies(share);
        double[] variance = new double[table.size() + 1];
        for (int i = table.size() - 1; i >= 0; i--) {
            AgeInterval in = table.interval(i);
            double w = share.applyAsDouble(i);
            // The interval's own term is the square of this, over D.
            double spread = in.isOpen()
                    ? w / in.mx()
                    : ((in.width() - in.ax()) * w + years[i + 1]) * in.qx() * Math.sqrt(in.px());
            variance[i] = (deaths[i] > 0 ? spread * spread / deaths[i] : 0) + in.px() * in.px() * variance[i + 1];
        }
        return IntStream.range(0, table.size())
                .mapToDouble(i -> Double.isNaN(table.ex(i)) ? Double.NaN : variance[i])
                .toArray();
    }
}
