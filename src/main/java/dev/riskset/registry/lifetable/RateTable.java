package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;

/** The life table of given death rates, for one person at the first age. */
@Internal
public record RateTable(LifeTableColumns columns) {

    /** Refuses intervals with these starts if the rule cannot serve them. */
    public static void check(double[] ages, AxMethod ax) {
        ax.check(edges(ages));
    }

    /** Of intervals that start at these ages. The last is open. */
    public static RateTable of(double[] ages, double[] mx, AxMethod ax) {
        double[] notGiven = new double[ages.length];
        Arrays.fill(notGiven, Double.NaN);
        return new RateTable(new LifeTableColumns(ax.ofRates(edges(ages), mx, notGiven), 1));
    }

    private static double[] edges(double[] ages) {
        return ArrayUtils.add(ages, Double.POSITIVE_INFINITY);
    }

    /** nLx/lx, the years lived in an interval per person who reaches it. It is known also where nobody does. */
    public double yearsPerEntrant(int i) {
        return columns.interval(i).yearsLived();
    }
}
