package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.numeric.ErrorLaw;
import dev.riskset.numeric.Jet;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Exponential;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.family.LocationScale;
import dev.riskset.parametric.family.RoystonParmar;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.sums.JointLikelihood;
import dev.riskset.regression.sums.Likelihood;
import dev.riskset.regression.sums.Tile;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The log-likelihood of any {@link Family}, on the time scale: Lee &amp; Wang (7.1.9). An exact time t adds log f(t), a
 * right-censored one log S(t), and an event within (lower, upper] adds log(S(lower) − S(upper)). A delayed entry adds
 * −log S(entry). R's {@code survreg} gives the same for the families and data that it takes.
 *
 * <p>In a model of the excess hazard, an exact time adds log(h*(t) + h(t)) − H(t), where h* is the population's hazard.
 *
 * @param expectedRate the slot of h*
 * @param known the family's fixed coefficients, with NaN for the others
 */
@Internal
public record SurvivalLikelihood(
        Family family, FollowUp followUp, int expectedRate, Strata strata, double[] known, FollowUpTotals totals)
        implements Likelihood {
    @Override
    public List<Coefficient> extras() {
        return (strata.isNone() ? family.extras() : strata.names())
                .stream().map(Coefficient::of).toList();
    }

    @Override
    public void evaluate(Tile tile, double[] extras) {
        if (strata.isNone() && expectedRate == Block.ABSENT && !followUp.hasIntervals()) {
            if (family instanceof LocationScale aft) {
                AftTile.evaluate(aft.law(), followUp, tile, extras);
                return;
            } else if (family instanceof RoystonParmar spline) {
                SplineTile.evaluate(spline, followUp, tile, extras);
                return;
            } else if (family == Exponential.LOG_MEAN) {
                AftTile.evaluate(ErrorLaw.EXTREME_VALUE, followUp, tile, extras);
                return;
            } else if (isGeneralizedGamma() || family.equals(Distribution.GAMMA.family())) {
                TabulatedTile.evaluate(family, followUp, tile, extras);
                return;
            }
        }
        evaluateByRow(tile, extras);
    }

    void evaluateByRow(Tile tile, double[] extras) {
        double[] time = tile.column(followUp.time(), 0);
        double[] event = tile.column(followUp.event(), 1);
        double[] upper = tile.column(followUp.upper(), 0);
        double[] entry = tile.column(followUp.entry(), 0);
        double[] rate = tile.column(expectedRate, 0);
        int[] stratum = strata.of(tile.block(), strata.slot());
        List<Jet[]> baselines = IntStream.range(0, strata.levels().size())
                .mapToObj(level -> Jet.variables(coefficients(0, extras, level)))
                .toList();
        for (int i = 0; i < tile.size(); i++) {
            int level = stratum[tile.from() + i];
            Jet[] c = baselines.get(level);
            c[0] = c[0].withValue(tile.eta()[i]);
            double end = end(time[i], event[i], upper[i]);
            tile.set(i, term(entry[i], time[i], end, rate[i], c), level);
        }
    }

    /** Each row's term as a function of all the family's coefficients. */
    JointLikelihood.Rows rows(Block block) {
        double[] time = block.numbersOr(followUp.time(), 0);
        double[] event = block.numbersOr(followUp.event(), 1);
        double[] upper = block.numbersOr(followUp.upper(), 0);
        double[] entry = block.numbersOr(followUp.entry(), 0);
        double[] rate = block.numbersOr(expectedRate, 0);
        return (i, c) -> term(entry[i], time[i], end(time[i], event[i], upper[i]), rate[i], c);
    }

    /** The latest time at which a row's event can lie. */
    private double end(double time, double event, double upper) {
        return followUp.hasIntervals() ? upper : event == 1 ? time : Double.POSITIVE_INFINITY;
    }

    private Jet term(double entry, double lower, double upper, double rate, Jet[] c) {
        Jet row = contribution(lower, upper, rate, c);
        return entry > 0 ? row.plus(family.cumulativeHazard(entry, c)) : row;
    }

    /**
     * A row's term before delayed entry. The ends are equal for an exact time, and {@code upper} is infinite for a
     * censored one.
     */
    private Jet contribution(double lower, double upper, double rate, Jet[] c) {
        if (lower == upper && rate == 0) {
            return family.logDensity(lower, c);
        }
        Jet spent = cumulativeHazard(lower, c);
        if (lower == upper) {
            return family.hazard(lower, c).plus(rate).log().minus(spent);
        }
        return Double.isInfinite(upper)
                ? spent.negate()
                : family.cumulativeHazard(upper, c).minus(spent).logOneLessExp().minus(spent);
    }

    Jet cumulativeHazard(double t, Jet[] c) {
        return t > 0 ? family.cumulativeHazard(t, c) : c[0].constant(0);
    }

    /** The family's coefficients for a row of one stratum. */
    double[] coefficients(double eta, double[] extras, int stratum) {
        return strata.isNone()
                ? DoubleStream.concat(DoubleStream.of(eta), Arrays.stream(extras))
                        .toArray()
                : new double[] {eta, extras[stratum]};
    }

    /**
     * From an array over the family's coefficients to one over the intercept and extras, which repeats the scale for
     * each stratum.
     */
    private double[] spread(double[] own) {
        return strata.isNone()
                ? own
                : IntStream.rangeClosed(0, strata.names().size())
                        .mapToDouble(j -> own[Math.min(j, 1)])
                        .toArray();
    }

    @Override
    public double[] guess() {
        return spread(family.start(totals.mean()));
    }

    @Override
    public double[] units(double[] baseline) {
        return spread(family.units(Arrays.copyOf(baseline, known.length), totals.typicalTime(), totals.mean()));
    }

    @Override
    public double[] fixed() {
        return spread(known);
    }

    @Override
    public boolean showsIntercept() {
        return family.hasIntercept();
    }

    @Override
    public boolean absorbsConstants() {
        return family.hasIntercept()
                ? Double.isNaN(known[0])
                : Arrays.stream(known).skip(1).allMatch(Double::isNaN);
    }

    @Override
    public Jet[] reported(Jet[] baseline) {
        return family.reported(baseline);
    }

    @Override
    public OptionalInt bounded() {
        return family.bounded();
    }

    @Override
    public Optional<Likelihood> withBarrier(double weight) {
        return family == Exponential.LINEAR_HAZARD ? Optional.of(new Barrier(this, weight)) : Optional.empty();
    }

    @Override
    public Map<Integer, String> unknowable() {
        return EmptyPieces.warnings(family.breaks(), known);
    }

    /**
     * The generalized gamma's likelihood can have a maximum on each side of q = 0, so it starts from the best simpler
     * family. Another family may have several maxima with an excess hazard, or with delayed entry unless it is a
     * location-scale family or Gompertz's. It then starts both from its own guess and from the simpler family.
     */
    @Override
    public Start start() {
        if (isGeneralizedGamma()) {
            return Start.NESTED;
        }
        boolean logLinear = family instanceof LocationScale || family.equals(Distribution.GOMPERTZ.family());
        return expectedRate != Block.ABSENT || (followUp.hasEntry() && !logLinear) ? Start.BOTH : Start.OWN;
    }

    /** The three error laws have log-concave densities, so the log-likelihood is concave in β/σ and 1/σ. */
    @Override
    public boolean hasOneMaximum() {
        return family instanceof LocationScale
                && strata.isNone()
                && expectedRate == Block.ABSENT
                && !followUp.hasEntry();
    }

    private boolean isGeneralizedGamma() {
        return family.equals(Distribution.GENERALIZED_GAMMA.family());
    }

    /** The simpler families from whose fits this one can start; none if a parameter is fixed. */
    @Override
    public List<Nested> nested() {
        if (!Arrays.stream(known).skip(family.hasIntercept() ? 0 : 1).allMatch(Double::isNaN)) {
            return List.of();
        }
        if (!isGeneralizedGamma()) {
            return family.simpler().stream()
                    .map(held -> {
                        held[0] = known[0];
                        return new Nested(
                                new SurvivalLikelihood(family, followUp, expectedRate, strata, held, totals), c -> c);
                    })
                    .toList();
        }
        return List.of(
                new Nested(simpler(Distribution.WEIBULL), c -> new double[] {c[0], c[1], 1}),
                new Nested(simpler(Distribution.LOGNORMAL), c -> new double[] {c[0], c[1], 0}),
                new Nested(simpler(Distribution.GAMMA), c ->
                        new double[] {c[0] + c[1], -c[1] / 2, Math.exp(-c[1] / 2)}));
    }

    private SurvivalLikelihood simpler(Distribution distribution) {
        return new SurvivalLikelihood(
                distribution.family(), followUp, expectedRate, strata, new double[] {Double.NaN, Double.NaN}, totals);
    }
}
