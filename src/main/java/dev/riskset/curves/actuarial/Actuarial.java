package dev.riskset.curves.actuarial;

import dev.riskset.Internal;
import dev.riskset.curves.productlimit.Crossing;

/**
 * The estimates of a clinical life table: Lee &amp; Wang §4.2.2. Interval i has the width b, and d events among n
 * exposed. An open last interval has no width, so what needs one is NaN there.
 */
@Internal
public final class Actuarial {

    private final Intervals intervals;
    private final IntervalCounts counts;
    private final double[] entering;
    private final double[] q;
    /** At the start of each interval, and at the end of the last if it has one. */
    private final double[] survival;

    /** G, at the start of each interval. */
    private final double[] greenwood;
    /** For each interval, the one in which its entrants are halved; the number of intervals if none. */
    private final int[] halved;

    public Actuarial(Intervals intervals, IntervalCounts counts) {
        this.intervals = intervals;
        this.counts = counts;
        int size = counts.size();
        entering = counts.entering(size);
        q = new double[size];
        survival = new double[size + 1];
        greenwood = new double[size + 1];
        halved = new int[size];
        survival[0] = 1;
        for (int i = 0; i < size; i++) {
            boolean open = Double.isNaN(width(i));
            q[i] = open ? 1 : counts.deaths(i) / exposed(i);
            survival[i + 1] = open ? Double.NaN : survival[i] == 0 ? 0 : survival[i] * (1 - q[i]);
            greenwood[i + 1] = greenwood[i] + q[i] / (exposed(i) * (1 - q[i]));
        }
        for (int i = 0; i < size; i++) {
            halved[i] = halvedIn(i, i == 0 ? 0 : halved[i - 1]);
        }
    }

    /** The number of intervals. */
    public int size() {
        return q.length;
    }

    public double midpoint(int i) {
        return intervals.start(i) + width(i) / 2;
    }

    public double entering(int i) {
        return entering[i];
    }

    /** n = entering − withdrawn/2: those censored in an interval count as exposed for half of it. */
    public double exposed(int i) {
        return entering[i] - counts.withdrawn(i) / 2;
    }

    /** The conditional probability of the event, q = d/n. It is 1 in the open interval. */
    public double q(int i) {
        return q[i];
    }

    /** p = 1 − q. */
    public double p(int i) {
        return 1 - q[i];
    }

    /** S = Π p over the earlier intervals: survival to the start of this one, which may be one past the last. */
    public double survival(int i) {
        return survival[i];
    }

    /** Greenwood's error S·√G, where G = Σ q/(np) over the earlier intervals: Lee &amp; Wang (4.2.11). */
    public double survivalError(int i) {
        return survival[i] * Math.sqrt(greenwood[i]);
    }

    /** The density at the midpoint, f = Sq/b: Lee &amp; Wang (4.2.7). */
    public double density(int i) {
        return survival[i] * q[i] / width(i);
    }

    /** Gehan's error f·√(G + p/d): Lee &amp; Wang (4.2.12), whose divisor b is a misprint for b². */
    public double densityError(int i) {
        return density(i) * Math.sqrt(greenwood[i] + p(i) / deathsOrNaN(i));
    }

    /** The hazard at the midpoint, h = 2q/(b(1 + p)): Lee &amp; Wang (4.2.8). */
    public double hazard(int i) {
        return 2 * q[i] / (width(i) * (2 - q[i]));
    }

    /** Gehan's error h·√((1 − (hb/2)²)/d): Lee &amp; Wang (4.2.13). */
    public double hazardError(int i) {
        double hazard = hazard(i);
        return hazard * Math.sqrt(Math.max(0, 1 - Math.pow(hazard * width(i) / 2, 2)) / deathsOrNaN(i));
    }

    /** Sacher's hazard −log(p)/b, which takes it as constant within the interval: Lee &amp; Wang (4.2.10). */
    public double sacherHazard(int i) {
        return -Math.log1p(-q[i]) / width(i);
    }

    /** The events per unit of time among those exposed, q/b: Lee &amp; Wang (2.1.8). */
    public double crudeHazard(int i) {
        return q[i] / width(i);
    }

    /**
     * The median remaining lifetime tⱼ − tᵢ + (Sⱼ − Sᵢ/2)/fⱼ: Lee &amp; Wang (4.2.15). An interval starts at t, and j
     * is the first at whose end survival is below Sᵢ/2. NaN if there is none.
     */
    public double medianRemaining(int i) {
        int j = halved[i];
        return j == size()
                ? Double.NaN
                : intervals.start(j) - intervals.start(i) + (survival[j] - survival[i] / 2) / density(j);
    }

    /** The error Sᵢ/(2fⱼ√nᵢ) of {@link #medianRemaining}: Lee &amp; Wang (4.2.16). */
    public double medianRemainingError(int i) {
        int j = halved[i];
        return j == size() ? Double.NaN : survival[i] / (2 * Math.sqrt(exposed(i)) * density(j));
    }

    /** Gehan's errors divide by the events, so an interval without any has none. */
    private double deathsOrNaN(int i) {
        return counts.deaths(i) > 0 ? counts.deaths(i) : Double.NaN;
    }

    /** The first interval from {@code earliest} at whose end fewer than half of interval i's entrants are left. */
    private int halvedIn(int i, int earliest) {
        int j = Math.max(i, earliest);
        while (j < q.length && !(survival[j + 1] < survival[i] / 2 - Crossing.EQUAL * survival[i])) {
            j++;
        }
        return j;
    }

    /** NaN for the open interval. */
    private double width(int i) {
        double width = intervals.start(i + 1) - intervals.start(i);
        return Double.isFinite(width) ? width : Double.NaN;
    }
}
