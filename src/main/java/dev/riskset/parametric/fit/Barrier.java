package dev.riskset.parametric.fit;

import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.sums.Likelihood;
import dev.riskset.regression.sums.Tile;
import java.util.List;

/** The likelihood of a linear hazard η, with {@code weight} · log η added to each row to keep every hazard above 0. */
record Barrier(SurvivalLikelihood inner, double weight) implements Likelihood {
    @Override
    public List<Coefficient> extras() {
        return inner.extras();
    }

    @Override
    public void evaluate(Tile tile, double[] extras) {
        inner.evaluate(tile, extras);
        double[] eta = tile.eta();
        for (int i = 0; i < tile.size(); i++) {
            tile.logLikelihood()[i] += weight * Math.log(eta[i]);
            tile.score(0)[i] += weight / eta[i];
            tile.information(0, 0)[i] += weight / (eta[i] * eta[i]);
        }
    }

    @Override
    public double[] guess() {
        return inner.guess();
    }

    @Override
    public double[] units(double[] baseline) {
        return inner.units(baseline);
    }
}
