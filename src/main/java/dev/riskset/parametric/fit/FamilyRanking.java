package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Vectors;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Fit;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Several families fitted to one group, and their comparison by likelihood: Lee &amp; Wang §9.2 and §9.3. Below, l is a
 * family's maximum log-likelihood and p its number of parameters. A family is known by its place in {@code models}.
 *
 * @param logTimes the result of {@link #sumLogTimes}
 */
@Internal
public record FamilyRanking(List<Attempt<GroupModel>> models, double logTimes) implements Serializable {
    /** The likelihood-ratio test 2(l₁ − l₀) of a family within a wider one, such as Lee &amp; Wang (9.2.1). */
    public record NestedTest(Distribution simpler, Distribution wider, ChiSquare test) {
        /**
         * The χ² tail. It is halved for Gompertz within Makeham, whose α = 0 lies on the boundary: Self and Liang
         * (1987).
         */
        public double pValue() {
            return test.pValue() / (wider == Distribution.GOMPERTZ_MAKEHAM ? 2 : 1);
        }
    }

    /** The weighted sum of log t over the exact event times t. One pass. */
    public static double sumLogTimes(FollowUp followUp, Passes passes) {
        return passes.fold(() -> Sums.zeros(1), (sum, rows) -> {
                    double[] time = rows.numbers(followUp.time());
                    double[] weight = Vectors.times(followUp.weights(rows), followUp.events(rows));
                    double[] upper = followUp.hasIntervals() ? rows.numbers(followUp.upper()) : time;
                    IntStream.range(0, time.length)
                            .filter(i -> weight[i] > 0 && upper[i] == time[i])
                            .forEach(i -> sum.add(0, weight[i] * Math.log(time[i])));
                })
                .get(0);
    }

    /** Empty for a family that could not be fitted. */
    public Optional<ChosenFit> chosen(int family) {
        return model(family).map(GroupModel::chosen);
    }

    /** l + Σ log t: the likelihood of the log times, which the textbook and SAS print. */
    public double logLikelihoodOfLogTime(Fit fit) {
        return fit.reached() + logTimes;
    }

    /** −2l + 2p, as R's {@code AIC}. Lee &amp; Wang (9.3.2) has another sign and scale, and twice the penalty. */
    public double aic(int family) {
        return chosen(family).map(chosen -> chosen.fit().aic()).orElse(Double.NaN);
    }

    /** −2l + p·log n for n subjects, which is −2 times Lee &amp; Wang (9.3.1). */
    public double bic(int family) {
        return chosen(family).map(chosen -> chosen.fit().bic(chosen.size())).orElse(Double.NaN);
    }

    public double aicRank(int family) {
        return rank(this::aic, family);
    }

    public double bicRank(int family) {
        return rank(this::bic, family);
    }

    /** 1 for the smallest criterion; NaN for a family that has none. */
    private double rank(IntToDoubleFunction criterion, int family) {
        double own = criterion.applyAsDouble(family);
        long better = IntStream.range(0, models.size())
                .mapToDouble(criterion)
                .filter(other -> other < own)
                .count();
        return Double.isNaN(own) ? Double.NaN : 1.0 + (double) better;
    }

    /** A test for each pair of fitted families of which one lies within the other. */
    public List<NestedTest> nestedTests() {
        List<GroupModel> fitted = IntStream.range(0, models.size())
                .mapToObj(this::model)
                .flatMap(Optional::stream)
                .toList();
        List<NestedTest> tests = new ArrayList<>();
        for (GroupModel small : fitted) {
            for (GroupModel large : fitted) {
                Distribution simpler = small.fittedFamily().distribution();
                Distribution wider = large.fittedFamily().distribution();
                if (simpler.isWithin(wider)) {
                    int df = coefficients(large) - coefficients(small);
                    tests.add(new NestedTest(
                            simpler,
                            wider,
                            ChiSquare.likelihoodRatio(
                                    large.fit().reached(), small.fit().reached(), df)));
                }
            }
        }
        return tests;
    }

    private Optional<GroupModel> model(int family) {
        return Optional.ofNullable(models.get(family).result());
    }

    /** How many a model has, not counting those of which the data say nothing. */
    private static int coefficients(GroupModel model) {
        // A family without an intercept has a hidden one in its place.
        return model.fit().estimates().coefficients().size()
                - (model.family().hasIntercept() ? 0 : 1)
                - model.likelihood().unknowable().size();
    }
}
