package dev.riskset.histories;

import dev.riskset.engine.Lazy;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.histories.additive.LinYing;
import dev.riskset.histories.additive.LinYingScores;
import dev.riskset.histories.additive.RiskMoments;
import dev.riskset.histories.additive.TermMarks;
import dev.riskset.numeric.Vectors;
import dev.riskset.numeric.Wald;
import dev.riskset.regression.CoefficientTables;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.fit.Estimates;
import dev.riskset.regression.fit.ModelSpec;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The tables of Lin and Ying's model. */
record AdditiveCoefficients(Cohort cohort, Shape keys, Timeline timeline, TermMarks marks) {
    private static final InferenceTables.Style STYLE = InferenceTables.Style.of(any -> false);

    /** Those of {@code coefficients}. */
    static Shape columns(boolean clustered) {
        return new CoefficientTables(Shape.EMPTY, Map.of(), clustered, STYLE).columns(false);
    }

    /** Fits the model. The clusters' passes wait until a table needs them. */
    void addTo(Result result, ModelSpec spec) {
        RiskMoments moments = new RiskMoments(timeline, marks);
        SortedMap<Key, LinYing.Solution> fits = new TreeMap<>();
        timeline.summarize(marks.groupColumns(), run -> new LinYing(moments, run))
                .forEach((key, sums) -> fits.put(key, sums.solve(marks.termsOf(key))));
        fits.forEach((key, fit) -> {
            if (fit.terms().events() > 0) {
                fit.terms()
                        .warnings(Vectors.select(fit.terms().free(), fit.places()))
                        .forEach(text -> cohort.warn(key, text));
            }
        });
        Supplier<SortedMap<Key, Estimates>> estimates = Lazy.once(() -> estimates(moments, fits, spec.isClustered()));
        Supplier<CoefficientTables> tables =
                () -> new CoefficientTables(keys, estimates.get(), spec.isClustered(), STYLE);
        Wald wald = Wald.at(cohort.stage().value(HasRows.CONF_LEVEL));
        result.add("coefficients", () -> tables.get().differences(wald))
                .add("covariance", () -> tables.get().covariance())
                .addIf(
                        !spec.formula().entries().isEmpty(),
                        "tests",
                        () -> Table.of(
                                keys.texts("test").and(InferenceTables.TEST),
                                estimates.get(),
                                (own, rows) -> rows.add("wald", own.wald(Coefficient::isCovariate))))
                .add(
                        "summary",
                        () -> Table.of(
                                keys.numbers("n", "events").wholes("parameters"),
                                fits,
                                (fit, rows) -> rows.add(
                                        fit.terms().weight(), fit.terms().events(), fit.places().length)))
                .headline("coefficients");
    }

    private SortedMap<Key, Estimates> estimates(
            RiskMoments moments, SortedMap<Key, LinYing.Solution> fits, boolean clustered) {
        Map<Key, double[][]> meat = clustered
                ? LinYingScores.meat(timeline, timeline.unsummed(cohort, marks, marks.crowds()), moments, fits)
                : Map.of();
        SortedMap<Key, Estimates> estimates = new TreeMap<>();
        fits.forEach((key, fit) -> estimates.put(key, fit.estimates(Optional.ofNullable(meat.get(key)))));
        return estimates;
    }
}
