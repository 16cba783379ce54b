package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Vectors;
import dev.riskset.numeric.Wald;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A life table made from deaths and exposure.
 *
 * @param variances of each life expectancy, from {@link ChiangVariance} or {@link TopalsTable}; NaN where the rate is Kannisto's
 */
@Internal
public record CountedTable(
        AgeCounts counts, LifeTableColumns columns, double[] variances, Optional<Kannisto> smoothing) {
    /** The warning for a table whose oldest intervals were joined. */
    public static final String OPENS_EARLY =
            "the oldest ages lack deaths or exposure, so the open interval starts before the last break";

    /** The warning for a table without a life expectancy at its first age. */
    public static final String NO_EXPECTANCY =
            "life expectancies are empty, because an age has no exposure or the last has no deaths; take wider age-breaks, or a lower last one";

    /**
     * How counts become a table.
     *
     * @param smoothFrom infinite for no smoothing
     * @param cohort whether the oldest ages are still to be observed, so that the table must not be closed off early
     */
    public record Method(AxMethod ax, double radix, double smoothFrom, double fitFrom, boolean cohort) {
        /**
         * The table of some counts, which must not all be 0. It starts at the first interval with data. Unless it is
         * smoothed it ends at the last, and a period table's oldest intervals are joined until they have deaths and
         * exposure.
         */
        public CountedTable table(AgeCounts all, Consumer<String> warn) {
            ax.check(all.edges());
            AgeCounts counts = all.withoutLeadingGap();
            Optional<Kannisto> smoothing = smoothing(counts, warn);
            if (smoothing.isEmpty()) {
                counts = counts.withoutTrailingGap();
                if (!cohort && Arrays.stream(counts.deaths()).sum() > 0) {
                    counts = counts.closedOff();
                    if (counts.edges()[counts.size() - 1] < all.edges()[all.size() - 1]) {
                        warn.accept(OPENS_EARLY);
                    }
                }
            }
            return finish(counts, smoothing, warn);
        }

        /** The cause-deleted table: the same intervals, exposure and rules, with only the deaths from other causes. */
        public CountedTable withoutCause(CountedTable table, Consumer<String> warn) {
            AgeCounts others = table.counts.withoutCause();
            Consumer<String> named = text -> warn.accept("without the cause, " + text);
            return finish(others, table.smoothing.flatMap(curve -> smoothing(others, named)), named);
        }

        private Optional<Kannisto> smoothing(AgeCounts counts, Consumer<String> warn) {
            if (Double.isInfinite(smoothFrom)) {
                return Optional.empty();
            }
            int[] exposed = IntStream.range(0, counts.size())
                    .filter(i -> counts.edges()[i] >= fitFrom && counts.exposure()[i] > 0)
                    .toArray();
            // The oldest interval is left out of the fit, since it may hold all higher ages too.
            int[] used = Arrays.copyOf(exposed, Math.max(0, exposed.length - 1));
            Optional<Kannisto> curve = Kannisto.fit(
                    Arrays.stream(used).mapToDouble(counts::midpoint).toArray(),
                    Vectors.select(counts.deaths(), used),
                    Vectors.select(counts.exposure(), used));
            if (curve.isEmpty()) {
                warn.accept(
                        "there are too few deaths from fit-from on to fit the Kannisto curve, so the rates are not smoothed");
            }
            return curve;
        }

        private CountedTable finish(AgeCounts counts, Optional<Kannisto> smoothing, Consumer<String> warn) {
            IntPredicate smoothed = i -> smoothing.isPresent() && counts.edges()[i] >= smoothFrom;
            double[] mx = new double[counts.size()];
            Arrays.setAll(
                    mx, i -> smoothed.test(i) ? smoothing.orElseThrow().rate(counts.midpoint(i)) : counts.rate(i));
            LifeTableColumns columns = new LifeTableColumns(ax.ofRates(counts.edges(), mx, counts.ax()), radix);
            // A smoothed rate adds nothing to the variance at younger ages.
            double[] variances = ChiangVariance.of(
                    columns,
                    IntStream.range(0, mx.length)
                            .mapToDouble(i -> smoothed.test(i) ? 0 : counts.deaths()[i])
                            .toArray());
            Arrays.setAll(variances, i -> smoothed.test(i) ? Double.NaN : variances[i]);
            if (Double.isNaN(columns.ex(0))) {
                warn.accept(NO_EXPECTANCY);
            }
            return new CountedTable(counts, columns, variances, smoothing);
        }
    }

    /** A table made from rates or probabilities, whose counts and errors are unknown. */
    public static CountedTable uncounted(LifeTableColumns columns) {
        double[] unknown =
                DoubleStream.generate(() -> Double.NaN).limit(columns.size()).toArray();
        double[] ages = IntStream.range(0, columns.size())
                .mapToDouble(i -> columns.interval(i).age())
                .toArray();
        return new CountedTable(
                AgeCounts.from(ages, unknown, unknown, unknown, unknown), columns, unknown, Optional.empty());
    }

    /** The standard error of life expectancy. */
    public double exError(int i) {
        return Math.sqrt(variances[i]);
    }

    /** The limits e ± z·error of life expectancy. */
    public ConfLimits exLimits(int i, Wald wald) {
        return wald.around(columns.ex(i), exError(i));
    }

    /** The variance that the deaths give to an expectancy in which only a share of each interval's years counts. */
    public double[] chiangVariances(IntToDoubleFunction share) {
        // Kannisto's rows have no variance, and add none to that of younger ages.
        double[] deaths = new double[columns.size()];
        Arrays.setAll(deaths, i -> Double.isNaN(variances[i]) ? 0 : counts.deaths()[i]);
        double[] weighted = ChiangVariance.of(columns, deaths, share);
        Arrays.setAll(weighted, i -> Double.isNaN(variances[i]) ? Double.NaN : weighted[i]);
        return weighted;
    }

    /** For a table without one cause: the life expectancy gained over the table of all causes. */
    public double exGain(int i, CountedTable allCauses) {
        return columns.ex(i) - allCauses.columns.ex(i);
    }

    /** At each age, the probability of ever dying of the cause; see {@link LifeTableColumns#causeProbabilities}. */
    public double[] causeProbabilities() {
        return columns.causeProbabilities(counts.causeShares());
    }
}
