package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.sums.Likelihood;
import dev.riskset.regression.sums.Tile;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Counts with the mean μ = expected + exposure · exp(η). With expected deaths, exp(η) is the excess hazard.
 *
 * @param logRate a rough value of η
 */
@Internal
public record PoissonLikelihood(int events, int exposure, int expected, double logRate) implements Likelihood {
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

    /** Each row's μ. */
    public double[] means(Block rows, double[] eta) {
        return Vectors.plus(
                rows.numbersOr(expected, 0),
                Vectors.times(
                        rows.numbersOr(exposure, 1),
                        Arrays.stream(eta).map(Math::exp).toArray()));
    }
}
