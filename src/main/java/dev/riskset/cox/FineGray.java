package dev.riskset.cox;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.Predictor;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.regression.FewEvents;
import dev.riskset.regression.FormulaReader;
import dev.riskset.regression.HasHorizon;
import dev.riskset.regression.HasPredict;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.RegressionPresentation;
import dev.riskset.regression.SpecReader;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.fit.Selection;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The regression of Fine and Gray (1999) for the subdistribution hazard of one cause, as R's {@code finegray} followed
 * by {@code coxph} with Breslow's ties. A row with a competing event at T stays at risk at each later t, with the
 * weight K(t)/K(T). Here K is the number at risk over the all-cause Kaplan-Meier estimate just before. Running sums
 * keep such rows at risk, so they are never expanded.
 */
public final class FineGray extends CoxRegression<FineGray>
        implements HasCauses<FineGray>,
                HasStrata<FineGray>,
                HasPredict<FineGray>,
                HasHorizon<FineGray>,
                HasTimes<FineGray>,
                HasMaxWork<FineGray>,
                HasRows<FineGray> {
    public static final Option<String> CAUSE_OF_INTEREST =
            Option.of("cause-of-interest", ValueType.TEXT, "the value of cause that is modelled");

    public FineGray() {
        this(Identifiable.randomUID("fineGray"));
    }

    public FineGray(String uid) {
        super(uid);
    }

    public static MLReader<FineGray> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #CAUSE_OF_INTEREST}: the value of cause that is modelled. */
    public FineGray setCauseOfInterest(String value) {
        return with(CAUSE_OF_INTEREST, value);
    }

    @Override
    public About about() {
        return new About(
                "fine-gray",
                "regression for the cumulative incidence of one cause",
                InferenceTables.namesAnd("predictions"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return RegressionPresentation.of("Subdistribution hazard ratio");
    }

    @Override
    protected CoxModel train(Dataset<Row> input, Scope scope) {
        FewEvents.refuseProfile(this, "fine-gray, whose errors are a sandwich", "leave it out");
        String wanted = value(CAUSE_OF_INTEREST);
        Cohort cohort = new Cohort(this, input, scope);
        Causes causes = Causes.of(cohort, Optional.of(wanted));
        boolean timed = TimeTerms.prepare(cohort);
        if (timed) {
            refuse("with covariates in _t", PREDICT, HORIZON);
        }
        Grouping strata = cohort.factor(STRATA, true);
        Formula formula = FormulaReader.read(cohort);
        Weighting weighting = Weighting.of(cohort, cohort.identifier(CLUSTER));
        ModelSpec spec = SpecReader.read(
                cohort,
                formula,
                Selection.Entry.WALD,
                weighting.isRobust() ? weighting.cluster() : cohort.layout().rowNumber());
        scope.cache(cohort.blocks());
        causes.checkInterest(cohort);
        CoxPlan plan = new CoxPlan(
                spec,
                weighting,
                new RiskSetColumns(causes.followUp(), Grouping.crossed(strata), true),
                TieMethod.BRESLOW,
                Block.ABSENT,
                !weighting.isRobust(),
                Block.ABSENT,
                value(MAX_WORK));
        CoxFits fits = timed ? TimeTerms.fit(this, cohort, plan, strata) : plan.fit(cohort);
        Result result = fits.inference(List.of("wald")).addTo(cohort.result());
        Predictor predictor = CoxPredictor.of(timed ? null : fits, CoxPredictor.Form.INCIDENCE);
        addPredictions(result, predictor);
        return model(result, predictor);
    }

    @Override
    String method() {
        return "Subdistribution hazard ratios for the cause '" + value(CAUSE_OF_INTEREST)
                + "' by Fine and Gray's regression, with the other causes as competing risks and sandwich errors."
                + baselinesAndErrors();
    }

    @Override
    protected Shape predictionColumns() {
        return CoxPredictor.columns(this, "incidence");
    }
}
