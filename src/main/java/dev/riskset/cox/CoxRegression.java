package dev.riskset.cox;

import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.stage.AnalysisEstimator;
import dev.riskset.engine.stage.Predictor;
import dev.riskset.engine.stage.StoredFit;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.regression.HasPredict;

/**
 * An estimator by the partial likelihood.
 *
 * @param <S> its own type
 */
public abstract class CoxRegression<S> extends AnalysisEstimator<S, CoxModel> {
    CoxRegression(String uid) {
        super(uid);
    }

    /** Offers the table of the option {@code predict}. */
    void addPredictions(Result result, Predictor predictor) {
        find(HasPredict.PREDICT).ifPresent(rows -> predictor.addTables(result, this, rows));
        if (has(HasTimes.TIMES) && !has(HasPredict.PREDICT)) {
            result.warn("times made no table, since predict was not given; a saved model keeps them");
        }
    }

    @Override
    protected CoxModel model(Result result, Predictor predictor) {
        return new CoxModel(this, result, predictor);
    }

    @Override
    protected Predictor restore(StoredFit stored) {
        return stored.as(CoxPredictor.Stored.class).restore();
    }

    @Override
    protected Shape predictionColumns() {
        return CoxPredictor.columns(this, "survival");
    }
}
