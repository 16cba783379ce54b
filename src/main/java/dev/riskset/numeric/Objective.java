package dev.riskset.numeric;

import dev.riskset.Internal;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A log-likelihood to maximise. */
@FunctionalInterface
public interface Objective {
    /** An objective from its two functions. */
    static Objective of(Function<double[], Evaluation> values, UnaryOperator<double[]> units) {
        return new Objective() {
            @Override
            public Evaluation at(double[] parameters) {
                return values.apply(parameters);
            }

            @Override
            public double[] units(double[] parameters) {
                return units.apply(parameters);
            }
        };
    }

    /** This objective, spared the work at one point. */
    @Internal
    default Objective knowing(double[] point, Evaluation there) {
        return of(parameters -> Arrays.equals(parameters, point) ? there : at(parameters), this::units);
    }

    /** The value and derivatives at these parameters: in a distributed fit, one pass over the data. */
    Evaluation at(double[] parameters);

    /**
     * For each parameter, a change that would alter the model markedly, such as one over a covariate's spread. Steps are
     * measured in these units, which frees the search from those of the data.
     */
    default double[] units(double[] parameters) {
        double[] units = new double[parameters.length];
        Arrays.fill(units, 1);
        return units;
    }

    /** Whether the information is only a stand-in for minus the Hessian. Such an objective must have a finite maximum. */
    @Internal
    default boolean hasRoughInformation() {
        return false;
    }
}
