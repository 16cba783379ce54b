package dev.riskset.cox;

import dev.riskset.cox.fit.GrambschTherneau;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.table.Table;
import dev.riskset.regression.InferenceTables;

/** The table {@code ph_test}, which lists the tests of {@link GrambschTherneau}. */
final class ProportionalityTest {

    private ProportionalityTest() {}

    static Table of(CoxFits fits, TimeTransform transform) {
        int cluster = fits.plan().riskSets().sampled() ? fits.plan().spec().cluster() : Block.ABSENT;
        return Table.of(
                fits.keys().texts("term").and(InferenceTables.TEST),
                fits.each((model, passes) -> GrambschTherneau.of(model, passes, transform, cluster)),
                (tests, rows) -> tests.byTerm().forEach((term, test) -> rows.add(term, test)));
    }
}
