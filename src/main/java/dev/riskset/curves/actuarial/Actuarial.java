package dev.riskset.curves.actuarial;

import dev.riskset.Internal;
import dev.riskset.curves.productlimit.Crossing;
import dev.riskset.curves.productlimit.Limits;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;

/** The columns of a clinical life table (Lee &amp; Wang, 4.2.2). Those censored in an interval count as exposed for half of it. */
@Internal
public final class Actuarial {
    public static final Shape COLUMNS = Shape.EMPTY
            .numbers(
                    "interval_start",
                    "interval_end",
                    "midpoint",
                    "n_entering",
                    "n_censor",
                    "n_event",
                    "n_exposed",
                    "q",
                    "p")
            .numbers("survival", "std_error", "conf_low", "conf_high", "survival_end", "density", "density_std_error")
            .numbers(
                    "hazard",
                    "hazard_std_error",
                    "hazard_sacher",
                    "hazard_crude",
                    "median_remaining",
                    "median_remaining_std_error");

    private final Intervals intervals;
    private final IntervalCounts counts;
    private final double[] entering;
    private final double[] q;
    /** At the start of each interval, and at the end of the last if it has one. */
    private final double[] survival;

    private final double[] greenwood;

    public Actuarial(Intervals intervals, IntervalCounts counts) {
        this.intervals = intervals;
        this.counts = counts;
        int size = counts.size();
        entering = counts.entering(size);
        q = new double[size];
        survival = new double[size + 1];
        greenwood = new double[size + 1];
        survival[0] = 1;
        for (int i = 0; i < size; i++) {
            boolean open = Double.isNaN(width(i));
            q[i] = open ? 1 : counts.deaths(i) / exposed(i);
            survival[i + 1] = open ? Double.NaN : survival[i] == 0 ? 0 : survival[i] * (1 - q[i]);
            greenwood[i + 1] = greenwood[i] + q[i] / (exposed(i) * (1 - q[i]));
        }
    }

    public void addRows(Limits limits, Table.Rows rows) {
        int halved = 0;
        for (int i = 0; i < q.length; i++) {
            double start = intervals.start(i);
            double width = width(i);
            double error = survival[i] * Math.sqrt(greenwood[i]);
            double deaths = counts.deaths(i) > 0 ? counts.deaths(i) : Double.NaN;
            double hazard = 2 * q[i] / (width * (2 - q[i]));
            halved = halvedIn(i, halved);
            rows.add(
                    start,
                    intervals.start(i + 1),
                    start + width / 2,
                    entering[i],
                    counts.withdrawn(i),
                    counts.deaths(i),
                    exposed(i),
                    q[i],
                    1 - q[i],
                    survival[i],
                    error,
                    limits.around(survival[i], error),
                    survival[i + 1],
                    density(i),
                    density(i) * Math.sqrt(greenwood[i] + (1 - q[i]) / deaths),
                    hazard,
                    hazard * Math.sqrt(Math.max(0, 1 - Math.pow(hazard * width / 2, 2)) / deaths),
                    -Math.log1p(-q[i]) / width,
                    q[i] / width,
                    median(i, halved));
        }
    }

    /** The size of the cohort, its events, and its median lifetime with the error. */
    public void addSummary(Table.Rows rows) {
        rows.add(entering[0], counts.totalDeaths(), median(0, halvedIn(0, 0)));
    }

    /** The first interval from {@code earliest} at whose end fewer than half of interval i's entrants are left. */
    private int halvedIn(int i, int earliest) {
        int j = Math.max(i, earliest);
        while (j < q.length && !(survival[j + 1] < survival[i] / 2 - Crossing.EQUAL * survival[i])) {
            j++;
        }
        return j;
    }

    private double[] median(int i, int j) {
        if (j == q.length) {
            return new double[] {Double.NaN, Double.NaN};
        }
        return new double[] {
            intervals.start(j) - intervals.start(i) + (survival[j] - survival[i] / 2) / density(j),
            survival[i] / (2 * Math.sqrt(exposed(i)) * density(j))
        };
    }

    private double exposed(int i) {
        return entering[i] - counts.withdrawn(i) / 2;
    }

    private double density(int i) {
        return survival[i] * q[i] / width(i);
    }

    /** NaN for the open interval. */
    private double width(int i) {
        double width = intervals.start(i + 1) - intervals.start(i);
        return Double.isFinite(width) ? width : Double.NaN;
    }
}
