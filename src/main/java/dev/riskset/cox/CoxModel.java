package dev.riskset.cox;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazily;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.Matrices;
import dev.riskset.regression.Design;
import dev.riskset.regression.Formula;
import dev.riskset.regression.RegressionModel;
import dev.riskset.regression.TermRows;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A fitted proportional hazards model. {@code transform} adds {@code linear_predictor} and {@code relative_risk}, the hazard
 * against that of the mean of the fitted rows; both are null for a row with a missing value, or an unseen level or group.
 */
public final class CoxModel extends RegressionModel<CoxModel> {
    static final Shape PREDICTIONS = Shape.EMPTY.numbers("linear_predictor", "relative_risk");

    private final Class<?> estimator;
    private final transient @Nullable CoxFits fits;
    private final transient Supplier<Map<Key, Double>> means;

    /** Without {@code fits}, the terms depend on more than a row, and nothing can be predicted. */
    CoxModel(String uid, Class<?> estimator, Result result, @Nullable CoxFits fits) {
        super(uid, estimator, PREDICTIONS, result);
        this.estimator = estimator;
        this.fits = fits;
        means = Lazily.once(() -> requireNonNull(fits).each(CoxPredictions::meanPredictor));
    }

    /** The baseline hazard and survival of each stratum. */
    public Dataset<Row> baseline() {
        return table("baseline");
    }

    /** The test of proportional hazards. */
    public Dataset<Row> phTest() {
        return table("ph_test");
    }

    /** The curves of the rows of {@code predict}. */
    public Dataset<Row> predictions() {
        return table("predictions");
    }

    /** The residuals of each row, if {@code id} was given. */
    public Dataset<Row> residuals() {
        return table("residuals");
    }

    @Override
    protected Scoring.Scorer scorer(Layout layout) {
        if (fits == null) {
            throw new InputException(
                    "this model's terms change with time or with the number of the event, so it has no risk to predict");
        }
        Formula formula = fits.plan().setting().formula().in(layout, this);
        int by = layout.factor(this, HasRows.BY).slot();
        Map<Key, Double> centres = means.get();
        Map<Key, Design> designs =
                Lazily.mapValues(fits.models(), model -> model.design().over(formula));
        Map<Key, double[]> coefficients = Lazily.mapValues(fits.models(), CoxGroup::coefficients);
        return Scoring.Scorer.byGroup(rows -> rows.factor(by), (key, rows) -> {
            Design design = designs.get(key);
            if (design == null) {
                return Collections.nCopies(rows.size(), List.<Object[]>of(new Object[2]));
            }
            TermRows terms = design.rows(rows);
            double[] b = requireNonNull(coefficients.get(key));
            double[] offset = rows.numbersOr(formula.offset(), 0);
            return Lazily.list(rows.size(), i -> {
                double eta = Matrices.dot(terms.get(i), b) + offset[i];
                return List.<Object[]>of(new Object[] {
                    eta + Matrices.dot(design.centres(), b), Math.exp(eta - requireNonNull(centres.get(key)))
                });
            });
        });
    }

    @Override
    protected CoxModel duplicate() {
        return new CoxModel(uid(), estimator, result(), fits);
    }
}
