package dev.riskset.registry.disclosure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rows that are hidden at a minimum of 5, worked out by hand. */
class HiddenRowsTest {
    @ParameterizedTest
    @CsvSource({
        "0 5 9, ..., true", // Nothing is small.
        "9 3 7 0, .xx., true", // A lone small count takes the next fewest, and never a zero.
        "8 3 8, xx., true", // Of two equal counts, the first.
        "3 3 5, xx., true", // 6 is just 5 + 2 - 1.
        "3 2 5 6, xxx., true", // 5 is not.
        "1 1 1 1 1 5 6, xxxxxx., true", // 10 is just 5 + 6 - 1.
        "4 4 4 5, xxx., true", // Every small count goes, though two would cover each other.
        "0 4, .x, false",
        "1 1 4, xxx, false",
        "0.5 5 7, xxx, true" // Weighted counts: 5.5 is below 6.
    })
    void furtherRowsAreHiddenUntilTheTotalDoesNotTell(String counts, String marks, boolean covered) {
        SortedMap<Integer, Double> events = new TreeMap<>();
        Stream.of(counts.split(" ")).forEach(count -> events.put(events.size(), Double.valueOf(count)));
        HiddenRows<Integer> hidden = HiddenRows.covered(events, 5);
        assertThat(events.keySet().stream()
                        .map(row -> hidden.contains(row) ? "x" : ".")
                        .collect(Collectors.joining()))
                .isEqualTo(marks);
        assertThat(hidden.coversTotal()).isEqualTo(covered);
    }
}
