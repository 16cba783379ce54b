package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Maps;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Formula;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Checks that the reference levels that the user named exist. */
@Internal
public final class References {
    private References() {}

    /** For each covariate that has one, unless selection has left it out of every group. */
    static void check(Cohort cohort, Formula formula, Map<Key, Design> designs) {
        IntStream.range(0, formula.variables().size()).forEach(v -> {
            Formula.Variable variable = formula.variables().get(v);
            if (variable.reference() != null) {
                Map<Key, Set<Key>> levels = Maps.mapValues(designs, design -> design.levels(v));
                levels.values().removeIf(Set::isEmpty);
                check(cohort, variable.name(), variable.reference(), levels);
            }
        });
    }

    /** Given the levels of a column in each group: one that lacks the reference gets a warning, and a reference that none has is refused. */
    public static void check(
            Cohort cohort, String column, String reference, Map<Key, ? extends Collection<Key>> groups) {
        List<Key> seen = groups.values().stream()
                .<Key>flatMap(Collection::stream)
                .distinct()
                .sorted()
                .toList();
        if (!seen.isEmpty() && seen.stream().noneMatch(level -> level.is(reference))) {
            throw new InputException("reference: '" + column + "' has no level '" + reference + "'; "
                    + Words.suggest(reference, seen.stream().map(Key::toString).toList()));
        }
        groups.forEach((key, levels) -> {
            if (levels.stream().noneMatch(level -> level.is(reference))) {
                cohort.warn(key, column + " has no level " + reference + " here, so its lowest is the reference");
            }
        });
    }
}
