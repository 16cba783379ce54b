package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.numeric.Bands;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Completes a life table from one listed column: {@code mx}, {@code qx} or {@code lx}. */
@Internal
public record ListedTable(Column listed, AxMethod ax, Optional<Double> radix, Optional<double[]> breaks) {
    /** The columns that a table can be completed from. */
    public enum Column {
        MX,
        QX,
        LX
    }

    /** The whole table, abridged to the breaks if there are any. */
    public LifeTableColumns complete(AgeRows rows, Consumer<String> warn) {
        double[] ages = rows.ages();
        double[] values = rows.column(AgeRows.VALUE);
        double[] repeats = rows.column(AgeRows.ROWS);
        for (int i = 0; i < ages.length; i++) {
            InputException.check(
                    repeats[i] == 1,
                    Words.label(listed) + " needs one row per age, but age " + Words.number(ages[i]) + " has "
                            + Words.number(repeats[i]) + "; tell the tables apart with by, or choose one with where");
        }
        double[] edges = DoubleStream.concat(Arrays.stream(ages), DoubleStream.of(Double.POSITIVE_INFINITY))
                .toArray();
        ax.check(edges);
        List<AgeInterval> intervals = listed == Column.MX
                ? ax.ofRates(edges, values, rows.column(AgeRows.AX))
                : ofProbabilities(ages, listed == Column.QX ? values : probabilities(ages, values), rows, warn);
        LifeTableColumns columns = new LifeTableColumns(
                intervals, radix.orElse(listed == Column.LX ? values[0] : LifeTableColumns.DEFAULT_RADIX));
        if (Double.isNaN(columns.ex(0))) {
            warn.accept("life expectancies are empty, because nobody dies at the last age");
        }
        return breaks.map(wide -> columns.abridged(rowsAt(wide, new Bands(ages), warn)))
                .orElse(columns);
    }

    /** q = (l − l′)/l, from the survivors l to an age and l′ to the next: Lee &amp; Wang (4.2.2). */
    private static double[] probabilities(double[] ages, double[] lx) {
        double[] qx = new double[lx.length];
        for (int i = 1; i < lx.length; i++) {
            InputException.check(
                    lx[i] <= lx[i - 1],
                    "lx rises at age " + Words.number(ages[i])
                            + ", but survivors can only become fewer; check the column");
            qx[i - 1] = (lx[i - 1] - lx[i]) / lx[i - 1];
        }
        return qx;
    }

    /** The open interval's death rate is 1/last-ex, or without that the rate of the interval before it. */
    private List<AgeInterval> ofProbabilities(double[] ages, double[] qx, AgeRows rows, Consumer<String> warn) {
        int last = ages.length - 1;
        double[] given = rows.column(AgeRows.AX);
        List<AgeInterval> intervals = new ArrayList<>();
        for (int i = 0; i < last; i++) {
            intervals.add(AgeInterval.ofProbability(
                    ages[i], ages[i + 1] - ages[i], qx[i], ax.ax(ages[i], ages[i + 1], Double.NaN, given[i])));
        }
        double rate = 1 / rows.column(AgeRows.LAST_EX)[last];
        if (Double.isNaN(rate)) {
            InputException.check(last > 0, "a table with a single age needs last-ex");
            warn.accept("last-ex was not given, so the last age takes the death rate of the interval before it");
            rate = intervals.get(last - 1).mx();
        }
        intervals.add(AgeInterval.open(ages[last], rate));
        return intervals;
    }

    /** The rows at which the abridged intervals start. */
    private static int[] rowsAt(double[] breaks, Bands ages, Consumer<String> warn) {
        double oldest = ages.at(ages.size() - 1) + Bands.ON_BREAK;
        double[] within = Arrays.stream(breaks)
                .filter(age -> age >= ages.at(0) - Bands.ON_BREAK && age <= oldest)
                .toArray();
        InputException.check(within.length > 0, "age-breaks: none is an age of the table");
        if (breaks[breaks.length - 1] > oldest) {
            warn.accept("the table ends before the last of age-breaks, so the open interval starts earlier");
        }
        for (double age : within) {
            InputException.check(
                    ages.indexOfBreak(age) >= 0,
                    "age-breaks: " + Words.number(age)
                            + " is not an age of the table; intervals can be joined but not split");
        }
        return Arrays.stream(within).mapToInt(ages::indexOfBreak).toArray();
    }
}
