package dev.riskset.registry.disclosure;

import dev.riskset.Internal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;

/**
 * The rows of one {@code by} group that may not be shown. A count is small if it is above 0 and below the minimum m.
 *
 * @param coversTotal whether the group's total of events may be shown beside the other rows
 */
@Internal
public record HiddenRows<K>(Set<K> keys, boolean coversTotal) {
    public static boolean isSmall(double count, double minCount) {
        return count > 0 && count < minCount;
    }

    /** Only the rows with a small count, and no care for what the total tells. */
    public static <K> HiddenRows<K> small(Map<K, Double> events, double minCount) {
        return new HiddenRows<>(
                events.entrySet().stream()
                        .filter(row -> isSmall(row.getValue(), minCount))
                        .map(Map.Entry::getKey)
                        .collect(Collectors.toSet()),
                true);
    }

    /**
     * The rows with a small count, and as many more as it takes for the total not to tell. The total less the rows
     * shown is the sum S of the k hidden rows, each of which has an event. So one of them may hold anything from 1 to
     * m if k ≥ 2 and S ≥ m + k − 1. Rows are added with the fewest events first, and then in the order of their keys.
     */
    public static <K> HiddenRows<K> covered(SortedMap<K, Double> events, double minCount) {
        // The sort is stable, and puts the small counts first.
        List<Map.Entry<K, Double>> rising = events.entrySet().stream()
                .filter(row -> row.getValue() > 0)
                .sorted(Map.Entry.comparingByValue())
                .toList();
        Set<K> hidden = new HashSet<>();
        double sum = 0;
        for (Map.Entry<K, Double> row : rising) {
            if (!isSmall(row.getValue(), minCount) && covers(hidden.size(), sum, minCount)) {
                break;
            }
            hidden.add(row.getKey());
            sum += row.getValue();
        }
        return new HiddenRows<>(hidden, covers(hidden.size(), sum, minCount));
    }

    private static boolean covers(int rows, double events, double minCount) {
        return rows == 0 || (rows >= 2 && events >= minCount + rows - 1);
    }

    public boolean contains(K key) {
        return keys.contains(key);
    }
}
