package dev.riskset.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Settings;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Objective;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.family.Functionals;
import dev.riskset.parametric.family.Parameters;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.parametric.fit.Strata;
import dev.riskset.parametric.fit.SurvivalLikelihood;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.sums.LikelihoodPass;
import dev.riskset.testing.Derivatives;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What must hold for every family. A new one needs a line in {@link #coefficients}. */
class FamilyContractTest {
    private static final double[] CUTS = {0.4, 1.1, 3};

    /** Coefficients that put the median near 1. */
    private static double[] coefficients(Distribution distribution) {
        return switch (distribution) {
            case EXPONENTIAL, TWO_PARAMETER_EXPONENTIAL -> new double[] {0.2};
            case EXPONENTIAL_LINEAR_MEAN, EXPONENTIAL_LINEAR_HAZARD -> new double[] {1.3};
            case WEIBULL, LOGNORMAL, LOGLOGISTIC -> new double[] {0.2, -0.4};
            case GAMMA -> new double[] {-0.5, 0.9};
            case GENERALIZED_GAMMA -> new double[] {0.1, -0.3, -0.6};
            case GOMPERTZ -> new double[] {-0.8, 0.6};
            case GOMPERTZ_MAKEHAM -> new double[] {-2.5, 1.6, 0.3};
            case LINEAR_EXPONENTIAL -> new double[] {0, 0.4, 0.7};
            case PIECEWISE_EXPONENTIAL -> new double[] {0, -0.3, 0.2, -0.9, 0.1};
            case ROYSTON_PARMAR -> new double[] {-0.2, 1.4, 0.1};
        };
    }

    private static SurvivalLikelihood likelihood(Distribution distribution, FollowUp followUp) {
        Family family = distribution.family(CUTS);
        return new SurvivalLikelihood(
                family,
                followUp,
                Block.ABSENT,
                Strata.NONE,
                Parameters.fixedCoefficients(family, Map.of(), ""),
                new FollowUpTotals(1, 1, 1, 1));
    }

    /** Exact, right-, left- and interval-censored rows, some with delayed entry, with a number and a sparse factor. */
    private static Block rows(SplittableRandom random) {
        int n = 600;
        double[][] columns = new double[6][n];
        for (int i = 0; i < n; i++) {
            double entry = i % 3 == 0 ? random.nextDouble() : 0;
            double lower = i % 4 == 0 ? entry : entry + 2 * random.nextDouble();
            columns[0][i] = lower;
            columns[1][i] =
                    i % 4 == 1 ? lower : i % 4 == 2 ? Double.POSITIVE_INFINITY : lower + 0.1 + random.nextDouble();
            columns[2][i] = entry;
            columns[3][i] = 0.5 + random.nextDouble();
            columns[4][i] = random.nextDouble(-1, 1);
            columns[5][i] = i % 4 == 1 ? 1 : 0;
        }
        return new Block(n, columns, Factor.of(random.longs(n, 0, 7).toArray(), level -> new Key(level)));
    }

    @ParameterizedTest
    @EnumSource(Distribution.class)
    void derivativesMatchFiniteDifferences(Distribution distribution) {
        SplittableRandom random = new SplittableRandom(1);
        Block rows = rows(random);
        Formula formula = new Formula(
                List.of(new Formula.Variable("x", false, null), new Formula.Variable("f", true, null)),
                List.of(
                        new Formula.Entry("f", List.of(1)),
                        new Formula.Entry("x", List.of(0)),
                        new Formula.Entry("x:f", List.of(0, 1))),
                new int[] {4, 0},
                Block.ABSENT);
        Survey survey = new Survey(formula, 0, new Sample());
        survey.add(formula, rows);
        Design design = Design.of(formula, survey);
        double[] c = coefficients(distribution);
        double[] point = Stream.of(
                        DoubleStream.of(c[0]),
                        random.doubles(design.size() - 1, -0.2, 0.2),
                        Arrays.stream(c).skip(1))
                .flatMapToDouble(part -> part)
                .toArray();
        Function<FollowUp, Objective> over = followUp ->
                at -> new LikelihoodPass(design, likelihood(distribution, followUp), 3, Settings.KernelChoice.SCALAR, 0)
                        .evaluate(Passes.over(List.of(rows)), at);
        Derivatives.assertMatchFiniteDifferences(over.apply(new FollowUp(0, Block.ABSENT, 2, 1, 3)), point);

        // Right censoring has a fast path in some families, which must agree with the same rows given as intervals.
        Arrays.setAll(rows.numbers(1), i -> rows.numbers(5)[i] == 1 ? rows.numbers(0)[i] : Double.POSITIVE_INFINITY);
        Evaluation fast = over.apply(new FollowUp(0, 5, 2, Block.ABSENT, 3)).at(point);
        Evaluation general = over.apply(new FollowUp(0, Block.ABSENT, 2, 1, 3)).at(point);
        assertThat(fast.logLikelihood()).isCloseTo(general.logLikelihood(), within(1e-9));
        Tables.assertClose(1e-9, fast.score(), general.score());
        IntStream.range(0, point.length)
                .forEach(j -> Tables.assertClose(1e-9, fast.information()[j], general.information()[j]));
    }

    @ParameterizedTest
    @EnumSource(Distribution.class)
    void quantilesInvertSurvivalAndTheHazardIsItsSlopeIntoBothTails(Distribution distribution) {
        Family family = distribution.family(CUTS);
        Jet[] c = Jet.constants(coefficients(distribution));
        DoubleUnaryOperator logCumulative =
                y -> Math.log(family.cumulativeHazard(Math.exp(y), c).value());
        for (double share : new double[] {1e-100, 1e-12, 0.05, 0.5, 0.9, 1 - 1e-15}) {
            double t = new Functionals(family, c).quantile(share).value();
            assertThat(family.cumulativeHazard(t, c).value() / -Math.log1p(-share))
                    .as("share %s", share)
                    .isCloseTo(1, within(1e-10));
        }
        // The last is far beyond where survival underflows.
        for (double t : new double[] {0.01, 0.7, 20, distribution.name().startsWith("GOMPERTZ") ? 200 : 1e40}) {
            double y = Math.log(t);
            double slope = (logCumulative.applyAsDouble(y + 1e-5) - logCumulative.applyAsDouble(y - 1e-5)) / 2e-5;
            assertThat(Math.exp(family.logHazard(t, c).value() + y - logCumulative.applyAsDouble(y)) / slope)
                    .as("time %s", t)
                    .isCloseTo(1, within(1e-6));
        }
    }

    @ParameterizedTest
    @EnumSource(value = Distribution.class, mode = EnumSource.Mode.EXCLUDE, names = "TWO_PARAMETER_EXPONENTIAL")
    void simulatedCoefficientsAreRecovered(Distribution distribution) {
        Family family = distribution.family(CUTS);
        SplittableRandom random = new SplittableRandom(5);
        Dataset<Row> rows = Sparks.frame("time double, event boolean, x double", 4000, i -> {
            double[] c = coefficients(distribution);
            c[0] += 0.3 * (1 + i % 2);
            double death = new Functionals(family, Jet.constants(c))
                    .quantile(random.nextDouble())
                    .value();
            double censoring = 8 * random.nextDouble();
            return new Object[] {Math.min(death, censoring), death < censoring, 1 + i % 2};
        });
        Parametric model = new Parametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setCovariates("x")
                .setDistribution(Words.label(distribution));
        ParametricModel fit = (distribution == Distribution.PIECEWISE_EXPONENTIAL
                        ? model.setBreaks(CUTS)
                        : distribution == Distribution.ROYSTON_PARMAR ? model.setKnots(CUTS) : model)
                .fit(rows);
        List<Double> truth =
                new ArrayList<>(Arrays.stream(Jet.values(family.reported(Jet.constants(coefficients(distribution)))))
                        .boxed()
                        .toList());
        truth.add(1, 0.3);
        double[] expected = truth.stream()
                .skip(family.hasIntercept() ? 0 : 1)
                .mapToDouble(value -> value)
                .toArray();
        double[] estimates = Tables.column(fit.coefficients(), "estimate");
        double[] errors = Tables.column(fit.coefficients(), "std_error");
        assertThat(fit.warnings()).isEmpty();
        assertThat(estimates).hasSameSizeAs(expected);
        IntStream.range(0, expected.length)
                .forEach(j -> assertThat(estimates[j]).isCloseTo(expected[j], within(3.5 * errors[j])));
    }
}
