package dev.riskset.regression;

import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Objective;
import dev.riskset.numeric.Surrogate;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model ready to be maximised.
 *
 * @param spreads of each term
 * @param free the parameters that are estimated; the others keep their starting values
 */
public record Problem(LikelihoodPass pass, double[] spreads, int[] free) implements Serializable {
    public Design design() {
        return pass.design();
    }

    /** The names of all parameters. */
    public List<String> names() {
        return Stream.concat(design().terms().stream(), pass.likelihood().extras().stream())
                .toList();
    }

    /** Whether a parameter is the coefficient of a covariate. */
    public boolean isCovariate(int parameter) {
        return parameter > 0 && parameter < design().size();
    }

    Maximum maximize(Passes passes, double[] start) {
        return NewtonRaphson.maximize(over(passes), start, free);
    }

    /** The same from the maximum of a sample that the rows are {@code factor} times. */
    Maximum maximize(Passes passes, Passes sample, double factor, double[] onSample) {
        return Surrogate.maximize(over(passes), over(sample), factor, onSample, free);
    }

    private Objective over(Passes passes) {
        return new Objective() {
            @Override
            public Evaluation at(double[] point) {
                return pass.evaluate(passes, point);
            }

            @Override
            public double[] units(double[] point) {
                int terms = spreads.length;
                double[] own = pass.likelihood().units(Arrays.copyOfRange(point, terms, point.length));
                return IntStream.range(0, point.length)
                        .mapToDouble(j -> j < terms ? own[0] / spreads[j] : own[j - terms + 1])
                        .toArray();
            }
        };
    }

    Problem withoutCovariates() {
        int dropped = design().size() - 1;
        return new Problem(
                new LikelihoodPass(
                        design().only(List.of()), pass.likelihood(), pass.weight(), pass.kernel(), pass.rows()),
                new double[] {1},
                Arrays.stream(free)
                        .filter(j -> !isCovariate(j))
                        .map(j -> j == 0 ? 0 : j - dropped)
                        .toArray());
    }

    /** A point of the model without covariates, as a point of this one. */
    double[] widen(double[] bare) {
        double[] point = new double[design().size() + bare.length - 1];
        point[0] = bare[0];
        System.arraycopy(bare, 1, point, design().size(), bare.length - 1);
        return point;
    }
}
