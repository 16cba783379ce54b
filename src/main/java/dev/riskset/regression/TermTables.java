package dev.riskset.regression;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.JointTest;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.fit.TermTest;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** The tables about several terms at once: {@code spline_knots}, {@code joint_tests} and {@code term_tests}. */
record TermTables(Cohort cohort, ModelSpec spec, Shape keys, SortedMap<Key, ChosenFit> fits) {
    private static final Shape JOINT = Shape.EMPTY.texts("variable", "test").and(InferenceTables.TEST);

    /** Also warns of the splines that lost knots. */
    void addTo(Result result) {
        fits.forEach((key, chosen) -> warnOfEqualKnots(key, chosen.fit().design()));
        // Nobody asked for the joint tests, so a by column with one of their names must not stop the analysis.
        boolean fitsKeys =
                keys.names().stream().noneMatch(key -> JOINT.names().stream().anyMatch(key::equalsIgnoreCase));
        result.addIf(!spec.formula().splines().isEmpty(), "spline_knots", this::knots)
                .addIf(!spec.formula().entries().isEmpty() && fitsKeys, "joint_tests", this::jointTests)
                .addIf(spec.selection().testsTerms(), "term_tests", this::termTests);
    }

    private void warnOfEqualKnots(Key key, Design design) {
        for (int v : spec.formula().splines()) {
            Formula.Variable variable = spec.formula().variables().get(v);
            int asked = requireNonNull(variable.spline()).count();
            int found = design.knots(v).size();
            if (found > 0 && found < asked) {
                cohort.warn(
                        key,
                        variable.name() + " has so many equal values that its spline keeps " + found + " of " + asked
                                + " knots" + (found < 3 ? " and is a straight line" : "")
                                + "; list the knots to choose others");
            }
        }
    }

    private Table knots() {
        return Table.of(keys.texts("variable").wholes("knot").numbers("value"), fits, (chosen, rows) -> {
            for (int v : spec.formula().splines()) {
                List<Double> knots = chosen.fit().design().knots(v);
                IntStream.range(0, knots.size())
                        .forEach(k -> rows.add(spec.formula().variables().get(v).name(), k + 1, knots.get(k)));
            }
        });
    }

    private Table jointTests() {
        return Table.of(
                keys.and(JOINT),
                fits,
                (chosen, rows) -> JointTest.of(chosen.fit())
                        .forEach(test -> rows.add(test.variable(), test.test(), test.wald())));
    }

    /** Under sampling weights only Wald's test is valid. */
    private Table termTests() {
        boolean sampling = Weighting.declaresSampling(cohort.stage());
        Weighting.warnIfSampling(cohort, spec.cluster(), "the likelihood-ratio tests of terms");
        return Table.of(keys.texts("term", "test").and(InferenceTables.TEST), fits, (chosen, rows) -> {
            for (TermTest test : chosen.choice().termTests()) {
                if (!sampling) {
                    rows.add(test.entry(), "likelihood-ratio", test.likelihoodRatio());
                }
                rows.add(test.entry(), "wald", test.wald());
            }
        });
    }
}
