package dev.riskset.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Lifetime;
import dev.riskset.testing.Tables;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LifetimeTest {
    @Property(tries = 100, seed = "1")
    void theGammaMatchesTheIncompleteGammaFunction(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double shape = Math.exp(random.nextDouble(-3.5, 8));
        GammaDistribution reference = GammaDistribution.of(shape, 1);
        Lifetime life = Lifetime.of(Distribution.GAMMA, Map.of("lambda", 1.0, "gamma", shape));
        for (double t : new double[] {
            reference.inverseCumulativeProbability(random.nextDouble(0.01, 1)),
            reference.inverseSurvivalProbability(1e-50)
        }) {
            assertThat(life.survival(t) / reference.survivalProbability(t)).isCloseTo(1, within(1e-10));
            assertThat(life.cdf(t) / reference.cumulativeProbability(t)).isCloseTo(1, within(1e-10));
        }
    }

    @Test
    void theGeneralizedGammaPassesSmoothlyThroughTheLognormal() {
        Lifetime lognormal = Lifetime.of(Distribution.LOGNORMAL, Map.of("mu", 1.0, "sigma", 0.5));
        for (double q : new double[] {-1e-11, 0, 1e-11}) {
            Lifetime life = Lifetime.of(Distribution.GENERALIZED_GAMMA, Map.of("mu", 1.0, "sigma", 0.5, "q", q));
            Tables.assertClose(
                    1e-9,
                    new double[] {life.cdf(0.5), life.hazard(40), life.mean()},
                    lognormal.cdf(0.5),
                    lognormal.hazard(40),
                    Math.exp(1.125));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1, 3, 200})
    void weibullMomentsMatchTheirFormulas(double gamma) {
        Lifetime life = Lifetime.of(Distribution.WEIBULL, Map.of("lambda", 1e-4, "gamma", gamma, "guarantee", 7.0));
        DoubleUnaryOperator moment = r -> Math.pow(1e4, r) * Math.exp(LogGamma.value(1 + r / gamma));
        Tables.assertClose(
                1e-8,
                new double[] {life.mean(), life.meanResidualLife(3), life.variance()},
                7 + moment.applyAsDouble(1),
                4 + moment.applyAsDouble(1),
                moment.applyAsDouble(2) - Math.pow(moment.applyAsDouble(1), 2));
        assertThat(life.hazard(7))
                .isCloseTo(gamma == 1 ? 1e-4 : gamma > 1 ? 0 : Double.POSITIVE_INFINITY, within(1e-15));
    }

    @Test
    void heavyTailsAndCuresHaveNoMean() {
        Lifetime heavy = Lifetime.of(Distribution.LOGLOGISTIC, Map.of("alpha", 1.0, "gamma", 2.0));
        assertThat(heavy.mean()).isCloseTo(Math.PI / 2, within(1e-10));
        assertThat(heavy.variance()).isInfinite();
        Lifetime cured = Lifetime.of(Distribution.GOMPERTZ, Map.of("lambda", 0.0, "gamma", -1.0));
        assertThat(cured.mean()).isInfinite();
        assertThat(cured.quantile(0.7)).isInfinite();
    }

    @Test
    void parametersAreCheckedByName() {
        assertThatThrownBy(() -> Lifetime.of(Distribution.WEIBULL, Map.of("lambda", 1.0)))
                .hasMessageContaining("gamma must be given");
        assertThatThrownBy(() -> Lifetime.of(Distribution.WEIBULL, Map.of("kappa", 1.0)))
                .hasMessageContaining("it has lambda, gamma");
    }
}
