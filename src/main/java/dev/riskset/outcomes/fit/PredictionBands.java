package dev.riskset.outcomes.fit;

import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Bands;
import java.io.Serializable;

/**
 * Bands of a binary model's linear predictor η, each with about as many rows, and the weight that lies below each. With
 * those weights, a task that holds one band knows where its rows stand among all.
 *
 * @param cuts the least η of each band but the first
 * @param eventsBelow the weight of the events in earlier bands; the last element is that of all events
 * @param othersBelow the same for the other rows
 */
record PredictionBands(Bands cuts, double[] eventsBelow, double[] othersBelow) implements Serializable {
    /** Bands are far smaller than a task's share, so that the shares come out even. */
    private static final int BAND_ROWS = 1 << 15;

    private static final int LEAST_BANDS = 4;
    private static final int MOST_BANDS = 1 << 14;

    /** One pass draws a sample from which the bands are cut, and a second weighs them. */
    static PredictionBands of(Passes passes, Fn<Block, double[]> predictors, int outcome, int weight) {
        Sample sample = passes.fold(
                passes.samples(),
                (state, rows) -> state.add(new Block(rows.size(), new double[][] {predictors.apply(rows)})));
        int wanted = (int) Math.max(LEAST_BANDS, Math.min(MOST_BANDS, sample.seen() / BAND_ROWS));
        Bands cuts = new Bands(Bands.quantileCuts(sample.rows().orElseThrow().numbers(0), wanted));
        int count = cuts.size() + 1;
        Sums weights = passes.fold(() -> Sums.zeros(2 * count), (sums, rows) -> {
            double[] eta = predictors.apply(rows);
            double[] y = rows.numbers(outcome);
            double[] w = rows.numbersOr(weight, 1);
            for (int i = 0; i < eta.length; i++) {
                sums.add(2 * band(cuts, eta[i]) + (int) y[i], w[i]);
            }
        });
        double[] events = new double[count + 1];
        double[] others = new double[count + 1];
        for (int band = 0; band < count; band++) {
            others[band + 1] = others[band] + weights.get(2 * band);
            events[band + 1] = events[band] + weights.get(2 * band + 1);
        }
        return new PredictionBands(cuts, events, others);
    }

    /** The band of each η. */
    double[] containing(double[] eta) {
        double[] bands = new double[eta.length];
        for (int i = 0; i < bands.length; i++) {
            bands[i] = band(cuts, eta[i]);
        }
        return bands;
    }

    double events() {
        return eventsBelow[eventsBelow.length - 1];
    }

    double others() {
        return othersBelow[othersBelow.length - 1];
    }

    private static int band(Bands cuts, double eta) {
        return cuts.lastAtOrBelow(eta) + 1;
    }
}
