package dev.riskset.registry;

import dev.riskset.numeric.Bands;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Wald;
import dev.riskset.registry.lifetable.AgeCounts;
import dev.riskset.registry.lifetable.CountedTable;
import java.util.Arrays;

/**
 * What {@code disclosure: strict} lets one life table show. Each figure of a life table depends on the deaths at many ages,
 * so a table with any small count is hidden whole. It keeps only its expectancies at the first age and at 65, rounded.
 */
final class TableDisclosure {
    private static final double PENSION_AGE = 65;

    /** The steps to which an expectancy is rounded, in tenths of a year. */
    private static final int[] STEPS = {1, 2, 5, 10, 20, 50, 100};

    private final AgeCounts counts;
    private final double minCount;
    private final boolean hidden;

    TableDisclosure(Suppression suppression, AgeCounts counts) {
        this.counts = counts;
        minCount = suppression.minCount().orElse(0.0);
        hidden = suppression.isStrict() && Arrays.stream(counts.deaths()).anyMatch(suppression::hides);
    }

    boolean isHidden() {
        return hidden;
    }

    /** Some figures of the table: as they are, or emptied if it is hidden. */
    Object[] mask(Object... figures) {
        return Suppression.maskIf(hidden, figures);
    }

    /** An expectancy at the start of an interval, with its limits, as far as they may be shown. */
    Estimate expectancy(int row, double years, double error, Wald wald) {
        Estimate exact = wald.plain(years, error);
        if (!hidden) {
            return exact;
        }
        return keeps(row) ? rounded(exact, error) : Estimate.NONE;
    }

    private boolean keeps(int row) {
        double[] deaths = counts.deaths();
        boolean enoughLater = Arrays.stream(deaths, row, deaths.length).sum() >= minCount;
        boolean pension = Math.abs(counts.edges()[row] - PENSION_AGE) <= Bands.ON_BREAK
                && Arrays.stream(deaths, 0, row).sum() >= minCount;
        return enoughLater && (row == 0 || pension);
    }

    /** To the smallest step that is at least half the error, since more digits would give the counts away by trial. */
    private static Estimate rounded(Estimate exact, double error) {
        return Arrays.stream(STEPS)
                .filter(tenths -> tenths / 10.0 >= error / 2)
                .mapToObj(tenths -> exact.map(years -> Math.floor(10 * years / tenths + 0.5) * tenths / 10))
                .findFirst()
                .orElse(Estimate.NONE);
    }

    /** Whether a warning may be given. Of a hidden table it may tell only what its ages and the exposures do. */
    boolean allows(String warning) {
        return !hidden
                || warning.equals(CountedTable.OPENS_EARLY)
                || (warning.equals(CountedTable.NO_EXPECTANCY)
                        && Arrays.stream(counts.exposure()).anyMatch(years -> years == 0));
    }
}
