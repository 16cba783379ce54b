package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.chart.Forest;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.PrintedTable;
import java.util.Set;

/** What all regressions show: a forest plot of the ratios, and a printed summary like R's. */
@Internal
public final class RegressionPresentation {
    private RegressionPresentation() {}

    /** {@code ratio} names the exponential of a coefficient, such as "Hazard ratio". */
    public static Presentation of(String ratio) {
        return new Presentation()
                .drawing("coefficients", result -> Forest.ofTerms(result, ratio))
                .drawing("ratio_curve", result -> RatioPlot.of(result, ratio))
                .unlisted("covariance", "predictions")
                .printing("coefficients", RegressionPresentation::withOnePairOfLimits)
                .printing("summary", "parameters", "iterations", "null_log_likelihood", "bic")
                .printing("tests");
    }

    /** Those of the ratio where there is one, and else those of the estimate. */
    private static PrintedTable withOnePairOfLimits(PrintedTable coefficients) {
        boolean hasRatio = coefficients.columns().contains("ratio") && !coefficients.isEmpty("ratio");
        return coefficients.without(
                hasRatio ? Set.of("naive_std_error", "conf_low", "conf_high") : Set.of("naive_std_error"));
    }
}
