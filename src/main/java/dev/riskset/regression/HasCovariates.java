package dev.riskset.regression;

import dev.riskset.engine.option.HasReference;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import java.util.List;

/** The options that say what a linear predictor holds. */
public interface HasCovariates<S> extends HasReference<S> {
    Option<List<String>> COVARIATES = Option.of(
                    "covariates",
                    ValueType.LIST,
                    "columns, expressions or interactions a:b; text and booleans are categorical")
            .orElse(List.of());
    Option<String> FEATURES =
            Option.column("features", "an MLlib vector, whose elements are covariates after those listed");
    Option<List<String>> CATEGORICAL = Option.columns("categorical", "numeric covariates to treat as categorical");

    Option<String> OFFSET = Option.column("offset", "added to the linear predictor");

    /** Sets {@link #COVARIATES}: columns, expressions or interactions a:b; text and booleans are categorical. */
    default S setCovariates(String... covariates) {
        return with(COVARIATES, List.of(covariates));
    }

    /** Sets {@link #FEATURES}: an MLlib vector, whose elements are covariates after those listed. */
    default S setFeaturesCol(String column) {
        return with(FEATURES, column);
    }

    /** Sets {@link #CATEGORICAL}: numeric covariates to treat as categorical. */
    default S setCategoricalCols(String... columns) {
        return with(CATEGORICAL, List.of(columns));
    }

    /** Sets {@link #OFFSET}: added to the linear predictor. */
    default S setOffsetCol(String column) {
        return with(OFFSET, column);
    }
}
