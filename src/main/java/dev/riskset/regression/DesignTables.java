package dev.riskset.regression;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Formula;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** What every model says of its groups' designs: the references and knots that they lack, and the table {@code spline_knots}. */
@Internal
public record DesignTables(Cohort cohort, Formula formula, Shape keys, SortedMap<Key, Design> designs) {
    /** Refuses a reference level that no group has, and warns of the groups that lack one. */
    public DesignTables checkReferences() {
        References.check(cohort, formula, designs);
        return this;
    }

    /** Also warns of the splines that lost knots. */
    public void addKnots(Result result) {
        designs.forEach(this::warnOfEqualKnots);
        result.addIf(!formula.splines().isEmpty(), "spline_knots", this::knots);
    }

    private void warnOfEqualKnots(Key key, Design design) {
        for (int v : formula.splines()) {
            Formula.Variable variable = formula.variables().get(v);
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
        return Table.of(keys.texts("variable").wholes("knot").numbers("value"), designs, (design, rows) -> {
            for (int v : formula.splines()) {
                List<Double> knots = design.knots(v);
                IntStream.range(0, knots.size())
                        .forEach(k -> rows.add(formula.variables().get(v).name(), k + 1, knots.get(k)));
            }
        });
    }
}
