package dev.riskset.parametric;

import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.stage.AnalysisModel;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.Matrices;
import dev.riskset.regression.Design;
import dev.riskset.regression.Fitted;
import dev.riskset.regression.Formula;
import java.util.Map;
import java.util.SortedMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A fitted parametric model. {@code transform} adds {@code linear_predictor} and {@code prediction}, the median survival
 * time; both are null for a row with a missing value, or a level or group that the fit has not seen.
 */
public final class ParametricModel extends AnalysisModel<ParametricModel> {
    static final Shape PREDICTIONS = Shape.EMPTY.numbers("linear_predictor", "prediction");

    private final Formula formula;
    private final SortedMap<Key, Fitted> fits;

    ParametricModel(String uid, Result result, Formula formula, SortedMap<Key, Fitted> fits) {
        super(uid, Parametric.class, PREDICTIONS, result);
        this.formula = formula;
        this.fits = fits;
    }

    /** The estimates, with their errors, tests and limits. */
    public Dataset<Row> coefficients() {
        return table("coefficients");
    }

    /** The size of the data, the likelihoods, and whether the fit converged. */
    public Dataset<Row> summary() {
        return table("summary");
    }

    /** The tests of all covariates against none. */
    public Dataset<Row> tests() {
        return table("tests");
    }

    /** The covariance of the estimates. */
    public Dataset<Row> covariance() {
        return table("covariance");
    }

    @Override
    protected Fn<Block, double[][]> scorer(Layout layout) {
        int by = by(layout).slot();
        Formula scored = formula.in(layout, this);
        double median = value(Parametric.DISTRIBUTION).law.median();
        Map<Key, Fitted> known = fits;
        return rows -> rows.mapGroups(rows.factor(by), 2, (key, part, out) -> {
            Fitted fitted = known.get(key);
            if (fitted != null && fitted.fit().maximum().converged()) {
                double[] point = fitted.fit().maximum().parameters();
                Design design = fitted.fit().problem().design().over(scored);
                double scale = point.length > design.size() ? Math.exp(point[design.size()]) : 1;
                double[] offset = part.numbersOr(scored.offset(), 0);
                design.forEachRow(part, (x, i) -> {
                    out[0][i] = Matrices.dot(x, point) + offset[i];
                    out[1][i] = Math.exp(out[0][i] + scale * median);
                });
            }
        });
    }

    @Override
    protected ParametricModel duplicate() {
        return new ParametricModel(uid(), result(), formula, fits);
    }
}
