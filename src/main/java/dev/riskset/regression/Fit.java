package dev.riskset.regression;

import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Maximum;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One group's fitted model.
 *
 * @param maximum in the coefficients of the centred terms
 * @param nullStart near the maximum of the model without covariates
 */
public record Fit(Problem problem, Maximum maximum, double[] nullStart) implements Serializable {
    /** The estimates as users see them: for the terms as they are, uncentred. */
    public Estimates estimates() {
        int[] free = problem.free();
        double[] centres = Matrices.select(
                Arrays.copyOf(problem.design().centres(), problem.names().size()), free);
        double[] values = Matrices.select(maximum.parameters(), free);
        double[][] covariance = covariance();
        values[0] -= Matrices.dot(centres, values);
        double[] shift = Matrices.multiply(covariance, centres);
        covariance[0][0] += Matrices.dot(centres, shift) - 2 * shift[0];
        for (int j = 1; j < free.length; j++) {
            covariance[0][j] -= shift[j];
            covariance[j][0] = covariance[0][j];
        }
        return new Estimates(problem.names(), free, values, covariance);
    }

    /** The inverse information of the free parameters, centred. NaN unless the fit converged. */
    public double[][] covariance() {
        int size = problem.free().length;
        return Matrices.inverse(Matrices.select(maximum.evaluation().information(), problem.free()))
                .filter(inverse -> maximum.converged())
                .orElseGet(() -> Stream.generate(() -> DoubleStream.generate(() -> Double.NaN)
                                .limit(size)
                                .toArray())
                        .limit(size)
                        .toArray(double[][]::new));
    }

    /** The fit without covariates, which costs passes of its own. */
    public Maximum nullFit(Passes passes) {
        return problem.design().size() == 1
                ? maximum
                : problem.withoutCovariates().maximize(passes, nullStart);
    }

    /** The score statistic for all covariates, at the fit without them. One pass. */
    public double scoreStatistic(Passes passes, Maximum nullFit) {
        Evaluation atNull = problem.pass()
                .evaluate(passes, problem.widen(nullFit.parameters()))
                .select(problem.free());
        return Matrices.inverseForm(atNull.information(), atNull.score());
    }

    /** What the user must be told. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        List<String> names = problem.names();
        Formula formula = problem.design().formula();
        for (Effect effect : problem.design().effects()) {
            if (effect.size() == 0) {
                warnings.add(formula.entries().get(effect.entry()).name()
                        + " is constant, with a single level, and was left out");
            }
        }
        List<String> aliased = IntStream.range(1, problem.design().size())
                .filter(j -> Arrays.binarySearch(problem.free(), j) < 0)
                .mapToObj(names::get)
                .toList();
        if (!aliased.isEmpty()) {
            warnings.add(
                    "no estimate for " + String.join(", ", aliased) + ": constant, or a combination of earlier terms");
        }
        if (!maximum.infinite().isEmpty()) {
            warnings.add(
                    "the estimate of "
                            + maximum.infinite().stream().map(names::get).collect(Collectors.joining(", "))
                            + " is infinite, and the number shown is only where the search stopped; look for a level without events, or too few events");
        }
        if (!maximum.converged()) {
            warnings.add(
                    "the fit did not converge, so its numbers are not estimates and have no errors; there may be too few distinct event times, or the model may not suit the data");
        }
        return warnings;
    }
}
