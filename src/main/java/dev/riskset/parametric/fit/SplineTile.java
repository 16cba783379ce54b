package dev.riskset.parametric.fit;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.numeric.Kernel;
import dev.riskset.parametric.family.RoystonParmar;
import dev.riskset.regression.sums.Tile;
import java.util.stream.Stream;

/**
 * The fast path of {@link SurvivalLikelihood} for splines with right censoring. Both s = log H and its slope g in
 * x = log t are linear in the coefficients. A row with event indicator δ adds l = δ(log g + s − x) − H.
 *
 * <p>If coefficient j multiplies bⱼ in s and dⱼ in g, its score is bⱼ(δ − H) + δdⱼ/g, and the information is
 * Hbⱼbₖ + δdⱼdₖ/g².
 */
final class SplineTile {
    private SplineTile() {}

    static void evaluate(RoystonParmar spline, FollowUp followUp, Tile tile, double[] extras) {
        add(spline, tile, tile.column(followUp.time(), 0), tile.column(followUp.event(), 1), 1, extras);
        if (followUp.hasEntry()) {
            add(spline, tile, tile.column(followUp.entry(), 0), tile.column(Block.ABSENT, 0), -1, extras);
        }
    }

    private static void add(
            RoystonParmar spline, Tile tile, double[] time, double[] event, double sign, double[] extras) {
        int n = tile.size();
        Kernel kernel = tile.kernel();
        double[] x = tile.scratch();
        double[] s = tile.scratch();
        double[] g = tile.column(Block.ABSENT, 0);
        double[] hazard = tile.scratch();
        double[] work = tile.scratch();
        double[][] basis = Stream.generate(tile::scratch).limit(extras.length).toArray(double[][]::new);
        double[][] slopes = Stream.generate(tile::scratch).limit(extras.length).toArray(double[][]::new);
        kernel.log(time, x, n);
        for (int i = 0; i < n; i++) {
            x[i] = time[i] > 0 ? x[i] : 0;
        }
        System.arraycopy(tile.eta(), 0, s, 0, n);
        for (int j = 0; j < extras.length; j++) {
            spline.basis(j + 1, x, n, basis[j], slopes[j]);
            kernel.addScaled(extras[j], basis[j], s, n);
            kernel.addScaled(extras[j], slopes[j], g, n);
        }
        kernel.exp(s, hazard, n);
        for (int i = 0; i < n; i++) {
            hazard[i] = time[i] > 0 ? sign * hazard[i] : 0;
            // Only an event needs a rising spline.
            g[i] = event[i] * g[i] + (1 - event[i]);
        }
        kernel.log(g, work, n);
        double[] logLikelihood = tile.logLikelihood();
        for (int i = 0; i < n; i++) {
            logLikelihood[i] += event[i] * (work[i] + s[i] - x[i]) - hazard[i];
        }
        for (int i = 0; i < n; i++) {
            work[i] = event[i] - hazard[i];
            g[i] = event[i] / g[i];
        }
        kernel.addScaled(1, work, tile.score(0), n);
        kernel.addScaled(1, hazard, tile.information(0, 0), n);
        for (int j = 0; j < extras.length; j++) {
            double[] b = basis[j];
            double[] d = slopes[j];
            double[] score = tile.score(j + 1);
            double[] mixed = tile.information(j + 1, 0);
            for (int i = 0; i < n; i++) {
                d[i] *= g[i];
                score[i] += b[i] * work[i] + d[i];
                mixed[i] += b[i] * hazard[i];
            }
            for (int k = 0; k <= j; k++) {
                double[] information = tile.information(j + 1, k + 1);
                double[] otherBasis = basis[k];
                double[] otherSlope = slopes[k];
                for (int i = 0; i < n; i++) {
                    information[i] += hazard[i] * b[i] * otherBasis[i] + d[i] * otherSlope[i];
                }
            }
        }
    }
}
