package dev.riskset.parametric.fit;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.numeric.ErrorLaw;
import dev.riskset.numeric.Kernel;
import dev.riskset.regression.sums.Tile;

/**
 * The fast path of {@link SurvivalLikelihood} for log T = η + σz with right censoring. It works a column at a time, in
 * loops short enough for the JIT to vectorise. Without extras, σ is 1.
 *
 * <p>A row with event indicator δ adds l = g(z) − δ(log σ + log t), where z = (log t − η)/σ, and g is the log density
 * of z for an event and its log survival otherwise: Lee &amp; Wang (11.2.10) and (11.2.11). The scores in η and log σ
 * are −g′/σ and −(zg′ + δ). With u = −zg″ − g′, the information is −g″/σ² in η, zu in log σ, and u/σ between them.
 */
final class AftTile {
    private AftTile() {}

    static void evaluate(ErrorLaw law, FollowUp followUp, Tile tile, double[] extras) {
        add(law, tile, tile.column(followUp.time(), 0), tile.column(followUp.event(), 1), 1, extras);
        if (followUp.hasEntry()) {
            add(law, tile, tile.column(followUp.entry(), 0), tile.column(Block.ABSENT, 0), -1, extras);
        }
    }

    /** Adds or takes away each row's log density or log survival at its time. */
    private static void add(ErrorLaw law, Tile tile, double[] time, double[] event, double sign, double[] extras) {
        int n = tile.size();
        Kernel kernel = tile.kernel();
        double logScale = extras.length == 0 ? 0 : extras[0];
        double precision = Math.exp(-logScale);
        double[] eta = tile.eta();
        double[] work = tile.scratch();
        double[] z = tile.scratch();
        double[] g = tile.scratch();
        double[] slope = tile.scratch();
        double[] curvature = tile.scratch();
        kernel.log(time, work, n);
        for (int i = 0; i < n; i++) {
            z[i] = (work[i] - eta[i]) * precision;
        }
        law.evaluate(z, event, n, g, slope, curvature, kernel);
        for (int i = 0; i < n; i++) {
            if (time[i] == 0) {
                // Nothing is at risk yet. Only the exponential allows an event, whose log density is then −η.
                work[i] = 0;
                z[i] = 0;
                g[i] = -event[i] * eta[i];
                slope[i] = event[i];
                curvature[i] = 0;
            }
        }
        for (int i = 0; i < n; i++) {
            g[i] -= event[i] * (logScale + work[i]);
        }
        kernel.addScaled(sign, g, tile.logLikelihood(), n);
        kernel.addScaled(-sign * precision, slope, tile.score(0), n);
        kernel.addScaled(sign * precision * precision, curvature, tile.information(0, 0), n);
        if (extras.length == 0) {
            return;
        }
        for (int i = 0; i < n; i++) {
            work[i] = z[i] * slope[i] + event[i];
        }
        kernel.addScaled(-sign, work, tile.score(1), n);
        for (int i = 0; i < n; i++) {
            work[i] = z[i] * curvature[i] - slope[i];
        }
        kernel.addScaled(sign * precision, work, tile.information(1, 0), n);
        for (int i = 0; i < n; i++) {
            work[i] *= z[i];
        }
        kernel.addScaled(sign, work, tile.information(1, 1), n);
    }
}
