package dev.riskset.engine.input;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.text.AgeBand;
import dev.riskset.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells which levels of a column are totals of others. Sums can agree by chance, the more easily the more subsets are tried and
 * the fewer counts there are. So the less a level's label says, the more its counts must.
 */
final class TotalLevels {
    private static final Pattern SAYS_TOTAL = Pattern.compile(
            "(?iU)(?:(?:grand |sub-?)?totals?|totale|totaal|totalt|all|both|overall|insgesamt|zusammen|gesamt|alle|ensemble|tous|ambos|todos|todas|i alt)(?:\\b.*)?"
                    + "|persons|people|males? (?:and|&) females?|.* total|.*\\(total\\)");

    /** Codes that mean a total in official statistics, and other things elsewhere. */
    private static final Set<String> CODES = Set.of("T", "_T", "TOT", "BTSX", "");

    private static final int SEARCHED_WITH_LABEL = 16;
    private static final int SEARCHED = 5;
    private static final int MOST_NESTED = 3000;

    /** Offices round their counts and hold back small ones, so a total may differ this much from the sum of its parts. */
    private static final double ROUGH = 0.2;

    /** Counts below this are as likely those of people, and agree by chance. */
    private static final double FEW = 100;

    /** Single counts below this agree too often to be worth a warning. */
    private static final double TELLING = 1000;

    /** A level, and whether it is safe to leave out. */
    record Total(Key level, boolean certain) {}

    private final SortedMap<Key, double[]> parts;
    private final double[] all;
    private final boolean counted;

    private TotalLevels(SortedMap<Key, double[]> sums, boolean counted) {
        parts = new TreeMap<>(sums);
        parts.values().removeIf(counts -> Arrays.stream(counts).allMatch(count -> count == 0));
        all = sum(parts.values());
        this.counted = counted;
    }

    /** Given each level's sums. Unless they are {@code counted} events, they are weights, and only a label makes a total. */
    static List<Total> among(SortedMap<Key, double[]> sums, boolean counted) {
        return sums.size() < 2 ? List.of() : new TotalLevels(sums, counted).find();
    }

    private List<Total> find() {
        List<Total> totals = new ArrayList<>();
        // From the smallest up, so that subtotals are gone when the grand total is compared with the rest.
        List<Key> levels = parts.keySet().stream()
                .sorted(Comparator.comparingDouble(level -> Vectors.sum(counts(level))))
                .toList();
        for (Key level : levels) {
            judge(level).ifPresent(certain -> {
                totals.add(new Total(level, certain));
                if (certain) {
                    Vectors.add(
                            all,
                            Arrays.stream(requireNonNull(parts.remove(level)))
                                    .map(count -> -count)
                                    .toArray());
                }
            });
        }
        return totals;
    }

    /** Nothing if it is no total, and else whether that is certain. */
    private Optional<Boolean> judge(Key level) {
        double[] own = counts(level);
        double[] rest = Vectors.minus(all, own);
        boolean several = parts.size() > 2;
        if (SAYS_TOTAL.matcher(level.toString().strip()).matches()
                && !level.toString().matches("(?i)all others?\\b.*")) {
            // A column of notes marks the totals of several dimensions, and nothing else.
            boolean marks = parts.size() == 2 && parts.containsKey(new Key((Object) null));
            if (marks
                    ? IntStream.rangeClosed(1, 8)
                            .anyMatch(times -> agree(
                                    own, Arrays.stream(rest).map(x -> times * x).toArray(), ROUGH / times))
                    : several
                            && (agree(own, rest, counted && isLargest(level) ? ROUGH : 0)
                                    || isSubsetSum(level, SEARCHED_WITH_LABEL))) {
                return Optional.of(true);
            }
            return isLargest(level) && level.toString().matches("(?iU).*(total|both|gesamt|all ).*")
                    ? Optional.of(false)
                    : Optional.empty();
        }
        if (!several || !counted || Vectors.sum(own) < FEW) {
            return Optional.empty();
        }
        if (agree(own, rest, 0)) {
            boolean certain = own.length > 1 || CODES.contains(level.toString());
            return certain || own[0] >= TELLING ? Optional.of(certain) : Optional.empty();
        }
        boolean labelled = level.get(0) instanceof String;
        return own.length > 1 && labelled && (holdsItsParts(level) || isSubsetSum(level, SEARCHED))
                ? Optional.of(true)
                : Optional.empty();
    }

    /** As 15-64 holds the ages within it, and DE1 the regions DE11 to DE14. */
    private boolean holdsItsParts(Key level) {
        if (parts.size() > MOST_NESTED) {
            return false;
        }
        Optional<AgeBand> band = AgeBand.parse(level.toString());
        List<double[]> inside = parts.keySet().stream()
                .filter(other -> !other.equals(level))
                .filter(other -> band.map(outer -> AgeBand.parse(other.toString())
                                .filter(inner -> inner.start() >= outer.start() && inner.last() <= outer.last())
                                .isPresent())
                        .orElseGet(() -> other.toString().startsWith(level.toString())))
                .map(this::counts)
                .toList();
        return inside.size() > 1 && agree(counts(level), sum(inside), 0);
    }

    private boolean isSubsetSum(Key level, int most) {
        if (parts.size() - 1 > most) {
            return false;
        }
        List<double[]> others = parts.keySet().stream()
                .filter(other -> !other.equals(level))
                .map(this::counts)
                .toList();
        return IntStream.range(1, 1 << others.size())
                .filter(subset -> Integer.bitCount(subset) > 1)
                .anyMatch(subset -> agree(
                        counts(level),
                        sum(IntStream.range(0, others.size())
                                .filter(k -> (subset >> k & 1) == 1)
                                .mapToObj(others::get)
                                .toList()),
                        0));
    }

    private boolean isLargest(Key level) {
        return parts.values().stream().allMatch(other -> Vectors.sum(other) <= Vectors.sum(counts(level)));
    }

    private double[] counts(Key level) {
        return requireNonNull(parts.get(level));
    }

    /** Person-time is published with few decimals, so even an exact sum is off by some round-off. */
    private static boolean agree(double[] total, double[] sum, double share) {
        return IntStream.range(0, total.length)
                .allMatch(j -> Math.abs(total[j] - sum[j])
                        <= total[j]
                                * Math.max(share, total[j] == Math.rint(total[j]) && total[j] < 1e5 ? 1e-12 : 1e-5));
    }

    private static double[] sum(Collection<double[]> counts) {
        double[] sum =
                new double[counts.stream().findFirst().map(own -> own.length).orElse(0)];
        counts.forEach(own -> Vectors.add(sum, own));
        return sum;
    }
}
