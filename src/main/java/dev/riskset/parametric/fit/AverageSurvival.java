package dev.riskset.parametric.fit;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.Map;

/**
 * A model's survival averaged over its own rows, Σ w·S(t | η) / Σ w for weights w and linear predictors η. Rows of one
 * stratum whose predictors lie close share a bin, and count as one row at their mean predictor.
 *
 * @param bins Σ w and Σ wη of each bin
 * @param latest holds the latest exit time, in an array so that merging can change it
 */
@Internal
public record AverageSurvival(Keyed<Sums> bins, double[] latest) implements Mergeable<AverageSurvival> {
    /** The width of a bin, as a share of the family's unit for η, such as σ. */
    private static final double BIN = 0.02;

    /** Fills the bins in one pass. */
    public static AverageSurvival of(GroupModel model, Passes passes) {
        SurvivalLikelihood likelihood = model.likelihood();
        double[] point = model.fit().maximum().parameters();
        double width = BIN * likelihood.units(likelihood.guess())[0];
        return passes.fold(() -> new AverageSurvival(new Keyed<>(), new double[1]), (state, rows) -> {
            double[] eta = model.fit().design().rows(rows).predictors(point);
            int[] stratum = likelihood.strata().of(rows, likelihood.strata().slot());
            double[] weight = likelihood.followUp().weights(rows);
            long[] binOf = new long[eta.length];
            // A bin's key holds the rounded predictor in its upper half, and the stratum in its lower.
            Arrays.setAll(binOf, i -> (long) (int) Math.rint(eta[i] / width) << Integer.SIZE | stratum[i]);
            Sums.addColumns(state.bins, Factor.of(binOf, bin -> new Key(bin)), weight, Vectors.times(weight, eta));
            state.latest[0] =
                    Arrays.stream(rows.numbers(likelihood.followUp().time())).reduce(state.latest[0], Math::max);
        });
    }

    @Override
    public void merge(AverageSurvival later) {
        bins.merge(later.bins);
        latest[0] = Math.max(latest[0], later.latest[0]);
    }

    public double lastExit() {
        return latest[0];
    }

    /** The average at one time, under the model that filled the bins; NaN unless its fit converged. */
    public double at(GroupModel model, double time) {
        double weight = 0;
        double surviving = 0;
        for (Map.Entry<Key, Sums> bin : bins.states().entrySet()) {
            Sums sums = bin.getValue();
            int stratum = ((Long) requireNonNull(bin.getKey().get(0))).intValue();
            Jet[] c = model.coefficients(sums.get(1) / sums.get(0), stratum);
            weight += sums.get(0);
            surviving += sums.get(0)
                    * Math.exp(-model.likelihood().cumulativeHazard(time, c).value());
        }
        return model.fit().maximum().converged() ? surviving / weight : Double.NaN;
    }
}
