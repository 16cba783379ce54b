package dev.riskset.outcomes;

import dev.riskset.engine.Fn;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.stage.AnalysisEstimator;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Wald;
import dev.riskset.regression.HasContrasts;
import dev.riskset.regression.HasInference;
import dev.riskset.regression.HasPredict;
import dev.riskset.regression.Setting;
import dev.riskset.regression.Survey;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The options that the regressions of binary, categorical and count outcomes share. */
public abstract class OutcomeRegression<S> extends AnalysisEstimator<S, OutcomeModel>
        implements HasInference<S>, HasContrasts<S>, HasPredict<S>, HasRows<S> {
    public static final Option<Boolean> TERM_TESTS =
            Option.flag("term-tests", "test the dropping of each entry of covariates");

    static final Shape LINEAR = Shape.EMPTY.numbers("linear_predictor", "std_error");

    OutcomeRegression(String uid) {
        super(uid);
    }

    public S setTermTests(boolean wanted) {
        return with(TERM_TESTS, wanted);
    }

    static About describe(String name, String purpose, String... ownTables) {
        return new About(
                name,
                purpose,
                Stream.concat(
                                Stream.of(
                                        "coefficients",
                                        "summary",
                                        "tests",
                                        "covariance",
                                        "steps",
                                        "subsets",
                                        "contrasts",
                                        "term_tests",
                                        "predictions"),
                                Stream.of(ownTables))
                        .toList());
    }

    /** Predicts η with its error, then a rising function of it with its limits. */
    <D extends Serializable> Fits.Predictor<D> transformed(Fn<Double, Double> mean) {
        Wald wald = Wald.at(value(CONF_LEVEL));
        return (model, terms, offset) -> {
            double[] linear = model.linear(terms, offset);
            return List.<Object[]>of(new Object[] {
                linear,
                Arrays.stream(wald.plain(linear[0], linear[1])).map(mean::apply).toArray()
            });
        };
    }

    /** Surveys each group for the weight of its rows, and of the events in a slot. */
    static Groups<Survey> survey(Cohort cohort, Setting setting, int events) {
        int weight = setting.weight();
        return setting.survey(cohort, 2, rows -> new double[] {
            Matrices.sum(rows.numbersOr(weight, 1)), Matrices.dot(rows.numbersOr(weight, 1), rows.numbers(events))
        });
    }
}
