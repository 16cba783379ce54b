package dev.riskset.regression;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;

/** The options that ask for standardised curves. The column's values are those of {@link HasAlong#VALUES}. */
public interface HasStandardize<S> extends Stage<S> {
    Option<String> STANDARDIZE = Option.column(
            "standardize", "a column that is set to each of values in every row, to average the predicted curves");
    Option<String> STANDARDIZE_WHERE = Option.of(
            "standardize-where", ValueType.TEXT, "with standardize: a condition on the rows that are averaged");
    Option<Double> RMST_HORIZON = Option.of(
                    "rmst-horizon", ValueType.NUMBER, "with standardize: end of the restricted mean")
            .mustBe(tau -> tau > 0 && Double.isFinite(tau), "above 0");

    /**
     * Sets {@link #STANDARDIZE}: a column that is set to each of values in every row, to average the predicted curves.
     */
    default S setStandardizeCol(String column) {
        return with(STANDARDIZE, column);
    }

    /** Sets {@link #STANDARDIZE_WHERE}: with standardize: a condition on the rows that are averaged. */
    default S setStandardizeWhere(String condition) {
        return with(STANDARDIZE_WHERE, condition);
    }

    /** Sets {@link #RMST_HORIZON}: with standardize: end of the restricted mean. */
    default S setRmstHorizon(double time) {
        return with(RMST_HORIZON, time);
    }
}
