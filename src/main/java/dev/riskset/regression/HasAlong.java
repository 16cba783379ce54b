package dev.riskset.regression;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;
import java.util.List;
import java.util.Map;

/** The options that ask for the ratio along a covariate, which is the table {@code ratio_curve}. */
public interface HasAlong<S> extends Stage<S> {
    Option<String> ALONG =
            Option.column("along", "a column of the covariates, along which ratio_curve gives the ratio");
    Option<List<String>> VALUES = Option.of(
            "values",
            ValueType.LIST,
            "of the column of along or standardize; default all its levels, or for along 101 from its 1% to its 99% quantile");
    Option<Map<String, String>> AT = Option.of("at", ValueType.MAP, "values of the columns that interact with it");

    /** Sets {@link #ALONG}: a column of the covariates, along which ratio_curve gives the ratio. */
    default S setAlongCol(String column) {
        return with(ALONG, column);
    }

    /**
     * Sets {@link #VALUES}: of the column of along or standardize; default all its levels, or for along 101 from its
     * 1% to its 99% quantile.
     */
    default S setValues(String... values) {
        return with(VALUES, List.of(values));
    }

    /** Sets {@link #AT}: values of the columns that interact with it. */
    default S setAt(Map<String, String> values) {
        return with(AT, values);
    }
}
