package dev.riskset.registry;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.registry.relative.NetLogRank;
import dev.riskset.registry.relative.RelativeSums;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The tables of the test between net survival curves, which is made within each {@code by} group and period. */
final class NetComparison {
    private final RelativeKeys keys;
    private final SortedMap<Key, ChiSquare> tests = new TreeMap<>();
    private final SortedMap<Key, Score> scores = new TreeMap<>();

    private record Score(double value, double variance) {}

    NetComparison(RelativeKeys keys, SortedMap<Key, RelativeSums> sums) {
        this.keys = keys;
        SortedMap<Key, SortedMap<Key, RelativeSums>> byTest = new TreeMap<>();
        sums.forEach((key, own) -> byTest.computeIfAbsent(
                        keys.byOf(key).concat(keys.periodOf(key)), first -> new TreeMap<>())
                .put(key, own));
        byTest.forEach(this::test);
    }

    private void test(Key testKey, SortedMap<Key, RelativeSums> sums) {
        List<Key> curves = sums.keySet().stream().map(this::curveOf).distinct().toList();
        SortedMap<Key, Map<Integer, RelativeSums>> strata = new TreeMap<>();
        // The age groups of a standard are pooled, since the test does not standardise.
        sums.forEach((key, own) -> strata.computeIfAbsent(keys.stratumOf(key), first -> new TreeMap<>())
                .merge(Collections.binarySearch(curves, curveOf(key)), own, RelativeKeys::together));
        NetLogRank test = new NetLogRank(curves.size());
        strata.values().forEach(test::add);
        tests.put(testKey, test.statistic());
        for (int g = 0; g < curves.size(); g++) {
            scores.put(curves.get(g), new Score(test.score(g), test.variance(g)));
        }
    }

    private Key curveOf(Key key) {
        return key.slice(0, keys.curveColumns());
    }

    Result addTo(Result result) {
        Shape testColumns = keys.ofTests(tests.keySet())
                .texts("test")
                .numbers("statistic")
                .wholes("df")
                .numbers("p_value");
        Shape groupColumns = keys.ofCurves(scores.keySet()).numbers("score", "variance");
        return result.add("tests", () -> Table.of(testColumns, tests, (test, rows) -> rows.add("logrank", test)))
                .add(
                        "groups",
                        () -> Table.of(groupColumns, scores, (score, rows) -> rows.add(score.value, score.variance)));
    }
}
