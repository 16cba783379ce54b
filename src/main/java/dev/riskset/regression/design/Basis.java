package dev.riskset.regression.design;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One of the functions of a number that a model holds: the number itself, or a column of its restricted cubic spline.
 * Its components are part of the saved format.
 *
 * @param knots increasing; empty unless it belongs to a spline
 * @param column from 1, which is the number itself
 */
@Internal
public record Basis(List<Double> knots, int column) implements Serializable {

    /** The columns of the spline with these knots. Fewer than three leave only the first. */
    static List<Basis> of(List<Double> knots) {
        return IntStream.range(1, Math.max(2, knots.size()))
                .mapToObj(column -> new Basis(knots, column))
                .toList();
    }

    String label(String variable) {
        return knots.isEmpty() ? variable : "spline" + column + "(" + variable + ")";
    }

    /**
     * With knots k₁ to kₘ, column j + 1 is [(x − kⱼ)₊³ − (x − kₘ₋₁)₊³(kₘ − kⱼ)/(kₘ − kₘ₋₁) + (x − kₘ)₊³(kₘ₋₁ − kⱼ)/(kₘ − kₘ₋₁)]
     * / (kₘ − k₁)², as in R's {@code rms::rcs}. Beyond kₘ the cubes cancel to a straight line. That is computed as a
     * line, so that an outlier loses no digits.
     */
    double[] values(double[] x) {
        if (column == 1) {
            return x;
        }
        double own = knots.get(column - 2);
        double inner = knots.get(knots.size() - 2);
        double last = knots.get(knots.size() - 1);
        double span = last - knots.get(0);
        double scale = 1 / (span * span);
        double share = (last - own) / (last - inner);
        double slope = 3 * (last - own) * (inner - own);
        double[] values = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double within = Math.min(x[i], last);
            double a = Math.max(within - own, 0);
            double b = Math.max(within - inner, 0);
            values[i] = scale * (a * a * a - share * b * b * b + slope * (x[i] - within));
        }
        return values;
    }
}
