package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.firth.CanonicalLikelihood;
import dev.riskset.regression.sums.Tile;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The likelihood of a Poisson count y with the mean μ = e + m, where m = t·exp(η), t is the person-time and e the
 * expected deaths. A row adds l = y·log μ − μ − log y!. Its derivatives in η are l′ = ym/μ − m and −l″ = m − yme/μ².
 *
 * <p>Without expected deaths, exp(η) is the rate, l′ = y − μ and −l″ = μ, as in R's {@code glm(family = poisson)} with
 * the offset log t. With them, exp(η) is the excess hazard of Dickman, Sloggett, Hills and Hakulinen (2004), and l
 * need not be concave.
 *
 * @param events the slot of y
 * @param exposure the slot of t, which is 1 if absent
 * @param expected the slot of e, which is 0 if absent
 * @param logRate a rough value of η, from which the fit starts
 */
@Internal
public record PoissonLikelihood(int events, int exposure, int expected, double logRate) implements CanonicalLikelihood {
    /** How many numbers {@link #totals} gives. */
    public static final int TOTALS = 4;

    /** A block's weighted totals for the survey: its rows, events, expected deaths and person-time. */
    public static double[] totals(Block rows, int events, int exposure, int expected, int weight) {
        return Matrices.multiply(
                new double[][] {
                    rows.numbersOr(Block.ABSENT, 1),
                    rows.numbers(events),
                    rows.numbersOr(expected, 0),
                    rows.numbersOr(exposure, 1)
                },
                rows.numbersOr(weight, 1));
    }

    /** Starts from the crude excess rate (Σy − Σe)/Σt, given a survey of the {@link #totals}. */
    public static PoissonLikelihood of(int events, int exposure, int expected, Survey survey) {
        double observed = survey.events();
        double expectedDeaths = survey.totals().get(2);
        double personTime = survey.totals().get(3);
        // Too high a start is safe, but the likelihood is flat where the excess is near 0.
        double excess = Math.max(observed - expectedDeaths, observed > 0 ? observed / 4 : 0.1);
        return new PoissonLikelihood(events, exposure, expected, Math.log(excess / personTime));
    }

    @Override
    public List<Coefficient> extras() {
        return List.of();
    }

    @Override
    public double[] guess() {
        return new double[] {logRate};
    }

    @Override
    public void evaluate(Tile tile, double[] extras) {
        double[] y = tile.column(events, 0);
        double[] time = tile.column(exposure, 1);
        double[] known = tile.column(expected, 0);
        double[] rate = tile.scratch();
        double[] information = tile.information(0, 0);
        tile.kernel().exp(tile.eta(), rate, tile.size());
        for (int i = 0; i < tile.size(); i++) {
            double own = time[i] * rate[i];
            double mean = known[i] + own;
            double attributed = y[i] == 0 ? 0 : y[i] * own / mean;
            tile.logLikelihood()[i] =
                    y[i] == 0 ? -mean : y[i] * Math.log(mean) - mean - (y[i] == 1 ? 0 : LogGamma.value(y[i] + 1));
            tile.score(0)[i] = attributed - own;
            information[i] = y[i] == 0 ? own : own - attributed * known[i] / mean;
        }
    }

    /** Without expected deaths only, where −l″ = μ is its own derivative. */
    @Override
    public double[] informationSlopes(Block rows, double[] eta) {
        return means(rows, eta);
    }

    /** Each row's μ. */
    double[] means(Block rows, double[] eta) {
        return Vectors.plus(
                rows.numbersOr(expected, 0),
                Vectors.times(
                        rows.numbersOr(exposure, 1),
                        Arrays.stream(eta).map(Math::exp).toArray()));
    }
}
