package dev.riskset.parametric.fit;

import dev.riskset.engine.input.FollowUp;
import dev.riskset.numeric.Interpolant;
import dev.riskset.numeric.Jet;
import dev.riskset.parametric.family.Family;
import dev.riskset.regression.sums.Tile;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * The fast path of {@link SurvivalLikelihood} for an accelerated failure time family whose survival is costly, such as the
 * generalized gamma, with right censoring.
 *
 * <p>In such a family S(t | η) = S(1 | η − log t) and f(t | η) = f(1 | η − log t)/t. The further parameters are the same
 * for all rows of a pass. So log S and log f, with their derivatives, are functions of the one number η − log t, and an
 * {@link Interpolant} can stand in for each.
 */
final class TabulatedTile {
    private final double[] extras;
    private final Interpolant logDensity;
    private final Interpolant logSurvival;

    private TabulatedTile(Family family, double[] extras) {
        this.extras = extras.clone();
        double[] c =
                DoubleStream.concat(DoubleStream.of(0), Arrays.stream(extras)).toArray();
        double unit = family.units(c, 1, 1)[0];
        logDensity = tabulated(c, unit, at -> family.logDensity(1, at));
        logSurvival = tabulated(c, unit, at -> family.cumulativeHazard(1, at).negate());
    }

    static void evaluate(Family family, FollowUp followUp, Tile tile, double[] extras) {
        tile.kept(
                        TabulatedTile.class,
                        kept -> Arrays.equals(kept.extras, extras),
                        () -> new TabulatedTile(family, extras))
                .add(followUp, tile);
    }

    private void add(FollowUp followUp, Tile tile) {
        double[][] columns = columns(tile);
        double[] eta = tile.eta();
        double[] time = tile.column(followUp.time(), 0);
        double[] event = tile.column(followUp.event(), 1);
        double[] logTime = tile.scratch();
        tile.kernel().log(time, logTime, tile.size());
        for (int i = 0; i < tile.size(); i++) {
            // A row that ends at time 0 is censored, and adds nothing.
            if (time[i] > 0) {
                (event[i] == 1 ? logDensity : logSurvival).add(eta[i] - logTime[i], 1, columns, i);
                tile.logLikelihood()[i] -= event[i] * logTime[i];
            }
        }
        if (followUp.hasEntry()) {
            double[] entry = tile.column(followUp.entry(), 0);
            tile.kernel().log(entry, logTime, tile.size());
            for (int i = 0; i < tile.size(); i++) {
                if (entry[i] > 0) {
                    logSurvival.add(eta[i] - logTime[i], -1, columns, i);
                }
            }
        }
    }

    private static Interpolant tabulated(double[] c, double unit, Function<Jet[], Jet> term) {
        Jet[] at = Jet.variables(c);
        return new Interpolant(
                eta -> {
                    at[0] = at[0].withValue(eta);
                    return flattened(term.apply(at));
                },
                unit);
    }

    /** A row's log-likelihood, and then for each parameter its score and its row of the information. */
    private static double[] flattened(Jet term) {
        double[] values = new double[count(term.variables())];
        values[0] = term.value();
        for (int j = 0, at = 1; j < term.variables(); j++) {
            values[at++] = term.slope(j);
            for (int k = 0; k <= j; k++) {
                values[at++] = -term.curvature(j, k);
            }
        }
        return values;
    }

    /** The tile's arrays in that same order. */
    private double[][] columns(Tile tile) {
        double[][] columns = new double[count(1 + extras.length)][];
        columns[0] = tile.logLikelihood();
        for (int j = 0, at = 1; j <= extras.length; j++) {
            columns[at++] = tile.score(j);
            for (int k = 0; k <= j; k++) {
                columns[at++] = tile.information(j, k);
            }
        }
        return columns;
    }

    private static int count(int parameters) {
        return (parameters + 1) * (parameters + 2) / 2;
    }
}
