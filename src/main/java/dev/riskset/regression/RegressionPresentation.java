package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.chart.Forest;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.PrintedTable;
import dev.riskset.engine.table.Result;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** What all regressions show: a forest plot of the ratios, and a printed summary like R's. */
@Internal
public final class RegressionPresentation {
    private RegressionPresentation() {}

    /** {@code ratio} names the exponential of a coefficient, such as "Hazard ratio". */
    public static Presentation of(String ratio) {
        return with(result -> Forest.ofTerms(result, ratio), ratio);
    }

    /** For a model whose coefficients are differences. {@code difference} names them, as in "Mean difference". */
    public static Presentation ofDifferences(String difference) {
        return with(result -> Forest.ofDifferences(result, difference), difference);
    }

    private static Presentation with(Function<Result, List<Figure>> forest, String effect) {
        return new Presentation()
                .drawing("coefficients", forest)
                .drawing("ratio_curve", result -> RatioPlot.of(result, effect))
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
