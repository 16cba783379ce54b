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
 * What one test says of some groups.
 *
 * @param z for two groups; positive when the first survives longer
 */
@Internal
public record RankResult(double statistic, double df, double df2, double z, double pValue) {
    /**
     * The groups on which a verdict is given.
     *
     * @param groups their places in {@code sums}
     * @param areas their curves at the horizon, if restricted means are tested
     * @param continuity taken off the size of U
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

        public double[] own(double[] byGroup) {
            return Vectors.select(byGroup, groups);
        }

        private double corrected(double u) {
            return Math.signum(u) * Math.max(0, Math.abs(u) - continuity);
        }

        private RankResult quadraticForm(TestSums test) {
            double[][] v = test.covariance(groups);
            ChiSquare chi = ChiSquare.of(own(test.u), v);
            if (groups.length != 2 || chi.df() == 0) {
                return of(chi, Double.NaN);
            }
            double z = corrected(own(test.u)[1]) / Math.sqrt(v[1][1]);
            return of(new ChiSquare(z * z, 1), z);
        }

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

    /** Σ U²/N, which orders the reassignments of a score test as its statistic does. */
    static double spread(double[] u, double[] sizes) {
        double sum = 0;
        for (int g = 0; g < u.length; g++) {
            sum += u[g] * u[g] / sizes[g];
        }
        return sum;
    }
}
