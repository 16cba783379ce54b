package dev.riskset.cox;

import dev.riskset.cox.fit.CoefficientCurves;
import dev.riskset.cox.fit.GrambschTherneau;
import dev.riskset.curves.PValue;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Wald;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.fit.Estimates;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.spark.sql.Row;

/** The tables {@code ph_test} and {@code ph_curve}, which list the tests and curves of {@link GrambschTherneau}. */
final class ProportionalityTest {
    private static final double LEVEL = 0.05;

    /** A curve is read at fewer steps of time where there are very many, so that their table stays small. */
    private static final int ALL_STEPS = 50_000;

    private static final int MOST_STEPS = 30;
    private static final int LEAST_STEPS = 2;

    private final CoxFits fits;
    private final Supplier<SortedMap<Key, GrambschTherneau>> checks;

    ProportionalityTest(CoxFits fits, TimeTransform transform) {
        this.fits = fits;
        int cluster = fits.plan().riskSets().sampled() ? fits.plan().spec().cluster() : Block.ABSENT;
        long curves = fits.models().values().stream()
                .mapToLong(model -> model.fit().estimates().free().length)
                .sum();
        int steps = (int) Math.max(LEAST_STEPS, Math.min(MOST_STEPS, ALL_STEPS / Math.max(1, curves)));
        checks = Lazy.once(
                () -> fits.each((model, passes) -> GrambschTherneau.of(model, passes, transform, cluster, steps)));
    }

    /** Offers both tables. The plot gets all that it reads even if the option {@code tables} leaves some out. */
    void addTo(Result result) {
        result.add("ph_test", this::tests)
                .add("ph_curve", this::curves)
                .addForPlots("ph_test", this::tests)
                .addForPlots("ph_curve", this::curves)
                .addForPlots("coefficients", this::constants);
    }

    private Table tests() {
        return Table.of(
                fits.keys().texts("term").and(InferenceTables.TEST),
                checks.get(),
                (check, rows) -> check.byTerm().forEach((term, test) -> rows.add(term, test)));
    }

    private Table curves() {
        Wald wald = Wald.at(fits.cohort().stage().value(HasRows.CONF_LEVEL));
        Shape shape = fits.keys().texts("term").numbers("time", "estimate", "std_error", "conf_low", "conf_high");
        return Table.of(shape, checks.get(), (check, rows) -> {
            double[] times = check.curves().times();
            for (CoefficientCurves.Curve curve : check.curves().curves()) {
                for (int i = 0; i < times.length; i++) {
                    double estimate = curve.estimates()[i];
                    double error = curve.errors()[i];
                    rows.add(curve.term(), times[i], estimate, error, wald.around(estimate, error));
                }
            }
        });
    }

    private Table constants() {
        return Table.of(fits.keys().texts("term").numbers("estimate"), fits.models(), (model, rows) -> {
            Estimates estimates = model.fit().estimates();
            Arrays.stream(estimates.free())
                    .forEach(j -> rows.add(
                            estimates.coefficients().get(j).name(), estimates.values()[j]));
        });
    }

    /** A sentence on the covariates that fail the test, the worst first; none if all pass or there is no test. */
    static List<String> cautions(Result result) {
        if (!result.tableNames().contains("ph_test")) {
            return List.of();
        }
        TermCells tests = TermCells.of(result, result.get("ph_test"));
        ToDoubleFunction<Row> p = row -> tests.number(row, "p_value");
        List<String> failed = tests.rows().stream()
                .filter(row -> p.applyAsDouble(row) < LEVEL)
                .sorted(Comparator.comparing((Row row) -> tests.term(row).equals("(global)"))
                        .thenComparingDouble(p))
                .map(row -> (tests.term(row).equals("(global)") ? "the model as a whole" : tests.term(row))
                        + tests.inGroup(row) + " (" + PValue.text(p.applyAsDouble(row)) + ")")
                .toList();
        return failed.isEmpty()
                ? List.of()
                : List.of("The test of proportional hazards fails at the 5% level for " + Words.some(failed)
                        + ". A hazard ratio that changes with time is reported as an average over the follow-up.");
    }
}
