package dev.riskset.registry;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.text.AgeBand;
import dev.riskset.numeric.Bands;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The age labels of one table, which must cover its ages once each. */
final class AgeBands {
    private static final int USUAL_WIDTH = 5;

    private final String column;
    private final List<AgeBand> bands;

    /** Whether it writes 1-5, 5-10 rather than 1-4, 5-9. */
    private final boolean endsMeet;

    /** Whether some label says where it ends. If none does, bare numbers are where bands of any width start. */
    private final boolean labelled;

    /** {@code column} is how messages refer to the labels. */
    AgeBands(String column, Collection<AgeBand> labels) {
        this.column = column;
        bands = List.copyOf(labels.stream()
                .sorted(Comparator.comparing(AgeBand::label))
                .collect(Collectors.toMap(
                        Function.identity(),
                        Function.identity(),
                        (first, same) -> first,
                        () -> new TreeMap<AgeBand, AgeBand>(Comparator.comparingDouble(AgeBand::start)
                                .thenComparingDouble(band -> band.end(false)))))
                .values());
        labelled = bands.stream()
                .anyMatch(band -> band.form() == AgeBand.Form.RANGE
                        || band.form() == AgeBand.Form.YEAR
                        || (band.form() == AgeBand.Form.BELOW && band.start() > 0));
        List<Double> steps = IntStream.range(1, bands.size())
                .filter(k -> bands.get(k - 1).form() == AgeBand.Form.RANGE)
                .mapToObj(k -> bands.get(k).start() - bands.get(k - 1).last())
                .toList();
        endsMeet = Collections.frequency(steps, 0.0) > Collections.frequency(steps, 1.0);
    }

    private double end(AgeBand band) {
        return band.end(endsMeet);
    }

    /** A message about the first two labels that share ages, if any do. */
    Optional<String> overlap() {
        return between(
                (earlier, later) -> end(earlier) > later.start() + Bands.ON_BREAK
                        && (labelled || earlier.form() != AgeBand.Form.NUMBER || earlier.start() == later.start()),
                (earlier, later) -> column + " has the labels " + earlier + " and " + later
                        + ", which overlap; correct them, or choose one set of bands with where");
    }

    /** A message about the first two labels that leave ages out between them, if any do. */
    Optional<String> gap() {
        return between(
                (earlier, later) -> end(earlier) < later.start() - Bands.ON_BREAK
                        && (labelled || earlier.form() != AgeBand.Form.NUMBER),
                (earlier, later) -> column + " has no rows between the labels " + earlier + " and " + later
                        + "; add them, with 0 where nobody was counted, or see whether they were left out");
    }

    private Optional<String> between(BiPredicate<AgeBand, AgeBand> test, BiFunction<AgeBand, AgeBand, String> fault) {
        return IntStream.range(1, bands.size())
                .filter(k -> test.test(bands.get(k - 1), bands.get(k)))
                .mapToObj(k -> fault.apply(bands.get(k - 1), bands.get(k)))
                .findFirst();
    }

    /** Refuses an overlap or a gap. */
    void requireTiling() {
        overlap().or(this::gap).ifPresent(fault -> {
            throw new InputException(fault);
        });
    }

    /** Refuses an overlap. */
    void refuseOverlap() {
        overlap().ifPresent(any -> requireTiling());
    }

    /** The tables whose bands leave no gap. A gap that only some have leaves those out, and one in all is refused. */
    static Set<Key> whole(Map<Key, AgeBands> tables, Optional<double[]> breaks, BiConsumer<Key, String> warner) {
        if (tables.values().stream().allMatch(bands -> bands.gap().isPresent())) {
            tables.values().forEach(AgeBands::requireTiling);
        }
        Set<Key> whole = new HashSet<>();
        tables.forEach((table, bands) -> {
            Consumer<String> warn = text -> warner.accept(table, text);
            bands.refuseOverlap();
            breaks.ifPresent(ages -> bands.refuseCuts(ages, "age-breaks", false, warn));
            bands.warnIfClosed(Double.POSITIVE_INFINITY, warn);
            bands.gap()
                    .ifPresentOrElse(gap -> warn.accept("no table was made, because " + gap), () -> whole.add(table));
        });
        return whole;
    }

    /**
     * Refuses a band that a break cuts, since its counts cannot be shared out. Bare numbers only draw a warning.
     *
     * @param owner what messages call the breaks
     * @param openToo whether a break within the open band counts
     */
    void refuseCuts(double[] breaks, String owner, boolean openToo, Consumer<String> warn) {
        for (double age : breaks) {
            for (int k = 0; k < bands.size(); k++) {
                AgeBand band = bands.get(k);
                boolean bare = band.form() == AgeBand.Form.NUMBER;
                double end = bare && !labelled ? nextStart(k) : end(band);
                if (age > band.start() + Bands.ON_BREAK
                        && age < end - Bands.ON_BREAK
                        && (openToo || Double.isFinite(end))) {
                    String fault = owner + " cuts the band " + (bare ? "from " : "") + band + " of " + column + " at "
                            + Words.number(age)
                            + "; bands can be joined but not split, so give age-breaks at which both start";
                    InputException.check(bare, fault);
                    warn.accept(fault);
                }
            }
        }
    }

    /** Where a bare number's band ends, if the numbers look like the starts of wide bands; else the number itself. */
    private double nextStart(int k) {
        boolean wide = bands.size() > 3
                && bands.stream().allMatch(band -> band.start() <= 1 || band.start() % USUAL_WIDTH == 0);
        return bands.get(wide && k + 1 < bands.size() ? k + 1 : k).start();
    }

    /** The last band, if its label gives it an end. */
    Optional<AgeBand> closedLast() {
        return bands.stream()
                .reduce((earlier, later) -> later)
                .filter(band -> band.form() != AgeBand.Form.OPEN && band.form() != AgeBand.Form.NUMBER);
    }

    /** Where the last band ends, by its label. */
    double end() {
        return closedLast().map(this::end).orElse(Double.POSITIVE_INFINITY);
    }

    /** Warns that the last band stands for all later ages too, unless it ends at the limit or nobody gets so old. */
    void warnIfClosed(double limit, Consumer<String> warn) {
        closedLast()
                .filter(band -> end(band) < Math.min(limit, AgeColumn.NOBODY_OLDER))
                .ifPresent(band -> warn.accept("the last band of " + column + ", " + band
                        + ", is closed but was taken for all later ages too; add the open band, or write it as '"
                        + Words.number(band.start()) + "+' if it is that"));
    }
}
