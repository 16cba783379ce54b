package dev.riskset.parametric;

import dev.riskset.engine.Words;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import java.util.Map;

/** The option that gives values to a family's parameters. */
public interface HasParameters<S> extends HasDistribution<S> {
    Option<Map<String, String>> PARAMETERS =
            Option.of("parameters", ValueType.MAP, "values of the family's parameters, such as lambda=0.01,gamma=1.5");

    /** Adds the value of one parameter. */
    default S setParameter(String name, double value) {
        return withEntry(PARAMETERS, name, Words.number(value));
    }

    /** Sets {@link #PARAMETERS}: values of the family's parameters, such as lambda=0.01,gamma=1.5. */
    default S setParameters(Map<String, Double> values) {
        return with(PARAMETERS, ValueType.spelt(values));
    }
}
