package dev.riskset.engine.input;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.option.HasGroup;
import dev.riskset.engine.option.HasReference;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Shape;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The columns of {@link HasGroup}, and the reference among the groups. Its keys hold {@code by}, the group, then the strata. */
@Internal
public final class Comparison {
    private final Cohort cohort;
    private final Grouping group;
    private final Grouping strata;
    private final Optional<String> reference;

    public Comparison(Cohort cohort) {
        this.cohort = cohort;
        Stage<?> stage = cohort.stage();
        group = cohort.levels(HasGroup.GROUP, true);
        strata = cohort.factor(HasGroup.STRATA, true);
        Map<String, String> references = stage.find(HasReference.REFERENCE).orElse(Map.of());
        for (String column : references.keySet()) {
            InputException.check(
                    column.equalsIgnoreCase(stage.find(HasGroup.GROUP).orElse("")),
                    "reference: '" + column + "' is not the column given as group");
        }
        reference = references.values().stream().findFirst();
    }

    public boolean hasGroup() {
        return group.size() > 0;
    }

    public Grouping strata() {
        return strata;
    }

    public Fn<Block, Factor> key() {
        return Grouping.crossed(cohort.by(), group, strata);
    }

    /** Values by {@code by} group, then group, then the rest of their key. Refuses a reference that no group has. */
    public <V> SortedMap<Key, SortedMap<Key, SortedMap<Key, V>>> nest(Map<Key, V> flat) {
        SortedMap<Key, SortedMap<Key, SortedMap<Key, V>>> nested = new TreeMap<>();
        Totals.nest(flat, cohort.by().size()).forEach((by, rest) -> nested.put(by, Totals.nest(rest, group.size())));
        reference.ifPresent(level -> {
            List<Key> seen = levels(nested);
            if (seen.stream().noneMatch(own -> own.is(level))) {
                throw new InputException("reference: " + group.sources().get(0).describe() + " has no level '" + level
                        + "'; "
                        + Words.suggest(level, seen.stream().map(Key::toString).toList()));
            }
            nested.forEach((by, groups) -> {
                if (reference(groups.keySet()).isEmpty()) {
                    cohort.warn(by, "the reference level " + level + " has no rows, so nothing is compared");
                }
            });
        });
        return nested;
    }

    /** The {@code by} columns, then {@code group} if there is one. */
    public Shape keys(Map<Key, ? extends Map<Key, ?>> nested) {
        Shape by = cohort.by().shape(nested.keySet());
        return hasGroup() ? by.and(group.type(0, levels(nested)), "group") : by;
    }

    /** Visits each group but the reference, with the key of its table row and the reference's value. */
    public <V> void forEachOther(Map<Key, SortedMap<Key, V>> nested, Visitor<V> visitor) {
        nested.forEach((by, groups) -> reference(groups.keySet())
                .ifPresent(base -> groups.forEach((level, value) -> {
                    if (!level.equals(base)) {
                        visitor.visit(by.concat(level), value, requireNonNull(groups.get(base)));
                    }
                })));
    }

    /** Takes a group beside the reference. */
    @FunctionalInterface
    public interface Visitor<V> {
        void visit(Key key, V group, V reference);
    }

    private Optional<Key> reference(Set<Key> levels) {
        return levels.stream()
                .filter(level -> reference.map(level::is).orElse(true))
                .findFirst();
    }

    private static List<Key> levels(Map<Key, ? extends Map<Key, ?>> nested) {
        return nested.values().stream()
                .flatMap(groups -> groups.keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }
}
