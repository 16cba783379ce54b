package dev.riskset.curves.rank;

import dev.riskset.Internal;
import dev.riskset.curves.productlimit.ProductLimit;
import dev.riskset.numeric.Alternative;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * One test's statistic and p-value.
 *
 * @param df2 the second degrees of freedom of Cox's F; NaN for the other tests
 * @param z for two groups; positive when the first survives longer
 */
@Internal
public record RankResult(double statistic, double df, double df2, double z, double pValue) {
    /**
     * The groups to be tested, with the formulas that turn their sums into a result.
     *
     * @param groups their indices in {@code sums}
     * @param areas their curves at the horizon, if restricted means are tested
     * @param continuity the continuity correction, which is subtracted from |U| for two groups
     */
    public record Case(ContrastSums sums, int[] groups, List<ProductLimit> areas, Alternative side, double continuity) {
        public RankResult decide(RankTest.Form form, TestSums test) {
            return switch (form) {
                case LOGRANK_APPROX -> approximate();
                case RMST -> restrictedMeans();
                case COX_F -> coxF(test);
                default -> quadraticForm(test);
            };
        }

        /** The share of reassignments that give a statistic at least as extreme. */
        public double exact(TestSums test) {
            double[] sizes = own(sums.size());
            ToDoubleFunction<double[]> statistic = u -> groups.length != 2
                    ? spread(u, sizes)
                    : switch (side) {
                        case TWO_SIDED -> Math.abs(corrected(u[1]));
                        case GREATER -> corrected(u[1]);
                        case LESS -> -corrected(u[1]);
                    };
            return new Permutations(test.scores, sizes)
                    .sharesReaching(statistic, statistic.applyAsDouble(own(test.u)))[0];
        }

        /** The values of the groups that are tested. */
        public double[] own(double[] byGroup) {
            return Vectors.select(byGroup, groups);
        }

        private double corrected(double u) {
            return Math.signum(u) * Math.max(0, Math.abs(u) - continuity);
        }

        /** U′V⁻U, chi-square on the rank of V. For two groups it is the square of z = U₂/√V₂₂. */
        private RankResult quadraticForm(TestSums test) {
            double[][] v = test.covariance(groups);
            ChiSquare chi = ChiSquare.of(own(test.u), v);
            if (groups.length != 2 || chi.df() == 0) {
                return of(chi, Double.NaN);
            }
            double z = corrected(own(test.u)[1]) / Math.sqrt(v[1][1]);
            return of(new ChiSquare(z * z, 1), z);
        }

        /**
         * Σ (O − E)²/E over the groups with E &gt; 0, from the log-rank test's observed and expected events: Lee &amp;
         * Wang (5.1.10).
         */
        private RankResult approximate() {
            TestSums logrank = sums.logrank();
            int df = ChiSquare.of(own(logrank.u), logrank.covariance(groups)).df();
            double statistic = df == 0
                    ? Double.NaN
                    : Arrays.stream(groups)
                            .mapToDouble(g -> {
                                double expected = sums.observed()[g] - logrank.u[g];
                                return expected > 0 ? logrank.u[g] * logrank.u[g] / expected : 0;
                            })
                            .sum();
            return of(
                    new ChiSquare(statistic, df),
                    Math.copySign(Math.sqrt(statistic), logrank.u[groups[groups.length - 1]]));
        }

        /**
         * Σ (μ − m)²/v on K − 1 degrees of freedom, for K restricted means μ with variances v, whose mean weighted by
         * 1/v is m. For two groups, z = (μ₁ − μ₂)/√(v₁ + v₂).
         */
        private RankResult restrictedMeans() {
            double precision = areas.stream()
                    .mapToDouble(curve -> 1 / curve.areaVariance())
                    .sum();
            double mean = areas.stream()
                            .mapToDouble(curve -> curve.area() / curve.areaVariance())
                            .sum()
                    / precision;
            double statistic = Double.isFinite(precision) && areas.size() > 1
                    ? areas.stream()
                            .mapToDouble(curve -> Math.pow(curve.area() - mean, 2) / curve.areaVariance())
                            .sum()
                    : Double.NaN;
            return of(
                    new ChiSquare(statistic, areas.size() - 1),
                    Math.copySign(Math.sqrt(statistic), areas.get(0).area() - mean));
        }

        /**
         * Cox's F = t₁/t₂ on 2r₁ and 2r₂ degrees of freedom. A group has r events, and t is the sum of its scores
         * divided by r: Lee &amp; Wang (5.1.14). The censored rows all outlast the last event, and get the next score
         * after it.
         */
        private RankResult coxF(TestSums test) {
            if (groups.length != 2) {
                return new RankResult(Double.NaN, 0, Double.NaN, Double.NaN, Double.NaN);
            }
            double[] size = own(sums.size());
            double[] events = own(sums.observed());
            double censored = size[0] + size[1] - events[0] - events[1];
            double censoredScore = censored > 0 ? RankTest.exponentialScore(size[0] + size[1], censored, 1) : 0;
            IntToDoubleFunction mean = g -> (own(test.u)[g] + (size[g] - events[g]) * censoredScore) / events[g];
            double ratio = events[0] > 0 && events[1] > 0 ? mean.applyAsDouble(0) / mean.applyAsDouble(1) : Double.NaN;
            return new RankResult(
                    ratio, 2 * events[0], 2 * events[1], Double.NaN, side.f(ratio, 2 * events[0], 2 * events[1]));
        }

        private RankResult of(ChiSquare chi, double z) {
            return groups.length == 2
                    ? new RankResult(chi.statistic(), chi.df(), Double.NaN, z, side.normal(z))
                    : new RankResult(chi.statistic(), chi.df(), Double.NaN, Double.NaN, chi.pValue());
        }
    }

    /**
     * Σ U²/N over groups of size N. A score test's statistic is this times a factor that no reassignment changes: Lee
     * &amp; Wang (5.3.11).
     */
    static double spread(double[] u, double[] sizes) {
        double sum = 0;
        for (int g = 0; g < u.length; g++) {
            sum += u[g] * u[g] / sizes[g];
        }
        return sum;
    }
}
