package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Sums;
import dev.riskset.numeric.Bands;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The rows of one table of ages, summed per age. */
@Internal
public final class AgeRows implements Mergeable<AgeRows> {
    private static final int MOST_AGES = 100_000;

    /**
     * What is summed at each age: the number of rows; the deaths or listed column ({@code VALUE}); exposure, deaths
     * from the cause, ax and last-ex as given; and deaths times the mean age at death.
     */
    static final int ROWS = 0;

    public static final int VALUE = 1;
    static final int EXPOSURE = 2;
    static final int CAUSE = 3;
    static final int AX = 4;
    static final int LAST_EX = 5;
    static final int AGES_AT_DEATH = 6;

    private final TreeMap<Double, Sums> byAge = new TreeMap<>();

    /** The sums at an age. */
    public Sums at(double age) {
        Sums sums = byAge.computeIfAbsent(age + 0.0, first -> Sums.zeros(AGES_AT_DEATH + 1));
        if (byAge.size() > MOST_AGES) {
            throw new InputException(
                    "age has over " + Words.count(MOST_AGES, "distinct value") + " in one table; give age-breaks");
        }
        return sums;
    }

    /**
     * Adds a row of counts to the band that starts at {@code start}.
     *
     * @param age the row's own first age
     * @param ax the years that its dead lived from that age on; NaN if that is not given
     */
    public void addCounts(double start, double age, double deaths, double exposure, double cause, double ax) {
        Sums sums = at(start);
        sums.add(ROWS, 1);
        sums.add(VALUE, deaths);
        sums.add(EXPOSURE, exposure);
        sums.add(CAUSE, cause);
        sums.add(AX, ax);
        sums.add(AGES_AT_DEATH, deaths > 0 ? deaths * (age + ax) : 0);
    }

    /** Adds a row of a listed column. */
    public void addListed(double age, double value, double ax, double lastEx) {
        Sums sums = at(age);
        sums.add(ROWS, 1);
        sums.add(VALUE, value);
        sums.add(AX, ax);
        sums.add(LAST_EX, lastEx);
    }

    /** Adds a share of other rows' exposure, and nothing else of theirs. */
    public void addExposure(AgeRows other, double share) {
        other.byAge.forEach((age, sums) -> at(age).add(EXPOSURE, share * sums.get(EXPOSURE)));
    }

    /** Multiplies the deaths of all causes and of the one. The mean ages at death stay. */
    public void scaleDeaths(double factor) {
        for (Sums sums : byAge.values()) {
            for (int sum : new int[] {VALUE, CAUSE, AGES_AT_DEATH}) {
                sums.values()[sum] *= factor;
            }
        }
    }

    /** The same rows summed into bands. Those below the first band are left out. */
    public AgeRows within(Bands bands) {
        AgeRows banded = new AgeRows();
        byAge.forEach((age, sums) -> {
            int band = bands.indexOf(age);
            if (band >= 0) {
                banded.at(bands.at(band)).merge(sums);
            }
        });
        return banded;
    }

    public boolean hasExposure() {
        return byAge.values().stream().anyMatch(sums -> sums.get(EXPOSURE) > 0);
    }

    @Override
    public void merge(AgeRows later) {
        later.byAge.forEach((age, sums) -> at(age).merge(sums));
    }

    /** The listed ages in order. */
    public double[] ages() {
        return byAge.keySet().stream().mapToDouble(age -> age).toArray();
    }

    /** One of the sums at each listed age. */
    public double[] column(int sum) {
        return byAge.values().stream().mapToDouble(sums -> sums.get(sum)).toArray();
    }

    /**
     * Deaths and exposure in intervals that start at these ages, which must include every listed age. A given ax is
     * averaged over an interval's deaths.
     */
    public AgeCounts counts(double[] ages) {
        List<Sums> rows = Arrays.stream(ages).mapToObj(this::at).toList();
        IntFunction<double[]> column =
                sum -> rows.stream().mapToDouble(sums -> sums.get(sum)).toArray();
        double[] ax = IntStream.range(0, ages.length)
                .mapToDouble(i -> {
                    Sums sums = rows.get(i);
                    return sums.get(VALUE) > 0
                            ? sums.get(AGES_AT_DEATH) / sums.get(VALUE) - ages[i]
                            : sums.get(ROWS) == 1 ? sums.get(AX) : Double.NaN;
                })
                .toArray();
        return AgeCounts.from(ages, column.apply(VALUE), column.apply(EXPOSURE), column.apply(CAUSE), ax);
    }
}
