package dev.riskset.cox;

import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.stage.AnalysisEstimator;
import dev.riskset.engine.stage.Predictor;
import dev.riskset.engine.stage.StoredFit;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.regression.HasInference;
import dev.riskset.regression.HasPredict;
import dev.riskset.regression.HasStandardize;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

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
        if (has(HasTimes.TIMES) && !has(HasPredict.PREDICT) && !has(HasStandardize.STANDARDIZE)) {
            result.warn("times made no table, since predict was not given; a saved model keeps them");
        }
    }

    /** What is estimated and how, for the opening of a report. */
    abstract String method();

    /** A further sentence of the method after a space, or nothing if it has no strata, delayed entry or clusters. */
    String baselinesAndErrors() {
        List<String> parts = new ArrayList<>();
        List<String> strata = value(HasStrata.STRATA);
        if (!strata.isEmpty()) {
            parts.add("the baseline hazard is stratified by " + String.join(", ", strata));
        }
        if (has(HasFollowUp.ENTRY)) {
            parts.add("rows are at risk from their entry");
        }
        if (has(HasInference.CLUSTER)) {
            parts.add("errors are robust over " + value(HasInference.CLUSTER));
        } else if (Weighting.declaresSampling(this)) {
            parts.add("errors are robust, for sampling weights");
        }
        return parts.isEmpty() ? "" : " " + StringUtils.capitalize(String.join("; ", parts)) + ".";
    }

    @Override
    protected CoxModel model(Result result, Predictor predictor) {
        result.introduced(opening -> opening.method(method()).cautions(() -> ProportionalityTest.cautions(result)));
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
