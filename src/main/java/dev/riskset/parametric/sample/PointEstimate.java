package dev.riskset.parametric.sample;

import dev.riskset.Internal;
import java.io.Serializable;

/**
 * A parameter's estimate by a named method.
 *
 * @param error its standard error; NaN if the method gives none
 */
@Internal
public record PointEstimate(String method, String parameter, double value, double error) implements Serializable {
    PointEstimate(String method, String parameter, double value) {
        this(method, parameter, value, Double.NaN);
    }
}
