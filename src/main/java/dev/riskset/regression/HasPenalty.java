package dev.riskset.regression;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import java.util.Arrays;
import java.util.List;

/** The options of ridge, lasso and elastic net. {@link HasInference#KEEP} names the covariates that are not penalised. */
public interface HasPenalty<S> extends HasInference<S> {
    /** The kinds of penalty. */
    enum Shrinkage {
        RIDGE,
        LASSO,
        ELASTIC_NET
    }

    Option<Shrinkage> PENALTY =
            Option.of("penalty", ValueType.choice(Shrinkage.class), "shrink the coefficients toward 0");
    Option<Double> L1_RATIO = Option.of("l1-ratio", ValueType.NUMBER, "the lasso's share of an elastic net")
            .orElse(0.5)
            .mustBe(share -> share >= 0 && share <= 1, "from 0 to 1");
    Option<double[]> LAMBDA = Option.of(
                    "lambda", ValueType.NUMBERS, "the strengths of the penalty; by default 100 that suit the data")
            .mustBe(
                    values -> values.length > 0
                            && Arrays.stream(values).allMatch(value -> value > 0 && Double.isFinite(value)),
                    "above 0");
    Option<String> FOLD = Option.column("fold", "the folds by which cross-validation chooses lambda");
    Option<String> LAMBDA_RULE = Option.of(
                    "lambda-rule",
                    ValueType.TEXT,
                    "min for the lambda with the least deviance, or 1se for the largest within an error of it")
            .orElse("min")
            .mustBe(List.of("min", "1se")::contains, "min or 1se");

    /** Sets {@link #PENALTY}: shrink the coefficients toward 0. One of ridge, lasso, elastic-net. */
    default S setPenalty(String kind) {
        return withText(PENALTY, kind);
    }

    /** Sets {@link #PENALTY}: shrink the coefficients toward 0. */
    default S setPenalty(Shrinkage kind) {
        return with(PENALTY, kind);
    }

    /** The share of the lasso in an elastic net, {@link #L1_RATIO}. The default is 0.5. */
    default S setL1Ratio(double share) {
        return with(L1_RATIO, share);
    }

    /** Sets {@link #LAMBDA}: the strengths of the penalty; by default 100 that suit the data. */
    default S setLambda(double... values) {
        return with(LAMBDA, values);
    }

    /** Sets {@link #FOLD}: the folds by which cross-validation chooses lambda. */
    default S setFoldCol(String column) {
        return with(FOLD, column);
    }

    /**
     * Sets {@link #LAMBDA_RULE}: min for the lambda with the least deviance, or 1se for the largest within an error of
     * it. The default is min.
     */
    default S setLambdaRule(String rule) {
        return with(LAMBDA_RULE, rule);
    }
}
