package dev.riskset.registry;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.table.Shape;
import dev.riskset.registry.relative.RelativeSums;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How {@link RelativeSurvival} keys its sums: by {@code by}, group, period, age group and stratum, each only if its
 * option is given. The first three make the key of a curve.
 */
record RelativeKeys(Grouping by, Grouping group, boolean hasPeriod, boolean hasAge) {
    int beforePeriod() {
        return by.size() + group.size();
    }

    int curveColumns() {
        return beforePeriod() + (hasPeriod ? 1 : 0);
    }

    private int beforeStratum() {
        return curveColumns() + (hasAge ? 1 : 0);
    }

    Key byOf(Key key) {
        return key.slice(0, by.size());
    }

    Key groupOf(Key key) {
        return key.slice(by.size(), beforePeriod());
    }

    Key periodOf(Key key) {
        return key.slice(beforePeriod(), curveColumns());
    }

    Key stratumOf(Key key) {
        return key.slice(beforeStratum(), key.size());
    }

    /** The sums of all strata together. */
    SortedMap<Key, RelativeSums> overStrata(Map<Key, RelativeSums> sums) {
        SortedMap<Key, RelativeSums> pooled = new TreeMap<>();
        sums.forEach((key, own) -> pooled.merge(key.slice(0, beforeStratum()), own, RelativeKeys::together));
        return pooled;
    }

    /** New sums, so that the curves and the test can each pool the same ones. */
    static RelativeSums together(RelativeSums first, RelativeSums second) {
        return RelativeSums.pooled(List.of(first, second));
    }

    /** The columns of these curves' keys. */
    Shape ofCurves(Collection<Key> keys) {
        Shape shape = by.shape(keys);
        return withPeriod(
                group.size() == 0
                        ? shape
                        : shape.and(
                                group.type(0, keys.stream().map(this::groupOf).toList()), "group"));
    }

    /** The same without the group. */
    Shape ofTests(Collection<Key> keys) {
        return withPeriod(by.shape(keys));
    }

    private Shape withPeriod(Shape shape) {
        return hasPeriod ? shape.numbers("period") : shape;
    }

    /** A curve's key as in {@code sex=F, stage=II, period=2010}. */
    String describe(Key key) {
        return Stream.of(by.describe(key), group.describe(groupOf(key)), hasPeriod ? "period=" + periodOf(key) : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }
}
