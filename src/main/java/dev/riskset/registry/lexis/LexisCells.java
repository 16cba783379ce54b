package dev.riskset.registry.lexis;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.Words;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One group's totals in a {@link LexisGrid}. Only the pages that some life line crosses are held. */
@Internal
public final class LexisCells implements Mergeable<LexisCells> {
    /** The years at risk: the first of the measures that a cell totals. */
    public static final int EXPOSURE = 0;

    /** The deaths. */
    public static final int EVENTS = 1;
    /** The deaths expected at the population's rates. */
    public static final int EXPECTED = 2;
    /** The deaths from one cause. */
    public static final int CAUSE = 3;
    /** The years lived in the age band by those who died in the cell. */
    public static final int LIVED = 4;

    public static final int MEASURES = 5;

    private static final long LIMIT = 20_000_000;

    private final int ages;
    private final LongIndex index = new LongIndex();
    private final List<double[]> pages = new ArrayList<>();
    /** What was observed beyond the breaks, as one cell. */
    private final double[] outside = new double[MEASURES];

    /** Exposure that is not yet in the pages. */
    private @Nullable WholeYears wholeYears;

    private boolean beyondPopulation;

    LexisCells(int ages) {
        this.ages = ages;
    }

    WholeYears wholeYears(LexisGrid grid) {
        if (wholeYears == null) {
            wholeYears = new WholeYears(grid);
        }
        return wholeYears;
    }

    /** Completes the pages, once all records are added and all parts merged. */
    public void finish(LexisGrid grid) {
        if (wholeYears != null) {
            wholeYears.addTo(this, grid);
            wholeYears = null;
        }
    }

    /** A page's totals, at {@code MEASURES * age band + measure}. */
    double[] page(long number) {
        int place = index.add(number);
        if (place == pages.size()) {
            checkSize((long) ages * (place + 1));
            pages.add(new double[ages * MEASURES]);
        }
        return pages.get(place);
    }

    public double[] outside() {
        return outside;
    }

    /** The pages by their number. */
    public SortedMap<Long, double[]> pages() {
        SortedMap<Long, double[]> sorted = new TreeMap<>();
        IntStream.range(0, pages.size()).forEach(place -> sorted.put(index.key(place), pages.get(place)));
        return sorted;
    }

    /** One measure of a page, by age band. */
    public static double[] measure(double[] page, int measure) {
        return IntStream.range(0, page.length / MEASURES)
                .mapToDouble(age -> page[MEASURES * age + measure])
                .toArray();
    }

    public double total(int measure) {
        return pages().values().stream()
                .flatMapToDouble(page -> Arrays.stream(measure(page, measure)))
                .sum();
    }

    /** The number of cells held. Until they are finished, it may still grow. */
    public long size() {
        return (long) ages * Math.max(pages.size(), wholeYears == null ? 0 : wholeYears.fewestPages());
    }

    public static void checkSize(long cells) {
        if (cells > LIMIT) {
            throw new InputException("the breaks and by groups make over " + Words.count(LIMIT, "cell")
                    + "; take wider bands or fewer groups");
        }
    }

    public boolean beyondPopulation() {
        return beyondPopulation;
    }

    void noteBeyondPopulation(boolean beyond) {
        beyondPopulation |= beyond;
    }

    @Override
    public void merge(LexisCells later) {
        later.pages().forEach((number, page) -> Vectors.add(page(number), page));
        Vectors.add(outside, later.outside);
        if (wholeYears == null) {
            wholeYears = later.wholeYears;
        } else if (later.wholeYears != null) {
            wholeYears.merge(later.wholeYears);
        }
        beyondPopulation |= later.beyondPopulation;
    }
}
