package dev.riskset.cox;

import dev.riskset.cox.fit.Baseline;
import dev.riskset.cox.fit.CoxGroup;
import dev.riskset.cox.layout.SharedLayout;
import dev.riskset.curves.ConfType;
import dev.riskset.curves.HasConfType;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Lookup;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Settings;
import dev.riskset.engine.stage.Predictor;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Tails;
import dev.riskset.regression.Equations;
import dev.riskset.regression.HasHorizon;
import dev.riskset.regression.design.Equation;
import dev.riskset.regression.design.Subject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Risks and curves for new rows, from fits whose rows can be passed over again or from a saved model.
 *
 * @param risks the equations with baselines that may lack their curves
 */
record CoxPredictor(Form form, Supplier<Equations<Baseline>> risks, CurveSource curves) implements Predictor {
    /** A saved model holds its whole baseline if that has at most about so many numbers. */
    private static final double MOST_STORED = 2e6;

    private static final Shape RISKS = Shape.EMPTY.numbers("linear_predictor", "relative_risk");

    /** What is predicted over time. */
    enum Form {
        BRESLOW,
        KALBFLEISCH_PRENTICE,
        INCIDENCE,
        /** Nothing, where the baseline depends on more than a row. */
        RISK_ONLY
    }

    /** Gives baselines with curves. */
    interface CurveSource {
        /** Those of some strata at some increasing times, or at all if there are none. */
        Equations<Baseline> at(Fn<Key, Boolean> strata, double[] times);

        /** The times at which a saved model is to have them, given those of its options. */
        Optional<double[]> toStore(double[] asked);
    }

    /**
     * A saved model. Its curves hold at {@code times}: at all if that is empty, and at none if it is null. Its
     * components are part of the saved format.
     */
    record Stored(Form form, double @Nullable [] times, Equations.Stored<Baseline.Stored> equations) {
        CoxPredictor restore() {
            Equations<Baseline> restored = equations.restore().map(Baseline::restore);
            return new CoxPredictor(form, () -> restored, new CurveSource() {
                @Override
                public Equations<Baseline> at(Fn<Key, Boolean> strata, double[] asked) {
                    InputException.check(
                            times != null
                                    && (times.length == 0
                                            || (asked.length > 0
                                                    && Arrays.stream(asked).allMatch(t -> isAmong(t, times)))),
                            "this model's baseline was too long to save whole, so it predicts only at the times and horizon"
                                    + " that it was saved with; give those, or fit it again with others");
                    return restored;
                }

                @Override
                public Optional<double[]> toStore(double[] asked) {
                    return Optional.ofNullable(times);
                }
            });
        }
    }

    private static boolean isAmong(double time, double[] times) {
        TimeTolerance tolerance = new TimeTolerance(times[times.length - 1]);
        return Arrays.stream(times).anyMatch(other -> !tolerance.before(time, other) && !tolerance.before(other, time));
    }

    static Predictor of(@Nullable CoxFits fits, Form form) {
        if (fits == null) {
            return new Predictor.None(
                    "this model has no terms, or they change with time or with the number of the event, so it has no risk to predict");
        }
        boolean product = form == Form.KALBFLEISCH_PRENTICE;
        return new CoxPredictor(form, Lazy.once(() -> equations(fits, Baseline::withoutCurves)), new CurveSource() {
            @Override
            public Equations<Baseline> at(Fn<Key, Boolean> strata, double[] times) {
                return equations(fits, baseline(product, strata, times));
            }

            @Override
            public Optional<double[]> toStore(double[] asked) {
                double numbers = fits.models().values().stream()
                        .mapToDouble(model -> (model.design().size() + 3)
                                * (model.layout() instanceof SharedLayout shared
                                        ? shared.eventTimes().size()
                                        : Math.min(model.chosen().events(), (double)
                                                model.likelihood().rows())))
                        .sum();
                return numbers <= MOST_STORED
                        ? Optional.of(new double[0])
                        : Optional.of(asked).filter(t -> t.length > 0);
            }
        });
    }

    private static Fn.Two<CoxGroup, Passes, Baseline> baseline(
            boolean product, Fn<Key, Boolean> strata, double[] times) {
        return (model, passes) -> Baseline.of(model, passes, product, strata, times);
    }

