package dev.riskset.regression.design;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * A covariate whose effect changes with time: a key of the option {@code time-varying}.
 *
 * @param name as tables show it
 * @param entry its entry of the formula
 * @param linear whether that is a spline, of which only the first term varies
 * @param df the columns of its spline in time
 */
@Internal
public record VaryingEffect(String name, int entry, boolean linear, int df) implements Serializable {
    /** The places of the terms that vary, among a design's. */
    public int[] terms(Design design) {
        List<Coefficient> all = design.coefficients(true);
        return IntStream.range(0, all.size())
                .filter(j -> all.get(j).entry() == entry)
                .limit(linear ? 1 : all.size())
                .toArray();
    }

    /** Whether an entry holds one of its variables, so that no single ratio describes that entry's terms. */
    public boolean sharesVariable(Formula formula, int other) {
        return !Collections.disjoint(variables(formula, entry), variables(formula, other));
    }

    private static List<String> variables(Formula formula, int entry) {
        return formula.entries().get(entry).parts().stream()
                .map(part -> formula.variables().get(part).name().toLowerCase(Locale.ROOT))
                .toList();
    }
}
