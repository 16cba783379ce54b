package dev.riskset.outcomes;

import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.stage.Predictor;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Wald;
import dev.riskset.outcomes.fit.GroupFit;
import dev.riskset.outcomes.fit.OrdinalLikelihood;
import dev.riskset.outcomes.fit.Softmax;
import dev.riskset.regression.Equations;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;

/**
 * Scores new rows with each group's regression of an outcome.
 *
 * @param levelType of the outcome's levels, in SQL
 * @param equations with each group's levels, if the outcome has any
 */
record OutcomePredictor(Form form, Link link, String levelType, Equations<Outcomes> equations) implements Predictor {
    private static final Shape LINEAR = Shape.EMPTY.numbers("linear_predictor", "std_error");

    /** What is predicted. The constants' names are part of the saved format. */
    enum Form {
        LINEAR,
        PROBABILITY,
        RATE,
        MEAN,
        MULTINOMIAL,
        ORDINAL;

        /**
         * The columns that {@code transform} adds. For an outcome with levels, they give the most probable one as
         * text.
         */
        Shape columns() {
            return switch (this) {
                case LINEAR -> OutcomePredictor.LINEAR;
                case PROBABILITY, RATE, MEAN ->
                    OutcomePredictor.LINEAR.numbers(Words.label(this), "conf_low", "conf_high");
                case MULTINOMIAL, ORDINAL -> Shape.EMPTY.texts("prediction").numbers("probability");
            };
        }

        boolean hasLevels() {
            return this == MULTINOMIAL || this == ORDINAL;
        }
    }

    /** A group's levels, in the order of its coefficients. Its components are part of the saved format. */
    record Outcomes(List<Key> levels) implements Serializable {}

    /** What a saved model holds. Its components are part of the saved format. */
    record Stored(Form form, Link link, String levelType, Equations.Stored<Outcomes> equations) {
        OutcomePredictor restore() {
            return new OutcomePredictor(form, link, levelType, equations.restore());
        }
    }

    static <D extends Serializable> OutcomePredictor of(
            Fits<D> fits, Form form, DataType levelType, Function<D, List<Key>> levels) {
        return new OutcomePredictor(
                form,
                fits.cohort().stage().value(HasLink.LINK),
                levelType.sql(),
                Equations.of(
                        fits.spec().formula(),
                        fits.models(),
                        GroupFit::fit,
                        model -> new Outcomes(levels.apply(model.detail()))));
    }

    @Override
    public Scoring.Scorer scorer(Layout layout, Stage<?> options) {
        Equations.Reading<Outcomes> all = reading(form, link, options);
        Equations.Reading<Outcomes> likeliest = (equation, outcomes, subject) -> {
            Object[] best = Collections.max(
                    all.read(equation, outcomes, subject), Comparator.comparingDouble(row -> (Double) row[1]));
            return List.<Object[]>of(
                    ((Double) best[1]).isNaN() ? new Object[2] : new Object[] {best[0].toString(), best[1]});
        };
        return equations.scorer(layout, options, Block.ABSENT, form.hasLevels() ? likeliest : all);
    }

    @Override
    public void addTables(Result result, Stage<?> options, Dataset<Row> rows) {
        Shape columns = form.hasLevels()
                ? Shape.EMPTY.and(DataType.fromDDL(levelType), "level").numbers("probability")
                : form.columns();
        result.add(
                "predictions",
                () -> equations.table(
                        new Layout(rows, "predict", options),
                        options,
                        Block.ABSENT,
                        columns,
                        reading(form, link, options)));
    }

    @Override
    public Object stored(Stage<?> options) {
        return new Stored(form, link, levelType, equations.stored());
    }

    /**
     * A subject's rows: one per level with its probability, or else one with η and its standard error. A probability,
     * rate or mean follows them, with limits transformed from η ± z·error.
     */
    private static Equations.Reading<Outcomes> reading(Form form, Link link, Stage<?> options) {
        Wald wald = Wald.at(options.value(HasRows.CONF_LEVEL));
        return (equation, outcomes, subject) -> {
            double eta = equation.predictor(subject.terms(), subject.offset());
            if (form.hasLevels()) {
                int size = outcomes.levels.size();
                double[] p = form == Form.ORDINAL
                        ? OrdinalLikelihood.predict(link, equation, eta, size)
                        : Softmax.predict(equation, subject.terms(), size);
                return IntStream.range(0, size)
                        .mapToObj(k -> new Object[] {outcomes.levels.get(k), p[k]})
                        .toList();
            }
            double[] gradient = Arrays.copyOf(subject.terms(), equation.parameters().length);
            double error = Double.isNaN(eta) ? eta : Math.sqrt(equation.covarianceOf(gradient)[0][0]);
            if (form == Form.LINEAR) {
                return List.<Object[]>of(new Object[] {eta, error});
            }
            Estimate plain = wald.plain(eta, error);
            Estimate mean = form == Form.MEAN ? plain : plain.map(form == Form.RATE ? Math::exp : link::probability);
            return List.<Object[]>of(new Object[] {eta, error, mean});
        };
    }
}
