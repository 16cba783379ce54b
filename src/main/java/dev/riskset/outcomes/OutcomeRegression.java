package dev.riskset.outcomes;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.stage.AnalysisEstimator;
import dev.riskset.engine.stage.Predictor;
import dev.riskset.engine.stage.StoredFit;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.HasConfMethod;
import dev.riskset.regression.HasContrasts;
import dev.riskset.regression.HasInference;
import dev.riskset.regression.HasPredict;
import dev.riskset.regression.HasTermTests;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.fit.ModelSpec;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** The options that the regressions of binary, categorical, count and numeric outcomes share. */
public abstract class OutcomeRegression<S> extends AnalysisEstimator<S, OutcomeModel>
        implements HasInference<S>, HasConfMethod<S>, HasContrasts<S>, HasPredict<S>, HasRows<S> {
    public static final Option<Boolean> TERM_TESTS = HasTermTests.TERM_TESTS;

    private final OutcomePredictor.Form form;

    OutcomeRegression(String uid, OutcomePredictor.Form form) {
        super(uid);
        this.form = form;
    }

    /** Sets {@link #TERM_TESTS}: test the dropping of each entry of covariates. The default is false. */
    public S setTermTests(boolean wanted) {
        return with(TERM_TESTS, wanted);
    }

    static About describe(String name, String purpose, String... ownTables) {
        return new About(
                name,
                purpose,
                InferenceTables.namesAnd(Stream.concat(Stream.of("term_tests", "predictions"), Stream.of(ownTables))
                        .toArray(String[]::new)));
    }

    /** The model of an outcome without levels. */
    OutcomeModel model(Result result, Fits<?> fits) {
        return model(result, fits, DataTypes.StringType, detail -> List.of());
    }

    /** The model, given the type of the outcome's levels and how a group's are found. */
    <D extends Serializable> OutcomeModel model(
            Result result, Fits<D> fits, DataType type, Function<D, List<Key>> levels) {
        if (Weighting.declaresSampling(this)) {
            // Tests of fit count subjects, and have no robust form here.
            result.keepOnly(result.tableNames().stream()
                    .filter(name -> !name.equals("goodness_of_fit"))
                    .toList());
        }
        Predictor predictor = OutcomePredictor.of(fits, form, type, levels);
        find(PREDICT).ifPresent(rows -> predictor.addTables(result, this, rows));
        return model(result, predictor);
    }

    @Override
    protected OutcomeModel model(Result result, Predictor predictor) {
        return new OutcomeModel(this, result, predictor);
    }

    @Override
    protected Predictor restore(StoredFit stored) {
        return stored.as(OutcomePredictor.Stored.class).restore();
    }

    @Override
    protected Shape predictionColumns() {
        return form.columns();
    }

    /**
     * The first pass over each group, which also sums the weight of its rows and of its events. {@code events} is
     * their slot.
     */
    static Groups<Survey> survey(Cohort cohort, ModelSpec spec, int events) {
        int weight = spec.weight();
        return spec.survey(cohort, 2, rows -> new double[] {
            Vectors.sum(rows.numbersOr(weight, 1)), Vectors.dot(rows.numbersOr(weight, 1), rows.numbers(events))
        });
    }
}
