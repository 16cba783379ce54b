package dev.riskset.regression;

import dev.riskset.engine.Maps;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.JointTest;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.fit.TermTest;
import java.util.SortedMap;

/** The tables about several terms at once: {@code spline_knots}, {@code joint_tests} and {@code term_tests}. */
record TermTables(Cohort cohort, ModelSpec spec, Shape keys, SortedMap<Key, ChosenFit> fits) {
    private static final Shape JOINT = Shape.EMPTY.texts("variable", "test").and(InferenceTables.TEST);

    /** Also warns of the splines that lost knots. */
    void addTo(Result result) {
        new DesignTables(
                        cohort,
                        spec.formula(),
                        keys,
                        Maps.mapValues(fits, chosen -> chosen.fit().design()))
                .addKnots(result);
        // Nobody asked for the joint tests, so a by column with one of their names must not stop the analysis.
        boolean fitsKeys =
                keys.names().stream().noneMatch(key -> JOINT.names().stream().anyMatch(key::equalsIgnoreCase));
        result.addIf(!spec.formula().entries().isEmpty() && fitsKeys, "joint_tests", this::jointTests)
                .addIf(spec.selection().testsTerms(), "term_tests", this::termTests);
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
