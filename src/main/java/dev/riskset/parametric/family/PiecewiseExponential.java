package dev.riskset.parametric.family;

import dev.riskset.Internal;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A constant hazard in each piece (a, b] between the breaks: Lee &amp; Wang (6.6.7) and (6.6.8), whose pieces are
 * closed on the left instead. In piece k, h(t) = rateₖ·exp(η), and H(t) sums each piece's hazard times the time spent
 * in it up to t. The coefficients are η and the log rates.
 */
@Internal
public record PiecewiseExponential(double[] breaks, TimeTolerance roundOff) implements Family {
    public PiecewiseExponential(double[] breaks) {
        this(breaks, TimeTolerance.around(breaks));
    }

    @Override
    public List<String> extras() {
        return parameters().stream().map(rate -> "log(" + rate.name() + ")").toList();
    }

    @Override
    public Ratio ratio() {
        return Ratio.HAZARD;
    }

    @Override
    public Jet cumulativeHazard(double t, Jet[] c) {
        int pieces = piece(t) + 1;
        double[] score = new double[1 + pieces];
        double[][] information = Matrices.triangle(1 + pieces);
        for (int k = 1; k <= pieces; k++) {
            score[k] = ((k == pieces ? t : breaks[k - 1]) - (k == 1 ? 0 : breaks[k - 2]))
                    * Math.exp(c[0].value() + c[k].value());
            score[0] += score[k];
            information[k][0] = -score[k];
            information[k][k] = -score[k];
        }
        information[0][0] = -score[0];
        return Jet.of(new Evaluation(score[0], score, information), Arrays.copyOf(c, 1 + pieces));
    }

    @Override
    public Jet logHazard(double t, Jet[] c) {
        return c[0].plus(c[1 + piece(t)]);
    }

    /** The piece of a time, from 0. A time on a break, round-off aside, is in the piece that ends there. */
    public int piece(double t) {
        return Vectors.countBelow(breaks, t - roundOff.tolerance(t));
    }

    /** The piece in which a row that enters at this time is first at risk. */
    public int pieceAfter(double entry) {
        int piece = piece(entry);
        return piece < breaks.length && !roundOff.before(entry, breaks[piece]) ? piece + 1 : piece;
    }

    @Override
    public double[] start(double mean) {
        return IntStream.rangeClosed(0, breaks.length + 1)
                .mapToDouble(k -> k == 0 ? 0 : -Math.log(mean))
                .toArray();
    }

    @Override
    public List<Parameter> parameters() {
        return IntStream.rangeClosed(1, breaks.length + 1)
                .mapToObj(k -> new Parameter("rate" + k, true))
                .toList();
    }

    @Override
    public Jet[] parameters(Jet[] c) {
        return Stream.of(reported(c)).skip(1).map(Jet::exp).toArray(Jet[]::new);
    }

    @Override
    public Jet[] coefficients(Jet[] p) {
        return Stream.concat(Stream.of(p[0].constant(0)), Stream.of(p).map(Jet::log))
                .toArray(Jet[]::new);
    }

    @Override
    public Jet[] reported(Jet[] c) {
        return Stream.concat(Stream.of(c[0]), Stream.of(c).skip(1).map(c[0]::plus))
                .toArray(Jet[]::new);
    }

    @Override
    public boolean hasIntercept() {
        return false;
    }
}
