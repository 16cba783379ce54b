package dev.riskset.registry;

import dev.riskset.engine.Words;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import org.apache.spark.sql.Dataset;

/** The options that name a standard population. */
public interface HasStandard<S> extends HasAgeBreaks<S> {
    Option<Object> STANDARD = Option.of(
            "standard",
            ValueType.inputOr(BuiltInStandard.names()),
            "a table of the standard population, or a built-in one");
    Option<String> STANDARD_POPULATION =
            Option.column("standard-population", "its column of weights").orElse("population");
    Option<Double> AGE_LIMIT = Option.of("age-limit", ValueType.NUMBER, "leave out ages from this one on");

    /** One of the built-in standards, such as {@code esp2013} or {@code icss1}. */
    default S setStandard(String name) {
        return withText(STANDARD, name);
    }

    /** Sets {@link #STANDARD}: a table of the standard population, or a built-in one. */
    default S setStandard(BuiltInStandard standard) {
        return setStandard(Words.label(standard));
    }

    /** A table with the weights and, to standardise by age, a column {@code age}. */
    default S setStandard(Dataset<?> table) {
        return with(STANDARD, table.toDF());
    }

    /** Sets {@link #STANDARD_POPULATION}: its column of weights. The default is population. */
    default S setStandardPopulationCol(String column) {
        return with(STANDARD_POPULATION, column);
    }

    /** Sets {@link #AGE_LIMIT}: leave out ages from this one on. */
    default S setAgeLimit(double age) {
        return with(AGE_LIMIT, age);
    }
}
