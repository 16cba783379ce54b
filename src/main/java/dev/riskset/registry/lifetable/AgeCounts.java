package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import dev.riskset.registry.lexis.LexisCells;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Deaths and exposure by age interval.
 *
 * @param edges the start of each interval, then the end of the last, which is infinite if that is open
 * @param cause the deaths from one cause
 * @param ax observed or given; NaN where it is neither
 */
@Internal
public record AgeCounts(double[] edges, double[] deaths, double[] exposure, double[] cause, double[] ax) {
    /** Intervals from these ages, the last of them open. */
    static AgeCounts from(double[] ages, double[] deaths, double[] exposure, double[] cause, double[] ax) {
        double[] edges = Arrays.copyOf(ages, ages.length + 1);
        edges[ages.length] = Double.POSITIVE_INFINITY;
        return new AgeCounts(edges, deaths, exposure, cause, ax);
    }

    /**
     * From a page of Lexis cells with these age bands. Its ax is observed: the years lived in the band by those who
     * died in it, over their number.
     */
    public static AgeCounts ofPage(double[] ages, double[] page) {
        double[] deaths = LexisCells.measure(page, LexisCells.EVENTS);
        double[] ax = LexisCells.measure(page, LexisCells.LIVED);
        Arrays.setAll(ax, i -> ax[i] / deaths[i]);
        return from(
                ages,
                deaths,
                LexisCells.measure(page, LexisCells.EXPOSURE),
                LexisCells.measure(page, LexisCells.CAUSE),
                ax);
    }

    /** The start of each interval. */
    public double[] ages() {
        return Arrays.copyOf(edges, size());
    }

    /** The same counts in intervals from these ages, which must include its own. The further intervals are empty. */
    public AgeCounts spreadOver(double[] ages) {
        if (ages.length == size()) {
            return this;
        }
        int[] own = Arrays.stream(ages)
                .mapToInt(age -> Arrays.binarySearch(edges, age))
                .toArray();
        BiFunction<double[], Double, double[]> placed = (values, absent) ->
                Arrays.stream(own).mapToDouble(i -> i < 0 ? absent : values[i]).toArray();
        return from(
                ages,
                placed.apply(deaths, 0.0),
                placed.apply(exposure, 0.0),
                placed.apply(cause, 0.0),
                placed.apply(ax, Double.NaN));
    }

    int size() {
        return deaths.length;
    }

    double width(int i) {
        return edges[i + 1] - edges[i];
    }

    /** The age at which a smoothed rate is taken: the middle of the interval, or half a year into the open one. */
    double midpoint(int i) {
        return edges[i] + (Double.isFinite(width(i)) ? width(i) / 2 : 0.5);
    }

    /** The death rate m = deaths/exposure. */
    double rate(int i) {
        return exposure[i] > 0 ? deaths[i] / exposure[i] : Double.NaN;
    }

    boolean hasData(int i) {
        return deaths[i] > 0 || exposure[i] > 0;
    }

    public boolean isEmpty() {
        return IntStream.range(0, size()).noneMatch(this::hasData);
    }

    AgeCounts withoutLeadingGap() {
        return slice(
                IntStream.range(0, size()).filter(this::hasData).findFirst().orElseThrow(), size());
    }

    AgeCounts withoutTrailingGap() {
        return slice(0, IntStream.range(0, size()).filter(this::hasData).max().orElseThrow() + 1);
    }

    /** With an open last interval, which is joined with those before it until it has both deaths and exposure. */
    AgeCounts closedOff() {
        int last = size() - 1;
        while (last > 0 && !(tail(deaths, last) > 0 && tail(exposure, last) > 0)) {
            last--;
        }
        AgeCounts joined = slice(0, last + 1);
        joined.edges[last + 1] = Double.POSITIVE_INFINITY;
        joined.deaths[last] = tail(deaths, last);
        joined.exposure[last] = tail(exposure, last);
        joined.cause[last] = tail(cause, last);
        return joined;
    }

    /** As if the cause killed nobody. */
    AgeCounts withoutCause() {
        double[] others = IntStream.range(0, size())
                .mapToDouble(i -> Math.max(0, deaths[i] - cause[i]))
                .toArray();
        return new AgeCounts(edges, others, exposure, new double[size()], ax);
    }

    /** The cause's share of each interval's deaths; 0 where nobody died. */
    double[] causeShares() {
        return IntStream.range(0, size())
                .mapToDouble(i -> deaths[i] > 0 ? cause[i] / deaths[i] : 0)
                .toArray();
    }

    private static double tail(double[] values, int from) {
        return Arrays.stream(values, from, values.length).sum();
    }

    private AgeCounts slice(int from, int to) {
        return new AgeCounts(
                Arrays.copyOfRange(edges, from, to + 1),
                Arrays.copyOfRange(deaths, from, to),
                Arrays.copyOfRange(exposure, from, to),
                Arrays.copyOfRange(cause, from, to),
                Arrays.copyOfRange(ax, from, to));
    }
}
