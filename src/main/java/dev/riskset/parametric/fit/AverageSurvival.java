package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.Vectors;
import dev.riskset.parametric.family.CureFamily;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A model's survival averaged over its own rows, Σ w·S(t | η) / Σ w for weights w and linear predictors η. Rows of one
 * stratum whose predictors lie close share a bin, and count as one row at their mean predictor. In a cure model they must also lie close in
 * logit π, which takes the place of the stratum.
 */
@Internal
public final class AverageSurvival implements Mergeable<AverageSurvival> {
    /** The width of a bin, as a share of the family's unit for η, such as σ. */
    private static final double BIN = 0.02;

    /** The same for η and logit π in a cure model. It is wider, since bins in two directions are many more. */
    private static final double CURE_BIN = 0.1;

    /** A bin's key holds the rounded predictor in its upper half, and the stratum in its lower. */
    private final LongIndex bins = new LongIndex();

    /** Σ w, Σ wη and Σ w·logit π of each bin. */
    private double[] weights = new double[1];

    private double[] predictors = new double[1];
    private double[] logOdds = new double[1];
    private double lastExit;

    private AverageSurvival() {}

    /** Fills the bins in one pass. */
    public static AverageSurvival of(GroupModel model, Passes passes) {
        SurvivalLikelihood likelihood = model.likelihood();
        double[] point = model.fit().maximum().parameters();
        double width = (model.hasCure() ? CURE_BIN : BIN) * likelihood.units(likelihood.guess())[0];
        return passes.fold(AverageSurvival::new, (state, rows) -> {
            double[] eta = model.fit().design().rows(rows).predictors(point);
            int[] stratum = likelihood.strata().of(rows, likelihood.strata().slot());
            double[] odds = model.hasCure()
                    ? model.coefficientsOf(rows).stream()
                            .mapToDouble(c -> CureFamily.logOdds(c).value())
                            .toArray()
                    : new double[eta.length];
            double[] weight = likelihood.followUp().weights(rows);
            double[] time = rows.numbers(likelihood.followUp().time());
            for (int i = 0; i < eta.length; i++) {
                long key = (long) (int) Math.rint(eta[i] / width) << Integer.SIZE
                        | Integer.toUnsignedLong(stratum[i] + (int) Math.rint(odds[i] / CURE_BIN));
                state.add(key, weight[i], weight[i] * eta[i], weight[i] * odds[i]);
                if (time[i] > state.lastExit) {
                    state.lastExit = time[i];
                }
            }
        });
    }

    private void add(long key, double weight, double weightedPredictor, double weightedLogOdds) {
        int bin = bins.add(key);
        if (bin == weights.length) {
            weights = Arrays.copyOf(weights, 2 * bin);
            predictors = Arrays.copyOf(predictors, 2 * bin);
            logOdds = Arrays.copyOf(logOdds, 2 * bin);
        }
        weights[bin] += weight;
        predictors[bin] += weightedPredictor;
        logOdds[bin] += weightedLogOdds;
    }

    @Override
    public void merge(AverageSurvival later) {
        for (int bin = 0; bin < later.bins.size(); bin++) {
            add(later.bins.key(bin), later.weights[bin], later.predictors[bin], later.logOdds[bin]);
        }
        lastExit = Math.max(lastExit, later.lastExit);
    }

    public double lastExit() {
        return lastExit;
    }

    /** The average at any time, under the model that filled the bins; NaN unless its fit converged. */
    public DoubleUnaryOperator curve(GroupModel model) {
        if (!model.fit().maximum().converged()) {
            return time -> Double.NaN;
        }
        List<Jet[]> coefficients = IntStream.range(0, bins.size())
                .mapToObj(bin -> model.hasCure()
                        ? model.cureCoefficients(predictors[bin] / weights[bin], logOdds[bin] / weights[bin])
                        : model.coefficients(predictors[bin] / weights[bin], (int) bins.key(bin)))
                .toList();
        return time -> {
            double surviving = 0;
            for (int bin = 0; bin < bins.size(); bin++) {
                Jet spent = model.likelihood().cumulativeHazard(time, coefficients.get(bin));
                surviving += weights[bin] * Math.exp(-spent.value());
            }
            return surviving / Vectors.sum(weights);
        };
    }
}
