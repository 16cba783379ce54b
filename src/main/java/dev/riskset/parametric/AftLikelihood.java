package dev.riskset.parametric;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.regression.Likelihood;
import dev.riskset.regression.Tile;
import java.util.Arrays;
import java.util.List;

/**
 * The accelerated failure time model log T = η + σz (Lee &amp; Wang, 11.2.4), in η and log σ; the exponential has σ = 1. An
 * exact time adds its log density on the time scale, a censored one log(S(lower) − S(upper)), and a delayed entry −log S(entry).
 */
record AftLikelihood(Distribution distribution, FollowUp followUp) implements Likelihood {
    @Override
    public List<String> extras() {
        return distribution.hasScale() ? List.of("log(scale)") : List.of();
    }

    @Override
    public double[] units(double[] extras) {
        return distribution.hasScale() ? new double[] {Math.exp(extras[0]), 1} : new double[] {1};
    }

    @Override
    public void evaluate(Tile tile, double[] extras) {
        double logScale = distribution.hasScale() ? extras[0] : 0;
        double[] time = tile.column(followUp.time(), 0);
        double[] event = tile.column(followUp.event(), 1);
        if (followUp.hasIntervals()) {
            double[] upper = tile.column(followUp.upper(), 0);
            Arrays.setAll(event, i -> time[i] == upper[i] ? 1 : 0);
            addIntervals(tile, time, upper, logScale);
        }
        add(tile, new Point(tile, time, event, logScale), 1, logScale);
        if (followUp.hasEntry()) {
            add(
                    tile,
                    new Point(tile, tile.column(followUp.entry(), 0), tile.column(Block.ABSENT, 0), logScale),
                    -1,
                    logScale);
        }
    }

    /** The error law at each row's time. */
    private final class Point {
        final double[] event;
        final double[] logTime;
        final double[] z;
        final double[] g;
        final double[] slope;
        final double[] curvature;

        Point(Tile tile, double[] time, double[] event, double logScale) {
            int n = tile.size();
            double[] eta = tile.eta();
            double precision = Math.exp(-logScale);
            this.event = event;
            logTime = tile.scratch();
            z = tile.scratch();
            g = tile.scratch();
            slope = tile.scratch();
            curvature = tile.scratch();
            tile.kernel().log(time, logTime, n);
            for (int i = 0; i < n; i++) {
                z[i] = (logTime[i] - eta[i]) * precision;
            }
            distribution.law.evaluate(z, event, n, g, slope, curvature, tile.kernel());
            for (int i = 0; i < n; i++) {
                if (time[i] == 0) {
                    // Nothing is at risk yet. Only the exponential allows an event, whose log density is then −η.
                    logTime[i] = 0;
                    z[i] = 0;
                    g[i] = -event[i] * eta[i];
                    slope[i] = event[i];
                    curvature[i] = 0;
                }
            }
        }
    }

    private void add(Tile tile, Point at, double sign, double logScale) {
        int n = tile.size();
        double precision = Math.exp(-logScale);
        double[] value = tile.logLikelihood();
        double[] score = tile.score(0);
        double[] information = tile.information(0, 0);
        // Locals and short loops, which is what the JIT will vectorise.
        double[] z = at.z;
        double[] event = at.event;
        double[] work = tile.scratch();
        double[] logTime = at.logTime;
        for (int i = 0; i < n; i++) {
            work[i] = event[i] * (logScale + logTime[i]);
        }
        tile.kernel().addScaled(sign, at.g, value, n);
        tile.kernel().addScaled(-sign, work, value, n);
        tile.kernel().addScaled(-sign * precision, at.slope, score, n);
        tile.kernel().addScaled(sign * precision * precision, at.curvature, information, n);
        if (distribution.hasScale()) {
            double[] slope = at.slope;
            double[] curvature = at.curvature;
            for (int i = 0; i < n; i++) {
                work[i] = z[i] * slope[i] + event[i];
            }
            tile.kernel().addScaled(-sign, work, tile.score(1), n);
            for (int i = 0; i < n; i++) {
                work[i] = z[i] * curvature[i] - slope[i];
            }
            tile.kernel().addScaled(sign * precision, work, tile.information(1, 0), n);
            for (int i = 0; i < n; i++) {
                work[i] *= z[i];
            }
            tile.kernel().addScaled(sign, work, tile.information(1, 1), n);
        }
    }

    /** Adds log(1 − exp(d)), with d = log S(upper) − log S(lower); the caller adds log S(lower). */
    private void addIntervals(Tile tile, double[] lower, double[] upper, double logScale) {
        double[] none = tile.column(Block.ABSENT, 0);
        Point from = new Point(tile, lower, none, logScale);
        Point to = new Point(tile, upper, none, logScale);
        double precision = Math.exp(-logScale);
        for (int i = 0; i < tile.size(); i++) {
            double d = to.g[i] - from.g[i];
            double odds = 1 / Math.expm1(-d);
            if (upper[i] == lower[i] || Double.isInfinite(upper[i]) || odds == 0) {
                continue;
            }
            double byEta = -precision * (to.slope[i] - from.slope[i]);
            double byScale = from.z[i] * from.slope[i] - to.z[i] * to.slope[i];
            double mixedTo = to.z[i] * to.curvature[i] - to.slope[i];
            double mixedFrom = from.z[i] * from.curvature[i] - from.slope[i];
            tile.logLikelihood()[i] = Math.log(-Math.expm1(d));
            tile.score(0)[i] = -odds * byEta;
            tile.information(0, 0)[i] = odds * byEta * ((1 + odds) * byEta)
                    - odds * precision * precision * (to.curvature[i] - from.curvature[i]);
            if (distribution.hasScale()) {
                tile.score(1)[i] = -odds * byScale;
                tile.information(1, 0)[i] =
                        odds * byEta * ((1 + odds) * byScale) - odds * precision * (mixedTo - mixedFrom);
                tile.information(1, 1)[i] =
                        odds * byScale * ((1 + odds) * byScale) - odds * (to.z[i] * mixedTo - from.z[i] * mixedFrom);
            }
        }
    }
}
