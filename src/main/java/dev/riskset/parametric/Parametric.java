package dev.riskset.parametric;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasIntervals;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisEstimator;
import dev.riskset.engine.table.Shape;
import dev.riskset.regression.Fitted;
import dev.riskset.regression.Formula;
import dev.riskset.regression.HasCovariates;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.Survey;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Parametric survival regression by maximum likelihood (Lee &amp; Wang, chapters 7 and 11), with right, left and interval
 * censoring and delayed entry. Coefficients act on log time, as in R's {@code survreg}.
 */
public final class Parametric extends AnalysisEstimator<Parametric, ParametricModel>
        implements HasFollowUp<Parametric>, HasIntervals<Parametric>, HasCovariates<Parametric>, HasRows<Parametric> {
    public static final Option<Distribution> DISTRIBUTION =
            Option.choice("distribution", Distribution.WEIBULL, "the family of survival times");

    public Parametric() {
        this(Identifiable.randomUID("parametric"));
    }

    public Parametric(String uid) {
        super(uid);
    }

    public static MLReader<Parametric> read() {
        return new DefaultParamsReader<>();
    }

    public Parametric setDistribution(String family) {
        return withText(DISTRIBUTION, family);
    }

    @Override
    public About about() {
        return new About(
                "parametric",
                "parametric survival regression",
                List.of("coefficients", "summary", "tests", "covariance"));
    }

    @Override
    protected ParametricModel train(Dataset<Row> input, Scope scope) {
        Cohort cohort = new Cohort(this, input, scope);
        FollowUp followUp = FollowUp.of(cohort);
        Distribution distribution = value(DISTRIBUTION);
        if (distribution.hasScale()) {
            followUp.rejectEventsAtZero(cohort, "the " + Words.label(distribution) + " distribution");
        }
        AftFitting fitting = new AftFitting(
                Formula.of(cohort),
                new AftLikelihood(distribution, followUp),
                scope.settings().kernel());
        Groups<Survey> groups = new Groups<>(cohort, fitting::emptySurvey, fitting::survey);
        SortedMap<Key, Fitted> fits = new TreeMap<>();
        groups.fit(fitting::fit).forEach((key, outcome) -> {
            if (outcome.fitted() == null) {
                cohort.warn(key, "no events, so no model was fitted");
            } else {
                fits.put(key, outcome.fitted());
            }
        });
        InputException.check(
                !fits.isEmpty(),
                "the data have no events, so no model can be fitted; check "
                        + (followUp.hasIntervals() ? UPPER : EVENT));
        return new ParametricModel(
                uid(), new InferenceTables(cohort, groups, fits).addTo(cohort.result()), fitting.formula(), fits);
    }

    @Override
    protected Shape predictionColumns() {
        return ParametricModel.PREDICTIONS;
    }
}
