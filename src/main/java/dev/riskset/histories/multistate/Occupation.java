package dev.riskset.histories.multistate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The row vector v = (p, A) of the states' probabilities and their areas, with its covariance W, as time goes on. Each
 * step is linear in v, so that with its matrix L, v ← v·L and W ← L′WL:
 *
 * <pre>
 * while nobody moves    Aₕ ← Aₕ + pₕ·Δt
 * at a transition       p  ← p·T
 * </pre>
 *
 * <p>An area is brought up to date only when its probability changes or is read. So a step touches only the rows and
 * columns of the states that are left or entered. The arrays given are changed in place.
 */
final class Occupation {
    private final int states;
    private final double[] mean;
    private final double[][] covariance;

    /** All that is multiplied by L from the right. */
    private final double[][] rows;

    private final double[] since;
    private final double[] flows;

    /**
     * Starts at a time.
     *
     * @param covariance may have no rows, if it is not wanted
     * @param followers further row vectors that each step changes as it does v, such as derivatives of v
     */
    Occupation(double time, double[] mean, double[][] covariance, double[][] followers) {
        this.mean = mean;
        this.covariance = covariance;
        states = mean.length / 2;
        rows = Stream.of(new double[][] {mean}, covariance, followers)
                .flatMap(Stream::of)
                .toArray(double[][]::new);
        since = new double[states];
        Arrays.fill(since, time);
        flows = new double[states * states];
    }

    double probability(int state) {
        return mean[state];
    }

    /** Brings all areas up to a time. */
    void stayUntil(double time) {
        for (int state = 0; state < states; state++) {
            stayUntil(time, state);
        }
    }

    void stayUntil(double time, int state) {
        double length = time - since[state];
        if (length > 0) {
            since[state] = time;
            for (double[] row : rows) {
                row[states + state] += length * row[state];
            }
            for (int column = 0; column < covariance.length; column++) {
                covariance[states + state][column] += length * covariance[state][column];
            }
        }
    }

    /** Takes the step of a matrix T that is known. Its own variance is then added by {@link #addCovariance}. */
    void move(double time, Moves moves) {
        for (int m = 0; m < moves.size; m++) {
            stayUntil(time, moves.from[m]);
            stayUntil(time, moves.to[m]);
        }
        for (double[] row : rows) {
            for (int m = 0; m < moves.size; m++) {
                flows[m] = row[moves.from[m]] * moves.share[m];
            }
            for (int m = 0; m < moves.size; m++) {
                row[moves.from[m]] -= flows[m];
                row[moves.to[m]] += flows[m];
            }
        }
        for (int column = 0; column < covariance.length; column++) {
            for (int m = 0; m < moves.size; m++) {
                flows[m] = covariance[moves.from[m]][column] * moves.share[m];
            }
            for (int m = 0; m < moves.size; m++) {
                covariance[moves.from[m]][column] -= flows[m];
                covariance[moves.to[m]][column] += flows[m];
            }
        }
    }

    /** Adds to the covariance of two probabilities that have just changed. */
    void addCovariance(int h, int j, double amount) {
        if (covariance.length > 0) {
            covariance[h][j] += amount;
        }
    }

    /** The estimates at a time, given any further variance of each element of v. */
    List<StateEstimate> read(double time, IntToDoubleFunction further) {
        stayUntil(time);
        IntToDoubleFunction variance = at -> covariance[at][at] + further.applyAsDouble(at);
        return IntStream.range(0, states)
                .mapToObj(h -> StateEstimate.of(
                        mean[h], variance.applyAsDouble(h), mean[states + h], variance.applyAsDouble(states + h)))
                .toList();
    }
}
