package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The columns that follow from a table's intervals (Lee &amp; Wang §4.2.1). The symbols n, a, q and p are those of
 * {@link AgeInterval}, l is the survivors and e life expectancy, and ′ marks the next interval.
 *
 * <p>An interval without a death rate makes the survivors NaN at all later ages, and life expectancy NaN up to its own.
 */
@Internal
public final class LifeTableColumns {
    /** The survivors at the first age, unless the user gives them. */
    public static final double DEFAULT_RADIX = 100_000;

    private final List<AgeInterval> intervals;
    private final double[] lx;
    private final double[] ex;

    LifeTableColumns(List<AgeInterval> intervals, double radix) {
        this.intervals = intervals;
        int size = intervals.size();
        lx = new double[size + 1];
        lx[0] = radix;
        for (int i = 0; i < size; i++) {
            lx[i + 1] = lx[i] == 0 ? 0 : lx[i] * intervals.get(i).px();
        }
        ex = expectancies(i -> 1);
    }

    /**
     * The expected years from each interval on, if only a share w of those lived in each one counts: w(np + aq) + p times
     * the next. A last element, NaN, stands for the end of the table.
     */
    double[] expectancies(IntToDoubleFunction share) {
        double[] years = new double[size() + 1];
        years[size()] = Double.NaN;
        for (int i = size() - 1; i >= 0; i--) {
            AgeInterval interval = intervals.get(i);
            years[i] = share.applyAsDouble(i) * interval.yearsLived() + interval.ifSurvived(years[i + 1]);
        }
        return years;
    }

    public int size() {
        return intervals.size();
    }

    public AgeInterval interval(int i) {
        return intervals.get(i);
    }

    /** Life expectancy: e = np + aq + p·e′. This equals T/l of Lee &amp; Wang (4.2.6), but also holds where l is 0. */
    public double ex(int i) {
        return ex[i];
    }

    /** The survivors to the start of an interval: l′ = l·p, Lee &amp; Wang (4.2.1). */
    public double lx(int i) {
        return lx[i];
    }

    /** The deaths in an interval: d = l·q, Lee &amp; Wang (4.2.2). */
    public double dx(int i) {
        return survivorsTimes(i, intervals.get(i).qx());
    }

    /** The years lived in an interval: nLx = l·(np + aq), which is Lee &amp; Wang (4.2.3) when a = n/2. */
    public double yearsLived(int i) {
        return survivorsTimes(i, intervals.get(i).yearsLived());
    }

    /** The years lived in an interval and all later ones: Tx = l·e, equal to the sum in Lee &amp; Wang (4.2.4). */
    public double yearsLeft(int i) {
        return survivorsTimes(i, ex[i]);
    }

    private double survivorsTimes(int i, double perSurvivor) {
        return lx[i] == 0 ? 0 : lx[i] * perSurvivor;
    }

    /**
     * At each age, the probability of ever dying of a cause: P = q·c + p·P′, where c is its share of the interval's
     * deaths.
     */
    double[] causeProbabilities(double[] shares) {
        double[] probability = new double[size() + 1];
        for (int i = size() - 1; i >= 0; i--) {
            probability[i] =
                    intervals.get(i).qx() * shares[i] + intervals.get(i).px() * probability[i + 1];
        }
        return IntStream.range(0, size())
                .mapToDouble(i -> Double.isNaN(lx[i] * ex[i]) ? Double.NaN : probability[i])
                .toArray();
    }

    /**
     * The table of wider intervals that start at these rows. In each, q is the share of its entrants who die in any of
     * its parts, and a the mean time that they live in it.
     */
    LifeTableColumns abridged(int[] starts) {
        List<AgeInterval> wide = new ArrayList<>();
        for (int k = 0; k < starts.length - 1; k++) {
            double from = intervals.get(starts[k]).age();
            double alive = 1;
            double dead = 0;
            double livedByDead = 0;
            for (AgeInterval part : intervals.subList(starts[k], starts[k + 1])) {
                double dying = alive == 0 ? 0 : alive * part.qx();
                dead += dying;
                livedByDead += dying == 0 ? 0 : dying * (part.age() - from + part.ax());
                alive -= dying;
            }
            double width = intervals.get(starts[k + 1]).age() - from;
            wide.add(AgeInterval.ofProbability(from, width, dead, dead == 0 ? width / 2 : livedByDead / dead));
        }
        int last = starts[starts.length - 1];
        wide.add(AgeInterval.open(intervals.get(last).age(), 1 / ex[last]));
        return new LifeTableColumns(wide, lx[starts[0]]);
    }
}
