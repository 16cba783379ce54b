package dev.riskset.engine.option;

import java.util.List;

/** The options with which every analysis of data chooses, weights and groups its rows. */
public interface HasRows<S> extends Stage<S> {
    /** What becomes of impossible rows. */
    enum OnInvalid {
        FAIL,
        DROP
    }

    Option<List<String>> BY = Option.columns("by", "repeat the analysis for each combination of these columns");
    Option<String> WEIGHT = Option.column("weight", "frequency weight: a row of weight 3 counts as three rows");
    Option<String> WHERE = Option.of("where", ValueType.TEXT, "SQL condition; only these rows are analysed");
    Option<OnInvalid> ON_INVALID = Option.choice("on-invalid", OnInvalid.FAIL, "what to do with impossible rows");
    Option<Double> CONF_LEVEL = Option.of("conf-level", ValueType.NUMBER, "level of confidence limits")
            .orElse(0.95)
            .mustBe(level -> level > 0 && level < 1, "between 0 and 1, such as 0.95");

    default S setByCols(String... columns) {
        return with(BY, List.of(columns));
    }

    default S setWeightCol(String column) {
        return with(WEIGHT, column);
    }

    default S setWhere(String condition) {
        return with(WHERE, condition);
    }

    default S setOnInvalid(String action) {
        return withText(ON_INVALID, action);
    }

    default S setConfLevel(double level) {
        return with(CONF_LEVEL, level);
    }
}
