package dev.riskset.registry;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.registry.lifetable.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Moving sums of so many consecutive periods, as in the three-year life tables that offices publish. */
final class Windows {
    private final Cohort cohort;
    private final List<Key> periods;
    private final int width;

    private Windows(Cohort cohort, double[] years, long width) {
        InputException.check(
                width <= years.length,
                "window is " + width + ", but the input or period-breaks gives only "
                        + Words.count(years.length, "period") + "; take a shorter window");
        this.cohort = cohort;
        this.periods = Arrays.stream(years).mapToObj(TableCalendar::of).toList();
        this.width = (int) width;
    }

    /** The windows, if there are any. Their periods are the bands of {@code period-breaks}, or else those that the input lists. */
    static Optional<Windows> of(Cohort cohort, Collection<Key> listed) {
        return cohort.stage()
                .find(LifeTable.WINDOW)
                .map(width -> new Windows(
                        cohort,
                        cohort.stage()
                                .find(HasCalendarBreaks.PERIOD_BREAKS)
                                .map(breaks -> Arrays.copyOf(breaks, breaks.length - 1))
                                .orElseGet(() -> evenlySpaced(listed)),
                        width));
    }

    private static double[] evenlySpaced(Collection<Key> listed) {
        double[] years =
                listed.stream().mapToDouble(TableCalendar::year).sorted().toArray();
        TableCalendar.unevenStep(years).ifPresent(step -> {
            throw new InputException("window needs evenly spaced periods, but " + step
                    + "; add the missing years, or give period-breaks");
        });
        return years;
    }

    /** Without windows: a table for each of a group's periods. */
    static <T> List<Part<T>> apart(Part<Map<Key, T>> group) {
        return group.data().entrySet().stream()
                .map(period -> new Part<>(group.group(), period.getKey(), group.ax(), period.getValue()))
                .toList();
    }

    /** A table for each window in which the group has exposure throughout. It is named by its middle period, or the earlier of two. */
    <T extends Mergeable<T>> List<Part<T>> sum(Part<Map<Key, T>> group, Predicate<T> hasExposure, Supplier<T> zero) {
        Set<Key> lacking = new TreeSet<>(periods);
        group.data().forEach((period, data) -> {
            if (hasExposure.test(data)) {
                lacking.remove(period);
            }
        });
        if (!lacking.isEmpty()) {
            cohort.warn(
                    group.group(), "left out each window that holds a period without exposure: " + Words.some(lacking));
        }
        List<Part<T>> tables = new ArrayList<>();
        for (int first = 0; first + width <= periods.size(); first++) {
            List<Key> window = periods.subList(first, first + width);
            if (window.stream().noneMatch(lacking::contains)) {
                T total = zero.get();
                window.forEach(period -> total.merge(requireNonNull(group.data().get(period))));
                Key span = window.get(0).concat(window.get(width - 1));
                tables.add(new Part<>(group.group(), window.get((width - 1) / 2), span, group.ax(), total));
            }
        }
        return tables;
    }
}
