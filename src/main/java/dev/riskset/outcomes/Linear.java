package dev.riskset.outcomes;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.text.Domain;
import dev.riskset.outcomes.fit.GroupFit;
import dev.riskset.outcomes.fit.NormalLikelihood;
import dev.riskset.regression.FewEvents;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.RegressionPresentation;
import dev.riskset.regression.SpecReader;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.LikelihoodFitter;
import dev.riskset.regression.fit.ModelSpec;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Least squares with sandwich errors, for pseudo-values or any other number. {@code transform} adds the mean with its limits. */
public final class Linear extends OutcomeRegression<Linear> {
    public static final Option<String> OUTCOME = Option.column("outcome", "a number, such as a pseudo-value");

    public Linear() {
        this(Identifiable.randomUID("linear"));
    }

    public Linear(String uid) {
        super(uid, OutcomePredictor.Form.MEAN);
    }

    public static MLReader<Linear> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #OUTCOME}: a number, such as a pseudo-value. */
    public Linear setOutcomeCol(String column) {
        return with(OUTCOME, column);
    }

    @Override
    public About about() {
        return describe("linear", "linear regression with sandwich errors, as for pseudo-values");
    }

    @Override
    @Internal
    public Presentation presentation() {
        return RegressionPresentation.ofDifferences("Mean difference");
    }

    @Override
    protected OutcomeModel train(Dataset<Row> input, Scope scope) {
        FewEvents.refuseProfile(this, "linear, whose errors are a sandwich", "leave it out");
        InputException.check(
                !value(TERM_TESTS),
                "term-tests cannot be used with linear, since likelihood ratios would need a constant variance; read joint_tests instead");
        Cohort cohort = new Cohort(this, input, scope);
        int outcome = cohort.requiredNumber(OUTCOME, Domain.FINITE);
        ModelSpec spec = SpecReader.readRobust(cohort);
        Fits<NormalLikelihood> fits = Fits.of(cohort, spec, survey(cohort, spec, outcome), (survey, passes) -> {
            NormalLikelihood likelihood = NormalLikelihood.of(outcome, spec.weight(), survey, passes);
            if (!likelihood.varies()) {
                return Attempt.failed("the outcome is the same in every row");
            }
            ChosenFit chosen =
                    new LikelihoodFitter(spec, likelihood, survey, passes).select(survey, survey.weight(), Double.NaN);
            return chosen.fit().maximum().isRegular()
                    ? Attempt.of(new GroupFit<>(chosen, likelihood))
                    : Attempt.failed("the covariates give the outcome exactly, so no errors can be estimated");
        });
        Result result = fits.result(
                fits.inference(new InferenceTables.Style(any -> false, Optional.empty(), List.of("wald")), Block.ABSENT)
                        .ofRows(),
                "Differences in the mean of " + value(OUTCOME) + " from linear regression, by least squares.");
        return model(result, fits);
    }
}
