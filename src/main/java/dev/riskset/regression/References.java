package dev.riskset.regression;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Checks that the reference levels that the user named exist. */
final class References {
    private References() {}

    /** A group that lacks one gets a warning, and a level that no group has is refused. */
    static void check(Cohort cohort, Formula formula, Map<Key, Fitted> fits) {
        for (int v = 0; v < formula.variables().size(); v++) {
            String reference = formula.variables().get(v).reference();
            String name = formula.variables().get(v).name();
            Set<String> seen = new TreeSet<>();
            for (Map.Entry<Key, Fitted> group :
                    reference == null ? Set.<Map.Entry<Key, Fitted>>of() : fits.entrySet()) {
                List<String> levels = group.getValue().fit().design().levels(v).stream()
                        .map(Key::toString)
                        .toList();
                seen.addAll(levels);
                if (!levels.isEmpty() && !levels.contains(reference)) {
                    cohort.warn(
                            group.getKey(),
                            name + " has no level " + reference + " here, so its lowest is the reference");
                }
            }
            if (reference != null && !seen.isEmpty() && !seen.contains(reference)) {
                throw new InputException("reference: '" + name + "' has no level '" + reference + "'; "
                        + Words.suggest(reference, seen));
            }
        }
    }
}
