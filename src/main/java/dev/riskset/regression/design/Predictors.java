package dev.riskset.regression.design;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the coefficients of several linear predictors lie among a model's parameters. Each predictor has the intercept
 * and some other terms of one {@link Design}. The first is η. Its coefficients lie at their terms' own places, as in a
 * model with no other predictor, and are 0 for the terms that it lacks. Those of the others follow. A plain
 * parameter, such as log σ, is a predictor with only the intercept.
 *
 * <p>Its components are part of the saved format.
 *
 * @param terms for each predictor, its terms
 * @param places for each predictor, the places of those terms' coefficients
 * @param size the number of parameters
 * @param shifts for each predictor whose intercept is held at 0, the centres that its terms get back, since nothing takes
 *     them up; empty for the other predictors, and absent if there is none such
 */
@Internal
public record Predictors(int[][] terms, int[][] places, int size, double @Nullable [][] shifts)
        implements Serializable {
    /** From the formula's entries that each predictor holds. */
    public static Predictors of(Design design, List<List<Integer>> entries) {
        List<Coefficient> all = design.coefficients(true);
        int[][] terms = entries.stream()
                .map(own -> IntStream.range(0, all.size())
                        .filter(j -> j == 0 || own.contains(all.get(j).entry()))
                        .toArray())
                .toArray(int[][]::new);
        int[][] places = terms.clone();
        int size = design.size();
        for (int k = 1; k < terms.length; k++) {
            places[k] = IntStream.range(size, size + terms[k].length).toArray();
            size += terms[k].length;
        }
        return new Predictors(terms, places, size, null);
    }

    public int count() {
        return terms.length;
    }

    /** If not, the place of its intercept always holds 0. */
    public boolean hasIntercept(int predictor) {
        return shifts == null || shifts[predictor].length == 0;
    }

    /** What a predictor adds to its jth centred term. */
    public double shift(int predictor, int j) {
        return hasIntercept(predictor) ? 0 : requireNonNull(shifts)[predictor][j];
    }

    /** What a predictor's jth coefficient multiplies in a row with the centred terms x. */
    public double term(int predictor, int j, double[] x) {
        return x[terms[predictor][j]] + shift(predictor, j);
    }

    /** The value of each predictor in a row with the centred terms x. The offset belongs to η. */
    public double[] values(double[] x, double offset, double[] point) {
        double[] values = new double[count()];
        values[0] = offset;
        for (int k = 0; k < values.length; k++) {
            for (int j = 0; j < terms[k].length; j++) {
                values[k] += term(k, j, x) * point[places[k][j]];
            }
        }
        return values;
    }

    /** The gradient of each predictor in all parameters, for a row with the centred terms x. */
    public double[][] gradients(double[] x) {
        double[][] gradients = new double[count()][size];
        for (int k = 0; k < gradients.length; k++) {
            for (int j = 0; j < terms[k].length; j++) {
                gradients[k][places[k][j]] = term(k, j, x);
            }
        }
        return gradients;
    }

    /** The intercept of each predictor at a point. */
    public double[] intercepts(double[] point) {
        return Stream.of(places).mapToDouble(own -> point[own[0]]).toArray();
    }

    /** The point with these intercepts and no effects. */
    public double[] pointWith(double[] intercepts) {
        double[] point = new double[size];
        IntStream.range(0, count()).forEach(k -> point[places[k][0]] = intercepts[k]);
        return point;
    }
}
