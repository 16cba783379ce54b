package dev.riskset.histories.additive;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.RadixSort;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.fit.Estimates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What Aalen's model sums over a stretch of time: the tests' U and C, the rises up to chosen times, and what was skipped. */
@Internal
public final class AalenSums implements Mergeable<AalenSums> {
    private final double[] times;
    private final TimeTolerance ties;

    /** For each time the rise since the one before, and last the rise after all of them. */
    private final Cumulative[] rises;

    private final double[] scores;
    private final double[][] squares;
    private double eventsUsed;
    private boolean skipped;
    private double lastExit;

    /** The first event time after the last one used. */
    private double stop = Double.POSITIVE_INFINITY;

    AalenSums(int size, double[] times, TimeTolerance ties, double lastExit) {
        this.times = times;
        this.ties = ties;
        this.lastExit = lastExit;
        rises = Stream.generate(() -> Cumulative.zero(size))
                .limit(times.length + 1L)
                .toArray(Cumulative[]::new);
        scores = new double[size];
        squares = Matrices.triangle(size);
    }

    void skip(double time) {
        skipped = true;
        stop = Math.min(stop, time);
    }

    /** Counts events that are used, and gives the rise to which they belong. */
    Cumulative use(double time, double events) {
        eventsUsed += events;
        stop = Double.POSITIVE_INFINITY;
        int next = Vectors.countBelow(times, time);
        while (next > 0 && !ties.before(times[next - 1], time)) {
            next--;
        }
        return rises[next];
    }

    /** Adds weight·right to U, and left·right′ to C. */
    void addToTests(double weight, double[] left, double[] right) {
        Kernel.scalar().addScaled(weight, right, scores, scores.length);
        Matrices.addProduct(squares, left, right);
    }

    @Override
    public void merge(AalenSums later) {
        Arrays.setAll(rises, k -> rises[k].plus(later.rises[k]));
        Vectors.add(scores, later.scores);
        Matrices.add(squares, later.squares);
        stop = later.eventsUsed > 0 ? later.stop : Math.min(stop, later.stop);
        eventsUsed += later.eventsUsed;
        skipped |= later.skipped;
        lastExit = later.lastExit;
    }

    public double eventsUsed() {
        return eventsUsed;
    }

    public boolean hasSkipped() {
        return skipped;
    }

    /** The cumulative coefficients at the chosen times, for as long as they are known; none if no time was used. */
    public List<Cumulative> readings() {
        List<Cumulative> known = new ArrayList<>();
        for (int k = 0; k < times.length && isKnownAt(times[k]); k++) {
            known.add(k == 0 ? rises[0] : known.get(k - 1).plus(rises[k]));
        }
        return known;
    }

    private boolean isKnownAt(double time) {
        return eventsUsed > 0 && ties.before(time, stop) && !ties.before(lastExit, time);
    }

    /** U′C⁻¹U over some of the terms. It has the form of Wald's test, and like that it does not depend on their scales. */
    public ChiSquare test(ScaledTerms terms, Predicate<Coefficient> tested) {
        double[] values = terms.overDesign(RadixSort.identity(terms.size()), scores);
        return new Estimates(terms.design().coefficients(true), values, terms.free(), Matrices.mirror(squares), squares)
                .wald(tested);
    }
}
