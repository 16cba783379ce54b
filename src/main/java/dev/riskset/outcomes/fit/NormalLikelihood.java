package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.engine.pass.Passes;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.sums.Likelihood;
import dev.riskset.regression.sums.Tile;
import java.util.List;

/**
 * The likelihood of a normal outcome y with the mean η and the standard deviation σ. With z = (y − η)/σ, a row adds
 * l = −z²/2 − log σ − ½·log 2π. Its maximum is that of least squares, as in R's {@code lm}. There the information ties no
 * coefficient to σ, so their sandwich is White's (1980), which holds whatever the distribution of y.
 *
 * @param outcome the slot of y
 * @param mean that of y, from which the fit starts
 * @param spread its standard deviation
 */
@Internal
public record NormalLikelihood(int outcome, double mean, double spread) implements Likelihood {
    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

    /** Costs a pass. The survey has the weighted sum of the outcome in place of the events. */
    public static NormalLikelihood of(int outcome, int weight, Survey survey, Passes passes) {
        double mean = survey.events() / survey.weight();
        double squares = passes.sum(outcome, weight, y -> (y - mean) * (y - mean));
        return new NormalLikelihood(outcome, mean, Math.sqrt(squares / survey.weight()));
    }

    /** Whether the outcome varies by more than round-off. If not, l has no maximum. */
    public boolean varies() {
        return spread > 1e-13 * Math.abs(mean);
    }

    @Override
    public List<Coefficient> extras() {
        return List.of(Coefficient.of("log(scale)"));
    }

    @Override
    public double[] guess() {
        return new double[] {mean, Math.log(spread)};
    }

    @Override
    public double[] units(double[] baseline) {
        return new double[] {Math.exp(baseline[1]), 1};
    }

    @Override
    public boolean hasOneMaximum() {
        return true;
    }

    @Override
    public void evaluate(Tile tile, double[] extras) {
        double[] y = tile.column(outcome, 0);
        double precision = Math.exp(-extras[0]);
        for (int i = 0; i < tile.size(); i++) {
            double z = (y[i] - tile.eta()[i]) * precision;
            tile.logLikelihood()[i] = -z * z / 2 - extras[0] - LOG_ROOT_TWO_PI;
            tile.score(0)[i] = z * precision;
            tile.score(1)[i] = z * z - 1;
            tile.information(0, 0)[i] = precision * precision;
            tile.information(1, 0)[i] = 2 * z * precision;
            tile.information(1, 1)[i] = 2 * z * z;
        }
    }
}
