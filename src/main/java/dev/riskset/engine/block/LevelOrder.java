package dev.riskset.engine.block;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.text.AgeBand;
import dev.riskset.engine.text.Notation;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The order that labels have by their meaning, which trend tests and plots follow. */
@Internal
public final class LevelOrder {
    private static final String NUMBER = "([-−]?\\d{1,15}(?:\\.\\d{1,15})?)";
    private static final String UNIT = "(?: ?[\\p{L}%][\\p{L}/ ²]{0,20})?";
    private static final Pattern BELOW =
            Pattern.compile("(?:<=?|≤) ?" + NUMBER + UNIT + "|[(\\[]-Inf, ?" + NUMBER + "[)\\]]");
    private static final Pattern ABOVE = Pattern.compile(
            "(?:>=?|≥) ?" + NUMBER + UNIT + "|" + NUMBER + " ?\\+" + UNIT + "|[(\\[]" + NUMBER + ", ?Inf[)\\]]");
    private static final Pattern BETWEEN =
            Pattern.compile("[(\\[>]?" + NUMBER + " ?(?:[-–,]|to) ?(?:<=?|≤)? ?" + NUMBER + "[)\\]]?" + UNIT);
    private static final Pattern SINGLE = Pattern.compile(NUMBER);
    private static final Pattern ROMAN =
            Pattern.compile("(?i)(?:(?:stage|grade|class|type) )?(?=[IVX0])(X{0,2})(IX|IV|V?I{0,3}|0)([A-D]\\d?)?");
    private static final List<String> UNITS = List.of("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX");

    private record Place(double from, double to) {
        static final Comparator<Place> ORDER =
                Comparator.comparingDouble(Place::from).thenComparingDouble(Place::to);
    }

    private LevelOrder() {}

    /** The levels of one column in their own order, if they have one: as {@code order} ranks them, or as numbers, intervals or Roman numerals. */
    public static Optional<List<Key>> natural(Collection<Key> levels) {
        List<Key> sorted = levels.stream().sorted().toList();
        if (sorted.stream().allMatch(level -> level.isRanked() || !(level.get(0) instanceof String))) {
            return Optional.of(sorted);
        }
        return byLabel(sorted, Key::toString);
    }

    /** That order, or else the sorted one with a warning. */
    public static List<Key> forTrend(Collection<Key> levels, String column, Consumer<String> warn) {
        return natural(levels).orElseGet(() -> {
            List<Key> sorted = levels.stream().sorted().toList();
            if (sorted.size() > 2) {
                warn.accept("the trend takes the levels of " + column + " in the order " + Words.some(sorted)
                        + "; if that is not theirs, list them in order, as in order: {" + column + ": [low, high]}");
            }
            return sorted;
        });
    }

    /** Items in the order of their labels, if those are all intervals or all Roman numerals. Empty labels come last. */
    public static <T> Optional<List<T>> byLabel(List<T> items, Function<T, String> label) {
        return Stream.<Function<String, Optional<Place>>>of(LevelOrder::interval, LevelOrder::numeral)
                .map(reading -> label.andThen(text ->
                        text.isEmpty() ? Optional.of(new Place(Double.NaN, Double.NaN)) : reading.apply(text.strip())))
                .filter(place -> items.stream().map(place).allMatch(Optional::isPresent))
                .findFirst()
                .map(place -> items.stream()
                        .sorted(Comparator.comparing(place.andThen(Optional::orElseThrow), Place.ORDER))
                        .toList());
    }

    private static Optional<Place> interval(String label) {
        double far = Double.POSITIVE_INFINITY;
        return numbers(SINGLE, label)
                .map(x -> new Place(x[0], x[0]))
                .or(() -> numbers(BELOW, label).map(x -> new Place(-far, x[0])))
                .or(() -> numbers(ABOVE, label).map(x -> new Place(x[0], far)))
                .or(() -> numbers(BETWEEN, label).map(x -> new Place(x[0], x[1])))
                .or(() -> AgeBand.parse(label).map(band -> new Place(band.start(), band.last())));
    }

    private static Optional<double[]> numbers(Pattern spelling, String label) {
        return Notation.numbersIn(spelling, label.replace('−', '-'));
    }

    /** IIA and IIB tie, and so keep their alphabetical order. */
    private static Optional<Place> numeral(String label) {
        Matcher numeral = ROMAN.matcher(label);
        return numeral.matches()
                ? Optional.of(new Place(
                        10.0 * numeral.group(1).length()
                                + Math.max(0, UNITS.indexOf(numeral.group(2).toUpperCase(Locale.ROOT))),
                        0))
                : Optional.empty();
    }
}
