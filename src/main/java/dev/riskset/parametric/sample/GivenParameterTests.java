package dev.riskset.parametric.sample;

import dev.riskset.Internal;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Alternative;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import dev.riskset.parametric.fit.FollowUpTotals;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Tests that some or all of a family's parameters have given values b₀: Lee &amp; Wang §9.1 and §9.4. */
@Internal
public final class GivenParameterTests {
    /** A χ² statistic whose degrees of freedom need not be whole, and whose p-value may be of either tail. */
    public record Exact(double statistic, double df, double pValue) {}

    private GivenParameterTests() {}

    /**
     * The large-sample tests by name, each on as many degrees of freedom as parameters are tested. Here b̂ is the free
     * estimate, and U and I are the score and observed information in the family's own parameters, not in its
     * coefficients. Two passes.
     *
     * <ul>
     *   <li>{@code likelihood-ratio}: 2(l − l₀), from the free and the restricted fit: Lee &amp; Wang (9.1.2).
     *   <li>{@code wald}: (b̂ − b₀)′V⁻¹(b̂ − b₀), where V is the tested part of I⁻¹ at the free fit (9.1.3).
     *   <li>{@code score}: U′I⁻¹U at the restricted fit.
     *   <li>{@code wald-null}, if all are tested: (b̂ − b₀)′I(b₀)(b̂ − b₀), the first form of (9.1.11).
     *   <li>{@code score-fitted}, likewise: U(b₀)′I(b̂)⁻¹U(b₀), the second form of (9.1.12).
     * </ul>
     *
     * @param stated b₀, with NaN for the parameters that stay free
     */
    public static Map<String, ChiSquare> byLikelihood(
            SampleLikelihood free, SampleLikelihood restricted, double[] stated, Passes passes) {
        int[] tested = IntStream.range(0, stated.length)
                .filter(j -> !Double.isNaN(stated[j])
                        && !free.model().likelihood().unknowable().containsKey(j + 1))
                .toArray();
        int df = tested.length;
        double[] estimates = free.model().parameters();
        double[] gap =
                Arrays.stream(tested).mapToDouble(j -> estimates[j] - stated[j]).toArray();
        Evaluation atBest = free.at(passes, Jet.variables(estimates)).toEvaluation();
        Evaluation atNull =
                free.at(passes, Jet.variables(restricted.model().parameters())).toEvaluation();
        Map<String, ChiSquare> tests = new LinkedHashMap<>();
        tests.put(
                "likelihood-ratio",
                ChiSquare.likelihoodRatio(
                        free.model().fit().reached(), restricted.model().fit().reached(), df));
        double wald = Matrices.inverse(atBest.information())
                .map(v -> Matrices.inverseForm(Matrices.select(v, tested), gap))
                .orElse(Double.NaN);
        tests.put("wald", new ChiSquare(wald, df));
        tests.put("score", new ChiSquare(Matrices.inverseForm(atNull.information(), atNull.score()), df));
        if (df == stated.length) {
            double waldNull = Matrices.inverse(atNull.information()).isPresent()
                    ? Vectors.dot(gap, Matrices.multiply(atNull.information(), gap))
                    : Double.NaN;
            tests.put("wald-null", new ChiSquare(waldNull, df));
            tests.put("score-fitted", new ChiSquare(Matrices.inverseForm(atBest.information(), atNull.score()), df));
        }
        return tests;
    }

    /**
     * For an exponential of rate λ₀ with r events, 2λ₀Σt is χ² on 2r degrees of freedom, and large if survival is
     * longer: Lee &amp; Wang §7.2.1.
     */
    public static Exact exponential(double rate, FollowUpTotals totals, Alternative side) {
        double expected = rate * totals.timeAtRisk();
        double events = totals.events();
        return new Exact(
                2 * expected,
                2 * events,
                side.pValue(RegularizedGamma.P.value(events, expected), RegularizedGamma.Q.value(events, expected)));
    }
}