    private static Equations<Baseline> equations(CoxFits fits, Fn.Two<CoxGroup, Passes, Baseline> baseline) {
        return new Equations<>(
                fits.plan().spec().formula(),
                fits.each((model, passes) ->
                        new Equations.Group<>(model.fit().equation(), baseline.apply(model, passes))));
    }

    /** What {@code transform} adds; {@code atHorizon} names the estimate there. */
    static Shape columns(Stage<?> options, String atHorizon) {
        return options.has(HasHorizon.HORIZON) ? RISKS.numbers(atHorizon) : RISKS;
    }

    @Override
    public Scoring.Scorer scorer(Layout layout, Stage<?> options) {
        double[] horizon = HasHorizon.asTimes(options);
        Form own = form;
        if (horizon.length == 0) {
            return risks.get().scorer(layout, options, Block.ABSENT, CoxPredictor::risks);
        }
        InputException.check(own != Form.RISK_ONLY, "horizon cannot be used with frailty; leave it out");
        return curves.at(any -> true, horizon)
                .scorer(layout, options, strata(layout, options), (equation, baseline, subject) -> {
                    Baseline.Estimate there = baseline.estimates(
                                    equation, subject, horizon, own == Form.KALBFLEISCH_PRENTICE)
                            .get(0);
                    return List.<Object[]>of(new Object[] {
                        risks(equation, baseline, subject).get(0),
                        own == Form.INCIDENCE ? there.incidence() : there.survival()
                    });
                });
    }

    @Override
    public void addTables(Result result, Stage<?> options, Dataset<Row> rows) {
        result.add("predictions", () -> {
            Layout layout = new Layout(rows, "predict", options);
            return form == Form.RISK_ONLY
                    ? risks.get().table(layout, options, Block.ABSENT, RISKS, CoxPredictor::risks)
                    : overTime(layout, options, rows);
        });
    }

    private Table overTime(Layout layout, Stage<?> options, Dataset<Row> rows) {
        Layout keys = new Layout(rows, "predict", options);
        Set<Key> wanted = Lookup.levels(keys, keys.factor(options, HasStrata.STRATA), Settings.of(rows.sparkSession()));
        double[] times = HasTimes.increasing(options);
        ConfType type = options.value(HasConfType.CONF_TYPE);
        double z = Tails.criticalValue(options.value(HasRows.CONF_LEVEL));
        Form own = form;
        Shape columns = own == Form.INCIDENCE
                ? Shape.EMPTY.numbers("time", "incidence")
                : Shape.EMPTY
                        .numbers("time", "cumhaz", "survival", "std_error", "conf_low", "conf_high")
                        .and(RISKS);
        return curves.at(wanted::contains, times)
                .table(layout, options, strata(layout, options), columns, (equation, baseline, subject) -> {
                    Equations.checkStratum(subject, baseline.curves().containsKey(subject.stratum()));
                    Object[] risks = risks(equation, baseline, subject).get(0);
                    return baseline.estimates(equation, subject, times, own == Form.KALBFLEISCH_PRENTICE).stream()
                            .map(at -> own == Form.INCIDENCE
                                    ? new Object[] {at.time(), at.incidence()}
                                    : new Object[] {
                                        at.time(),
                                        at.cumhaz(),
                                        at.survival(),
                                        at.survivalError(),
                                        at.limits(type, z),
                                        risks
                                    })
                            .toList();
                });
    }

    @Override
    public Object stored(Stage<?> options) {
        double[] asked = HasTimes.increasing(options, HasHorizon.asTimes(options));
        Optional<double[]> times = form == Form.RISK_ONLY ? Optional.empty() : curves.toStore(asked);
        return new Stored(
                form,
                times.orElse(null),
                times.map(own -> curves.at(any -> true, own))
                        .orElseGet(risks)
                        .map(Baseline::stored)
                        .stored());
    }

    private static List<Object[]> risks(Equation equation, Baseline baseline, Subject subject) {
        double eta = equation.predictor(subject.terms(), subject.offset());
        return List.<Object[]>of(new Object[] {eta + equation.shift(), baseline.relativeRisk(eta)});
    }

    private static int strata(Layout layout, Stage<?> options) {
        return layout.factor(options, HasStrata.STRATA).slot();
    }
}
