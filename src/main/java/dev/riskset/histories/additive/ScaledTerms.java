package dev.riskset.histories.additive;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.design.TermRows;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.sums.TermScales;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One group's estimable terms, each with mean 0 and variance 1 over its rows, so that units and origins cost no digits.
 * A vector of them is led by 1.
 *
 * @param free the places in the design of the intercept, and of the terms that are neither constant nor combinations of
 *     earlier ones
 * @param means of those terms, as the design has centred them; 0 for the intercept
 * @param spreads their standard deviations; 1 for the intercept
 * @param origins their means as the user wrote them
 * @param weight of the rows
 * @param events the weight of the events
 */
@Internal
public record ScaledTerms(
        Design design, int[] free, double[] means, double[] spreads, double[] origins, double weight, double events)
        implements Serializable {
    /** Makes two passes. */
    public static ScaledTerms of(ModelSpec spec, Survey survey, Passes passes) {
        Design design = Design.of(spec.formula(), survey);
        int[] free = TermScales.of(design, true, passes, spec.kernel(), survey.cohortRows())
                .independent();
        int size = free.length;
        Sums powers = passes.fold(() -> Sums.zeros(2 * size), (sums, rows) -> {
            TermRows terms = design.rows(rows);
            double[] weight = rows.numbersOr(spec.weight(), 1);
            for (int i = 0; i < weight.length; i++) {
                double[] x = terms.get(i);
                for (int j = 1; j < size; j++) {
                    sums.add(j, weight[i] * x[free[j]]);
                    sums.add(size + j, weight[i] * x[free[j]] * x[free[j]]);
                }
            }
        });
        double[] means = new double[size];
        double[] spreads = new double[size];
        Arrays.setAll(means, j -> powers.get(j) / survey.weight());
        Arrays.setAll(
                spreads, j -> j == 0 ? 1 : Math.sqrt(powers.get(size + j) / survey.weight() - means[j] * means[j]));
        double[] origins = Vectors.plus(means, Vectors.select(design.centres(), free));
        return new ScaledTerms(design, free, means, spreads, origins, survey.weight(), survey.events());
    }

    /** The length of a vector. */
    public int size() {
        return free.length;
    }

    /** What the user must be told if only the terms at these places of the design are estimated. */
    public List<String> warnings(int[] estimated) {
        return design.leftOut(IntStream.range(1, design.size())
                .filter(term -> !Vectors.contains(estimated, term))
                .mapToObj(design.terms()::get)
                .toList());
    }

    /** Writes the vectors of some rows into these places of the columns from {@code first} on. */
    void write(Block rows, int[] places, double[][] columns, int first) {
        TermRows terms = design.rows(rows);
        for (int i = 0; i < places.length; i++) {
            double[] x = terms.get(i);
            for (int j = 0; j < free.length; j++) {
                columns[first + j][places[i]] = (x[free[j]] - means[j]) / spreads[j];
            }
        }
    }

    /** Coefficients of the scaled terms as those of the terms that the user wrote. */
    double[] unscaled(double[] coefficients) {
        double[] own = new double[size()];
        Arrays.setAll(own, j -> coefficients[j] / spreads[j]);
        own[0] -= Vectors.dot(own, origins);
        return own;
    }

    /** The values of these places in a vector, laid out over all terms of the design. The others are NaN. */
    double[] overDesign(int[] places, double[] values) {
        double[] all = new double[design.size()];
        Arrays.fill(all, Double.NaN);
        IntStream.range(0, places.length).forEach(k -> all[free[places[k]]] = values[k]);
        return all;
    }
}
