package dev.riskset.numeric;

import dev.riskset.Internal;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A sample's log-likelihood, scaled up and bent so that its first two derivatives equal those of all the data at one
 * point. Unlike the parabola of a Newton step it has nearly the right third derivatives too, so its maximum is some fifty
 * times closer to the true one, and finding it costs no pass.
 */
@Internal
public final class Surrogate implements Objective {
    private static final int ROUNDS = 3;

    /** The relative error that the information may keep. Standard errors then keep half of it, and estimates next to none. */
    private static final double ACCURATE = 4e-7;

    /** Information of over so many times the scaled sample's comes from rows unlike any in the sample. */
    private static final double OUTLYING = 100;

    private final Objective sample;
    private final double factor;
    private final double[] anchor;
    /** What the scaled sample lacks at the anchor. */
    private final Evaluation lack;

    private Surrogate(Objective sample, double factor, double[] anchor, Evaluation whole) {
        this.sample = sample;
        this.factor = factor;
        this.anchor = anchor;
        this.lack = whole.plus(-factor, sample.at(anchor));
    }

    /**
     * Maximises {@code whole}, starting from the maximum of a sample that it is {@code factor} times. Each pass shows how well
     * the last surrogate foretold the information, and so how far the next may be trusted; usually two suffice. If the sample
     * is a poor guide, as for a rare level, plain Newton-Raphson takes over.
     */
    public static Maximum maximize(Objective whole, Objective sample, double factor, double[] start, int[] free) {
        double[] point = start;
        Maximum foretold = null;
        double lastStep = 0;
        for (int round = 1; round <= ROUNDS; round++) {
            Evaluation here = whole.at(point);
            Maximum next = NewtonRaphson.maximize(new Surrogate(sample, factor, point, here), point, free);
            if (!next.isRegular()) {
                break;
            }
            double step = distance(point, next.parameters(), sample.units(point), free);
            if (foretold != null && mismatch(foretold.evaluation(), here, free) * step <= ACCURATE * lastStep) {
                return new Maximum(next.parameters(), next.evaluation(), round, next.stop(), next.infinite());
            }
            foretold = next;
            lastStep = step;
            point = next.parameters();
        }
        return NewtonRaphson.maximize(whole, point, free);
    }

    /**
     * The same from the sample's maximum, but empty where a cold start does better: if an outlier that the sample missed
     * outweighs it, at the start or at the end, or no regular maximum is found. On clean data that check costs no pass.
     */
    public static Optional<Maximum> tryFrom(
            Objective whole, Objective sample, double factor, Maximum onSample, int[] free) {
        Predicate<Evaluation> foreseen = found -> found.isFinite()
                && Arrays.stream(free)
                        .allMatch(j -> Math.abs(found.information()[j][j])
                                <= OUTLYING * factor * onSample.evaluation().information()[j][j]);
        double[] start = onSample.parameters();
        return Optional.of(whole.at(start))
                .filter(foreseen)
                .map(first -> maximize(whole.knowing(start, first), sample, factor, start, free))
                .filter(maximum -> maximum.isRegular() && foreseen.test(maximum.evaluation()));
    }

    private static double distance(double[] from, double[] to, double[] units, int[] free) {
        return Arrays.stream(free)
                .mapToDouble(j -> Math.abs(to[j] - from[j]) / units[j])
                .max()
                .orElse(0);
    }

    private static double mismatch(Evaluation foretold, Evaluation found, int[] free) {
        return Arrays.stream(free)
                .mapToDouble(j -> Math.abs(foretold.information()[j][j] / found.information()[j][j] - 1))
                .max()
                .orElse(0);
    }

    @Override
    public Evaluation at(double[] point) {
        double[] shift = new double[point.length];
        Arrays.setAll(shift, j -> point[j] - anchor[j]);
        double[] bend = Matrices.multiply(lack.information(), shift);
        double[] score = new double[point.length];
        Arrays.setAll(score, j -> lack.score()[j] - bend[j]);
        double value = lack.logLikelihood() + Vectors.dot(lack.score(), shift) - Vectors.dot(bend, shift) / 2;
        return new Evaluation(value, score, lack.information()).plus(factor, sample.at(point));
    }

    @Override
    public double[] units(double[] point) {
        return sample.units(point);
    }
}
